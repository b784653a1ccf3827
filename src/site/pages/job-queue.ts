import type { PageJob, PageMaker, PageResult } from "./page-maker.js";

/** Jobs that several threads take from. Each has its own copy of the list; only the counter is shared. */
export interface JobQueue {
  readonly jobs: readonly PageJob[];
  readonly taken: Int32Array;
}

export function createJobQueue(jobs: readonly PageJob[]): JobQueue {
  return { jobs, taken: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)) };
}

/** Takes jobs until none is left, and gives each one's index and result. */
export async function* workOn({ jobs, taken }: JobQueue, maker: PageMaker): AsyncGenerator<[number, PageResult]> {
  for (;;) {
    const index = Atomics.add(taken, 0, 1);
    const job = jobs[index];
    if (!job) return;
    yield [index, await maker.make(job)];
  }
}
