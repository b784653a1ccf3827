// The entry point of a worker thread. It drafts API pages, and parses them too when the main thread is behind.
import { parentPort, workerData } from "node:worker_threads";
import { Project } from "../project.js";
import type { PageJob } from "./page-job.js";
import { PageMaker } from "./page-maker.js";
import { TAKEN, toMessage, WAITING, type WorkerData } from "./worker-protocol.js";

/** With fewer drafts waiting, warming up a second parser would cost more than it saves. */
const MAX_WAITING = 48;

const { options, jobs, counters } = workerData as WorkerData;
const maker = new PageMaker(new Project(options));
const takeJob = () => Atomics.add(counters, TAKEN, 1);
for (let index = takeJob(); index < jobs.length; index = takeJob()) {
  const drafted = await maker.draft(jobs[index] as PageJob);
  const result = Atomics.load(counters, WAITING) < MAX_WAITING ? drafted : await maker.finish(drafted);
  if (result.draft) Atomics.add(counters, WAITING, 1);
  parentPort?.postMessage(toMessage(index, result));
}
