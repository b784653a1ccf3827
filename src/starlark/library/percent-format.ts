import { toFloat } from "../eval/arithmetic.js";
import { checkSize, type Budget } from "../values/budget.js";
import { whole, wrongType } from "../values/conversion.js";
import { StarlarkError } from "../values/errors.js";
import { formatFloat, padExponent, Printer } from "../values/printer.js";
import { Tuple } from "../values/sequences.js";
import { Unknown } from "../values/unknown.js";
import { isNumeric, type Value } from "../values/value.js";
import { truncate } from "./numbers.js";

const RADIXES: Readonly<Record<string, number>> = { d: 10, o: 8, x: 16 };
const DECIMALS = 6;

/** `"%s: %d" % operand` */
export function formatPercent(template: string, operand: Value, budget: Budget): Value {
  const printer = new Printer(budget);
  const operands = operand instanceof Tuple ? whole(operand).elements : [operand];
  let used = 0;
  let length = template.length;
  budget.spendOnText(length);
  const text = template.replace(/%([^]?)/g, (_, conversion: string) => {
    budget.spend(2);
    if (conversion === "%") return "%";
    // An unknown operand may be a tuple of any length.
    const value = operand instanceof Unknown ? operand : operands[used++];
    if (value === undefined) throw new StarlarkError("not enough arguments for the format string");
    const replacement = convert(value, conversion, printer);
    checkSize((length += replacement.length), "characters");
    return replacement;
  });
  if (used < operands.length && !(operand instanceof Unknown)) {
    throw new StarlarkError("too many arguments for the format string");
  }
  return printer.result(text);
}

function convert(value: Value, conversion: string, printer: Printer): string {
  if (!/[srdoxXeEfFgG]/.test(conversion)) throw new StarlarkError(`unsupported conversion "%${conversion}"`);
  if (conversion === "s" || value instanceof Unknown) return printer.str(value);
  if (conversion === "r") return printer.repr(value);
  if (!isNumeric(value)) throw wrongType(value, `the argument for %${conversion}`, "int or float");
  const style = conversion.toLowerCase();
  const radix = RADIXES[style];
  const text = radix ? truncate(value).toString(radix) : convertFloat(toFloat(value), style);
  return style === conversion ? text : text.toUpperCase();
}

function convertFloat(value: number, style: string): string {
  if (style === "g" || !Number.isFinite(value)) return formatFloat(value);
  if (style === "e") return padExponent(value.toExponential(DECIMALS));
  // From here on, `toFixed` writes an exponent.
  return Math.abs(value) < 1e21 ? value.toFixed(DECIMALS) : `${BigInt(value)}.${"0".repeat(DECIMALS)}`;
}
