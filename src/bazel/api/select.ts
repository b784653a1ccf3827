import { Builtin, Dict, List, type Printer, StarlarkObject, type Value } from "../../starlark/index.js";
import { wrongType } from "./arguments.js";

/** A value that depends on the configuration: `select(…)`, alone or joined to others by `+` or `|`. */
class Select extends StarlarkObject {
  readonly typeName = "select";

  /** `parts` is one dict of conditions, or the two operands of `operator`. */
  constructor(
    private readonly parts: readonly Value[],
    private readonly operator?: string,
  ) {
    super();
  }

  override repr(printer: Printer): string {
    const parts = this.parts.map((part) => printer.repr(part));
    return this.operator ? parts.join(` ${this.operator} `) : `select(${parts.join("")})`;
  }

  override binary(operator: string, other: Value, side: "left" | "right"): Value | undefined {
    if (operator !== "+" && operator !== "|") return undefined;
    const operand = other instanceof List && !other.incomplete ? new List([...other]) : other;
    return new Select(side === "left" ? [this, operand] : [operand, this], operator);
  }

  override identity(): readonly Value[] {
    return [this.operator ?? null, ...this.parts];
  }

  override children(): Iterable<Value> {
    return this.parts;
  }
}

export const selectFunction = (): Builtin =>
  new Builtin("select", "x, no_match_error?", (call) => {
    const conditions = call.value("x");
    if (!(conditions instanceof Dict)) throw wrongType("x", "a dict", conditions);
    return new Select([conditions]);
  });
