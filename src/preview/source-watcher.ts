import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { isForeignFolder } from "../site/discovery/walk.js";
import { statIfAny } from "../support/file-reader.js";
import { isInside, relativePosix } from "../support/paths.js";

/** Says that something may have changed. The builder finds out what, so a false alarm costs little. */
export class SourceWatcher {
  readonly #tree: FSWatcher;
  readonly #elsewhere = new Map<string, FSWatcher>();
  readonly #followed = new Set<string>();

  constructor(
    private readonly root: string,
    private readonly onChange: () => void,
  ) {
    this.#tree = this.#watch(root, undefined);
  }

  /** Also watches the files that a build read outside the workspace, in hidden folders or through links. */
  follow(paths: Iterable<string>): void {
    for (const path of paths) {
      if (this.#followed.has(path) || !statIfAny(dirname(path))) continue;
      this.#followed.add(path);
      const folder = dirname(statIfAny(path) ? realpathSync.native(path) : path);
      if (!this.#isInTree(folder) && !this.#elsewhere.has(folder)) this.#elsewhere.set(folder, this.#watch(folder, 0));
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.#tree, ...this.#elsewhere.values()].map((watcher) => watcher.close()));
  }

  #isInTree(folder: string): boolean {
    return isInside(this.root, folder) && !relativePosix(this.root, folder).split("/").some(isForeignFolder);
  }

  /**
   * Only folders are watched, through their raw events. That takes far fewer of the system's watches, and
   * chokidar's own events drop a save that closely follows another.
   */
  #watch(top: string, depth: number | undefined): FSWatcher {
    return (
      watch(top, {
        depth,
        ignoreInitial: true,
        followSymlinks: false,
        ignorePermissionErrors: true,
        ignored: (path, stats) =>
          path !== top && (!this.#isInTree(path) || (stats !== undefined && !stats.isDirectory())),
      })
        .on("raw", this.onChange)
        .on("all", this.onChange)
        // What changed while the watches were being set up has raised no event.
        .on("ready", this.onChange)
        // A folder may go while it is being read, as in a branch switch.
        .on("error", this.onChange)
    );
  }
}
