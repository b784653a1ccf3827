/**
 * Parameters for `fc.assert`: a short run from a fixed seed. FUZZ_SECONDS makes each property run
 * that long instead, and FUZZ_SEED picks other inputs.
 */
export function fuzzParameters(numRuns = 300) {
  const seed = Number(process.env.FUZZ_SEED ?? 1);
  const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
  return seconds > 0 ? { seed, numRuns: 2 ** 31, interruptAfterTimeLimit: seconds * 1000 } : { seed, numRuns };
}
