import type { PageJob, PageResult } from "./page-job.js";

const keyOf = (job: PageJob): string => JSON.stringify(job);

/** Keeps each page until a file that it read has changed. */
export class PageCache {
  readonly #results = new Map<string, PageResult>();

  invalidate(changed: ReadonlySet<string>): void {
    if (changed.size === 0) return;
    for (const [key, { filesRead }] of this.#results) {
      if (filesRead.some((path) => changed.has(path))) this.#results.delete(key);
    }
  }

  /** Each job with its result; `make` is given the jobs that have none yet. */
  async resultsOf(
    jobs: readonly PageJob[],
    make: (jobs: readonly PageJob[]) => Promise<ReadonlyMap<PageJob, PageResult>>,
  ): Promise<Map<PageJob, PageResult>> {
    const missing = jobs.filter((job) => !this.#results.has(keyOf(job)));
    for (const [job, result] of await make(missing)) this.#results.set(keyOf(job), result);
    return new Map(jobs.map((job) => [job, this.#results.get(keyOf(job)) as PageResult]));
  }
}
