// A short cut, with the result that markdown-it's own rule gives. That rule comes last of some twenty, and
// tries most of them again on each line. None of them can match a line that starts with a letter or a role.
import type { StateBlock } from "markdown-it";
import { lineIndent, lineStart } from "./environment.js";

const PROSE_START = /[A-Za-z]|\{[\w:-]+\}`/y;
const DEFINITION_START = /[:~](?:\s|$)/y;

function startsWith(pattern: RegExp, state: StateBlock, line: number): boolean {
  pattern.lastIndex = lineStart(state, line);
  return pattern.test(state.src);
}

export function plainParagraph(state: StateBlock, startLine: number, endLine: number): boolean {
  if (lineIndent(state, startLine) !== state.blkIndent) return false;
  let line = startLine;
  for (; line < endLine && !state.isEmpty(line); line++) if (!startsWith(PROSE_START, state, line)) return false;
  if (line + 1 < endLine && startsWith(DEFINITION_START, state, line + 1)) return false;
  const content = state.getLines(startLine, line, state.blkIndent, false);
  if (content.trimEnd() !== content) return false;

  const map: [number, number] = [startLine, line];
  state.push("paragraph_open", "p", 1).map = map;
  const inline = state.push("inline", "", 0);
  inline.content = content;
  inline.map = map;
  state.push("paragraph_close", "p", -1);
  state.line = line;
  return true;
}
