/** The role of a plain code span, which links only when it names one thing beyond doubt. */
export const MENTION_ROLE = "mention";
/** The role of a generated reference to where a value was defined. */
export const ORIGIN_ROLE = "origin";

export type TypeFilter = (type: string) => boolean;

interface RoleTypes {
  readonly names: TypeFilter;
  /** What it falls back on, since a reader cannot tell a rule from the macro that wraps it. */
  readonly tolerates?: TypeFilter;
}

function oneOf(...types: string[]): TypeFilter {
  const set = new Set(types);
  return (type) => set.has(type);
}

const CALLABLES = oneOf("rule", "macro", "function", "repo-rule");
const MEMBERS = oneOf("arg", "attr", "field", "provider-field");
const FIELD: RoleTypes = { names: oneOf("field", "provider-field") };
const FUNCTION: RoleTypes = { names: oneOf("function", "method", "macro"), tolerates: CALLABLES };
const only = (type: string): RoleTypes => ({ names: oneOf(type) });

const ANY_TYPE: RoleTypes = { names: () => true };
export const FLAG: RoleTypes = { names: oneOf("flag"), tolerates: oneOf("target") };
export const isParameter = oneOf("arg", "attr");
export const isMentionable = oneOf(
  ...["rule", "macro", "function", "provider", "aspect", "repo-rule", "module-extension", "tag-class"],
);

/** The cross-reference roles, and the types of object that each one names. */
export const REFERENCE_ROLES: ReadonlyMap<string, RoleTypes> = new Map(
  Object.entries({
    obj: ANY_TYPE,
    type: {
      names: oneOf("type", "typedef", "provider"),
      tolerates: oneOf("rule", "macro", "function", "repo-rule", "aspect", "tag-class", "namespace", "constant"),
    },
    arg: { names: oneOf("arg"), tolerates: MEMBERS },
    attr: { names: oneOf("attr"), tolerates: MEMBERS },
    rule: { names: oneOf("rule"), tolerates: CALLABLES },
    macro: { names: oneOf("macro", "function"), tolerates: CALLABLES },
    func: FUNCTION,
    function: FUNCTION,
    method: FUNCTION,
    field: FIELD,
    "provider-field": FIELD,
    provider: { names: oneOf("provider"), tolerates: oneOf("type") },
    target: { names: oneOf("target", "flag"), tolerates: oneOf("obj") },
    flag: FLAG,
    aspect: only("aspect"),
    constant: only("constant"),
    typedef: only("typedef"),
    "repo-rule": only("repo-rule"),
    repo_rule: only("repo-rule"),
    "module-extension": only("module-extension"),
    module_extension: only("module-extension"),
    "tag-class": only("tag-class"),
    tag_class: only("tag-class"),
  }),
);

/** What a reference asks for: `f(x)` names `f`, and `--flag=value` names a flag, whatever the role. */
export function readTarget(role: string, target: string): { name: string; types: RoleTypes } {
  const isFlag = target.startsWith("--");
  const end = target.search(/[(=]/);
  const name = target.slice(isFlag ? 2 : 0, end > 0 ? end : undefined).trimEnd();
  return { name, types: isFlag ? FLAG : (REFERENCE_ROLES.get(role) ?? ANY_TYPE) };
}
