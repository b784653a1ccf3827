import { INTEGER_BITS } from "../limits.js";
import type { ArithmeticOperator } from "../syntax/tree.js";
import type { Budget } from "../values/budget.js";
import { LimitError, StarlarkError } from "../values/errors.js";

/** Bazel's own bound on a shift. */
const LONGEST_SHIFT = 511n;

/** Undefined when floats do not support the operator. */
export function applyToNumbers(
  operator: ArithmeticOperator,
  left: bigint | number,
  right: bigint | number,
  budget: Budget,
): bigint | number | undefined {
  const divides = operator === "/" || operator === "//" || operator === "%";
  if (divides && Number(right) === 0) throw new StarlarkError(`${operator === "%" ? "modulo" : "division"} by zero`);
  if (typeof left === "number" || typeof right === "number" || operator === "/") {
    return applyToFloats(operator, toFloat(left), toFloat(right));
  }
  return payForInt(applyToInts(operator, payForInt(left, budget), payForInt(right, budget)), budget);
}

export function payForInt(value: bigint, budget: Budget): bigint {
  if (BigInt.asIntN(64, value) === value) return value;
  const bits = value.toString(16).length * 4;
  if (bits > INTEGER_BITS) throw new LimitError(`an int may have at most ${INTEGER_BITS} bits`);
  budget.spend(bits >> 4);
  return value;
}

export function toFloat(value: bigint | number): number {
  const float = Number(value);
  if (typeof value === "bigint" && !Number.isFinite(float)) throw new StarlarkError("the int is too large for a float");
  return float;
}

function applyToInts(operator: Exclude<ArithmeticOperator, "/">, left: bigint, right: bigint): bigint {
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "//":
      return (left - flooredRemainder(left, right)) / right;
    case "%":
      return flooredRemainder(left, right);
    case "&":
      return left & right;
    case "|":
      return left | right;
    case "^":
      return left ^ right;
    case "<<":
    case ">>":
      if (right < 0n) throw new StarlarkError("a shift count cannot be negative");
      if (operator === ">>") return left >> right;
      if (right > LONGEST_SHIFT) throw new StarlarkError(`a shift count may be at most ${LONGEST_SHIFT}`);
      return left << right;
  }
}

/** It has the sign of the divisor. */
const flooredRemainder = (left: bigint, right: bigint) => ((left % right) + right) % right;

function applyToFloats(operator: ArithmeticOperator, left: number, right: number): number | undefined {
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "/":
      return left / right;
    case "//":
      return Math.floor(left / right);
    case "%": {
      const remainder = left % right;
      return remainder !== 0 && remainder < 0 !== right < 0 ? remainder + right : remainder;
    }
    default:
      return undefined;
  }
}
