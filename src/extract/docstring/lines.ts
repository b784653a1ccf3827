// Documentation as a list of lines that each know where they were written.
import type { Prose } from "../../model/module-doc.js";
import type { Position } from "../../support/diagnostics.js";

export interface Line {
  readonly text: string;
  /** Where the first character of `text` is. */
  readonly position?: Position;
}

const TAB_WIDTH = 8;

export const isBlank = (line: Line): boolean => line.text.trim() === "";

export const indentOf = ({ text }: Line): number => text.length - text.trimStart().length;

/** The line without its first `count` characters. */
export function dropStart(line: Line, count: number): Line {
  if (count === 0) return line;
  const { text, position } = line;
  return {
    text: text.slice(count),
    position: position && { path: position.path, line: position.line, column: position.column + count },
  };
}

/** Removes up to `width` characters of indentation. */
export const outdent = (line: Line, width: number): Line => dropStart(line, Math.min(width, indentOf(line)));

/** Removes the indentation that all lines share. */
export function dedent(lines: readonly Line[]): Line[] {
  const margin = lines.reduce((least, line) => (isBlank(line) ? least : Math.min(least, indentOf(line))), Infinity);
  return lines.map((line) => outdent(line, margin));
}

export function trimBlankLines(lines: readonly Line[]): Line[] {
  const hasText = (line: Line) => !isBlank(line);
  return lines.slice(Math.max(lines.findIndex(hasText), 0), lines.findLastIndex(hasText) + 1);
}

/** Trims a doc string as Bazel does, which is by the algorithm of Python's PEP 257. */
export function trimDocString(lines: readonly Line[]): Line[] {
  const [first, ...rest] = lines.map(({ text, position }) => ({ text: expandTabs(text).trimEnd(), position }));
  return first ? trimBlankLines([outdent(first, Infinity), ...dedent(rest)]) : [];
}

function expandTabs(text: string): string {
  if (!text.includes("\t")) return text;
  return text.split("\t").reduce((start, piece) => start + " ".repeat(TAB_WIDTH - (start.length % TAB_WIDTH)) + piece);
}

export function toProse(lines: readonly Line[]): Prose {
  const text = lines.map((line) => line.text).join("\n");
  const position = lines[0]?.position;
  if (!position) return { text };
  const followsFirst = (line: Line, index: number) =>
    line.position?.path === position.path &&
    line.position.line === position.line + index &&
    (line.position.column === position.column || line.text === "");
  if (lines.every(followsFirst)) return { text, position };
  return { text, position, linePositions: lines.map((line) => line.position ?? position) };
}
