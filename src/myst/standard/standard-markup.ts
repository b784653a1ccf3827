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
  const directives = {
    ...admonitionDirectives(page),
    ...VERSION_DIRECTIVES,
    ...layoutDirectives(page),
    ...codeDirectives(page),
    ...imageDirectives(page),
    ...tableDirectives(page),
    ...glossaryDirectives(page),
    describe: DESCRIPTION,
    object: DESCRIPTION,
    option: DESCRIPTION,
    include: includeDirective(page),
    toctree: toctreeDirective(page),
    "default-domain": defaultDomainDirective(page),
  };
  return {
    directives: new Map(Object.entries(directives)),
    roles: new Map([...Object.entries({ ...TEXT_ROLES, ...referenceRoles(page) }), ...linkRoles(page, extlinks)]),
  };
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
