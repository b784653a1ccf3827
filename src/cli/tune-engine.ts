import { setFlagsFromString } from "node:v8";

/**
 * V8's defaults suit a long-running program. A build is over before deep optimisation repays its cost, and on a
 * small machine the optimiser's threads take cores from ours. Flags differ between versions; these were measured
 * on Node 20, where they save about a quarter of the time.
 */
export function tuneEngine(): void {
  if (!process.versions.node.startsWith("20.")) return;
  setFlagsFromString("--no-turbo-inlining --interrupt-budget=250000 --semi-space-growth-factor=16");
}
