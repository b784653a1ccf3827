// `JSON.parse` would round long ints, take `1.0` for an int and reorder keys that look like numbers.
import { payForInt } from "../eval/arithmetic.js";
import { findClosingQuotes } from "../syntax/string-literal.js";
import { COST, deeper, type Budget } from "../values/budget.js";
import { asString } from "../values/conversion.js";
import { StarlarkError } from "../values/errors.js";
import { List } from "../values/sequences.js";
import { Dict } from "../values/tables.js";
import type { Value } from "../values/value.js";

const NUMBER = /^-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;
const WORDS: ReadonlyMap<string, Value> = new Map([
  ["null", null],
  ["true", true],
  ["false", false],
]);

/** Splits the text into strings, words and punctuation, valid or not. */
export function jsonTokens(text: string, budget: Budget): string[] {
  const tokens: string[] = [];
  const pattern = /[\w.+-]+|[^ \t\r\n]/g;
  budget.spend(text.length >> 3);
  for (let match; (match = pattern.exec(text));) {
    budget.spend(COST.tableEntry);
    if (match[0] === '"') pattern.lastIndex = findClosingQuotes(text, pattern.lastIndex, '"') + 1 || text.length;
    tokens.push(text.slice(match.index, pattern.lastIndex));
  }
  return tokens;
}

export function decodeJson(text: string, budget: Budget): Value {
  const decoder = new Decoder(jsonTokens(text, budget).reverse(), budget);
  const value = decoder.readValue(0);
  decoder.expect(undefined);
  return value;
}

const unexpected = (token: string | undefined) =>
  new StarlarkError(`invalid JSON: unexpected ${token?.slice(0, 40) ?? "end of text"}`);

class Decoder {
  constructor(
    /** The next one is the last. */
    private readonly tokens: string[],
    private readonly budget: Budget,
  ) {}

  expect(wanted: string | undefined): void {
    const token = this.tokens.pop();
    if (token !== wanted) throw unexpected(token);
  }

  readValue(depth: number): Value {
    const token = this.tokens.pop();
    if (token === undefined) throw unexpected(token);
    if (token === "[") return new List(this.#readUntil("]", () => this.readValue(deeper(depth))));
    if (token === "{") return new Dict(this.#readUntil("}", () => this.#readMember(deeper(depth))));
    if (token.startsWith('"')) return decodeString(token);
    const word = WORDS.get(token);
    return word === undefined ? this.#decodeNumber(token) : word;
  }

  #readMember(depth: number): [Value, Value] {
    const key = asString(this.readValue(depth), "invalid JSON: a key");
    this.expect(":");
    return [key, this.readValue(depth)];
  }

  #readUntil<Item>(closer: string, readItem: () => Item): Item[] {
    const items: Item[] = [];
    this.budget.spend(COST.object);
    while (this.tokens.at(-1) !== closer) {
      if (items.length > 0) this.expect(",");
      items.push(readItem());
    }
    this.tokens.pop();
    return items;
  }

  #decodeNumber(token: string): Value {
    const match = NUMBER.exec(token);
    if (!match) throw unexpected(token);
    this.budget.spend(4 * token.length);
    return (match[1] ?? match[2]) ? Number(token) : payForInt(BigInt(token), this.budget);
  }
}

function decodeString(token: string): string {
  try {
    return String(JSON.parse(token));
  } catch {
    throw unexpected(token);
  }
}
