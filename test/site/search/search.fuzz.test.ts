import fc from "fast-check";
import { expect, it } from "vitest";
import { fuzzParameters } from "../../helpers/fuzz.js";
import { searchIn, searchPage } from "./helpers.js";

const anyText = fc.string({
  unit: fc.oneof(fc.constantFrom(...'ab_. \n\\"(İ'), fc.string({ unit: "grapheme", maxLength: 1 })),
});

it("finds a name among any other titles and texts, after any query", async () => {
  const finds = async (others, query) => {
    const entries = [...others.map(([title, text]) => ["rule", title, text]), ["rule", "the_needle", "Found."]];
    const { search } = await searchIn([searchPage("Page", entries)]);
    await search(query);
    const [result] = (await search("the_needle")).results;
    expect([result.href, await result.loadText()]).toEqual(["Page.html#the_needle", "Found."]);
  };
  await fc.assert(fc.asyncProperty(fc.array(fc.tuple(anyText, anyText)), anyText, finds), fuzzParameters(60));
});
