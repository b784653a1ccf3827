// Bazel's type syntax at run time. Annotations are never evaluated; only `isinstance` looks into a type.
import type { Expression } from "../syntax/tree.js";
import { deeper } from "../values/budget.js";
import { Collection } from "../values/collection.js";
import { isSequence, Range } from "../values/sequences.js";
import { Dict } from "../values/tables.js";
import { Unknown } from "../values/unknown.js";
import { isCallable, StarlarkObject, typeName, type Value } from "../values/value.js";
import { findDeclaration, type Scope } from "./scope.js";

/** What `type Name = ...` binds. */
export class TypeAlias extends StarlarkObject {
  readonly typeName = "type";

  constructor(
    readonly name: string,
    readonly definition: Expression,
  ) {
    super();
  }

  override repr(): string {
    return `<type ${this.name}>`;
  }
}

/** The types whose name is not what `type()` gives. */
const TYPE_TESTS = new Map<string, (value: Value) => boolean>([
  ["Any", () => true],
  ["object", () => true],
  ["None", (value) => value === null],
  ["str", (value) => typeof value === "string"],
  ["Callable", isCallable],
  ["Collection", (value) => value instanceof Collection],
  ["Iterable", (value) => value instanceof Collection],
  ["Sequence", (value) => isSequence(value) || value instanceof Range],
  ["Mapping", (value) => value instanceof Dict],
]);

/** Only the outermost type counts: any list is a `list[int]`. */
export function isInstance(value: Value, type: Expression, scope: Scope, depth = 0): boolean | Unknown {
  if (value instanceof Unknown) return Unknown.join(value);
  scope.frame.thread.budget.spend(1);
  const test = (part: Expression) => isInstance(value, part, scope, deeper(depth));
  if (type.kind === "index") return test(type.object);
  if (type.kind === "chain") {
    const results = [type.first, ...type.links.map(({ operand }) => operand)].map(test);
    return results.includes(true) || (Unknown.among(results) ?? false);
  }
  if (type.kind !== "identifier") return false;
  const named = findDeclaration(scope, type.name)?.values.get(type.name);
  if (named instanceof TypeAlias) return test(named.definition);
  return Unknown.join(named) ?? TYPE_TESTS.get(type.name)?.(value) ?? typeName(value) === type.name;
}
