import { mkdtempSync, readdirSync, renameSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { statIfAny } from "../../support/file-reader.js";

/** A hidden folder in which the next site is put together. Its name holds the id of the process that uses it. */
export class WorkFolder {
  private constructor(private readonly path: string) {}

  static beside(out: string): WorkFolder {
    return new WorkFolder(mkdtempSync(join(dirname(out), `.${basename(out)}.bzldoc-${process.pid}-`)));
  }

  static inside(out: string): WorkFolder {
    return new WorkFolder(mkdtempSync(join(out, `.bzldoc-${process.pid}-`)));
  }

  /** Clears away what killed builds left, and puts back a site that one had just moved aside. */
  static recover(out: string): void {
    const places = [
      [dirname(out), `.${basename(out)}.bzldoc-`],
      [out, ".bzldoc-"],
    ] as const;
    for (const [parent, prefix] of places) {
      for (const name of statIfAny(parent)?.isDirectory() ? readdirSync(parent) : []) {
        const pid = name.startsWith(prefix) && /^(\d+)-\w{6}$/.exec(name.slice(prefix.length))?.[1];
        if (pid && !isRunning(Number(pid))) new WorkFolder(join(parent, name)).close(out);
      }
    }
  }

  get next(): string {
    return join(this.path, "next");
  }

  get previous(): string {
    return join(this.path, "previous");
  }

  close(out: string): void {
    if (!statIfAny(out) && statIfAny(this.previous)) renameSync(this.previous, out);
    rmSync(this.path, { recursive: true, force: true });
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (cause) {
    return (cause as NodeJS.ErrnoException).code === "EPERM";
  }
}
