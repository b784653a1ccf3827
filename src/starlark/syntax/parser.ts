// A file is parsed one top-level statement at a time. One that does not parse is reported and
// becomes a "broken" statement, and parsing starts afresh at the next.
import { error, type Report } from "../../support/diagnostics.js";
import { parseStatement } from "./parse-statement.js";
import { findNextStatement, guessBoundNames } from "./recovery.js";
import { SyntaxFault, type SourceFile } from "./source-file.js";
import { TokenReader } from "./token-reader.js";
import type { Statement, StringLiteral } from "./tree.js";

/** A file with more faults than this is hardly Starlark, and the rest of it is skipped. */
const MAX_FAULTS = 50;

export interface ParsedFile {
  readonly source: SourceFile;
  readonly statements: readonly Statement[];
  readonly strings: readonly StringLiteral[];
  /** The offsets of its `#:` comments, in order. */
  readonly docComments: readonly number[];
}

export function parseFile(source: SourceFile, report: Report): ParsedFile {
  const reader = new TokenReader(source.text);
  const statements: Statement[] = [];
  for (let offset = 0, faults = 0; offset < source.text.length;) {
    const failure = parseUntilFault(reader, offset, statements);
    if (!failure) break;
    const { fault, start } = failure;
    const givesUp = ++faults === MAX_FAULTS;
    const message = fault.message + (givesUp ? "; too many errors, so the rest of the file is skipped" : "");
    report(error(fault.code, message, source.positionAt(fault.offset)));
    offset = givesUp ? source.text.length : findNextStatement(source.text, start, fault.offset);
    statements.push({ kind: "broken", start, names: guessBoundNames(source.text.slice(start, offset)) });
  }
  return { source, statements, strings: reader.strings, docComments: reader.docComments };
}

function parseUntilFault(reader: TokenReader, offset: number, statements: Statement[]) {
  let start: number | undefined;
  try {
    reader.depth = reader.deepest = 0;
    for (reader.restartAt(offset); !reader.at("end of file"); reader.advance()) {
      start = reader.start;
      parseStatement(reader, "file", statements);
      start = undefined;
    }
    return undefined;
  } catch (fault) {
    if (!(fault instanceof SyntaxFault)) throw fault;
    return { fault, start: start ?? reader.start };
  }
}
