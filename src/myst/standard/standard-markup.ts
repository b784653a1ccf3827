// Sphinx's own directives and roles: the `std` domain.
import { warning } from "../../support/diagnostics.js";
import type { DirectiveDefinition, DomainMarkup } from "../extension.js";
import type { PageBuilder } from "../render/page-builder.js";
import { admonitionDirectives } from "./admonitions.js";
import { codeDirectives } from "./code.js";
import { DESCRIPTION } from "./descriptions.js";
import { glossaryDirectives } from "./glossary.js";
import { imageDirectives } from "./images.js";
import { includeDirective } from "./include.js";
import { layoutDirectives } from "./layout.js";
import { type Extlink, linkRoles } from "./link-roles.js";
import { referenceRoles } from "./reference-roles.js";
import { tableDirectives } from "./tables.js";
import { TEXT_ROLES } from "./text-roles.js";
import { toctreeDirective } from "./toctree.js";
import { VERSION_DIRECTIVES } from "./version-notes.js";

export function standardMarkup(page: PageBuilder, extlinks: ReadonlyMap<string, Extlink>): DomainMarkup {
  const directives = tableOf(
    admonitionDirectives(page),
    VERSION_DIRECTIVES,
    layoutDirectives(page),
    codeDirectives(page),
    imageDirectives(page),
    tableDirectives(page),
    glossaryDirectives(page),
    { describe: DESCRIPTION, object: DESCRIPTION, option: DESCRIPTION },
    {
      include: includeDirective(page),
      toctree: toctreeDirective(page),
      "default-domain": defaultDomainDirective(page),
    },
  );
  return { directives, roles: new Map([...tableOf(TEXT_ROLES, referenceRoles(page)), ...linkRoles(page, extlinks)]) };
}

/** This runs for each page, and spreading the groups into one object is slow. */
function tableOf<Value>(...groups: Readonly<Record<string, Value>>[]): Map<string, Value> {
  const table = new Map<string, Value>();
  for (const group of groups) for (const name in group) table.set(name, group[name] as Value);
  return table;
}

function defaultDomainDirective(page: PageBuilder): DirectiveDefinition {
  return {
    render({ argument, body, position }) {
      if (!page.markup.setDefaultDomain(argument)) {
        page.report(warning("bad-directive", `there is no domain "${argument}"`, position));
      }
      return body.render();
    },
  };
}
