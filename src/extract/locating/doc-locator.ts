// Finds where each line of a doc was written. Strings do not remember that, so the text is looked up
// among the string literals: first in the file that passed it, then in the files loaded on the way there.
// A doc that is no single literal (`+`, `%`, `format`) is looked up line by line. A line is the one after
// its predecessor if that matches; else an equal line; else the one that starts most like it.
import type { DocText } from "../../bazel/api/arguments.js";
import { withLoads } from "../../bazel/loading/loaded-file.js";
import type { Loader } from "../../bazel/loading/loader.js";
import type { Module, SourceText } from "../../starlark/index.js";
import type { Position } from "../../support/diagnostics.js";
import { indentOf, type Line } from "../docstring/lines.js";
import { LiteralIndex, type LiteralLine } from "./literal-index.js";

/** Shorter lines, such as fences and dashes, are found all over a file. */
const DISTINCTIVE_LENGTH = 8;

export class DocLocator {
  readonly #indexes = new WeakMap<Module, LiteralIndex>();
  readonly #loads = new WeakMap<Module, readonly Module[]>();

  constructor(private readonly loader: Loader) {}

  locate({ text, position, modules }: DocText): Line[] {
    if (text === "") return [];
    const callers = modules.filter((module) => !this.loader.standsInFor(module));
    const loads = () => this.#loadsOf(callers.at(-1));
    const positions = this.#findLiteral(text, position, callers) ?? this.#findLiteral(text, position, loads());
    if (positions) return zipLines(text, positions);
    const indexes = [...callers, ...loads()].map((module) => this.#indexOf(module));
    return locateLines(text.split("\n"), indexes, position);
  }

  /** V8's quick collections keep a weak map's values alive, and these hold their whole module. */
  release(module: Module): void {
    this.#indexes.delete(module);
    this.#loads.delete(module);
  }

  #findLiteral(text: string, near: Position, modules: readonly Module[]): Position[] | undefined {
    for (const module of modules) {
      const literal = this.#indexOf(module).findLiteral(text, near);
      if (literal) return module.linePositions(literal);
    }
    return undefined;
  }

  #loadsOf(module: Module | undefined): readonly Module[] {
    const loaded = module && this.loader.loaded(module);
    if (!module || !loaded) return [];
    const loads = this.#loads.get(module) ?? [...withLoads(loaded).keys()].slice(1).map((file) => file.module);
    this.#loads.set(module, loads);
    return loads;
  }

  #indexOf(module: Module): LiteralIndex {
    const index = this.#indexes.get(module) ?? new LiteralIndex(module);
    this.#indexes.set(module, index);
    return index;
  }
}

/** The lines of a docstring, which is always one literal. */
export const literalLines = (literal: SourceText | undefined, module: Module): Line[] =>
  literal ? zipLines(literal.text, module.linePositions(literal)) : [];

const zipLines = (text: string, positions: readonly Position[]): Line[] =>
  text.split("\n").map((line, index) => ({ text: line, position: positions[index] }));

function locateLines(texts: readonly string[], indexes: readonly LiteralIndex[], passedAt: Position): Line[] {
  let previous: LiteralLine | undefined;
  const found = texts.map((raw) => {
    const text = raw.trim();
    const near = previous?.position ?? passedAt;
    if (previous?.next?.text === text) previous = previous.next;
    else previous = (text.length < DISTINCTIVE_LENGTH ? undefined : search(text, indexes, near)) ?? guessNext(previous);
    return previous?.position;
  });
  const first = found.find(Boolean) ?? passedAt;
  return texts.map((text, index) => {
    const { path, line, column } = found[index] ?? first;
    return { text, position: { path, line, column: Math.max(column - indentOf({ text }), 1) } };
  });
}

/** A placeholder may stand for many lines, which all lead to it. */
function guessNext(line: LiteralLine | undefined): LiteralLine | undefined {
  const hasPlaceholder = ({ text }: LiteralLine) => /[{%]/.test(text);
  return !line?.next || (hasPlaceholder(line) && !hasPlaceholder(line.next)) ? line : line.next;
}

function search(text: string, indexes: readonly LiteralIndex[], near: Position): LiteralLine | undefined {
  for (const index of indexes) {
    const line = index.findLine(text, near);
    if (line) return line;
  }
  const similar = indexes.flatMap((index) => index.findSimilarLines(text, near));
  return similar.sort((a, b) => sharedLength(b.text, text) - sharedLength(a.text, text))[0];
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}
