import fc from "fast-check";
import { expect, test } from "vitest";
import { createMarkdown } from "../../../src/myst/syntax/markdown.js";
import { fuzzParameters } from "../../helpers/fuzz.js";

const STARTS = ["", "", "", " ", "  ", "    ", "\t", "> ", "- ", "1. ", ": ", "~ ", ":f: ", "[^a]: "];
const LINES = [
  "",
  "",
  "a",
  "b c ",
  "d\u00a0",
  "a | b",
  "-|-",
  "{x}`y`",
  "{.c}",
  "===",
  "---",
  ":::{note}",
  ":::",
  "```",
];

const withShortCut = createMarkdown();
const without = createMarkdown().disable("plain_paragraph");

function blocksOf(markdown, text) {
  const tokens = [];
  const environment = { findDirective: () => undefined, depth: 0, openBodies: 0, tokenCount: 0 };
  markdown.block.parse(text, markdown, environment, tokens);
  return tokens.map(({ type, content, map, level, hidden }) => ({ type, content, map, level, hidden }));
}

test("the short cut for plain paragraphs changes no block", () => {
  const line = fc.tuple(fc.constantFrom(...STARTS), fc.constantFrom(...LINES)).map((parts) => parts.join(""));
  const text = fc.array(line, { maxLength: 30, size: "max" }).map((lines) => lines.join("\n"));
  fc.assert(
    fc.property(text, (input) => void expect(blocksOf(withShortCut, input)).toEqual(blocksOf(without, input))),
    fuzzParameters(),
  );
});
