import type { Module, SourceText } from "../../starlark/index.js";
import { groupBy, lazy } from "../../support/collections.js";
import type { Position } from "../../support/diagnostics.js";

/** A line of a string literal, without the white space around it. */
export interface LiteralLine {
  readonly text: string;
  readonly position: Position;
  readonly next?: LiteralLine | undefined;
}

/** Lines that start alike over this many characters may be a template and its result. */
const PREFIX_LENGTH = 8;
/** How many of those are compared on each side of a place. */
const REACH = 8;

/** The string literals of one file, by their text. Of equal ones, the nearest to a given place is found. */
export class LiteralIndex {
  readonly #literals: ReadonlyMap<string, SourceText[]>;
  readonly #lines = lazy(() => this.module.stringLiterals().flatMap((literal) => this.#linesOf(literal)));
  readonly #linesByText = lazy(() => groupBy(this.#lines(), ({ text }) => text));
  readonly #linesByPrefix = lazy(() => groupBy(this.#lines(), ({ text }) => prefixOf(text)));

  constructor(private readonly module: Module) {
    this.#literals = groupBy(module.stringLiterals(), ({ text }) => text);
  }

  findLiteral(text: string, near: Position): SourceText | undefined {
    return nearest(this.#literals.get(text) ?? [], near, 1)[0];
  }

  findLine(text: string, near: Position): LiteralLine | undefined {
    return nearest(this.#linesByText().get(text) ?? [], near, 1)[0];
  }

  /** Lines that start as `text` does, nearest first. */
  findSimilarLines(text: string, near: Position): LiteralLine[] {
    return nearest(this.#linesByPrefix().get(prefixOf(text)) ?? [], near, REACH);
  }

  #linesOf(literal: SourceText): LiteralLine[] {
    const positions = this.module.linePositions(literal);
    const lines: LiteralLine[] = [];
    for (const [index, raw] of [...literal.text.split("\n").entries()].reverse()) {
      const { path, line, column } = positions[index] ?? literal.position;
      const position = { path, line, column: column + raw.length - raw.trimStart().length };
      lines.push({ text: raw.trim(), position, next: lines.at(-1) });
    }
    return lines.reverse();
  }
}

const prefixOf = (text: string) => text.slice(0, PREFIX_LENGTH);

/** Up to `reach` items on each side of `near`, the nearest first. `items` are in the order of their file. */
function nearest<Item extends { readonly position: Position }>(items: Item[], near: Position, reach: number): Item[] {
  if (items.length < 2) return items;
  const isBefore = ({ line, column }: Position) => line < near.line || (line === near.line && column < near.column);
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isBefore((items[middle] as Item).position)) low = middle + 1;
    else high = middle;
  }
  const distance = ({ position }: Item) => Math.abs(position.line - near.line);
  const around = [...items.slice(low, low + reach), ...items.slice(Math.max(low - reach, 0), low)];
  return around.sort((a, b) => distance(a) - distance(b));
}
