import type { Value } from "../values/value.js";
import type { Frame } from "./thread.js";

/** Names and their values, inside other such. A name may be declared and have no value yet. */
export interface Bindings {
  readonly declared: { has(name: string): boolean; keys(): Iterable<string> };
  readonly values: ReadonlyMap<string, Value>;
  readonly parent?: Bindings;
  /** Whether these are the globals of a file. */
  readonly isFile?: boolean;
}

/** The variables of a file, of a call or of a comprehension. */
export interface Scope extends Bindings {
  values: Map<string, Value>;
  readonly frame: Frame;
}

/** The innermost bindings that declare `name`. */
export function findDeclaration(innermost: Bindings, name: string): Bindings | undefined {
  let bindings: Bindings | undefined = innermost;
  while (bindings && !bindings.declared.has(name)) bindings = bindings.parent;
  return bindings;
}
