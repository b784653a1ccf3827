import { writeMyst } from "../../bzl-domain/myst-writer.js";
import type { ModuleDoc } from "../../model/module-doc.js";
import type { PageSource } from "../../myst/page.js";
import { groupBy } from "../../support/collections.js";
import type { Project } from "../project.js";
import { isSitePath, moduleStem } from "../router.js";

/** Whether a module has enough to fill a page. Nearly every file has a one-line docstring, so that alone is not. */
export function deservesPage(module: ModuleDoc, project: Project): boolean {
  if (module.symbols.length > 0 || module.unknownSymbols?.length) return true;
  const doc = module.doc.text.trim();
  return project.settings.api.include === undefined ? doc.includes("\n\n") : doc !== "";
}

/** Where a module's page goes, below the prefix. A proto's page goes where the file that it describes would. */
export function pageStem(module: ModuleDoc, path: string, project: Project): string {
  const stem = moduleStem(module.label);
  return isSitePath(stem) ? stem : moduleStem(project.relative(path).replace(/^(\.\.\/)+/, ""));
}

/** A file that gets an API page. */
export interface ApiFile {
  readonly path: string;
  /** Whether no other page has the label that users load it by. Only then do its ids use that label. */
  readonly ownsLoadLabel: boolean;
}

export function asApiFiles(paths: readonly string[], project: Project): ApiFile[] {
  const loadStem = (path: string) => moduleStem(project.loadLabel(path) ?? project.relative(path));
  const pathsByStem = groupBy(paths, loadStem);
  return paths.map((path) => ({ path, ownsLoadLabel: pathsByStem.get(loadStem(path))?.length === 1 }));
}

export function moduleMyst(module: ModuleDoc, { path, ownsLoadLabel }: ApiFile, project: Project): PageSource {
  return writeMyst(module, {
    path,
    repository: project.repository,
    loadLabel: project.loadLabel(path),
    ownsLoadLabel,
    sourceUrl: (position) => project.sourceUrl(position.path, position.line),
  });
}
