import fc from "fast-check";
import { expect, it } from "vitest";
import { parseDocstring } from "../../../src/extract/docstring/docstring.js";
import { trimDocString } from "../../../src/extract/docstring/lines.js";
import { fuzzParameters } from "../../helpers/fuzz.js";

const piece = fc.oneof(
  fc.constantFrom(
    "Args:",
    "Arguments:",
    "Returns:",
    "Deprecated:",
    "Return:",
    "```",
    "~~~",
    "a:",
    "**k: ",
    "b (",
    "): ",
    "- ",
    " ",
  ),
  fc.constant("WORD"),
  fc.string({ maxLength: 4 }),
);
const line = fc
  .tuple(fc.nat(6), fc.array(piece, { maxLength: 3 }))
  .map(([indent, pieces]) => " ".repeat(indent) + pieces.join(""));

it("drops no word of a docstring, and keeps each line's position", () => {
  const count = (texts) => texts.join("\n").split("WORD").length;
  const property = fc.property(fc.array(line, { maxLength: 20 }), fc.boolean(), (source, asBazel) => {
    const lines = source.map((text, index) => ({ text, position: { path: "f", line: index + 1, column: 1 } }));
    const { description, entries, returns, deprecated } = parseDocstring(trimDocString(lines), asBazel);
    const read = [...description, ...returns, ...deprecated, ...entries.flatMap(({ text }) => text)];
    const heads = entries.flatMap(({ name, note = "" }) => [name, note]);
    expect(count([...read.map(({ text }) => text), ...heads])).toBe(count(source));
    for (const { text, position } of read.filter((each) => each.text)) {
      expect(source[position.line - 1].slice(position.column - 1).trimEnd()).toBe(text);
    }
  });
  fc.assert(property, fuzzParameters(1000));
});
