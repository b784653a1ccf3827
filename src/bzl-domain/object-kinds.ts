/** How pages present each kind of object that has a directive. Groups are listed in this order. */
export const OBJECT_KINDS = {
  field: { label: "field", group: "Fields" },
  "provider-field": { label: "field", group: "Fields" },
  rule: { label: "rule", group: "Rules" },
  macro: { label: "macro", group: "Macros" },
  function: { label: "function", group: "Functions" },
  provider: { label: "provider", group: "Providers" },
  aspect: { label: "aspect", group: "Aspects" },
  "repo-rule": { label: "repository rule", group: "Repository rules" },
  "module-extension": { label: "module extension", group: "Module extensions" },
  "tag-class": { label: "tag class", group: "Tag classes" },
  typedef: { label: "type", group: "Types" },
  namespace: { label: "namespace", group: "Namespaces" },
  constant: { label: "constant", group: "Constants" },
  flag: { label: "flag", group: "Flags" },
  target: { label: "target", group: "Targets" },
} as const;

export type ObjectKind = keyof typeof OBJECT_KINDS;

export const isObjectKind = (name: string): name is ObjectKind => Object.hasOwn(OBJECT_KINDS, name);

/** What Sphinx calls a provider's constructor. */
export const CONSTRUCTOR_NAME = "<init>";
