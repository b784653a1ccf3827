// Reads a section that is plain text: `Returns:` or `Deprecated:`.
import { dedent, type Line, outdent, trimBlankLines } from "./lines.js";
import type { Section } from "./sections.js";

const BAZEL_SECTION_INDENT = 2;

/** Bazel removes two spaces however deep the text is indented. What it leaves would change the Markdown's meaning. */
export function readText({ lead, body }: Section, asBazel: boolean): readonly Line[] {
  if (lead) return trimBlankLines([lead, ...dedent(body)]);
  if (!asBazel) return trimBlankLines(dedent(body));
  return trimBlankLines(body).map((line, index) => outdent(line, index === 0 ? Infinity : BAZEL_SECTION_INDENT));
}
