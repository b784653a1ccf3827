// Times `serve` from the saving of a docstring until a real browser has the new text.
// Usage: preview.mjs [MODULES]
//        preview.mjs --root DIR [--config FILE] --file BZL_FILE --word WORD --page PAGE_URL_PATH
// The second form edits WORD in that file of a real workspace, and puts the file back at the end.
import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { parseArgs } from "node:util";
import { chromium } from "playwright-core";
import { findBrowser, QUIET_FLAGS } from "../scripts/ensure-browser.mjs";
import { median } from "./median.mjs";
import { modulePath, tempWorkspace } from "./workspace.mjs";

const EDITS = 9;
const text = { type: "string" };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { root: text, config: text, file: text, word: text, page: text },
});

function madeUpCase(modules) {
  const folder = tempWorkspace(modules);
  const file = modulePath(0);
  return { root: join(folder, "rules"), file, word: "The rules", page: `api/${file.replace(".bzl", ".html")}` };
}

const { root, config, file, word, page: pagePath } = values.root ? values : madeUpCase(Number(positionals[0] ?? 500));
const server = spawn(
  process.execPath,
  ["dist/cli.js", "serve", root, "--port", "0", ...(config ? ["--config", config] : [])],
  {
    stdio: ["ignore", "pipe", "ignore"],
  },
);
const lines = createInterface(server.stdout)[Symbol.asyncIterator]();
async function nextLine(pattern) {
  for (let line = await lines.next(); !line.done; line = await lines.next()) {
    if (pattern.test(line.value)) return pattern.exec(line.value)[0];
  }
  throw new Error("the server stopped");
}

const path = join(root, file);
const original = readFileSync(path, "utf8");
const browser = await chromium.launch({ executablePath: findBrowser(), args: QUIET_FLAGS });
try {
  const url = await nextLine(/http:\S+/);
  await nextLine(/^Built/);
  const page = await browser.newPage();
  await page.goto(url + pagePath);
  const [received, parsed] = [[], []];
  for (let edit = 0; edit < EDITS; edit++) {
    await page.waitForTimeout(500);
    const savedAt = Date.now();
    writeFileSync(path, original.replace(word, `${word} edit${edit}`));
    await nextLine(/^Rebuilt/);
    await page.getByText(`edit${edit}`).first().waitFor({ state: "attached" });
    const timing = await page.evaluate(() => ({
      origin: performance.timeOrigin,
      ...performance.getEntriesByType("navigation")[0].toJSON(),
    }));
    received.push(timing.origin + timing.responseEnd - savedAt);
    parsed.push(timing.origin + timing.domInteractive - savedAt);
  }
  console.log(
    `median of ${EDITS}: received after ${Math.round(median(received))} ms, parsed after ${Math.round(median(parsed))} ms`,
  );
} finally {
  writeFileSync(path, original);
  server.kill();
  await browser.close();
}
