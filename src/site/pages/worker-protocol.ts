// What the main thread and its page workers share and send.
import type { Position } from "../../support/diagnostics.js";
import type { ProjectOptions } from "../project.js";
import type { PageJob, PageResult } from "./page-job.js";

/** The places of the shared counters: jobs that a worker has taken, and drafts that wait for the main thread. */
export const TAKEN = 0;
export const WAITING = 1;

export interface WorkerData {
  readonly options: ProjectOptions;
  readonly jobs: readonly PageJob[];
  readonly counters: Int32Array;
}

/** Many small objects cross threads far faster as JSON than as a structured clone, and faster still as numbers. */
export interface Message {
  readonly jobIndex: number;
  readonly json: string;
  /** A draft's line map: for each line, the index of its path, its line (0 for none) and its column. */
  readonly lines: Uint32Array;
  readonly paths: readonly string[];
}

export function toMessage(jobIndex: number, result: PageResult): Message {
  const { draft } = result;
  const lineMap = draft?.source.lineMap ?? [];
  const lines = new Uint32Array(3 * lineMap.length);
  const paths: string[] = [];
  lineMap.forEach((position, index) => {
    if (!position) return;
    if (paths.at(-1) !== position.path) paths.push(position.path);
    lines[3 * index] = paths.length - 1;
    lines[3 * index + 1] = position.line;
    lines[3 * index + 2] = position.column;
  });
  return { jobIndex, json: JSON.stringify(withLineMap(result, undefined)), lines, paths };
}

export function resultOf({ json, lines, paths }: Message): PageResult {
  const lineMap: (Position | undefined)[] = [];
  for (let at = 0; at < lines.length; at += 3) {
    const line = lines[at + 1];
    lineMap.push(
      line ? { path: paths[lines[at] as number] as string, line, column: lines[at + 2] as number } : undefined,
    );
  }
  return withLineMap(JSON.parse(json) as PageResult, lineMap.length > 0 ? lineMap : undefined);
}

function withLineMap(result: PageResult, lineMap: (Position | undefined)[] | undefined): PageResult {
  const { draft } = result;
  return draft
    ? { ...result, draft: { ...draft, source: { text: draft.source.text, path: draft.source.path, lineMap } } }
    : result;
}
