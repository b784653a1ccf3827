// Which file a `load()` names.
import { dirname, join } from "node:path";
import { statIfAny } from "../../support/file-reader.js";
import { isInside } from "../../support/paths.js";
import { formatLabel, type Label, LabelError, parseLabel } from "../label.js";
import type { BzlFile, Repository } from "../repositories/repository.js";
import { findStandIn } from "../stand-ins/stand-ins.js";
import type { Workspace } from "../workspace.js";

export type LoadTarget =
  | { readonly kind: "file"; readonly file: BzlFile; readonly tried: readonly string[] }
  | { readonly kind: "absent"; readonly label: string; readonly repository: string; readonly standIn?: string };

/** @throws LabelError */
export function findLoadTarget(text: string, from: BzlFile, workspace: Workspace): LoadTarget {
  const label = parseLabel(text, from.label);
  if (!/\.(bzl|scl)$/.test(label.name)) throw new LabelError(text, "only .bzl and .scl files can be loaded");
  const below = (root: string) => join(root, label.package, label.name);
  const own = from.repository;
  // Where BUILD files are missing, `:x.bzl` lies beside the file.
  if (!/^(@|\/\/)/.test(text)) return firstPresent(own, [below(own.root), join(dirname(from.path), label.name)]);
  const nestedRoot = findNestedRoot(text, label, from);
  if (nestedRoot !== undefined) return firstPresent(own, [nestedRoot, own.root].map(below));
  const repository = workspace.findRepository(label.repository, from.repository);
  if (repository) return firstPresent(repository, [below(repository.root)]);
  const standIn = findStandIn(
    formatLabel({ ...label, repository: workspace.moduleName(label.repository, from.repository) }),
  );
  return { kind: "absent", label: formatLabel(label), repository: `@${label.repository}`, standIn };
}

/** For a file in a nested workspace, the folder of the same repository that it means by the label. */
function findNestedRoot(text: string, label: Label, { repository, path }: BzlFile): string | undefined {
  const scope = repository.scopeOf(dirname(path));
  if (scope === repository.declarations) return undefined;
  if (text.startsWith("//") || scope.ownNames.includes(label.repository)) return scope.root;
  const folder = scope.localPaths.get(scope.aliases.get(label.repository) ?? label.repository);
  return folder !== undefined && isInside(repository.root, folder) ? folder : undefined;
}

function firstPresent(repository: Repository, paths: readonly string[]): LoadTarget {
  const tried = [...new Set(paths)];
  const path = (tried.length > 1 ? tried.find((each) => statIfAny(each)) : undefined) ?? (tried[0] as string);
  return { kind: "file", file: repository.fileAt(path), tried };
}
