import type { LanguageRegistration } from "shiki/core";

// Python's other keywords are reserved in Starlark, and BUILD files are often fenced as `python`.
const KEYWORDS =
  "and as assert async await break class continue def del elif else except finally for from global if import in is " +
  "lambda load nonlocal not or pass raise return try while with yield";
const PREFIX = String.raw`(?:\b[rRbBfF]{1,2})?`;
const ESCAPE = { match: String.raw`\\.` };

export const STARLARK_ALIASES = ["starlark", "bzl", "bazel", "build", "skylark", "star", "python", "py", "python3"];

export const STARLARK_GRAMMAR: LanguageRegistration = {
  name: "starlark",
  scopeName: "source.starlark",
  repository: {},
  patterns: [
    { name: "comment.line", match: "#.*" },
    { name: "string.quoted.triple", begin: `${PREFIX}"""`, end: '"""', patterns: [ESCAPE] },
    { name: "string.quoted.triple", begin: `${PREFIX}'''`, end: "'''", patterns: [ESCAPE] },
    { name: "string.quoted", match: String.raw`${PREFIX}(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')` },
    { name: "keyword.control", match: String.raw`\b(?:${KEYWORDS.replaceAll(" ", "|")})\b` },
    { name: "constant", match: String.raw`\b(?:True|False|None|\d[\w.]*)\b` },
    { name: "entity.name.function", match: String.raw`\b[A-Za-z_]\w*(?=\()` },
    { name: "variable.parameter", match: String.raw`\b[A-Za-z_]\w*(?= ?=[^=])` },
  ],
};
