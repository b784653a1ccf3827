import type { Page } from "../../myst/page.js";
import type { SitePage } from "../pages/site-page.js";

const MAX_LENGTH = 180;

/** A page in one line of plain text: its `description`, or else its first sentence. */
export function summaryOf({ kind, page }: SitePage): string {
  const text = (page.description ?? introductionOf(page, kind))
    .slice(0, 2 * MAX_LENGTH)
    .replace(/\s+/g, " ")
    .trim();
  const sentence = page.description === undefined ? (/^.{12,}?[.!?](?= [A-Z]|$)/.exec(text)?.[0] ?? text) : text;
  return sentence.length > MAX_LENGTH ? `${sentence.slice(0, MAX_LENGTH).replace(/ \S*$/, "")}…` : sentence;
}

/** A symbol's text is no summary of its file. A file's docstring often opens with a heading that is one. */
function introductionOf({ sections: [first] }: Page, kind: SitePage["kind"]): string {
  if (first?.heading !== undefined) return kind === "api" ? first.heading : first.text;
  return first?.anchor === "" ? first.text : "";
}
