import type { Module } from "../../starlark/index.js";
import type { Diagnostic, DiagnosticNote, Position } from "../../support/diagnostics.js";
import { excuseRemovedFile } from "./faults.js";

/** A file that has been run. */
export interface LoadedFile {
  readonly label: string;
  readonly module: Module;
  readonly loads: readonly { readonly file: LoadedFile; readonly position: Position }[];
  readonly diagnostics: readonly Diagnostic[];
  /** Its own path, and each path that one of its loads tried. */
  readonly paths: readonly string[];
  /** The number of files in its longest chain of loads. */
  readonly height: number;
}

/** `root` and all that it loads, nearest first, each with the chain of loads that leads to it. */
export function withLoads(root: LoadedFile): Map<LoadedFile, readonly DiagnosticNote[]> {
  const chains = new Map<LoadedFile, readonly DiagnosticNote[]>([[root, []]]);
  for (const [loader, chain] of chains) {
    for (const { file, position } of loader.loads) {
      if (!chains.has(file)) chains.set(file, [{ message: `${file.label} is loaded here`, position }, ...chain]);
    }
  }
  return chains;
}

/** The diagnostics and the paths of `root` and all that it loads. An error says how its file came to be loaded. */
export function summarizeLoads(root: LoadedFile): { diagnostics: Diagnostic[]; filesRead: string[] } {
  const chains = [...withLoads(root)];
  const explain = (diagnostic: Diagnostic, chain: readonly DiagnosticNote[]): Diagnostic =>
    diagnostic.severity === "warning" || diagnostic.code === "load-cycle"
      ? diagnostic
      : { ...diagnostic, notes: [...(diagnostic.notes ?? []), ...chain] };
  return {
    diagnostics: chains.flatMap(([file, chain]) =>
      file === root
        ? excuseRemovedFile(root.module, root.diagnostics)
        : file.diagnostics.map((each) => explain(each, chain)),
    ),
    filesRead: [...new Set(chains.flatMap(([file]) => file.paths))],
  };
}
