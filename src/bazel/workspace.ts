// The workspace, and the look-up of other repositories by name: first those that the user named, then
// the workspace's own names, then its local overrides, then what Bazel has fetched.
import { basename, dirname, resolve } from "node:path";
import type { Diagnostic } from "../support/diagnostics.js";
import { statIfAny } from "../support/file-reader.js";
import { isInside } from "../support/paths.js";
import { findFetchedRepositories, realPathIfAny } from "./repositories/fetched.js";
import { type BzlFile, isWorkspaceRoot, Repository } from "./repositories/repository.js";

export { isWorkspaceRoot };

export interface WorkspaceOptions {
  readonly root: string;
  /** `@name`, in place of the name that the workspace gives itself. */
  readonly repository?: string | undefined;
  /** From a repository's name, without `@`, to its folder. */
  readonly repos: ReadonlyMap<string, string>;
}

/** The nearest workspace root at or above `start`. */
export function findWorkspaceRoot(start: string): string | undefined {
  const folder = resolve(start);
  if (isWorkspaceRoot(folder)) return folder;
  return dirname(folder) === folder ? undefined : findWorkspaceRoot(dirname(folder));
}

export class Workspace {
  readonly root: string;
  /** Without `@`. */
  readonly name: string;
  /** The files that declare names and places, including those looked for in vain. */
  readonly filesRead: string[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly main: Repository;
  readonly #ownNames: readonly string[];
  readonly #named: ReadonlyMap<string, Repository>;
  readonly #fetched: ReadonlyMap<string, string>;
  readonly #opened = new Map<string, Repository>();

  constructor({ root, repository, repos }: WorkspaceOptions) {
    this.root = resolve(root);
    this.main = this.#open("", this.root);
    const givenName = repository?.replace(/^@+/, "");
    this.#ownNames = [...(givenName ? [givenName] : []), ...this.main.declarations.ownNames];
    this.name = this.#ownNames[0] ?? folderName(this.root);
    this.#named = new Map([...repos].map(([name, folder]) => [name, this.#open(name, resolve(folder))]));
    this.#fetched = findFetchedRepositories(this.root, this.main.readIfAny);
  }

  /** The file at `path`, if that is in the workspace or in a repository that the user named. */
  fileAt(path: string): BzlFile | undefined {
    return [this.main, ...this.#named.values()].find(({ root }) => isInside(root, path))?.fileAt(path);
  }

  /** The repository that `@name` means in a label written in `from`, if it is on disk. */
  findRepository(name: string, from: Repository): Repository | undefined {
    if (name === from.name || (from !== this.main && from.declarations.ownNames.includes(name))) return from;
    const moduleName = this.moduleName(name, from);
    const names = [name, moduleName, this.#localName(moduleName)];
    const named = names.map((each) => this.#named.get(each)).find(Boolean);
    if (named) return named;
    if (name === "" || names.some((each) => this.#ownNames.includes(each))) return this.main;
    const folder = this.#localFolder(moduleName) ?? this.#fetched.get(moduleName) ?? this.#fetched.get(name);
    if (folder !== undefined) return this.#open(this.#localName(moduleName), folder);
    // The folder's name is only a guess at the workspace's, so it comes last.
    return name === this.name ? this.main : undefined;
  }

  /** The name of the module behind `@name`, which a `repo_name` may hide. */
  moduleName(name: string, from: Repository): string {
    return from.declarations.aliases.get(name) ?? name;
  }

  /** The name by which the workspace's own labels refer to a module. */
  #localName(moduleName: string): string {
    for (const [alias, original] of this.main.declarations.aliases) if (original === moduleName) return alias;
    return moduleName;
  }

  /** An override comes from untrusted input, so outside the workspace it must be the root of a repository. */
  #localFolder(name: string): string | undefined {
    const folder = this.main.declarations.localPaths.get(name);
    const realFolder = folder && statIfAny(folder)?.isDirectory() && realPathIfAny(folder);
    if (!realFolder) return undefined;
    return isInside(realPathIfAny(this.root) ?? this.root, realFolder) || isWorkspaceRoot(folder) ? folder : undefined;
  }

  #open(name: string, root: string): Repository {
    const isMain = root === this.root;
    const key = isMain ? "" : `${name}\n${root}`;
    let repository = this.#opened.get(key);
    if (!repository) {
      repository = new Repository({
        name,
        root,
        onRead: (path) => this.filesRead.push(path),
        report: (diagnostic) => isMain && this.diagnostics.push(diagnostic),
      });
      this.#opened.set(key, repository);
    }
    return repository;
  }
}

/** A folder's name, as far as a label allows it. */
const folderName = (folder: string) => basename(folder).replace(/[^\w.-]+/g, "_") || "workspace";
