import { payForInt, toFloat } from "../eval/arithmetic.js";
import type { Budget } from "../values/budget.js";
import { Builtin } from "../values/builtin.js";
import { wrongType } from "../values/conversion.js";
import { StarlarkError } from "../values/errors.js";
import { brief, formatFloat } from "../values/printer.js";
import { isNumeric } from "../values/value.js";

const BASE_PREFIXES: Readonly<Record<string, number>> = { "0b": 2, "0o": 8, "0x": 16 };
const FLOAT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const CONVERTIBLE = "string, int, float or bool";

export const NUMBER_FUNCTIONS = [
  new Builtin("abs", "x, /", (call) => {
    const value = call.value("x");
    if (!isNumeric(value)) throw wrongType(value, "abs()", "int or float");
    return typeof value === "number" ? Math.abs(value) : value < 0n ? -value : value;
  }),

  new Builtin("float", "x?, /", (call) => {
    const value = call.get("x") === undefined ? 0 : call.value("x");
    if (typeof value === "string") return parseFloatText(value, call.budget);
    if (typeof value === "boolean") return Number(value);
    if (!isNumeric(value)) throw wrongType(value, "float()", CONVERTIBLE);
    return toFloat(value);
  }),

  new Builtin("int", "x, /, base?", (call) => {
    const value = call.value("x");
    const base = call.get("base") === undefined ? undefined : call.int("base");
    if (typeof value === "string") return parseIntText(value, base ?? 10, call.budget);
    if (base !== undefined) throw new StarlarkError("int() cannot convert a non-string with an explicit base");
    if (typeof value === "boolean") return BigInt(value);
    if (!isNumeric(value)) throw wrongType(value, "int()", CONVERTIBLE);
    return truncate(value);
  }),
];

export function truncate(value: bigint | number): bigint {
  if (typeof value === "bigint") return value;
  if (!Number.isFinite(value)) throw new StarlarkError(`cannot convert ${formatFloat(value)} to an int`);
  return BigInt(Math.trunc(value));
}

function parseFloatText(text: string, budget: Budget): number {
  budget.spend(text.length);
  if (/^[+-]?nan$/i.test(text)) return NaN;
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  if (FLOAT.test(text) && Number.isFinite(Number(text))) return Number(text);
  throw new StarlarkError(`${brief(text, budget)} is not a valid float`);
}

/** Base 0 means that of the prefix, as in a literal. */
function parseIntText(text: string, base: number, budget: Budget): bigint {
  if (base !== 0 && (base < 2 || base > 36)) throw new StarlarkError(`invalid base ${base}; want 0, or 2 to 36`);
  const unsigned = text.replace(/^[+-]/, "");
  const prefixBase = BASE_PREFIXES[unsigned.slice(0, 2).toLowerCase()];
  const hasPrefix = prefixBase !== undefined && (base === 0 || base === prefixBase);
  const radix = hasPrefix ? prefixBase : base || 10;
  const digits = hasPrefix ? unsigned.slice(2) : unsigned;
  const invalid = () => new StarlarkError(`${brief(text, budget)} is not a valid int in base ${base}`);
  if (digits === "" || (base === 0 && !hasPrefix && /^0./.test(digits))) throw invalid();
  let value = 0n;
  for (const character of digits) {
    const digit = parseInt(character, radix);
    if (Number.isNaN(digit)) throw invalid();
    budget.spend(1);
    value = payForInt(value * BigInt(radix) + BigInt(digit), budget);
  }
  return text.startsWith("-") ? -value : value;
}
