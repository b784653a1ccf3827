import { clampBound, resolveIndex } from "../eval/indexing.js";
import { checkSize, type Budget } from "../values/budget.js";
import { equals } from "../values/comparison.js";
import { asCollection, elementsOf, whole } from "../values/conversion.js";
import { StarlarkError } from "../values/errors.js";
import { brief } from "../values/printer.js";
import { List } from "../values/sequences.js";
import { known, Unknown } from "../values/unknown.js";
import type { Value } from "../values/value.js";
import { method, MethodTable, mutator } from "./methods.js";

/** Shifting elements along is a copy of memory, far quicker than a step each. */
const SHIFTS_PER_STEP = 64;

export const LIST_METHODS = new MethodTable<List>({
  append: mutator("item, /", (list, call) => splice(list, list.size, 0, [call.value("item")], call.budget)),
  clear: mutator("", (list) => {
    list.become(new List());
    return null;
  }),
  extend: mutator("items, /", (list, call) => {
    extendList(list, call.value("items"), call.budget);
    return null;
  }),
  index: method("x, start?, end?, /", (list, call) => {
    const start = clampBound(call.optionalInt("start") ?? 0, list.size);
    const end = clampBound(call.optionalInt("end") ?? list.size, list.size);
    return BigInt(indexOf(whole(list), call.value("x"), call.budget, start, end));
  }),
  insert: mutator("index, item, /", (list, call) =>
    splice(list, clampBound(call.int("index"), list.size), 0, [call.value("item")], call.budget),
  ),
  pop: mutator("i?, /", (list, call) => {
    const index = resolveIndex(call.get("i") ?? -1n, whole(list).size);
    const element = list.elements[index] ?? null;
    splice(list, index, 1, [], call.budget);
    return element;
  }),
  remove: mutator("x, /", (list, call) =>
    splice(list, indexOf(list, call.value("x"), call.budget), 1, [], call.budget),
  ),
});

export function extendList(list: List, items: Value, budget: Budget): List {
  if (items instanceof Unknown) return list.lacking(items);
  const added = elementsOf(asCollection(items, "the elements to add"), budget);
  checkSize(list.size + added.length, "elements");
  for (const element of added) list.elements.push(element);
  return list.lacking(items);
}

function splice(list: List, index: number, removed: number, added: Value[], budget: Budget): null {
  checkSize(list.size + added.length, "elements");
  budget.spend((list.size - index) / SHIFTS_PER_STEP);
  list.elements.splice(index, removed, ...added);
  return null;
}

function indexOf(list: List, wanted: Value, budget: Budget, start = 0, end = list.size): number {
  for (let index = start; index < end; index++) {
    if (known(equals(list.elements[index] ?? null, wanted, budget))) return index;
  }
  known(list.incomplete);
  throw new StarlarkError(`${brief(wanted, budget)} is not found in the list`);
}
