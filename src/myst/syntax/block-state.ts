import type MarkdownIt from "markdown-it";
import type { StateBlock, Token } from "markdown-it";
import { indentOf, type Source } from "../source.js";
import { type Environment, environmentOf } from "./environment.js";

const TAB_STOP = 4;
/** Short table rows are padded, so a small text can ask for millions of cells. */
const MAX_TOKENS = 1_000_000;

export class TooManyBlocks extends Error {}

/** Makes the block parser throw TooManyBlocks, since one rule alone can fill the memory. */
export function tokenLimit(markdown: MarkdownIt): void {
  markdown.block.State = class extends markdown.block.State {
    override push(type: string, tag: string, nesting: Token["nesting"]): Token {
      if (++environmentOf(this).tokenCount > MAX_TOKENS) throw new TooManyBlocks("this page has too many blocks");
      return super.push(type, tag, nesting);
    }
  };
}

/** markdown-it's state for a text. Its constructor visits every character to find the lines, which we have already. */
export function createBlockState(markdown: MarkdownIt, { text, lines }: Source, environment: Environment): StateBlock {
  const state = new markdown.block.State("", markdown, environment, []);
  const lastLine = lines.at(-1) ?? "";
  const count = indentOf(lastLine) === lastLine.length ? lines.length - 1 : lines.length;
  // There is one more entry than there are lines, for rules that look ahead.
  const table = (value: number) => new Array<number>(count + 1).fill(value);
  Object.assign(state, { src: text, lineMax: count, bMarks: table(text.length), eMarks: table(text.length) });
  Object.assign(state, { tShift: table(0), sCount: table(0), bsCount: table(0) });
  for (let index = 0, start = 0; index < count; index++) {
    const line = lines[index] as string;
    const indent = indentOf(line);
    state.bMarks[index] = start;
    state.eMarks[index] = start + line.length;
    state.tShift[index] = indent;
    state.sCount[index] = widthOf(line, indent);
    start += line.length + 1;
  }
  return state;
}

function widthOf(line: string, length: number): number {
  let width = 0;
  for (let index = 0; index < length; index++) width += line[index] === "\t" ? TAB_STOP - (width % TAB_STOP) : 1;
  return width;
}
