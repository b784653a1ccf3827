import type { StateBlock } from "markdown-it";
import htmlBlock from "markdown-it/lib/rules_block/html_block.mjs";
import { LIMITS } from "../../support/limits.js";
import { isAllowedElement } from "../html/allow-list.js";
import { environmentOf, firstCharacter, lineIndent, lineText } from "./environment.js";

/** Keeps what lies beyond the nesting limit as text. markdown-it would drop it without a word. */
export function overLimit(state: StateBlock, startLine: number, endLine: number): boolean {
  if (state.level + environmentOf(state).depth < LIMITS.nesting) return false;
  let line = startLine + 1;
  while (line < endLine && (state.isEmpty(line) || lineIndent(state, line) >= state.blkIndent)) line++;
  const token = state.push("over_limit", "", 0);
  token.info = `blocks are nested more than ${LIMITS.nesting} deep`;
  token.content = state.getLines(startLine, line, state.blkIndent, false);
  token.map = [startLine, line];
  state.line = line;
  return true;
}

/** A line that starts with a placeholder such as `<name>` is prose, not the start of raw HTML. */
export function knownHtmlBlock(state: StateBlock, startLine: number, endLine: number, silent: boolean): boolean {
  if (firstCharacter(state, startLine) !== "<") return false;
  const tag = /^<\/?([A-Za-z][\w-]*)/.exec(lineText(state, startLine))?.[1];
  return (tag === undefined || isAllowedElement(tag.toLowerCase())) && htmlBlock(state, startLine, endLine, silent);
}
