import { missingKey } from "../eval/indexing.js";
import { COST, type Budget } from "../values/budget.js";
import type { Call } from "../values/builtin.js";
import { asCollection, elementsOf, whole } from "../values/conversion.js";
import { StarlarkError } from "../values/errors.js";
import { List, Tuple } from "../values/sequences.js";
import { Dict } from "../values/tables.js";
import { Unknown } from "../values/unknown.js";
import type { Value } from "../values/value.js";
import { method, MethodTable, mutator } from "./methods.js";

export const DICT_METHODS = new MethodTable<Dict>({
  clear: mutator("", (dict) => {
    dict.clear();
    return null;
  }),
  get: method(
    "key, /, default?",
    (dict, call) => {
      const value = dict.get(call.value("key"), call.budget);
      return value === undefined ? (dict.incomplete ?? call.value("default")) : value;
    },
    { acceptsUnknown: true },
  ),
  items: view((entry) => new Tuple(entry), COST.object),
  keys: view(([key]) => key),
  values: view(([, value]) => value),
  pop: mutator("key, /, default?", (dict, call) => {
    const key = call.value("key");
    const value = dict.get(key, call.budget);
    dict.delete(key, call.budget);
    if (value !== undefined) return value;
    if (call.get("default") === undefined) throw missingKey(dict, key, call.budget);
    return dict.incomplete ?? call.value("default");
  }),
  popitem: mutator("", (dict, call) => {
    const [entry] = whole(dict).entries();
    if (!entry) throw new StarlarkError("popitem(): the dict is empty");
    dict.delete(entry[0], call.budget);
    return new Tuple(entry);
  }),
  setdefault: mutator("key, /, default?", (dict, call) => {
    const key = call.value("key");
    if (!dict.has(key, call.budget)) dict.set(key, call.value("default"), call.budget);
    return dict.get(key, call.budget) ?? null;
  }),
  update: mutator("pairs?, /, **kwargs", (dict, call) => {
    updateFromCall(dict, call);
    return null;
  }),
});

function view(select: (entry: [Value, Value]) => Value, costOfEach = 1) {
  return method<Dict>("", (dict, { budget }) => {
    budget.spend(dict.size * (costOfEach + 1));
    return new List(Array.from(dict.entries(), select)).lacking(dict);
  });
}

/** What `dict()` and `update()` do with their arguments. */
export function updateFromCall(dict: Dict, call: Call): Dict {
  const pairs = call.get("pairs");
  if (pairs !== undefined) updateDict(dict, pairs, call.budget);
  for (const [key, value] of call.keywords) dict.set(key, value, call.budget);
  return dict.lacking(call.incomplete);
}

/** Adds the entries of a dict, or of an iterable of pairs. */
export function updateDict(dict: Dict, source: Value, budget: Budget): Dict {
  budget.spend(COST.object);
  if (source instanceof Dict) for (const [key, value] of source.entries()) dict.set(key, value, budget);
  else if (!(source instanceof Unknown)) {
    for (const pair of elementsOf(asCollection(source, "the entries to add"), budget)) addPair(dict, pair, budget);
  }
  return dict.lacking(source);
}

function addPair(dict: Dict, item: Value, budget: Budget): void {
  const pair = item instanceof Unknown ? undefined : asCollection(item, "an entry to add");
  if (!pair || pair.incomplete) {
    dict.lacking(item);
    return;
  }
  if (pair.size !== 2) throw new StarlarkError(`an entry to add has ${pair.size} elements, want 2`);
  const [key = null, value = null] = pair;
  dict.set(key, value, budget);
}
