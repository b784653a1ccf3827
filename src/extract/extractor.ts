import { resolve } from "node:path";
import { summarizeLoads } from "../bazel/loading/loaded-file.js";
import { Loader } from "../bazel/loading/loader.js";
import type { BzlFile } from "../bazel/repositories/repository.js";
import type { Workspace } from "../bazel/workspace.js";
import { error, startOf } from "../support/diagnostics.js";
import { FileError } from "../support/file-reader.js";
import type { Extraction } from "./extraction.js";
import { DocLocator } from "./locating/doc-locator.js";
import { ModuleDescriber } from "./module-describer.js";
import { readProtoModule } from "./proto-module.js";

/** Turns a workspace's files into ModuleDocs. A file that several of them load is kept, not run again. */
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
    try {
      const file = this.workspace.fileAt(path);
      if (!file) throw new FileError("outside-workspace", "it is outside the workspace");
      return path.endsWith(".binaryproto") ? await readProtoModule(file, this.options.inherit) : this.#run(file);
    } catch (cause) {
      if (!(cause instanceof FileError)) throw cause;
      const diagnostic = error(cause.code, `cannot read this file: ${cause.message}`, startOf(path));
      return { diagnostics: [diagnostic], filesRead: [path] };
    }
  }

  /** Forgets these files, and all that load them. */
  invalidate(paths: ReadonlySet<string>): void {
    this.#loader.invalidate(paths);
  }

  #run(file: BzlFile): Extraction {
    const root = this.#loader.load(file);
    const { diagnostics, filesRead } = summarizeLoads(root);
    const describer = new ModuleDescriber(root.module, {
      loader: this.#loader,
      locator: this.#locator,
      workspaceName: this.workspace.name,
      inherit: this.options.inherit,
      report: (diagnostic) => void diagnostics.push(diagnostic),
    });
    const module = describer.describe();
    if (this.#loader.release(root)) this.#locator.release(root.module);
    return { module, diagnostics, filesRead };
  }
}
