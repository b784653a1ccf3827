import { randomUUID } from "node:crypto";
import { setImmediate, setTimeout as sleep } from "node:timers/promises";
import type { OnProgress } from "../site/progress.js";
import type { ProjectOptions } from "../site/options.js";
import { COPIED_FILES } from "../site/router.js";
import { SiteBuilder } from "../site/site-builder.js";
import type { Site } from "../site/site.js";
import { type Diagnostic, error, startOf } from "../support/diagnostics.js";
import { diagnosticLines } from "../support/format-diagnostic.js";
import { isError } from "../support/sort-diagnostics.js";
import { UsageError } from "../support/usage-error.js";
import { SourceWatcher } from "./source-watcher.js";

/** Long enough for an editor to finish one save. */
const SETTLE_MS = 15;
/** The browser's reload goes first; the other pages are checked after it. */
const CHECK_DELAY_MS = 200;

/** What a browser needs to know. A new `version` means that its page is out of date. */
export interface PreviewState {
  readonly version: string;
  readonly errors: readonly string[];
}

interface Listeners {
  readonly onProgress?: OnProgress;
  readonly onChange: (state: PreviewState) => void;
  readonly onBuild?: (diagnostics: readonly Diagnostic[]) => void;
}

/** The site as its files are now or, while an edit has broken it, as they last were. */
export class LiveSite {
  state: PreviewState = { version: randomUUID(), errors: [] };
  #shown: Site;
  /** None while the configuration is broken. */
  #latest: Site | undefined;
  readonly #watcher: SourceWatcher;
  #isDirty = false;
  #isClosed = false;
  #rebuilding: Promise<void> | undefined;

  /** @throws UsageError when there can be no first site */
  static async start(options: ProjectOptions, listeners: Listeners): Promise<LiveSite> {
    const builder = new SiteBuilder(options, { willRebuild: true });
    return new LiveSite(builder, await builder.build(listeners.onProgress), listeners);
  }

  private constructor(
    private readonly builder: SiteBuilder,
    first: Site,
    private readonly listeners: Listeners,
  ) {
    this.#shown = first;
    this.#watcher = new SourceWatcher(first.project.root, () => this.#schedule());
    this.#accept(first);
  }

  has(path: string): boolean {
    return this.#shown.files.has(path);
  }

  read(path: string): string | Uint8Array | undefined {
    // An image joins the site when a page that shows it is linked.
    if (path.startsWith(COPIED_FILES) && !this.has(path)) Array.from(this.#shown.linkPages());
    return this.#shown.files.get(path)?.();
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#rebuilding;
    await this.#watcher.close();
  }

  #schedule(): void {
    this.#isDirty = true;
    this.#rebuilding ??= this.#rebuildWhileDirty();
  }

  async #rebuildWhileDirty(): Promise<void> {
    do {
      await sleep(SETTLE_MS);
      this.#isDirty = false;
      if (!this.#isClosed) await this.#rebuild();
    } while (this.#isDirty);
    this.#rebuilding = undefined;
  }

  async #rebuild(): Promise<void> {
    try {
      const site = await this.builder.build();
      if (site !== this.#latest) this.#accept(site);
    } catch (cause) {
      const faults = cause instanceof UsageError ? cause.diagnostics : [];
      const diagnostics =
        faults.length > 0 ? faults : [error("rebuild", String(cause), startOf(this.#shown.project.root))];
      this.#latest = undefined;
      this.#publish(this.state.version, diagnostics);
      this.listeners.onBuild?.(diagnostics);
    }
  }

  /** An error that the shown site has too must not hold back edits elsewhere, so only a new one keeps the old site. */
  #accept(site: Site): void {
    const keyOf = ({ position, message }: Diagnostic) => `${position.path} ${message}`;
    const errors = site.diagnostics().filter(isError);
    const known = new Set(this.#shown.diagnostics().filter(isError).map(keyOf));
    const isGood = errors.every((fault) => known.has(keyOf(fault)));
    this.#latest = site;
    if (isGood) this.#shown = site;
    this.#publish(isGood ? randomUUID() : this.state.version, errors);
    void this.#checkLinks(site);
  }

  #publish(version: string, errors: readonly Diagnostic[]): void {
    const { root } = this.#shown.project;
    this.state = { version, errors: errors.map((fault) => diagnosticLines(fault, root).join("\n")) };
    this.listeners.onChange(this.state);
  }

  async #checkLinks(site: Site): Promise<void> {
    const isOutdated = () => this.#isClosed || site !== this.#latest;
    await sleep(CHECK_DELAY_MS);
    const steps = site.linkPages()[Symbol.iterator]();
    while (!isOutdated() && !steps.next().done) await setImmediate();
    if (isOutdated()) return;
    this.#watcher.follow(this.builder.filesRead);
    this.listeners.onBuild?.(site.diagnostics());
  }
}
