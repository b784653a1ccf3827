const HTML_ESCAPES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
// A literal in the function would be a new object at each of a build's million calls.
const NEEDS_ESCAPE = /[&<>"]/;

/** Makes text safe in HTML or XML content and in a double-quoted attribute. */
export function escapeHtml(text: string): string {
  return NEEDS_ESCAPE.test(text) ? text.replace(/[&<>"]/g, (character) => HTML_ESCAPES[character] ?? character) : text;
}

/** Orders by code unit, so that the result is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
