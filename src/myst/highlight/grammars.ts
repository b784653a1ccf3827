import { createShikiPrimitive, type Grammar, type LanguageRegistration } from "shiki/core";
import { createJavaScriptRegexEngine } from "shiki/engine/javascript";
import { INITIAL } from "shiki/textmate";
import { escapeHtml } from "../../support/text.js";
import { STARLARK_GRAMMAR } from "./starlark-grammar.js";
import { TokenClasses } from "./token-classes.js";

/** Grammars take quadratic time or worse in the length of a line. */
const MAX_LINE_LENGTH = 1000;

/** Turns lines of code into lines of HTML. */
export type Colourer = (lines: readonly string[]) => string[];

/** Nothing for a language that shiki does not know. */
export async function loadColourer(language: string): Promise<Colourer | undefined> {
  const registrations = language === STARLARK_GRAMMAR.name ? [STARLARK_GRAMMAR] : await loadBundled(language);
  const main = registrations?.at(-1);
  if (!registrations || !main) return undefined;
  // Grammars that share a registry embed one another, which would make a page depend on those before it.
  const engine = createJavaScriptRegexEngine({ forgiving: true });
  const grammar = createShikiPrimitive({ engine, langs: registrations, themes: [], warnings: false }).getLanguage(
    main.name,
  );
  const classes = new TokenClasses();
  return (lines) => colourLines(lines, grammar, classes);
}

async function loadBundled(language: string): Promise<LanguageRegistration[] | undefined> {
  const { bundledLanguages } = await import("shiki/langs");
  if (!Object.hasOwn(bundledLanguages, language)) return undefined;
  return (await bundledLanguages[language as keyof typeof bundledLanguages]()).default;
}

function colourLines(lines: readonly string[], grammar: Grammar, classes: TokenClasses): string[] {
  let state = INITIAL;
  return lines.map((line) => {
    if (line === "" || line.length > MAX_LINE_LENGTH) return escapeHtml(line);
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    let html = "";
    let openClass = "";
    for (const { startIndex, endIndex, scopes } of tokens) {
      const name = classes.of(scopes);
      if (name !== openClass) html += `${openClass && "</span>"}${name && `<span class="${name}">`}`;
      openClass = name;
      html += escapeHtml(line.slice(startIndex, endIndex));
    }
    return openClass ? `${html}</span>` : html;
  });
}
