import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { lookup } from "mrmime";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { build } from "../../src/index.js";
import { packagePath } from "../../src/support/paths.js";
import { tempFolder, tempWorkspace } from "../helpers/workspace.js";

export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true };
export const API_PAGE = "api/sprite/defs.html";

const REDIRECT = "install.html";
const SUB_PATH = "/some/sub-path/";

/** Builds a site that must have no diagnostics, and gives its `file:` URL. */
async function buildCleanly(root, out) {
  const { diagnostics } = await build({ root, out });
  expect(diagnostics).toEqual([]);
  return `${pathToFileURL(out).href}/`;
}

const contentPages = (folder) =>
  readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".html") && path !== REDIRECT);

/** Builds the example site once for a test file. `url(path)` gives the `file:` URL of one of its pages. */
export function useExampleSite() {
  const site = { folder: "", url: undefined, pages: () => contentPages(site.folder) };
  beforeAll(async () => {
    site.folder = mkdtempSync(join(tmpdir(), "bzldoc-"));
    const base = await buildCleanly(packagePath("example-site"), site.folder);
    site.url = (path) => base + path;
  });
  afterAll(() => rmSync(site.folder, { recursive: true, force: true }));
  return site;
}

/** Builds a workspace of `files` for one test, and gives the site's `file:` URL. */
export const buildSite = (files) => buildCleanly(tempWorkspace(files), tempFolder());

/** Serves `folder` below a sub-path until the test ends, and gives its URL. */
export async function serveUnderSubPath(folder) {
  const server = createServer(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, "http://127.0.0.1").pathname);
    const body =
      path.startsWith(SUB_PATH) && (await readFile(join(folder, path.slice(SUB_PATH.length))).catch(() => {}));
    response.writeHead(body ? 200 : 404, { "content-type": lookup(path) ?? "text/plain" }).end(body || "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${server.address().port}${SUB_PATH}`;
}

/** What axe-core finds wrong with the page as it stands, one line for each element. */
export async function accessibilityFaults(page) {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  // Preloading would fetch the style sheets, which a `file:` page may not.
  const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

export const styleOf = (page, selector, property) =>
  page
    .locator(selector)
    .first()
    .evaluate((element, name) => getComputedStyle(element)[name], property);

/** Waits until search has results, and gives their titles. */
export async function resultTitles(page) {
  await page.getByRole("option").first().waitFor();
  return page.locator("[role=option] .title").allTextContents();
}
