import type { ParsedFile } from "./parser.js";
import type { SourceText } from "./source-file.js";
import type { Assignment } from "./tree.js";

/** The `#:` comments of a file, and the assignments that they document. */
export class DocComments {
  /** The offset of each, by the offset at which its line ends. */
  readonly #byLineEnd: ReadonlyMap<number, number>;

  constructor(private readonly file: ParsedFile) {
    this.#byLineEnd = new Map(file.docComments.map((offset) => [this.#lineEnd(offset), offset]));
  }

  /** The comment that trails the assignment or else, as in Bazel, the unbroken run of them just above it. */
  of(assignment: Assignment): SourceText | undefined {
    if (this.#byLineEnd.size === 0) return undefined;
    const { source } = this.file;
    const offsets = this.#trailing(assignment.end) ?? this.#above(assignment.start);
    const starts = offsets.map((offset) => offset + (source.text[offset + 2] === " " ? "#: " : "#:").length);
    if (starts[0] === undefined) return undefined;
    const lines = starts.map((start) => source.text.slice(start, this.#lineEnd(start)));
    return { text: lines.join("\n"), position: source.positionAt(starts[0]) };
  }

  #trailing(end: number): number[] | undefined {
    const comment = /[ \t;]*(?=#:)/y;
    comment.lastIndex = end;
    return comment.test(this.file.source.text) ? [comment.lastIndex] : undefined;
  }

  #above(start: number): number[] {
    const { text } = this.file.source;
    const offsets: number[] = [];
    for (let offset = this.#byLineEnd.get(start - 1); offset !== undefined;) {
      const lineStart = text.lastIndexOf("\n", offset) + 1;
      if (text.slice(lineStart, offset).trim() !== "") break;
      offsets.push(offset);
      offset = this.#byLineEnd.get(lineStart - 1);
    }
    return offsets.reverse();
  }

  #lineEnd(offset: number): number {
    const { text } = this.file.source;
    const end = text.indexOf("\n", offset);
    return end < 0 ? text.length : end;
  }
}
