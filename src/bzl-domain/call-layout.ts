const LINE_WIDTH = 80;

/** What stands around the parameters of a call that is `width` columns wide: it is one line, or has one a line. */
export function callLayout(width: number, count: number): { open: string; separator: string; close: string } {
  return width > LINE_WIDTH && count > 1
    ? { open: "(\n    ", separator: ",\n    ", close: ",\n)" }
    : { open: "(", separator: ", ", close: ")" };
}
