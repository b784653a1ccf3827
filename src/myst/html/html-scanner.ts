// Cuts raw HTML into tags and text. It need not agree with a browser on odd input: whatever it does
// not take for a tag is escaped, and each tag is written anew from its name and attributes.
import { unescapeAll } from "markdown-it/lib/common/utils.mjs";
import type { Attributes } from "./allow-list.js";

export interface HtmlTag {
  readonly kind: "start" | "end";
  /** In lower case. */
  readonly name: string;
  readonly attributes: Attributes;
  /** As it was typed. */
  readonly text: string;
  readonly offset: number;
}

export type HtmlToken = HtmlTag | { readonly kind: "text"; readonly text: string };

// A value stops at what looks like the next tag, so that an unclosed quote cannot make the scan quadratic.
const quoted = (quote: string) => `${quote}([^${quote}<]*(?:<(?![a-z])[^${quote}<]*){0,64})${quote}`;
const ATTRIBUTE = String.raw`\s+([^\s"'<>/=]+)(?:\s*=\s*(?:${quoted('"')}|${quoted("'")}|([^\s"'<>]+)))?`;
const ATTRIBUTES = new RegExp(ATTRIBUTE, "gi");
const TAG = new RegExp(String.raw`^<(/?)([a-z][a-z\d-]*)((?:${ATTRIBUTE}){0,64})\s*/?>`, "i");

/** Comments are left out. */
export function* scanHtml(html: string): Generator<HtmlToken> {
  const lastCommentEnd = html.lastIndexOf("-->");
  let textStart = 0;
  for (let offset = html.indexOf("<"); offset >= 0; offset = html.indexOf("<", Math.max(offset + 1, textStart))) {
    const isComment = offset + 2 <= lastCommentEnd && html.startsWith("<!--", offset);
    const tag = isComment ? undefined : tagAt(html, offset);
    if (!isComment && !tag) continue;
    if (offset > textStart) yield { kind: "text", text: decodeEntities(html.slice(textStart, offset)) };
    if (tag) yield tag;
    textStart = tag ? offset + tag.text.length : html.indexOf("-->", offset + 2) + "-->".length;
  }
  if (textStart < html.length) yield { kind: "text", text: decodeEntities(html.slice(textStart)) };
}

function tagAt(html: string, offset: number): HtmlTag | undefined {
  const [text, slash, name, attributeText = ""] = TAG.exec(html.slice(offset)) ?? [];
  if (text === undefined || name === undefined) return undefined;
  const attributes = Array.from(attributeText.matchAll(ATTRIBUTES), ([, key = "", double, single, bare]) => {
    return [key.toLowerCase(), decodeEntities(double ?? single ?? bare ?? "")] as const;
  });
  return { kind: slash ? "end" : "start", name: name.toLowerCase(), attributes, text, offset };
}

const decodeEntities = (text: string) => text.replace(/&#?\w{1,32};/g, (entity) => unescapeAll(entity));
