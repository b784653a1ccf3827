// prettier-ignore
const KEYWORDS = [
  "and", "break", "continue", "def", "elif", "else", "for", "if", "in", "lambda", "load", "not", "or", "pass", "return",
] as const;

/** Longest first, so that the first match is the right one. */
// prettier-ignore
const PUNCTUATION = [
  "//=", "<<=", ">>=", "...",
  "==", "!=", "<=", ">=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "//", "<<", ">>", "**", "->",
  "(", ")", "[", "]", "{", "}", ",", ";", ":", ".", "=", "<", ">", "+", "-", "*", "/", "%", "&", "|", "^", "~",
] as const;

/** Python's other keywords. */
// prettier-ignore
const RESERVED_WORDS = [
  "as", "assert", "class", "del", "except", "finally", "from", "global", "import", "is", "nonlocal", "raise", "try",
  "while", "with", "yield",
];

export type TokenKind =
  | (typeof KEYWORDS)[number]
  | (typeof PUNCTUATION)[number]
  | "name"
  | "reserved word"
  | "string"
  | "number"
  | "end of line"
  | "indentation"
  | "end of block"
  | "end of file";

export const WORD_KINDS: ReadonlyMap<string, TokenKind> = new Map<string, TokenKind>([
  ...KEYWORDS.map((word) => [word, word] as const),
  ...RESERVED_WORDS.map((word) => [word, "reserved word"] as const),
]);

/** By the code of its first character. */
export const PUNCTUATION_BY_CODE: readonly (readonly TokenKind[])[] = Array.from({ length: 128 }, (_, code) =>
  PUNCTUATION.filter((token) => token.charCodeAt(0) === code),
);

export function describeToken(kind: TokenKind): string {
  return WORD_KINDS.has(kind) || !/^[a-z]/.test(kind) ? `"${kind}"` : kind;
}
