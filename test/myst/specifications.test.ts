import commonmark from "commonmark-spec";
import mystExamples from "myst-spec/dist/myst.tests.json";
import { describe, expect, test } from "vitest";
import { canonicalHtml } from "./canonical-html.js";
import { createParser, toHtml } from "./helpers.js";

const parser = createParser();
const parse = (text) => parser.parse({ text, path: import.meta.filename });

/** docs/syntax.md explains each. */
const COMMONMARK_DIFFERENCES = {
  "+++ is a block break": [44],
  "heading levels never skip, and there is one h1": [68, 72, 73, 74, 76, 79, 83, 84, 141, 646, 647],
  "URLs in raw HTML are percent-encoded": [21, 31, 344, 630, 631, 642, 643],
  "raw HTML is balanced": [148, 187, 191, 476, 477, 623],
  "HTML outside the allow-list is text": [
    150, 156, 157, 158, 163, 170, 171, 172, 173, 176, 178, 180, 181, 182, 201, 491, 494, 524, 536, 613, 614, 615, 616,
    617, 627, 628, 629,
  ],
  "a link to nowhere is text": [200, 485, 486, 487, 567],
  "an autolink with an unknown scheme is text": [598, 599, 601],
  "bare addresses are links": [602, 608, 611, 612],
  "comments are removed": [626],
};

test("CommonMark's examples come out as specified, but for the deliberate differences", async () => {
  const differing = [];
  for (const { markdown, html, number } of commonmark.tests) {
    const page = await parse(markdown.replaceAll("→", "\t"));
    expect(page.diagnostics).toEqual([]);
    if (canonicalHtml(toHtml(page.pieces)) !== canonicalHtml(html.replaceAll("→", "\t"))) differing.push(number);
  }
  expect(commonmark.tests).toHaveLength(652);
  expect(differing).toEqual(
    Object.values(COMMONMARK_DIFFERENCES)
      .flat()
      .sort((a, b) => a - b),
  );
});

describe("MyST's examples", () => {
  const examples = mystExamples.filter(({ title, myst }) => myst && !title.startsWith("cmark"));
  /** These are laid out as Sphinx does it, or hold references, which the site fills in. */
  const OTHER_LAYOUT =
    /^(?:references\.(?!target)|footnotes|directives\.(?:figure|generic|image: Image)|roles\.generic)|list table|see ?also|headings: CommonMark headings/i;

  test.each(examples.filter(({ title, html }) => html && !OTHER_LAYOUT.test(title)))(
    "$title",
    async ({ myst, html }) => {
      expect(canonicalHtml(toHtml((await parse(myst)).pieces))).toBe(canonicalHtml(html.replaceAll("aside", "div")));
    },
  );

  const nodesOf = (node) => [node, ...(node.children ?? []).flatMap(nodesOf)];

  test.each(examples)("$title keeps its text and its labels", async ({ title, myst, mdast }) => {
    const page = await parse(myst);
    const codes = page.diagnostics.map(({ code }) => code);
    expect(codes).toEqual(title.includes(".generic") ? [expect.stringMatching(/^unknown-/)] : []);

    const labels = page.objects.map(({ name }) => name);
    const shown = toHtml(page.pieces).replace(/<[^>]*>/g, "");
    const nodes = nodesOf(mdast);
    const generated = nodes.filter(({ type }) => /^(?:crossReference|admonitionTitle)$/.test(type)).flatMap(nodesOf);
    for (const node of nodes.filter((candidate) => !generated.includes(candidate))) {
      if (node.type === "text") expect(shown).toContain(node.value.trim());
      if (/^(?:container|math|code)$/.test(node.type) && node.identifier) expect(labels).toContain(node.identifier);
    }
  });
});
