// `{#id .class key=value}`. Left to itself, @mdit/plugin-attrs takes any braces that end a paragraph,
// so our rules decide what is an attribute list, and the plugin only reads it.
import { attrs } from "@mdit/plugin-attrs";
import type MarkdownIt from "markdown-it";
import type { StateBlock, StateInline, Token } from "markdown-it";

const ITEM = String.raw`(?:[#.][\p{L}\p{N}_][\p{L}\p{N}_:.-]*|[A-Za-z][\w-]*=(?:"[^"{}\n]*"|[^\s"{}]+))`;
const LIST = new RegExp(String.raw`^\{ *${ITEM}(?: +${ITEM})* *\}`, "u");
const MAX_LENGTH = 1000;

/** The attribute list that starts at `offset`, with its braces. */
export function attributeListAt(text: string, offset: number): string | undefined {
  return text[offset] === "{" ? LIST.exec(text.slice(offset, offset + MAX_LENGTH))?.[0] : undefined;
}

/** Nothing else uses markdown-it's core chain: blocks and inline text are parsed apart, as they are needed. */
export function attributeReader(markdown: MarkdownIt): void {
  markdown.use(attrs, { rule: ["inline"] }).core.ruler.enableOnly("attrs");
}

/** Adds the attributes of `list` to `target`. */
export function applyAttributes(state: StateBlock | StateInline, target: Token, list: string): void {
  const holder = new state.Token("code_inline", "code", 0);
  holder.attrs = target.attrs;
  const braces = new state.Token("text", "", 0);
  braces.content = list;
  const inline = new state.Token("inline", "", 0);
  inline.children = [holder, braces];
  const core = new state.md.core.State("", state.md, {});
  core.tokens = [inline];
  state.md.core.process(core);
  target.attrs = holder.attrs;
}
