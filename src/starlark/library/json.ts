import { compareText } from "../../support/text.js";
import { checkSize, COST, deeper, type Budget } from "../values/budget.js";
import { Builtin, type Call } from "../values/builtin.js";
import { Collection } from "../values/collection.js";
import { asString, elementsOf } from "../values/conversion.js";
import { LimitError, StarlarkError } from "../values/errors.js";
import { formatFloat } from "../values/printer.js";
import { Namespace, Struct } from "../values/struct.js";
import { Dict } from "../values/tables.js";
import { known } from "../values/unknown.js";
import { StarlarkObject, type Value } from "../values/value.js";
import { decodeJson, jsonTokens } from "./json-decoder.js";

export const JSON_MODULE = new Namespace("json", [
  new Builtin("encode", "x, /", (call) => encode(call.value("x"), call.budget)),
  new Builtin("decode", "x, /, default?", decode),
  new Builtin("indent", "s, /, *, prefix?, indent?", (call) => indent(call.string("s"), call)),
  new Builtin("encode_indent", "x, /, *, prefix?, indent?", (call) =>
    indent(encode(call.value("x"), call.budget), call),
  ),
]);

function decode(call: Call): Value {
  const text = call.string("x");
  try {
    return decodeJson(text, call.budget);
  } catch (thrown) {
    const isInvalid = thrown instanceof StarlarkError && !(thrown instanceof LimitError);
    if (!isInvalid || call.get("default") === undefined) throw thrown;
    call.budget.spend(COST.exception);
    return call.value("default");
  }
}

function encode(value: Value, budget: Budget, depth = 0): string {
  const text = value instanceof StarlarkObject ? encodeObject(value, budget, deeper(depth)) : encodePrimitive(value);
  checkSize(text.length, "characters");
  budget.spend(2 + (text.length >> 3));
  return text;
}

function encodePrimitive(value: Exclude<Value, StarlarkObject>): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "number") return String(value);
  if (!Number.isFinite(value)) throw new StarlarkError(`cannot encode ${formatFloat(value)} as JSON`);
  return formatFloat(value);
}

function encodeObject(object: StarlarkObject, budget: Budget, depth: number): string {
  known(known(object).incomplete);
  if (object instanceof Dict || object instanceof Struct) {
    const members = [...(object instanceof Dict ? object.entries() : object.fields)]
      .map(([key, value]) => ({ name: asString(key, "a key to encode as JSON"), value }))
      .sort((one, other) => compareText(one.name, other.name))
      .map(({ name, value }) => `${encode(name, budget)}:${encode(value, budget, depth)}`);
    return `{${members.join(",")}}`;
  }
  if (!(object instanceof Collection)) throw new StarlarkError(`cannot encode a ${object.typeName} as JSON`);
  return `[${elementsOf(object, budget)
    .map((element) => encode(element, budget, depth))
    .join(",")}]`;
}

function indent(json: string, call: Call): string {
  const prefix = call.optionalString("prefix") ?? "";
  const unit = call.optionalString("indent") ?? "\t";
  decodeJson(json, call.budget);
  let text = "";
  let depth = 0;
  let previous = "";
  for (const token of jsonTokens(json, call.budget)) {
    const [opened, closes] = [previous === "[" || previous === "{", token === "]" || token === "}"];
    depth += Number(opened) - Number(closes);
    if (previous === "," || opened !== closes) {
      checkSize(unit.length * depth, "characters");
      text += `\n${prefix}${unit.repeat(depth)}`;
    }
    text += token === ":" ? ": " : token;
    previous = token;
    checkSize(text.length, "characters");
  }
  call.budget.spendOnText(text.length);
  return text;
}
