import { setFlagsFromString } from "node:v8";

const FLAGS =
  "--no-turbo-inlining --no-parallel-scavenge --interrupt-budget=1000000 --max-bytecode-size-for-early-opt=0 --semi-space-growth-factor=16";
/** Changed flags void Node's cache of its own compiled modules, so they wait until those are loaded. */
const DELAY_MS = 200;

/**
 * V8's defaults suit a long-running program. A build is over before deep optimisation repays its cost, and on a
 * small machine the optimiser's threads take cores from ours. Flags differ between versions; these were measured
 * on Node 20.
 */
export function tuneEngine(): void {
  if (process.versions.node.startsWith("20.")) setTimeout(() => setFlagsFromString(FLAGS), DELAY_MS).unref();
}
