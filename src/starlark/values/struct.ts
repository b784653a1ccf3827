import { compareText } from "../../support/text.js";
import type { ArithmeticOperator } from "../syntax/tree.js";
import type { Builtin } from "./builtin.js";
import { StarlarkError } from "./errors.js";
import type { Printer } from "./printer.js";
import { GAP, Unknown } from "./unknown.js";
import { StarlarkObject, type Value } from "./value.js";

/** An immutable record, equal to another with the same fields. */
export class Struct extends StarlarkObject {
  #identity: readonly Value[] | undefined;

  constructor(
    readonly fields: ReadonlyMap<string, Value>,
    readonly typeName = "struct",
  ) {
    super();
  }

  override attribute(name: string): Value | undefined {
    return this.fields.has(name) ? this.fields.get(name) : this.incomplete;
  }

  override attributeNames(): string[] {
    return [...this.fields.keys()];
  }

  override repr(printer: Printer): string {
    const fields = this.#sorted().map(([name, value]) => `${name} = ${printer.repr(value)}`);
    if (this.incomplete) printer.noteUnknown(this.incomplete);
    return `struct(${(this.incomplete ? [...fields, GAP] : fields).join(", ")})`;
  }

  override binary(operator: ArithmeticOperator, other: Value, side: "left" | "right"): Value | undefined {
    if (operator !== "+" || side !== "left" || !(other instanceof Struct)) return undefined;
    const shared = this.attributeNames().find((name) => other.fields.has(name));
    if (shared !== undefined) throw new StarlarkError(`cannot add structs that both have the field "${shared}"`);
    const sum = new Struct(new Map([...this.fields, ...other.fields]), this.typeName);
    sum.incomplete = Unknown.join(this.incomplete, other.incomplete);
    return sum;
  }

  override identity(): readonly Value[] {
    return (this.#identity ??= this.#sorted().flat());
  }

  override children(): Iterable<Value> {
    return this.fields.values();
  }

  #sorted(): (readonly [string, Value])[] {
    return [...this.fields].sort(([one], [other]) => compareText(one, other));
  }
}

/** A fixed group of built-in functions, such as `json`. */
export class Namespace extends StarlarkObject {
  readonly #members: ReadonlyMap<string, Value>;

  constructor(
    readonly typeName: string,
    members: readonly Builtin[],
  ) {
    super();
    this.#members = new Map(members.map((member) => [member.name, member]));
  }

  override attribute(name: string): Value | undefined {
    return this.#members.get(name);
  }

  override attributeNames(): string[] {
    return [...this.#members.keys()];
  }
}
