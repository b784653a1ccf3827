// Each file of testdata/ is a Starlark program. A line that ends in `### text` must draw one diagnostic
// whose message holds that text, and no other line may draw any.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { run } from "./run.js";

const folder = new URL("testdata/", import.meta.url);

test.each(readdirSync(folder))("%s", (file) => {
  const text = readFileSync(new URL(file, folder), "utf8");
  const expected = text.split(/\r?\n/).flatMap((line, index) => {
    const [, message] = line.split(" ### ");
    return message ? [{ line: index + 1, message: expect.stringContaining(message) }] : [];
  });
  const found = run(text).diagnostics.map(({ position, message }) => ({ line: position.line, message }));
  expect(found.sort((one, other) => one.line - other.line)).toEqual(expected);
});
