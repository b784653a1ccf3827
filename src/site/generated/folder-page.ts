import { escapeHtml } from "../../support/text.js";
import { descendants, type NavNode } from "../navigation/nav-node.js";
import type { SitePage } from "../pages/site-page.js";
import type { Router } from "../router.js";
import { summaryOf } from "./summary.js";

/** Up to this many pages below a folder are listed on its page; past it, only its own children are. */
const FLAT_LIMIT = 150;
const SYMBOLS_SHOWN = 24;

/** The content of a folder's made-up index page: each page below it, with its summary and symbols. */
export function folderPageHtml(folder: NavNode, pages: ReadonlyMap<string, SitePage>, router: Router): string {
  const below = descendants(folder).filter(({ id, kind }) => id !== folder.id && (kind === "api" || kind === "page"));
  const listed = below.length <= FLAT_LIMIT ? below : folder.children;
  const entries = listed.map((node) => {
    const page = pages.get(node.id);
    const details = page
      ? pageDetails(page, router)
      : `<p>${descendants(node).filter(({ id }) => pages.has(id)).length} pages</p>`;
    return `<dt><a href="${router.toPage(node.id)}">${escapeHtml(node.title)}</a></dt><dd>${details}</dd>\n`;
  });
  const list =
    entries.length > 0 ? `<dl class="module-list">\n${entries.join("")}</dl>` : "<p>There are no pages here.</p>";
  return `<h1>${escapeHtml(folder.title)}</h1>\n${list}\n`;
}

function pageDetails(sitePage: SitePage, router: Router): string {
  const summary = summaryOf(sitePage);
  const symbols = sitePage.page.outline.filter(({ type, depth }) => type !== undefined && depth === 1);
  const links = symbols
    .slice(0, SYMBOLS_SHOWN)
    .map(
      ({ anchor, title }) => `<a href="${router.toPage(sitePage.id, anchor)}"><code>${escapeHtml(title)}</code></a>`,
    );
  if (symbols.length > SYMBOLS_SHOWN) links.push(`and ${symbols.length - SYMBOLS_SHOWN} more`);
  return (
    (summary && `<p>${escapeHtml(summary)}</p>`) + (links.length > 0 ? `<p class="symbols">${links.join(" ")}</p>` : "")
  );
}
