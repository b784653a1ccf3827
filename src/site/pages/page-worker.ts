// The entry point of a worker thread that makes pages.
import { parentPort, workerData } from "node:worker_threads";
import { Project, type ProjectOptions } from "../project.js";
import { type JobQueue, workOn } from "./job-queue.js";
import { PageMaker } from "./page-maker.js";

export interface PageWorkerData {
  readonly options: ProjectOptions;
  readonly queue: JobQueue;
}

const { options, queue } = workerData as PageWorkerData;
for await (const result of workOn(queue, new PageMaker(new Project(options)))) {
  // JSON.parse builds many small objects much faster than a structured clone does.
  parentPort?.postMessage(JSON.stringify(result));
}
