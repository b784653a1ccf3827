import type { Directive, DirectiveDefinition, Fragment } from "../extension.js";
import { readCodeLook, readLineRanges, renderCodeBlock } from "../render/code-blocks.js";
import type { PageBuilder } from "../render/page-builder.js";
import { dedent, indentOf } from "../source.js";
import { COMMON_OPTIONS, type Directives, nameMarker } from "./common-options.js";
import { EXCERPT_OPTIONS, readExcerpt } from "./file-excerpt.js";

export const CODE_OPTIONS = [
  ...COMMON_OPTIONS,
  "caption",
  "linenos",
  "lineno-start",
  "number-lines",
  "emphasize-lines",
  "dedent",
  "force",
];

export function codeDirectives(page: PageBuilder): Directives {
  const codeBlock: DirectiveDefinition = {
    options: CODE_OPTIONS,
    content: "text",
    render: (directive) => {
      const code = directive.body.text.replace(/^\n+/, "").trimEnd();
      return renderCode(page, directive, code.split("\n"), directive.argument || page.defaultLanguage);
    },
  };
  return {
    "code-block": codeBlock,
    code: codeBlock,
    sourcecode: codeBlock,
    literalinclude: {
      options: [...CODE_OPTIONS, ...EXCERPT_OPTIONS, "language", "lines", "lineno-match", "prepend", "append"],
      content: "text",
      render: (directive) => renderFileAsCode(page, directive, directive.options.get("language")),
    },
    highlight: {
      options: ["linenothreshold", "force"],
      render({ argument, body }) {
        page.defaultLanguage = /^\S{0,40}/.exec(argument)?.[0] ?? "";
        return body.render();
      },
    },
  };
}

export function renderFileAsCode(page: PageBuilder, directive: Directive, language: string | undefined): Fragment[] {
  const excerpt = readExcerpt(page, directive, "code");
  if (!excerpt) return [];
  const options = new Map(directive.options);
  const isWanted = readLineRanges(page, options, "lines", directive.position) ?? (() => true);
  const allLines = excerpt.text.replace(/\n$/, "").split("\n");
  const skipped = Math.max(
    0,
    allLines.findIndex((_, index) => isWanted(index + 1)),
  );
  if (options.has("lineno-match")) options.set("lineno-start", String(excerpt.start.line + skipped));
  if (options.get("caption") === "") options.set("caption", `\`${directive.argument}\``);

  const wanted = allLines.filter((_, index) => isWanted(index + 1));
  const lines = [options.get("prepend") ?? [], wanted, options.get("append") ?? []].flat();
  // The extension names the language, as does the first part of `BUILD` or `Dockerfile`.
  const guess = /[^./\\]*$/.exec(directive.argument.slice(-40))?.[0].toLowerCase() ?? "";
  return renderCode(page, { ...directive, options }, lines, language || page.defaultLanguage || guess);
}

function renderCode(page: PageBuilder, directive: Directive, lines: readonly string[], language: string): Fragment[] {
  const { options, position } = directive;
  const code = dedentBy(lines, options.get("dedent")).join("\n");
  const block = renderCodeBlock(page, code, language, readCodeLook(page, options, position));
  return [nameMarker(page, directive, options.get("caption")), ...block];
}

function dedentBy(lines: readonly string[], option: string | undefined): readonly string[] {
  if (option === undefined) return lines;
  return /^\d+$/.test(option)
    ? lines.map((line) => line.slice(Math.min(Number(option), indentOf(line))))
    : dedent(lines);
}
