import {
  Builtin,
  Dict,
  List,
  type Printer,
  StarlarkError,
  StarlarkObject,
  Unknown,
  type Value,
} from "../../starlark/index.js";

import { ArgumentReader, wrongType } from "./arguments.js";

const ORDERS = ["default", "postorder", "preorder", "topological"];

/** It is flattened when it is made, which the few and small depsets of a file's top level allow. */
class Depset extends StarlarkObject {
  readonly typeName = "depset";

  constructor(
    readonly elements: readonly Value[],
    private readonly order: string,
  ) {
    super();
  }

  override repr(printer: Printer): string {
    const order = this.order === "default" ? "" : `, order = ${printer.repr(this.order)}`;
    return `depset(${printer.repr(new List([...this.elements]))}${order})`;
  }

  override truth(): boolean {
    return this.elements.length > 0;
  }

  override attribute(name: string): Value | undefined {
    if (name !== "to_list") return undefined;
    return new Builtin(name, "", (call) => {
      call.thread.budget.spend(this.elements.length);
      return new List([...this.elements]);
    });
  }

  override attributeNames(): string[] {
    return ["to_list"];
  }

  override children(): Iterable<Value> {
    return this.elements;
  }
}

const unique = (values: readonly Value[]) => [...new Dict(values.map((value): [Value, Value] => [value, null]))];

function flatten(direct: readonly Value[], transitive: readonly Value[], order: string): Value[] {
  if (order === "preorder") return unique([...direct, ...transitive]);
  if (order === "topological") return unique([...direct, ...transitive].reverse()).reverse();
  return unique([...transitive, ...direct]);
}

export const depsetFunction = (): Builtin =>
  new Builtin("depset", "direct?, order?, *, transitive?", (call) => {
    const order = call.optionalString("order") ?? "default";
    if (!ORDERS.includes(order)) throw new StarlarkError(`order must be one of ${ORDERS.join(", ")}`);
    const reader = new ArgumentReader(call);
    const direct = reader.list("direct");
    const transitive = reader.list("transitive").flatMap((child) => {
      if (child instanceof Depset) {
        call.thread.budget.spend(child.elements.length);
        return child.elements;
      }
      if (!(child instanceof Unknown)) throw wrongType("transitive", "made of depsets", child);
      reader.note(child);
      return [];
    });
    return reader.gap ?? new Depset(flatten(direct, transitive, order), order);
  });
