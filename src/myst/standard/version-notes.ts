import { escapeHtml } from "../../support/text.js";
import type { DirectiveDefinition } from "../extension.js";
import type { Directives } from "./common-options.js";

function versionNote(className: string, verb: string, preposition: string): DirectiveDefinition {
  return {
    content: "word-and-prose",
    render({ argument, body }) {
      const content = body.render();
      // sphinx_stardoc writes "unknown" or "unspecified" for a `Deprecated:` section.
      const version = /^(?:unknown|unspecified)?$/.test(argument)
        ? ""
        : ` ${preposition} version ${escapeHtml(argument)}`;
      const label = `<p><span class="version-label">${verb}${version}${content.length > 0 ? ":" : "."}</span>`;
      const rest = content[0] === "<p>" ? [" ", ...content.slice(1)] : ["</p>\n", ...content];
      return [`<div class="version-note ${className}">${label}`, ...rest, "</div>\n"];
    },
  };
}

const added = versionNote("versionadded", "Added", "in");
const changed = versionNote("versionchanged", "Changed", "in");
const removed = versionNote("versionremoved", "Removed", "in");
const deprecated = versionNote("deprecated", "Deprecated", "since");

export const VERSION_DIRECTIVES: Directives = {
  versionadded: added,
  "version-added": added,
  versionchanged: changed,
  "version-changed": changed,
  versionremoved: removed,
  "version-removed": removed,
  deprecated,
  "version-deprecated": deprecated,
};
