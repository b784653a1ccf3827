// Shiki has no Starlark grammar, and its grammars for the other languages that Bazel docs are full of take
// from a fifth of a second (Markdown) to two seconds (C++) to compile. These take a few milliseconds.
// Their patterns are in JavaScript's syntax.
import type { LanguageRegistration } from "shiki/types";

type Pattern = LanguageRegistration["patterns"][number];

const anyWord = (words: string) => String.raw`\b(?:${words.replaceAll(" ", "|")})\b`;
const grammar = (name: string, aliases: string, patterns: Pattern[]): LanguageRegistration => ({
  name,
  aliases: aliases.split(" "),
  scopeName: `source.${name}`,
  repository: {},
  patterns,
});

const ESCAPE = { match: String.raw`\\.` };
const QUOTED = String.raw`(?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')`;
const CALL = { name: "entity.name.function", match: String.raw`\b[A-Za-z_]\w*(?=\()` };

// Python's other keywords are reserved in Starlark, and BUILD files are often fenced as `python`.
const STARLARK_KEYWORDS =
  "and as assert async await break class continue def del elif else except finally for from global if import in is " +
  "lambda load nonlocal not or pass raise return try while with yield";
const STRING_PREFIX = String.raw`(?:\b[rRbBfF]{1,2})?`;
const STARLARK = grammar("starlark", "bzl bazel build skylark star python py python3", [
  { name: "comment", match: "#.*" },
  { name: "string", begin: `${STRING_PREFIX}"""`, end: '"""', patterns: [ESCAPE] },
  { name: "string", begin: `${STRING_PREFIX}'''`, end: "'''", patterns: [ESCAPE] },
  { name: "string", match: STRING_PREFIX + QUOTED },
  { name: "keyword", match: anyWord(STARLARK_KEYWORDS) },
  { name: "constant", match: anyWord(String.raw`True False None \d[\w.]*`) },
  CALL,
  { name: "variable.parameter", match: String.raw`\b[A-Za-z_]\w*(?= ?=[^=])` },
]);

const SHELL_KEYWORDS = "case do done elif else esac export fi for function if in local return then until while";
const SHELL_VARIABLE = { name: "variable.other.normal", match: String.raw`\$(?:\w+|\{[^{}]*\}|[@*?#])` };
const SHELL = grammar("shell", "sh bash zsh shellscript bazelrc", [
  { name: "comment", match: String.raw`(?<!\S)#.*` },
  ESCAPE,
  { name: "string", begin: '"', end: '"', patterns: [ESCAPE, SHELL_VARIABLE] },
  { name: "string", match: "'[^']*'" },
  SHELL_VARIABLE,
  { name: "keyword", match: String.raw`(?<![^\s;])${anyWord(SHELL_KEYWORDS)}(?![^\s;])` },
  { name: "constant.other.option", match: String.raw`(?<!\S)--?[\w@/][\w@/:.-]*` },
  { name: "entity.name.command", match: String.raw`(?<=^|^\$ |[|&;] |\$\()[A-Za-z_.][\w./-]*(?![^\s;)])` },
]);

/** Commands after a prompt, and their output as plain text. */
const CONSOLE = grammar("console", "shell-session shellsession", [
  { begin: String.raw`^\$ `, end: String.raw`(?<!\\)$`, patterns: SHELL.patterns },
]);

const CPP_KEYWORDS =
  "auto bool break case catch char class const constexpr continue default delete do double else enum explicit extern " +
  "float for friend if inline int long namespace new noexcept operator override private protected public return short " +
  "signed sizeof static struct switch template throw try typedef typename union unsigned using virtual void volatile while";
const CPP = grammar("cpp", "c++ cc cxx hpp c h", [
  { name: "comment", match: "//.*" },
  { name: "comment", begin: String.raw`/\*`, end: String.raw`\*/` },
  { name: "string", match: String.raw`${QUOTED}|(?<=#include )<[^>]*>` },
  { name: "keyword", match: String.raw`#[a-z]+|${anyWord(CPP_KEYWORDS)}` },
  { name: "constant", match: anyWord(String.raw`true false nullptr NULL this \d[\w.]*`) },
  CALL,
]);

const MARKDOWN = grammar("markdown", "md myst", [
  { name: "comment", begin: "<!--", end: "-->" },
  { name: "markup.heading", match: "^#{1,6} .*" },
  { name: "keyword", match: String.raw`^\s*(?:[-*+]|\d+\.) |^\s*(?::{3,}|\x60{3,}).*` },
  { name: "entity.name.function", match: String.raw`\{[\w:+-]+\}(?=\x60)` },
  { name: "string", match: String.raw`\x60[^\x60]+\x60|(?<=\]\()[^)\s]+` },
]);

export function findSmallGrammar(language: string): LanguageRegistration | undefined {
  return [STARLARK, SHELL, CONSOLE, CPP, MARKDOWN].find(
    ({ name, aliases }) => name === language || aliases?.includes(language),
  );
}
