import { type Position, warning } from "../../support/diagnostics.js";
import { escapeHtml } from "../../support/text.js";
import type { Fragment } from "../extension.js";
import { linesOf } from "../highlight/highlighter.js";
import type { PageBuilder } from "./page-builder.js";

export interface CodeLook {
  readonly caption?: readonly Fragment[];
  /** The number of the first line, when lines are numbered. */
  readonly firstNumber?: number;
  readonly isEmphasized?: (line: number) => boolean;
  readonly classes?: string;
}

export function renderCodeBlock(page: PageBuilder, code: string, language: string, look: CodeLook = {}): Fragment[] {
  const snippet = page.addSnippet(code, language);
  const classes = ["code-block", look.firstNumber !== undefined && "numbered", look.classes].filter(Boolean).join(" ");
  return [
    `<div class="${escapeHtml(classes)}"${language && ` data-language="${escapeHtml(language)}"`}>`,
    ...(look.caption ? ['<div class="code-caption">', ...look.caption, "</div>"] : []),
    '<pre tabindex="0"><code>',
    () =>
      code === ""
        ? []
        : [
            linesOf(snippet)
              .map((html, index) => renderLine(html, index, look))
              .join(""),
          ],
    "</code></pre></div>\n",
  ];
}

function renderLine(html: string, index: number, { firstNumber, isEmphasized }: CodeLook): string {
  if (firstNumber === undefined && !isEmphasized) return `${html}\n`;
  const number = firstNumber === undefined ? "" : ` data-line="${firstNumber + index}"`;
  return `<span class="line${isEmphasized?.(index + 1) ? " emphasized" : ""}"${number}>${html}\n</span>`;
}

/** Reads the options that `{code-block}`, `{literalinclude}` and the attributes of a fence share. */
export function readCodeLook(page: PageBuilder, options: ReadonlyMap<string, string>, position: Position): CodeLook {
  const caption = options.get("caption");
  const start = options.get("lineno-start") ?? options.get("number-lines");
  const isNumbered = start !== undefined || (options.get("linenos") ?? "false") !== "false";
  return {
    caption: caption ? page.renderInline(caption, position) : undefined,
    firstNumber: isNumbered ? Number(/^\d{1,9}$/.test(start ?? "") ? start : 1) : undefined,
    isEmphasized: readLineRanges(page, options, "emphasize-lines", position),
    classes: options.get("class"),
  };
}

/** Reads an option such as `1,3-5,8-` into a test for a line's number. */
export function readLineRanges(
  page: PageBuilder,
  options: ReadonlyMap<string, string>,
  option: string,
  position: Position,
): ((line: number) => boolean) | undefined {
  const text = options.get(option)?.replaceAll(" ", "");
  if (text === undefined) return undefined;
  const range = String.raw`(?:\d+(?:-\d*)?|-\d+)`;
  if (!new RegExp(`^${range}(?:,${range}){0,200}$`).test(text)) {
    page.report(warning("bad-option", `"${option}" takes line numbers and ranges, such as 1,3-5`, position));
    return undefined;
  }
  const ranges = text.split(",").map((part) => {
    const [first = "", last = first] = part.split("-");
    return { first: Number(first), last: last === "" ? Infinity : Number(last) };
  });
  return (line) => ranges.some(({ first, last }) => first <= line && line <= last);
}
