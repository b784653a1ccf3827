import type MarkdownIt from "markdown-it";
import type { Token } from "markdown-it";
import type { Environment } from "./environment.js";

const MAX_KEPT = 2000;
const MAX_KEPT_LENGTH = 2000;

export interface ParsedInline {
  readonly tokens: readonly Token[];
  readonly tooDeepAt?: number;
}

/** Parses the text of paragraphs. Rules share attributes and types, so API pages repeat most of theirs. */
export class InlineParser {
  /** Tokens are kept only from a text's second use: those that are never used again would burden the collector. */
  readonly #kept = new Map<string, ParsedInline | "seen">();

  constructor(private readonly markdown: MarkdownIt) {}

  parse(text: string, environment: Environment): ParsedInline {
    if (text.length > MAX_KEPT_LENGTH || dependsOnPage(text, environment)) return this.#parse(text, environment);
    const kept = this.#kept.get(text);
    if (typeof kept === "object") return kept;
    const parsed = this.#parse(text, environment);
    if (this.#kept.size >= MAX_KEPT) this.#kept.clear();
    this.#kept.set(text, kept ? parsed : "seen");
    return parsed;
  }

  #parse(text: string, environment: Environment): ParsedInline {
    const tokens: Token[] = [];
    environment.tooDeepAt = undefined;
    this.markdown.inline.parse(text, this.markdown, environment, tokens);
    return { tokens, tooDeepAt: environment.tooDeepAt };
  }
}

function dependsOnPage(text: string, { references, footnotes }: Environment): boolean {
  return text.includes("{{") || (text.includes("[") && (references !== undefined || footnotes !== undefined));
}
