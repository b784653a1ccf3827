import { CONSTRUCTOR_NAME } from "../object-kinds.js";
import { symbolOf } from "../syntax/names.js";
import { MultiMap } from "./multi-map.js";
import { preferred } from "./site-index.js";
import type { SiteObject } from "./targets.js";

/** The symbols that an anchor on a Stardoc page may stand for: `rule-attr`, `ext.tag-attr`, `Info-_init-arg`. */
export function symbolsForStardocAnchor(anchor: string): string[] {
  const symbol = anchor.replace(/^user-content-/, "").replaceAll("-", ".");
  if (!symbol.includes("._init.")) return [symbol];
  return [symbol.replace("._init.", `.${CONSTRUCTOR_NAME}.`), symbol.replace("._init.", ".")];
}

export const bestForPage = (candidates: readonly SiteObject[], page: string): SiteObject | undefined =>
  preferred(candidates.filter((candidate) => candidate.page === page)) ?? preferred(candidates);

/** The symbols that have a heading on a Stardoc page, by the anchor that GitHub gives that heading. */
export function indexByHeadingSlug(objects: readonly SiteObject[]): MultiMap<SiteObject> {
  const index = new MultiMap<SiteObject>();
  for (const entry of objects) {
    const { name, type } = entry.object;
    const hasHeading = !["arg", "attr", "provider-field", "obj"].includes(type);
    if (hasHeading) index.add(symbolOf(name).toLowerCase().replaceAll(".", ""), entry);
  }
  return index;
}
