// A .binaryproto file as input.
import type { ModuleDoc, Prose, SymbolDoc } from "../model/module-doc.js";
import { error, type Report, startOf } from "../support/diagnostics.js";
import { dedent } from "./docstring/lines.js";

/** `forPages` removes the indentation that Bazel leaves in `Returns:` and `Deprecated:`. */
export async function readProtoModule(
  bytes: Uint8Array,
  path: string,
  forPages: boolean,
  report: Report,
): Promise<ModuleDoc | undefined> {
  const { decodeModuleInfo } = await import("../model/proto/decode.js");
  const module = decodeModuleInfo(bytes);
  if (module) return forPages ? { ...module, symbols: module.symbols.map(tidySections) } : module;
  const message = "this is not a binary stardoc_output.ModuleInfo, as starlark_doc_extract writes it";
  report(error("invalid-proto", message, startOf(path)));
  return undefined;
}

function tidySections(symbol: SymbolDoc): SymbolDoc {
  if (symbol.kind !== "function") return symbol;
  const { returns, deprecated } = symbol;
  return { ...symbol, returns: returns && alignLines(returns), deprecated: deprecated && alignLines(deprecated) };
}

function alignLines({ text }: Prose): Prose {
  const [first, ...rest] = text.split("\n");
  const aligned = dedent(rest.map((line) => ({ text: line })));
  return { text: [first, ...aligned.map((line) => line.text)].join("\n") };
}
