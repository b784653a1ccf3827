import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type { OnProgress } from "../progress.js";
import type { ProjectOptions } from "../project.js";
import { createJobQueue, workOn } from "./job-queue.js";
import type { PageJob, PageMaker, PageResult } from "./page-maker.js";
import type { PageWorkerData } from "./page-worker.js";

// A thread must load and warm up the whole pipeline, which fewer pages than this do not repay.
const JOBS_PER_THREAD = 120;
const MAX_THREADS = 6;

/** The result of each job, in order. This thread works too; others join it when there is enough to do. */
export async function makePages(
  jobs: readonly PageJob[],
  maker: PageMaker,
  options: ProjectOptions,
  onProgress?: OnProgress,
): Promise<PageResult[]> {
  const queue = createJobQueue(jobs);
  const results = new Array<PageResult>(jobs.length);
  let done = 0;
  const accept = ([index, result]: [number, PageResult]) => {
    results[index] = result;
    onProgress?.({ stage: "reading", done: ++done, total: jobs.length });
  };

  const threads = Math.min(availableParallelism(), MAX_THREADS, Math.floor(jobs.length / JOBS_PER_THREAD));
  const workers = Array.from({ length: Math.max(0, threads - 1) }, () => runWorker({ options, queue }, accept));
  async function workHere(): Promise<void> {
    for await (const result of workOn(queue, maker)) {
      accept(result);
      // Lets in the workers' results, and a preview's requests.
      await setImmediate();
    }
  }
  await Promise.all([workHere(), ...workers]);
  return results;
}

function runWorker(workerData: PageWorkerData, accept: (result: [number, PageResult]) => void): Promise<void> {
  return new Promise((resolve, reject) => {
    // The host program's flags, such as --input-type, need not suit a worker.
    new Worker(new URL("page-worker.js", import.meta.url), { workerData, execArgv: [] })
      .on("message", (json: string) => accept(JSON.parse(json) as [number, PageResult]))
      .on("error", reject)
      .on("exit", () => resolve());
  });
}
