import { didYouMean } from "../../support/spelling.js";
import type { ParameterRole } from "../syntax/tree.js";
import { StarlarkError } from "./errors.js";
import type { Arguments, Value } from "./value.js";

interface Parameter {
  readonly name: string;
  readonly role: ParameterRole | "positional-only";
  readonly optional: boolean;
}

export interface BoundArguments {
  /** By the parameter's name. An optional one that was not given is absent. */
  readonly values: Map<string, Value>;
  readonly rest: Value[];
  readonly keywords: Map<string, Value>;
}

/** Matches the arguments of a call to the parameters of a function, built in or not. */
export class Signature {
  readonly #positional: readonly string[];
  readonly #named: ReadonlySet<string>;
  readonly #required: readonly string[];
  readonly #takesRest: boolean;
  readonly #takesKeywords: boolean;

  constructor(parameters: readonly Parameter[]) {
    const having = (...roles: Parameter["role"][]) => parameters.filter(({ role }) => roles.includes(role));
    this.#positional = having("positional-only", "ordinary").map(({ name }) => name);
    this.#named = new Set(having("ordinary", "keyword-only").map(({ name }) => name));
    this.#required = having("positional-only", "ordinary", "keyword-only").flatMap(({ name, optional }) =>
      optional ? [] : name,
    );
    this.#takesRest = having("varargs").length > 0;
    this.#takesKeywords = having("kwargs").length > 0;
  }

  /** Reads a signature as Python writes it, with `?` after an optional parameter: `x, /, *args, key?, **kwargs`. */
  static parse(text: string): Signature {
    const words: string[] = text.match(/[^\s,]+/g) ?? [];
    const parameters: Parameter[] = [];
    let role: Parameter["role"] = words.includes("/") ? "positional-only" : "ordinary";
    for (const word of words) {
      const name = word.replace(/[*?]/g, "");
      if (word === "/") role = "ordinary";
      else if (word.startsWith("**")) parameters.push({ name, role: "kwargs", optional: true });
      else if (word.startsWith("*")) {
        if (name) parameters.push({ name, role: "varargs", optional: true });
        role = "keyword-only";
      } else parameters.push({ name, role, optional: word.endsWith("?") });
    }
    return new Signature(parameters);
  }

  bind(callee: string, { positional, named, incomplete }: Arguments): BoundArguments {
    const bound: BoundArguments = { values: new Map(), rest: [], keywords: new Map() };
    positional.forEach((value, index) => {
      const name = this.#positional[index];
      if (name === undefined) bound.rest.push(value);
      else bound.values.set(name, value);
    });
    if (bound.rest.length > 0 && !this.#takesRest) {
      const counts = `at most ${this.#positional.length} positional arguments, but got ${positional.length}`;
      throw new StarlarkError(`${callee}() accepts ${counts}`);
    }
    for (const [name, value] of named) this.#bindKeyword(callee, name, value, bound);
    for (const name of this.#required) {
      if (bound.values.has(name)) continue;
      if (!incomplete) throw new StarlarkError(`${callee}() is missing the argument "${name}"`);
      bound.values.set(name, incomplete);
    }
    return bound;
  }

  #bindKeyword(callee: string, name: string, value: Value, { values, keywords }: BoundArguments): void {
    if (this.#named.has(name)) {
      if (values.has(name)) throw new StarlarkError(`${callee}() got multiple values for "${name}"`);
      values.set(name, value);
    } else if (this.#takesKeywords) keywords.set(name, value);
    else throw new StarlarkError(`${callee}() got an unexpected keyword "${name}"${didYouMean(name, this.#named)}`);
  }
}
