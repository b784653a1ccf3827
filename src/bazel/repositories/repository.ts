import { dirname, join } from "node:path";
import type { Report } from "../../support/diagnostics.js";
import { startOf, warning } from "../../support/diagnostics.js";
import { FileError, FileReader, statIfAny } from "../../support/file-reader.js";
import { relativePosix } from "../../support/paths.js";
import type { Label } from "../label.js";
import { type Declarations, readDeclarations, ROOT_MARKERS } from "./declarations.js";

/** A Starlark file, and the repository that it is read through. */
export interface BzlFile {
  readonly repository: Repository;
  readonly path: string;
  readonly label: Label;
}

interface RepositoryOptions {
  /** Its name in labels; empty for the workspace. */
  readonly name: string;
  readonly root: string;
  /** Called with each file that says something about the repository, whether or not it exists. */
  readonly onRead: (path: string) => void;
  readonly report: Report;
}

const holdsAny = (folder: string, files: readonly string[]) =>
  files.some((file) => statIfAny(join(folder, file))?.isFile());

export const isWorkspaceRoot = (folder: string): boolean => holdsAny(folder, ROOT_MARKERS);

/** A repository on disk: its packages, and the names that it declares. */
export class Repository {
  readonly name: string;
  readonly root: string;
  readonly reader: FileReader;
  readonly declarations: Declarations;
  readonly #options: RepositoryOptions;
  readonly #packages = new Map<string, string | undefined>();
  readonly #scopes = new Map<string, Declarations>();

  constructor(options: RepositoryOptions) {
    this.#options = options;
    this.name = options.name;
    this.root = options.root;
    this.reader = new FileReader([options.root]);
    this.declarations = readDeclarations(this.root, this.readIfAny);
  }

  readonly readIfAny = (path: string): string | undefined => {
    const { onRead, report } = this.#options;
    onRead(path);
    if (!statIfAny(path)?.isFile()) return undefined;
    try {
      return this.reader.readText(path, report);
    } catch (cause) {
      if (!(cause instanceof FileError)) throw cause;
      report(warning(cause.code, `cannot read this file: ${cause.message}`, startOf(path)));
      return undefined;
    }
  };

  /** The file at `path`. Its package is the nearest folder with a BUILD file or, without any, its own. */
  fileAt(path: string): BzlFile {
    const folder = this.#packageFolder(dirname(path)) ?? dirname(path);
    const label = {
      repository: this.name,
      package: relativePosix(this.root, folder),
      name: relativePosix(folder, path),
    };
    return { repository: this, path, label };
  }

  /** The declarations that hold in `folder`: those of a workspace nested in this one, or else its own. */
  scopeOf(folder: string): Declarations {
    if (this.#isTop(folder)) return this.declarations;
    let scope = this.#scopes.get(folder);
    if (!scope) {
      scope = isWorkspaceRoot(folder) ? readDeclarations(folder, this.readIfAny) : this.scopeOf(dirname(folder));
      this.#scopes.set(folder, scope);
    }
    return scope;
  }

  #packageFolder(folder: string): string | undefined {
    if (!this.#packages.has(folder)) {
      const above = () => (this.#isTop(folder) ? undefined : this.#packageFolder(dirname(folder)));
      this.#packages.set(folder, holdsAny(folder, ["BUILD.bazel", "BUILD"]) ? folder : above());
    }
    return this.#packages.get(folder);
  }

  #isTop(folder: string): boolean {
    return folder === this.root || folder === dirname(folder);
  }
}
