import { describe, expect, it } from "vitest";
import { useBrowser } from "../helpers/browser.js";
import { accessibilityFaults, API_PAGE, PHONE, resultTitles, useExampleSite } from "./helpers.js";

const newPage = useBrowser();
const site = useExampleSite();

describe.each(["light", "dark"])("in the %s scheme, axe-core finds no fault", (colorScheme) => {
  it("on any page of the example site", { timeout: 180_000 }, async () => {
    const page = await newPage({ colorScheme });
    for (const path of site.pages()) {
      await page.goto(site.url(path));
      expect(await accessibilityFaults(page), path).toEqual([]);
    }
  });

  it("in a highlighted attribute", async () => {
    const page = await newPage({ colorScheme });
    await page.goto(site.url(`${API_PAGE}#sprite_sheet.deps`));
    expect(await accessibilityFaults(page)).toEqual([]);
  });

  it("with search open", async () => {
    const page = await newPage({ colorScheme });
    await page.goto(site.url("index.html?q=sprite"));
    await resultTitles(page);
    expect(await accessibilityFaults(page)).toEqual([]);
  });

  it("on a phone, with the menu shut or open", async () => {
    const page = await newPage({ ...PHONE, colorScheme });
    await page.goto(site.url(API_PAGE));
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.getByRole("button", { name: "Menu" }).tap();
    expect(await accessibilityFaults(page)).toEqual([]);
  });
});
