import { expect, it } from "vitest";
import { accentStylesheet } from "../../../src/site/theme/accent.js";

const shadesOf = (accent) => accentStylesheet(accent).match(/#\w{6}/g);

it("keeps an accent in the scheme where it is legible", () => {
  expect(shadesOf("#003399")[0]).toBe("#003399");
  expect(shadesOf("#FC0")[1]).toBe("#ffcc00");
});

it("darkens it for the light scheme and lightens it for the dark one, keeping its hue", () => {
  expect(shadesOf("#ff0")[0]).toMatch(/^#([56].)\1(00)$/);
  expect(shadesOf("#00f")[1]).toMatch(/^#([9a].)\1ff$/);
});
