import { appendTo, groupBy } from "../../support/collections.js";
import type { PageJob, PageResult } from "./page-job.js";
import type { ReplacedPage } from "./site-page.js";

/**
 * Pairs each checked-in Stardoc page with the API page that holds most of its symbols. One whose symbols are
 * on no API page is the only doc that they have, so it comes back as a job, to be published as it is.
 */
export function replaceGeneratedPages(results: ReadonlyMap<PageJob, PageResult>): {
  replaced: ReplacedPage[];
  irreplaceable: PageJob[];
} {
  const replaced: ReplacedPage[] = [];
  const irreplaceable: PageJob[] = [];
  let pagesBySymbol: Map<string, string[]> | undefined;
  for (const [job, { generatedSymbols }] of results) {
    if (job.kind !== "page" || !generatedSymbols) continue;
    const index = (pagesBySymbol ??= indexSymbols(results.values()));
    const votes = groupBy(
      generatedSymbols.flatMap((symbol) => index.get(symbol) ?? []),
      (id) => id,
    );
    const [best] = [...votes].sort(([, a], [, b]) => b.length - a.length);
    if (best) replaced.push({ id: job.id, sourcePath: job.path, replacement: best[0] });
    else irreplaceable.push({ ...job, evenIfGenerated: true });
  }
  return { replaced, irreplaceable };
}

/** Smaller pages come first, so that a tie goes to the module itself and not to one that gathers many. */
function indexSymbols(results: Iterable<PageResult>): Map<string, string[]> {
  const pagesBySymbol = new Map<string, string[]>();
  const apiPages = [...results].flatMap(({ sitePage }) => (sitePage?.kind === "api" ? [sitePage] : []));
  for (const { id, page } of apiPages.sort((a, b) => a.page.objects.length - b.page.objects.length)) {
    for (const { domain, anchor } of page.objects) if (domain === "bzl") appendTo(pagesBySymbol, anchor, id);
  }
  return pagesBySymbol;
}
