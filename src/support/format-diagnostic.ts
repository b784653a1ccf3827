import { relative } from "node:path";
import type { Diagnostic, Position } from "./diagnostics.js";
import { isInside } from "./paths.js";

/** Control characters in input must not reach a terminal, nor start a line of their own. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, " ");

/** Relative to `base` when it lies below it. */
export function displayPath(path: string, base: string): string {
  return printable(isInside(base, path) ? relative(base, path) || "." : path);
}

export function formatPosition({ path, line, column }: Position, base: string): string {
  return `${displayPath(path, base)}:${line}:${column}`;
}

/** `path:line:column: severity: message [code]`, then an indented line for each note. */
export function diagnosticLines({ position, severity, message, code, notes = [] }: Diagnostic, base: string): string[] {
  return [
    `${formatPosition(position, base)}: ${severity}: ${printable(message)} [${code}]`,
    ...notes.map((note) => `  ${formatPosition(note.position, base)}: ${printable(note.message)}`),
  ];
}
