// Finds the repositories that Bazel has already fetched: those in a vendor folder, and those in the
// `external` folder of the output base that the `bazel-*` links lead to.
import { readdirSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { statIfAny } from "../../support/file-reader.js";
import { isInside } from "../../support/paths.js";
import { compareText } from "../../support/text.js";
import { apparentName } from "../label.js";
import type { ReadFile } from "./declarations.js";

/** From the name of each module or generated repository to its folder. */
export function findFetchedRepositories(root: string, read: ReadFile): ReadonlyMap<string, string> {
  const found = new Map<string, string>();
  const entries = listFolder(root);
  const realRoot = realPathIfAny(root) ?? root;
  const isInWorkspace = (path: string) => isInside(realRoot, realPathIfAny(path) ?? path);
  const stores = [...vendorFolders(root, entries, read).filter(isInWorkspace), ...externalFolders(root, entries)];
  for (const store of stores) {
    const isCheckedIn = isInWorkspace(store);
    // A module comes before an extension's repository of the same name.
    for (const entry of listFolder(store).sort((a, b) => separatorCount(a) - separatorCount(b))) {
      const name = apparentName(entry);
      const folder = join(store, entry);
      // A link that is checked in is untrusted, unlike those that Bazel makes in its output base.
      if (isCheckedIn && !isInWorkspace(folder)) continue;
      if (!found.has(name) && statIfAny(folder)?.isDirectory()) found.set(name, folder);
    }
  }
  return found;
}

const separatorCount = (canonicalName: string) => canonicalName.replace(/[^+~]/g, "").length;

function vendorFolders(root: string, entries: readonly string[], read: ReadFile): string[] {
  const flags = (read(join(root, ".bazelrc")) ?? "").replace(/#.*/g, "");
  const named = [...flags.matchAll(/--vendor_dir[= ]["']?(?:%workspace%\/)?([^\s"']+)/g)].flatMap(
    (flag) => flag[1] ?? [],
  );
  const marked = entries.filter((entry) => entry === "vendor" || statIfAny(join(root, entry, "VENDOR.bazel")));
  return [...named, ...marked].map((folder) => resolve(root, folder));
}

/** The links lead into `<output base>/execroot/`, and the workspace's has an `external` of its own. */
function externalFolders(root: string, entries: readonly string[]): string[] {
  const links = entries.filter((entry) => entry.startsWith("bazel-")).map((entry) => join(root, entry));
  const outputBases = links.flatMap((link) => /^(.*)[\\/]execroot[\\/]/.exec(realPathIfAny(link) ?? "")?.[1] ?? []);
  return [...new Set([...outputBases, ...links])].map((folder) => join(folder, "external"));
}

function listFolder(folder: string): string[] {
  try {
    return readdirSync(folder).sort(compareText);
  } catch {
    return [];
  }
}

export function realPathIfAny(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}
