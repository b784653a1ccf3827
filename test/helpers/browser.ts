import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { findBrowser, QUIET_FLAGS } from "../../scripts/ensure-browser.mjs";

const isLocal = (url) => url.protocol === "file:" || url.hostname === "127.0.0.1";

/**
 * Starts Chromium for the tests of one file, and gives `newPage(options)`, which takes Playwright's context options.
 * A page lasts until its test ends. The test fails if a script throws, or if the page asks another host for anything.
 */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findBrowser(), args: QUIET_FLAGS });
  });
  afterAll(() => browser?.close());

  return async function newPage(options = {}) {
    const context = await browser.newContext({ viewport: { width: 1400, height: 900 }, ...options });
    context.setDefaultTimeout(20_000);
    const faults = [];
    context.on("weberror", (webError) => faults.push(webError.error().message));
    await context.route(
      (url) => !isLocal(url),
      (route) => {
        faults.push(`requested ${route.request().url()}`);
        return route.abort();
      },
    );
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    return context.newPage();
  };
}

/** Like `expect`, but asks `read` again until the matcher passes. */
export const eventually = (read) => expect.poll(read, { timeout: 20_000 });
