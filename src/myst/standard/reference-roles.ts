import { escapeHtml } from "../../support/text.js";
import type { Fragment, Role, RoleDefinition } from "../extension.js";
import type { Reference } from "../page.js";
import type { PageBuilder } from "../render/page-builder.js";
import { labelName } from "../render/slugs.js";
import { splitTitle } from "../titled-target.js";

export function referenceRoles(page: PageBuilder): Record<string, RoleDefinition> {
  /** As in Sphinx, `!` before the target leaves it unlinked. */
  function reference(
    { content, position }: Role,
    look: "text" | "code",
    details: (target: string, hasTitle: boolean) => Partial<Reference> & { role: string },
  ): Fragment[] {
    const isLinked = !content.startsWith("!");
    const { title, target } = splitTitle(isLinked ? content : content.slice(1));
    const text = escapeHtml(title ?? target);
    const html = look === "code" && title === undefined ? `<code>${text}</code>` : text;
    if (!isLinked) return [html];
    return [
      {
        kind: "reference",
        domain: "std",
        target,
        html,
        scope: page.scope,
        position,
        ...details(target, title !== undefined),
      },
    ];
  }

  const ref: RoleDefinition = (role) =>
    reference(role, "text", (target, hasTitle) => ({
      role: "ref",
      target: labelName(target),
      useTargetTitle: !hasTitle,
    }));
  return {
    ref,
    eq: ref,
    // Nothing is numbered, so a title with a place for the number gives way to the caption.
    numref: (role) =>
      ref(/%s|\{(?:number|name)\}/.test(role.content) ? { ...role, content: splitTitle(role.content).target } : role),
    doc: (role) => reference(role, "text", (_, hasTitle) => ({ role: "doc", useTargetTitle: !hasTitle })),
    any: (role) => reference(role, "code", () => ({ role: "any" })),
    term: (role) => reference(role, "text", () => ({ role: "term" })),
    // Most variables that docs name, such as PATH, are defined elsewhere.
    envvar: (role) => reference(role, "code", () => ({ role: "envvar", optional: true })),
  };
}
