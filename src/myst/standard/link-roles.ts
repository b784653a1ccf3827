// Roles that make a URL from their content.
import { warning } from "../../support/diagnostics.js";
import { escapeHtml } from "../../support/text.js";
import type { Fragment, Role, RoleDefinition } from "../extension.js";
import { renderLink } from "../render/links.js";
import type { PageBuilder } from "../render/page-builder.js";
import { splitTitle } from "../titled-target.js";

/** `%s` stands for the role's content. Without `text`, the URL is shown. */
export interface Extlink {
  readonly url: string;
  readonly text?: string;
}

export function linkRoles(page: PageBuilder, extlinks: ReadonlyMap<string, Extlink>): [string, RoleDefinition][] {
  const link = (url: string, html: string, { position }: Role) =>
    renderLink(page, page.encodeUrl(url), [html], [], position);

  const numbered =
    (prefix: string, urlOf: (number: string) => string): RoleDefinition =>
    (role) => {
      const { title, target } = splitTitle(role.content);
      const [, number, fragment = ""] = /^(?:PEP|RFC)?[ -]?0*(\d{1,9})(#.*)?$/i.exec(target) ?? [];
      if (number) return link(urlOf(number) + fragment, escapeHtml(title ?? `${prefix} ${number}${fragment}`), role);
      page.report(warning("bad-role", `"${role.name}" takes a number, not "${target}"`, role.position));
      return [escapeHtml(role.content)];
    };

  const extlink =
    ({ url, text = url }: Extlink): RoleDefinition =>
    (role) => {
      const { title, target } = splitTitle(role.content);
      return link(fill(url, target), escapeHtml(title ?? fill(text, target)), role);
    };

  const download = (role: Role): readonly Fragment[] => {
    const { title, target } = splitTitle(role.content);
    return link(target, title === undefined ? `<code>${escapeHtml(target)}</code>` : escapeHtml(title), role);
  };

  return [
    ["pep", numbered("PEP", (number) => `https://peps.python.org/pep-${number.padStart(4, "0")}/`)],
    ["rfc", numbered("RFC", (number) => `https://datatracker.ietf.org/doc/html/rfc${number}.html`)],
    ["download", download],
    ...[...extlinks].map(([name, templates]): [string, RoleDefinition] => [name, extlink(templates)]),
  ];
}

const fill = (template: string, value: string) => template.replace(/%[s%]/g, (mark) => (mark === "%s" ? value : "%"));
