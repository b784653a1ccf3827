// What a page says when a repository was not on disk. `code` marks up a name, in HTML or in Markdown.
type Code = (text: string) => string;

const UNAVAILABLE = "which was not available when these docs were built.";

export function incompleteNote(repositories: readonly string[], code: Code): string {
  const names = repositories.map(code).join(", ");
  return names && `This entry is incomplete: part of it comes from ${names}, ${UNAVAILABLE}`;
}

export function unavailableNote(names: readonly string[], from: string, code: Code): string {
  return `Not shown: ${names.map(code).join(", ")} ${names.length > 1 ? "come" : "comes"} from ${code(from)}, ${UNAVAILABLE}`;
}
