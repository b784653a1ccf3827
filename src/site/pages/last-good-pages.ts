import { isError } from "../../support/sort-diagnostics.js";
import type { PageJob, PageResult } from "./page-job.js";
import type { SitePage } from "./site-page.js";

/** For a preview: while an edit has broken a page's sources, the page stays as it last was. */
export class LastGoodPages {
  #bySource = new Map<string, SitePage>();

  /** The results, with their own diagnostics, and with the last good page in place of each broken one. */
  mend(results: ReadonlyMap<PageJob, PageResult>): Map<PageJob, PageResult> {
    const earlier = this.#bySource;
    this.#bySource = new Map();
    const mended = [...results].map(([job, result]): [PageJob, PageResult] => {
      const key = job.kind === "api" ? job.path : `${job.id} ${job.path}`;
      const isBroken = result.diagnostics.some(isError);
      const good = isBroken ? earlier.get(key) : result.sitePage;
      if (good) this.#bySource.set(key, good);
      return [job, isBroken && good ? { ...result, sitePage: good } : result];
    });
    return new Map(mended);
  }
}
