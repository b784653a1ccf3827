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
  const nextOperand = () => {
    // An unknown operand may be a tuple of any length.
    const value = operand instanceof Unknown ? operand : operands[used++];
    if (value === undefined) throw new StarlarkError("not enough arguments for the format string");
    return value;
  };
  let text = "";
  let end = 0;
  for (let percent = template.indexOf("%"); percent >= 0; percent = template.indexOf("%", end)) {
    const conversion = template.charAt(percent + 1);
    text += template.slice(end, percent) + (conversion === "%" ? "%" : convert(nextOperand(), conversion, printer));
    end = percent + 2;
    budget.spend(2);
    checkSize(text.length, "characters");
  }
  if (used < operands.length && !(operand instanceof Unknown)) {
    throw new StarlarkError("too many arguments for the format string");
  }
  return printer.result(text + template.slice(end));
}

function convert(value: Value, conversion: string, printer: Printer): string {
  if (conversion === "s") return printer.str(value);
  if (!/[rdoxXeEfFgG]/.test(conversion)) throw new StarlarkError(`unsupported conversion "%${conversion}"`);
  if (value instanceof Unknown) return printer.str(value);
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
