// Mustache parses the templates. Its renderer interprets them anew for each item of each sidebar, which cost a
// large site more than all its linking, so they are turned into functions once.
import type Mustache from "mustache";
import { escapeHtml } from "../../support/text.js";

/** The values of the open sections, innermost first. */
interface Scope {
  readonly value: unknown;
  readonly outer?: Scope;
}

export type Render = (scope: Scope) => string;

export function compileSpans(spans: Mustache.TemplateSpans, partial: (name: string) => Render): Render {
  const parts = spans.map((span) => compileSpan(span, partial));
  return (scope) => {
    let html = "";
    for (const part of parts) html += part(scope);
    return html;
  };
}

function compileSpan(
  [type, name, , , inner]: Mustache.TemplateSpans[number],
  partial: (name: string) => Render,
): Render {
  if (type === "text") return () => name;
  if (type === ">") return (scope) => partial(name)(scope);
  const path = name === "." ? [] : name.split(".");
  if (type === "name") return (scope) => escapeHtml(String(lookUp(scope, path) ?? ""));
  if (type === "&") return (scope) => String(lookUp(scope, path) ?? "");
  if (!Array.isArray(inner)) return () => "";

  const body = compileSpans(inner, partial);
  return (scope) => {
    const value = lookUp(scope, path);
    const items: readonly unknown[] = Array.isArray(value) ? value : value ? [value] : [];
    if (type === "^") return items.length === 0 ? body(scope) : "";
    let html = "";
    for (const item of items) html += body({ value: item, outer: scope });
    return html;
  };
}

/** A name starts in the innermost section that has it. */
function lookUp(innermost: Scope, path: readonly string[]): unknown {
  const first = path[0];
  let scope: Scope | undefined = innermost;
  while (first !== undefined && scope && !(isRecord(scope.value) && first in scope.value)) scope = scope.outer;
  let value = scope?.value;
  for (const key of path) value = isRecord(value) ? value[key] : undefined;
  return value;
}

const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;
