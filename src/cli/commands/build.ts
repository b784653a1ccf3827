import { buildSite } from "../../site/build.js";
import { displayPath } from "../../support/format-diagnostic.js";
import { type ProjectFlags, projectOptions } from "../arguments.js";
import { exitCodeFor } from "../exit-code.js";
import { withProgress } from "../progress-line.js";
import { counted, printDiagnostics, tally } from "../report.js";

interface BuildFlags extends ProjectFlags {
  readonly out?: string;
  readonly strict?: boolean;
}

export async function run(root: string | undefined, flags: BuildFlags): Promise<number> {
  const options = { ...projectOptions(root, flags), out: flags.out };
  const { out, pageCount, diagnostics } = await withProgress((onProgress) => buildSite(options, onProgress));
  printDiagnostics(diagnostics);
  const faults = tally(diagnostics);
  const time = `${process.uptime().toFixed(1)} s`;
  console.log(
    `Wrote ${counted(pageCount, "page")} to ${displayPath(out, process.cwd())} in ${time}${faults && ` (${faults})`}`,
  );
  return exitCodeFor(diagnostics, flags);
}
