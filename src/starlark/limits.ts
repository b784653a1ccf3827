// Bounds that only the interpreter needs, besides those in LIMITS.
import { LIMITS } from "../support/limits.js";

/** Bits in an int. Arithmetic on longer ones is too slow to count as a few steps. */
export const INTEGER_BITS = 65_536;

/** Levels of syntax, summed over all running calls. It keeps the evaluator well inside JavaScript's stack. */
export const STACK_DEPTH = 8 * LIMITS.nesting;
