import { expect, onTestFinished, test } from "vitest";
import { serve } from "../../src/index.js";
import { eventually, useBrowser } from "../helpers/browser.js";
import { ruleSource } from "../helpers/site.js";
import { tempWorkspace, writeFiles } from "../helpers/workspace.js";

const newPage = useBrowser();
const longRule = (opening) => ruleSource("widget", `${opening}\n\n${"A paragraph.\n\n".repeat(150)}`);

async function open(files, path) {
  const root = tempWorkspace(files);
  const preview = await serve({ root, port: 0 });
  onTestFinished(preview.close);
  const page = await newPage();
  await page.goto(preview.url + path);
  return { page, edit: (changed) => writeFiles(root, changed), content: () => page.textContent("article") };
}

test("a saved docstring reaches the browser at the same scroll position", async () => {
  const { page, edit, content } = await open({ "defs.bzl": longRule("First.") }, "api/defs.html#widget");
  await page.evaluate("scrollTo({ top: 1500, behavior: 'instant' })");
  edit({ "defs.bzl": longRule("Second.") });
  await eventually(content).toContain("Second.");
  await page.waitForLoadState();
  expect(await page.evaluate("scrollY")).toBe(1500);
});

test.each([
  [
    "defs.bzl",
    ruleSource("widget", "Fixed."),
    'widget = fail("<img src=x>")\n',
    /defs\.bzl:1:\d+: error: .*<img src=x>/,
  ],
  ["bzldoc.toml", 'title = "Fixed"', 'titel = "x"', /bzldoc\.toml:1:1: error: "titel" is not a setting/],
])("an error in %s shows over the last good page until it is mended", async (file, mended, broken, message) => {
  const { page, edit, content } = await open({ "defs.bzl": ruleSource("widget", "Good.") }, "api/defs.html");
  const overlay = page.getByRole("alert");
  edit({ [file]: broken });
  await eventually(() => overlay.textContent()).toMatch(message);
  await page.reload();
  await eventually(() => overlay.textContent()).toMatch(message);
  expect(await content()).toContain("Good.");
  edit({ [file]: mended });
  await eventually(() => page.textContent("body")).toContain("Fixed");
  expect(await overlay.count()).toBe(0);
});

test("an error that was there from the start does not hold back other edits", async () => {
  const { page, edit, content } = await open({ "bad.bzl": "x = nowhere", "README.md": "First." }, "");
  edit({ "README.md": "Second." });
  await eventually(content).toContain("Second.");
  await page.getByRole("button", { name: "Dismiss" }).click();
  expect(await page.getByRole("alert").count()).toBe(0);
});
