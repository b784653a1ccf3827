// Checks of an operand's type. `role` says what the operand is, for the message.
import type { Budget } from "./budget.js";
import { Collection } from "./collection.js";
import { StarlarkError } from "./errors.js";
import { known } from "./unknown.js";
import { typeName, type Value } from "./value.js";

/** The error for an operand of the wrong type. An unknown one may be of any, so it throws `NotKnown` instead. */
export function wrongType(value: Value, role: string, wanted: string): StarlarkError {
  return new StarlarkError(`${role}: got ${typeName(known(value))}, want ${wanted}`);
}

export function asString(value: Value, role: string): string {
  if (typeof value !== "string") throw wrongType(value, role, "string");
  return value;
}

export function asBool(value: Value, role: string): boolean {
  if (typeof value !== "boolean") throw wrongType(value, role, "bool");
  return value;
}

/** An int that counts or indexes something. As in Bazel, it must fit in 32 bits. */
export function asIndex(value: Value, role: string): number {
  if (typeof value !== "bigint") throw wrongType(value, role, "int");
  if (BigInt.asIntN(32, value) !== value) throw new StarlarkError(`${role}: the int does not fit in 32 bits`);
  return Number(value);
}

export function asCollection(value: Value, role: string): Collection {
  if (!(value instanceof Collection)) throw wrongType(value, role, "iterable");
  return value;
}

/** A new array of the known elements. */
export function elementsOf(collection: Collection, budget: Budget): Value[] {
  budget.spendOnElements(collection.size);
  return [...collection];
}

/** For an operation whose result depends on every element. */
export function whole<Whole extends Collection>(collection: Whole): Whole {
  known(collection.incomplete);
  return collection;
}
