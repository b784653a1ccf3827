import type { SitePage } from "../pages/site-page.js";

const MAX_LENGTH = 180;

/** A page in one line of plain text: its `description`, or else its first sentence. */
export function summaryOf({ page }: SitePage): string {
  const opening = page.sections[0];
  const isIntroduction =
    opening !== undefined &&
    !page.objects.some(({ domain, anchor }) => domain === "bzl" && anchor !== "" && anchor === opening.anchor);
  const text = (page.description ?? (isIntroduction ? opening.text : ""))
    .slice(0, 2 * MAX_LENGTH)
    .replace(/\s+/g, " ")
    .trim();
  const sentence = page.description === undefined ? (/^.{12,}?[.!?](?= [A-Z]|$)/.exec(text)?.[0] ?? text) : text;
  return sentence.length > MAX_LENGTH ? `${sentence.slice(0, MAX_LENGTH).replace(/ \S*$/, "")}…` : sentence;
}
