import { resolve } from "node:path";
import { withLoads } from "../bazel/loading/loaded-file.js";
import { Loader } from "../bazel/loading/loader.js";
import { formatLabel } from "../bazel/label.js";
import type { BzlFile } from "../bazel/repositories/repository.js";
import type { Workspace } from "../bazel/workspace.js";
import type { ModuleDoc } from "../model/module-doc.js";
import { type Diagnostic, error, type Report, startOf } from "../support/diagnostics.js";
import { FileError } from "../support/file-reader.js";
import { DocLocator } from "./locating/doc-locator.js";
import { ModuleDescriber } from "./module-describer.js";
import { readProtoModule } from "./proto-module.js";

export interface Extraction {
  module?: ModuleDoc;
  /** For the file and all that it loads. */
  readonly diagnostics: Diagnostic[];
  /** All that the result depends on, including files looked for in vain. */
  readonly filesRead: string[];
}

/** Turns a workspace's files into ModuleDocs. A file that several of them load runs once. */
export class Extractor {
  readonly #loader: Loader;
  readonly #locator: DocLocator;

  /** Without `inherit`, the result is exactly Bazel's; with it, it is the best for a page. */
  constructor(
    private readonly workspace: Workspace,
    private readonly options: { readonly inherit: boolean },
  ) {
    this.#loader = new Loader(workspace);
    this.#locator = new DocLocator(this.#loader);
  }

  /** Takes a .bzl, .scl or .binaryproto file. The result does not depend on what was extracted before. */
  async extract(givenPath: string): Promise<Extraction> {
    const path = resolve(givenPath);
    const result: Extraction = { diagnostics: [], filesRead: [path] };
    const report: Report = (diagnostic) => void result.diagnostics.push(diagnostic);
    try {
      const file = this.workspace.fileAt(path);
      if (!file) throw new FileError("outside-workspace", "it is outside the workspace");
      result.module = path.endsWith(".binaryproto")
        ? await this.#decode(file, report)
        : this.#run(file, result, report);
    } catch (cause) {
      if (!(cause instanceof FileError)) throw cause;
      report(error(cause.code, `cannot read this file: ${cause.message}`, startOf(path)));
    }
    return { ...result, filesRead: [...new Set(result.filesRead)] };
  }

  /** Forgets these files, and all that load them. */
  invalidate(paths: ReadonlySet<string>): void {
    this.#loader.invalidate(paths);
  }

  #run(file: BzlFile, result: Extraction, report: Report): ModuleDoc {
    const root = this.#loader.load(file);
    for (const [loaded, chain] of withLoads(root)) {
      for (const path of loaded.paths) result.filesRead.push(path);
      for (const diagnostic of loaded.diagnostics) {
        const isExplained = chain.length === 0 || diagnostic.severity === "warning" || diagnostic.code === "load-cycle";
        report(isExplained ? diagnostic : { ...diagnostic, notes: [...(diagnostic.notes ?? []), ...chain] });
      }
    }
    const { inherit } = this.options;
    const options = {
      loader: this.#loader,
      locator: this.#locator,
      workspaceName: this.workspace.name,
      inherit,
      report,
    };
    return new ModuleDescriber(root.module, options).describe();
  }

  async #decode(file: BzlFile, report: Report): Promise<ModuleDoc | undefined> {
    const bytes = file.repository.reader.readBytes(file.path);
    const module = await readProtoModule(bytes, file.path, this.options.inherit, report);
    // Protos that describe Bazel's own rules name no file.
    return module?.label === "" ? { ...module, label: formatLabel(file.label) } : module;
  }
}
