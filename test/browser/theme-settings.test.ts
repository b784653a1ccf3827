import { expect, it } from "vitest";
import { useBrowser } from "../helpers/browser.js";
import { accessibilityFaults, buildSite, resultTitles, styleOf } from "./helpers.js";

const newPage = useBrowser();

const PAGES = {
  "docs/index.md": "# Home\n\nRead the [`guide`](guide.md).\n\n:::{note}\nOr the [`guide`](guide.md).\n:::\n",
  "docs/guide.md": "# Guide\n\n```\ncode\n```\n\nGo [home](index.md).\n\n:::{note}\nOr [`home`](index.md).\n:::\n",
};

async function visitGuide(settings, files = {}) {
  const base = await buildSite({ ...PAGES, ...files, "bzldoc.toml": `[theme]\n${settings}` });
  const page = await newPage();
  await page.goto(`${base}guide.html`);
  return page;
}

it("shows the logo, the accent and extra styles", async () => {
  const page = await visitGuide('logo = "our logo.svg"\naccent = "#039"\ncss = ["site.css"]', {
    "our logo.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="30"/>',
    "site.css": ":root { --background: #fffff0; }",
  });
  expect(await page.locator("header img").evaluate((image) => image.naturalWidth)).toBe(30);
  expect(await styleOf(page, "article p a", "color")).toBe("rgb(0, 51, 153)");
  expect(await styleOf(page, "body", "backgroundColor")).toBe("rgb(255, 255, 240)");
});

it.each(["#ff0", "#00f", "#000", "#fff"])("keeps the accent %s legible in both schemes", async (accent) => {
  const page = await visitGuide(`accent = "${accent}"`);
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.getByRole("button", { name: "Dark mode" }).click();
  expect(await accessibilityFaults(page)).toEqual([]);
});

it("takes single files from the theme folder, and keeps the others", async () => {
  const page = await visitGuide('folder = "theme"', {
    "theme/templates/footer.mustache": "<footer>End of {{title}}</footer>",
    "theme/templates/head.mustache": '<script defer src="{{root}}_static/banner.js"></script>',
    "theme/banner.js": 'document.title = "With a banner";',
    "theme/styles/code.css": "pre { color: rgb(1, 2, 3); }",
    "theme/scripts/copy.js": "",
  });
  expect(await page.textContent("footer")).toBe("End of Guide");
  expect(await page.title()).toBe("With a banner");
  expect(await styleOf(page, "pre", "color")).toBe("rgb(1, 2, 3)");
  expect(await page.getByRole("button", { name: "Copy" }).count()).toBe(0);
  await page.keyboard.press("/");
  await page.keyboard.type("home");
  expect(await resultTitles(page)).toContain("Home");
});

it("runs its scripts without a fault under a layout that has none of their parts", async () => {
  const layout =
    '<script src="_static/scripts/color-scheme.js"></script>{{#scripts}}<script defer src="{{.}}"></script>{{/scripts}}<body>{{{content}}}</body>';
  const page = await visitGuide('folder = "theme"', { "theme/templates/layout.mustache": layout });
  await page.keyboard.press("/");
  expect(await page.textContent("h1")).toBe("Guide");
});
