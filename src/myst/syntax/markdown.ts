// The one table of syntax rules. Rendering is ours, so only markdown-it's two parsers are used.
import MarkdownIt, { type Token } from "markdown-it";
import deflist from "markdown-it-deflist";
import footnote from "markdown-it-footnote";
import { LIMITS } from "../../support/limits.js";
import { attributeReader } from "./attributes.js";
import { bareUrl } from "./bare-url.js";
import { knownHtmlBlock, overLimit } from "./block-guards.js";
import { tokenLimit } from "./block-state.js";
import { directiveBody, directiveFences } from "./directive-rules.js";
import { field } from "./field-rule.js";
import { bracketDepth, footnoteReference, inlineAttributes, role, span, substitution } from "./inline-rules.js";
import { blockAttributes, blockBreak, comment, strayFence, target } from "./line-rules.js";
import { misnestedNotes, reflowedNote } from "./mended-fences.js";
import { plainParagraph } from "./plain-paragraph.js";

export function createMarkdown(): MarkdownIt {
  // Our own rules meet the nesting limit first, and report it.
  const options = { html: true, maxNesting: LIMITS.nesting + 5 };
  const markdown = new MarkdownIt(options);
  // URLs are checked when they are rendered, the same way for Markdown, raw HTML and extlinks.
  markdown.validateLink = () => true;

  const blocks = markdown.block.ruler;
  const interrupting = { alt: ["paragraph", "reference", "blockquote"] };
  blocks.before("table", "directive_body", directiveBody);
  blocks.before("table", "over_limit", overLimit);
  blocks.before("table", "field", field, interrupting);
  blocks.before("table", "plain_paragraph", plainParagraph);
  blocks.before("fence", "reflowed_note", reflowedNote);
  blocks.before("fence", "misnested_notes", misnestedNotes);
  markdown.use(directiveFences).use(deflist).use(footnote).use(attributeReader).use(tokenLimit);
  blocks.before("hr", "stray_fence", strayFence, interrupting);
  blocks.before("hr", "target", target, interrupting);
  blocks.before("hr", "comment", comment, interrupting);
  blocks.before("hr", "block_break", blockBreak, interrupting);
  blocks.before("hr", "block_attributes", blockAttributes, interrupting);
  blocks.at("html_block", knownHtmlBlock, interrupting);

  const inlines = markdown.inline.ruler;
  inlines.at("linkify", bareUrl);
  inlines.after("text", "role", role);
  inlines.before("link", "bracket_depth", bracketDepth);
  inlines.before("link", "footnote_reference", footnoteReference);
  inlines.before("link", "span", span);
  inlines.push("substitution", substitution);
  inlines.push("inline_attributes", inlineAttributes);
  inlines.disable(["footnote_inline", "footnote_ref"]);
  recordOffsets(markdown);
  return markdown;
}

/** Inline tokens have no position, so each one's `meta` becomes the offset at which it was made. */
function recordOffsets(markdown: MarkdownIt): void {
  markdown.inline.State = class extends markdown.inline.State {
    override push(type: string, tag: string, nesting: Token["nesting"]): Token {
      const token = super.push(type, tag, nesting);
      token.meta = this.pos;
      return token;
    }
  };
}

export const offsetOf = (token: Token): number => (token.meta as number | null) ?? 0;
