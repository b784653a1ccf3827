import { groupBy } from "../../support/collections.js";
import type { Project } from "../project.js";
import { moduleStem } from "../router.js";
import type { ApiJob } from "./page-job.js";

/** A job for each of the files that get API pages together. */
export function apiJobs(paths: readonly string[], project: Project): ApiJob[] {
  const loadStem = (path: string) => moduleStem(project.loadLabel(path) ?? project.relative(path));
  const pathsByStem = groupBy(paths, loadStem);
  return paths.map((path) => ({ kind: "api", path, ownsLoadLabel: pathsByStem.get(loadStem(path))?.length === 1 }));
}
