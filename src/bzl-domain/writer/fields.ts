import { ATTRIBUTE_TYPE_EXPRESSIONS } from "../../model/attribute-types.js";
import type { AttributeDoc, Origin, ParameterDoc } from "../../model/module-doc.js";
import { usableDefault } from "../parameters.js";
import { encodeName } from "../syntax/names.js";
import { type Block, directive, field, line, type Options, prose, role } from "./blocks.js";
import { originReference } from "./origins.js";

export function attributeField(attribute: AttributeDoc, repository: string): Block {
  const { position } = attribute;
  const groups = attribute.providers.map((group) => {
    const names = group.map((provider) => originReference(provider, repository)).join(", ");
    return group.length > 1 ? `[${names}]` : names;
  });
  const roles = {
    "bzl:type": ATTRIBUTE_TYPE_EXPRESSIONS[attribute.type],
    "bzl:default-value": usableDefault(attribute),
    "bzl:required-providers": groups.filter(Boolean).join(" | "),
  };
  const options = {
    mandatory: attribute.mandatory,
    executable: attribute.executable,
    nonconfigurable: !attribute.configurable && attribute.type !== "name",
    values: attribute.values.join(", "),
    "inherited-from": inheritedFrom(attribute.inheritedFrom, repository),
  };
  return field(`attr ${encodeName(attribute.name)}`, entryBody(attribute, roles, options), position);
}

/** A parameter of the function itself. Its signature tells whether it is required. */
export const parameterField = (parameter: ParameterDoc): Block => argumentField(parameter, {});

/** A parameter of a function that `**kwargs` is passed to. */
export function inheritedParameterField(parameter: ParameterDoc, repository: string): Block {
  const options = {
    mandatory: parameter.mandatory,
    "inherited-from": inheritedFrom(parameter.inheritedFrom, repository),
  };
  return argumentField(parameter, options);
}

function argumentField(parameter: ParameterDoc, options: Options): Block {
  const roles = { "bzl:arg-type": parameter.type, "bzl:default-value": parameter.defaultValue };
  return field(`arg ${encodeName(parameter.name)}`, entryBody(parameter, roles, options), parameter.position);
}

function inheritedFrom(origin: Origin | undefined, repository: string): string | undefined {
  return origin && originReference({ name: origin.name, origin }, repository);
}

function entryBody(
  { doc, position, missingRepositories }: AttributeDoc | ParameterDoc,
  roles: Readonly<Record<string, string | undefined>>,
  given: Options,
): Block[] {
  const written = Object.entries(roles).flatMap(([name, content]) => (content?.trim() ? role(name, content) : []));
  const options = { ...given, missing: missingRepositories?.join(", ") };
  const body = written.length > 0 ? [line(written.join(" "), position)] : [];
  if (Object.values(options).some(Boolean))
    body.push(directive("bzl:attr-info", { argument: "Info", options, position }));
  return body.concat(prose(doc));
}
