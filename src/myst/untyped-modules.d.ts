// Modules that have no types, or only types for markdown-it's CommonJS build.

declare module "markdown-it-container" {
  const plugin: import("markdown-it").PluginWithParams;
  export default plugin;
}

declare module "markdown-it-deflist" {
  const plugin: import("markdown-it").PluginSimple;
  export default plugin;
}

declare module "markdown-it-footnote" {
  const plugin: import("markdown-it").PluginSimple;
  export default plugin;
}

declare module "markdown-it-emoji/lib/data/full.mjs" {
  const emojiByName: Readonly<Record<string, string>>;
  export default emojiByName;
}

declare module "markdown-it/lib/rules_block/html_block.mjs" {
  const rule: import("markdown-it/lib/parser_block.mjs").RuleBlock;
  export default rule;
}

declare module "markdown-it/lib/rules_inline/backticks.mjs" {
  const rule: import("markdown-it/lib/parser_inline.mjs").RuleInline;
  export default rule;
}
