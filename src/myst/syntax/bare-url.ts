// GitHub's rule for a URL in prose. markdown-it's takes quadratic time on a line of unclosed parentheses.
import type { StateInline } from "markdown-it";

const TRAILING_PUNCTUATION = "?!.,:;*_~'";
const OPENERS = new Map([
  [")", "("],
  ["]", "["],
]);

/** It starts at the colon, since the letters before it have been taken as text. */
export function bareUrl(state: StateInline, silent: boolean): boolean {
  const { src, pos, linkLevel } = state as StateInline & { linkLevel: number };
  if (silent || src[pos] !== ":" || src[pos + 1] !== "/" || linkLevel > 0) return false;
  const scheme = /(?<![a-z\d])https?$/i.exec(src.slice(Math.max(0, pos - 6), pos))?.[0];
  if (!scheme || state.pending.length < scheme.length) return false;
  const rest = /^:\/\/[\p{L}\p{N}][^\s<>`"]*/u.exec(src.slice(pos, state.posMax))?.[0];
  if (!rest) return false;

  const url = scheme + withoutTrailingPunctuation(rest);
  state.pending = state.pending.slice(0, -scheme.length);
  const link = state.push("link_open", "a", 1);
  link.attrs = [["href", state.md.normalizeLink(url)]];
  link.markup = "linkify";
  state.push("text", "", 0).content = url;
  state.push("link_close", "a", -1);
  state.pos += url.length - scheme.length;
  return true;
}

/** A closing bracket belongs to the URL when the opening one does. */
function withoutTrailingPunctuation(url: string): string {
  const count = (character: string) => url.split(character).length - 1;
  const unmatched = new Map([...OPENERS].map(([closer, opener]) => [closer, count(closer) - count(opener)]));
  for (let end = url.length; ; end--) {
    const last = url.charAt(end - 1);
    const excess = unmatched.get(last) ?? 0;
    if (excess > 0) unmatched.set(last, excess - 1);
    else if (!TRAILING_PUNCTUATION.includes(last)) return url.slice(0, end);
  }
}
