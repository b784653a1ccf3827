// The attributes and parameters of an object: its own first, then those that it inherits, by source.
import type { FieldPart, Fragment } from "../../myst/extension.js";
import { append } from "../../myst/fragments.js";
import { escapeHtml } from "../../support/text.js";
import { decodeName } from "../syntax/names.js";
import { type Signature, type SignatureParameter, splitValues } from "../syntax/signature.js";
import { parseAlternatives } from "../syntax/type-expression.js";
import { type Details, renderCollecting, type Written } from "./details.js";
import { badges, code, groupLabel, missingNote, isSet, joinFragments, linkTo } from "./html.js";
import type { OpenObject, PageState } from "./page-state.js";
import { symbolCode, typeCode } from "./type-links.js";

const PARAMETER_FIELD = /^(arg|param|attr)\s+(\*{0,2})(\S.*)$/s;

export const isParameterField = ({ name }: FieldPart): boolean => PARAMETER_FIELD.test(name);

interface Entry {
  readonly type: "arg" | "attr";
  readonly inheritedFrom: string | undefined;
  readonly fragments: readonly Fragment[];
}

export function parameterLists(
  state: PageState,
  owner: OpenObject,
  signature: Signature,
  fields: readonly FieldPart[],
): Fragment[] {
  const declared = new Map(signature.parameters?.map((parameter) => [decodeName(parameter.name), parameter]));
  const groups = new Map<string | undefined, { label: Fragment[]; entries: Fragment[] }>();
  for (const field of fields) {
    const entry = renderEntry(state, owner, field, declared);
    const group = groups.get(entry.inheritedFrom) ?? { label: labelFor(state, entry, field), entries: [] };
    groups.set(entry.inheritedFrom, group);
    append(group.entries, entry.fragments);
  }
  const lists: Fragment[] = [];
  for (const [source, { label, entries }] of [...groups].sort(([a], [b]) => Number(Boolean(a)) - Number(Boolean(b)))) {
    append(lists, [...label, `<dl class="params${source ? " inherited" : ""}">\n`]);
    append(lists, entries);
    lists.push("</dl>\n");
  }
  return lists;
}

function labelFor(state: PageState, { type, inheritedFrom }: Entry, { position }: FieldPart): Fragment[] {
  if (!inheritedFrom) return [groupLabel(type === "attr" ? "Attributes" : "Parameters")];
  const sources = parseAlternatives(inheritedFrom)
    .flat()
    .map((name) => symbolCode(state, name, position));
  return ['<p class="api-label">Inherited from ', ...joinFragments(sources, ", "), "</p>\n"];
}

function renderEntry(
  state: PageState,
  owner: OpenObject,
  { name: fieldName, body, position }: FieldPart,
  declared: ReadonlyMap<string, SignatureParameter>,
): Entry {
  const [, keyword, stars = "", written = ""] = PARAMETER_FIELD.exec(fieldName) ?? [];
  const type = keyword === "attr" ? "attr" : "arg";
  const shortName = decodeName(written.trim());
  const name = `${owner.name}.${shortName}`;
  const title = `${owner.symbol}.${shortName}`;
  const origin = owner.origin && `${owner.origin}.${shortName}`;
  const anchor = state.define({ type, name, title, anchor: title, origin, position });

  const parameter = declared.get(shortName);
  const details: Details = { defaultValue: parameter?.defaultValue };
  const text = state.page.withinObject({ name, anchor }, () =>
    body.parts().flatMap((part) => renderCollecting(state, part, details)),
  );
  const isRequired =
    isSet(details.info, "mandatory") || (type === "arg" && parameter?.stars === "" && !details.defaultValue);
  const shownType =
    details.type ?? (parameter?.annotation ? { text: parameter.annotation, position, optional: true } : undefined);
  const fragments = [
    `<div id="${escapeHtml(anchor)}"><dt>${linkTo(anchor, escapeHtml((parameter?.stars ?? stars) + shortName))}`,
    ...(shownType ? [" ", ...typeCode(state, shownType)] : []),
    `${requirement(isRequired, details)}${badges(details.info, ["executable", "nonconfigurable"])}</dt>\n<dd>`,
    ...constraints(state, details),
    ...text,
    `${missingNote(details.info?.get("missing"))}</dd></div>\n`,
  ];
  return { type, inheritedFrom: details.info?.get("inherited-from") || undefined, fragments };
}

function requirement(isRequired: boolean, { defaultValue }: Details): string {
  if (isRequired) return ' <span class="required">required</span>';
  return defaultValue ? ` <span class="default">default ${code(defaultValue)}</span>` : "";
}

function constraints(state: PageState, { info, providers }: Details): Fragment[] {
  const values = info?.get("values");
  const allowed = values && splitValues(values).map(code).join(", ");
  return [
    ...(allowed ? [`<p class="constraint">One of ${allowed}</p>`] : []),
    ...(providers ? ['<p class="constraint">', ...providerAlternatives(state, providers), "</p>"] : []),
  ];
}

export function providerAlternatives(state: PageState, { text, position }: Written): Fragment[] {
  const backlink = state.object && { heading: "Accepted by", from: state.object.name };
  const groups = parseAlternatives(text).map((group) =>
    joinFragments(
      group.map((name) => symbolCode(state, name, position, backlink)),
      " and ",
    ),
  );
  return ["Must provide ", ...joinFragments(groups, text.includes("[") ? ", or " : " or ")];
}
