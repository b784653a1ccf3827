// A name is looked for in the objects around the reference, on its page, in the site, in the configured
// inventories and among Bazel's built-ins, in that order. If nothing of the role's own types turns up,
// the search runs again for the types that the role tolerates.
import type { Reference } from "../myst/page.js";
import { nearestName } from "../support/spelling.js";
import { bazelInventory } from "./builtins/bazel-inventory.js";
import { PLAIN_TYPE_NAMES } from "./builtins/starlark-api.js";
import { InventoryIndex } from "./resolution/inventory-index.js";
import type { MultiMap } from "./resolution/multi-map.js";
import { NameNeighbours } from "./resolution/name-neighbours.js";
import { ANY_TYPE, FLAG, MENTION_ROLE, ORIGIN_ROLE, REFERENCE_ROLES } from "./resolution/roles.js";
import type { RoleTypes, TypeFilter } from "./resolution/roles.js";
import { baseNameOf, preferred, SiteIndex } from "./resolution/site-index.js";
import { SiteLookup } from "./resolution/site-lookup.js";
import { bestForPage, indexByHeadingSlug, symbolsForStardocAnchor } from "./resolution/stardoc-anchors.js";
import type { InventoryRow, Resolution, SiteObject } from "./resolution/targets.js";
import { abbreviate, qualify, symbolOf } from "./syntax/names.js";

export type { InventoryRow, Resolution, SiteObject };

export interface ResolverOptions {
  /** `@name` */
  readonly repository: string;
  readonly inventories: ReadonlyMap<string, readonly InventoryRow[]>;
}

const onSite = (target: SiteObject | undefined): Resolution | undefined => target && { kind: "site", target };
const elsewhere = (row: InventoryRow | undefined): Resolution | undefined => row && { kind: "url", url: row.url };

export class BzlResolver {
  readonly #objects: readonly SiteObject[];
  readonly #repository: string;
  readonly #index: SiteIndex;
  readonly #site: SiteLookup;
  readonly #builtins = new InventoryIndex(bazelInventory());
  readonly #inventoriesByName: ReadonlyMap<string, InventoryIndex>;
  readonly #inventories: readonly InventoryIndex[];
  #neighbours?: NameNeighbours;
  #headingSlugs?: MultiMap<SiteObject>;

  /** `objects` are those of the `bzl` domain, and no two share a name. */
  constructor(objects: readonly SiteObject[], { repository, inventories }: ResolverOptions) {
    const configured = [...inventories].map(([name, rows]) => [name, new InventoryIndex(rows)] as const);
    this.#objects = objects;
    this.#repository = repository;
    this.#index = new SiteIndex(objects);
    this.#site = new SiteLookup(this.#index, repository);
    this.#inventoriesByName = new Map([["bazel", this.#builtins], ...configured]);
    this.#inventories = [...configured.map(([, index]) => index), this.#builtins];
  }

  resolve(reference: Reference, page: string): Resolution | undefined {
    if (reference.role === ORIGIN_ROLE) return this.#resolveOrigin(reference.target);
    if (reference.role === MENTION_ROLE) {
      return onSite(this.#site.findMention(reference.target, { page, scope: reference.scope }));
    }
    const { name, types } = readTarget(reference);
    const found = this.#find(name, types.names, reference, page);
    if (found) return found;
    if (types.names("type") && PLAIN_TYPE_NAMES.has(name)) return { kind: "text" };
    if (types === FLAG && name.startsWith("no")) return this.#find(name.slice(2), types.names, reference, page);
    // A guess must not link the "all" or "select" of a type in prose to a function.
    return types.tolerates && !reference.optional ? this.#find(name, types.tolerates, reference, page) : undefined;
  }

  /** What the author of an unresolved reference may have meant. */
  nearest(reference: Reference): string | undefined {
    const { name, types } = readTarget(reference);
    const isLabel = name.includes("//");
    const shortName = isLabel ? symbolOf(name) || baseNameOf(name) : name;
    const matches = (candidate: string) =>
      this.#index.withShortName(candidate).filter(({ object }) => types.names(object.type));
    const fits = (candidate: string) =>
      this.#index.withShortName(candidate).some(({ object }) => types.names(object.type)) ||
      (!isLabel && this.#builtins.find(candidate, types.names) !== undefined);

    this.#neighbours ??= new NameNeighbours([...this.#index.shortNames(), ...this.#builtins.names()]);
    const near =
      isLabel && fits(shortName) ? shortName : nearestName(shortName, this.#neighbours.around(shortName).filter(fits));
    if (near === undefined || !isLabel) return near;
    const best = preferred(matches(near));
    return best && abbreviate(best.object.name, this.#repository);
  }

  /** What `my_rule`, `my_rule-deps` or `ext.tag-attr` is the anchor of on a Stardoc page. */
  resolveStardocAnchor(anchor: string, page: string): SiteObject | undefined {
    for (const symbol of symbolsForStardocAnchor(anchor)) {
      const candidates = this.#index.withShortName(symbol).filter(({ object }) => symbolOf(object.name) === symbol);
      if (candidates.length > 0) return bestForPage(candidates, page);
    }
    this.#headingSlugs ??= indexByHeadingSlug(this.#objects);
    return anchor === "" ? undefined : bestForPage(this.#headingSlugs.get(anchor), page);
  }

  /** The one target for all re-exports of a symbol. */
  canonical(target: SiteObject): SiteObject {
    return this.#index.canonical(target);
  }

  #find(name: string, accepts: TypeFilter, { inventory, scope }: Reference, page: string): Resolution | undefined {
    if (inventory) return elsewhere(this.#inventoriesByName.get(inventory)?.find(name, accepts));
    const target = inventory === undefined ? this.#site.find(name, accepts, { page, scope }) : undefined;
    // Many functions take a `ctx` or a `rule`; from another page, that name means Bazel's.
    const isStrayParameter = target?.object.type === "arg" && target.page !== page && accepts("type");
    if (target && !isStrayParameter) return onSite(target);
    return elsewhere(this.#findRow((index) => index.find(name, accepts))) ?? onSite(target);
  }

  #findRow(find: (index: InventoryIndex) => InventoryRow | undefined): InventoryRow | undefined {
    for (const index of this.#inventories) {
      const row = find(index);
      if (row) return row;
    }
    return undefined;
  }

  #resolveOrigin(key: string): Resolution | undefined {
    const name = qualify(key, this.#repository);
    const found =
      onSite(this.#site.findOrigin(name)) ?? elsewhere(this.#findRow((index) => index.find(name, isSymbol)));
    const symbol = symbolOf(name);
    const repository = name.slice(0, name.indexOf("//"));
    if (found || symbol === "" || repository === this.#repository) return found;
    // Other projects document a symbol where it is public, and Bazel still describes what has moved out of it.
    const row = this.#findRow((index) => index.findInRepository(symbol, repository));
    return elsewhere(row ?? this.#builtins.find(symbol, (type) => type === "provider" || type === "rule"));
  }
}

const isSymbol: TypeFilter = (type) => type !== "attr" && type !== "flag";

/** `f(x)` names `f`, and `--flag=value` names a flag. */
function readTarget({ target, role }: Reference): { name: string; types: RoleTypes } {
  const isFlag = target.startsWith("--");
  const end = target.search(/[(=]/);
  const name = isFlag || end > 0 ? target.slice(isFlag ? 2 : 0, end > 0 ? end : undefined).trim() : target;
  return { name, types: isFlag ? FLAG : (REFERENCE_ROLES.get(role) ?? ANY_TYPE) };
}
