import type { Diagnostic } from "../support/diagnostics.js";
import { isError } from "../support/sort-diagnostics.js";

export const EXIT = { done: 0, failed: 1, usage: 2 } as const;

export function exitCodeFor(diagnostics: readonly Diagnostic[], { strict = false } = {}): number {
  return diagnostics.some((diagnostic) => strict || isError(diagnostic)) ? EXIT.failed : EXIT.done;
}
