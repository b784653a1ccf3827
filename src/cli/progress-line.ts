import type { OnProgress } from "../site/progress.js";

const QUIET_START_MS = 700;
const INTERVAL_MS = 100;
const CLEAR_LINE = "\r\u001b[K";
const STAGES = { reading: "Reading sources", writing: "Writing files" } as const;

/** Runs `work`, with a line of progress once it has taken a while. A pipe gets none. */
export async function withProgress<Result>(
  work: (onProgress?: OnProgress) => Promise<Result>,
  stream: Pick<NodeJS.WriteStream, "isTTY" | "write"> = process.stderr,
): Promise<Result> {
  if (!stream.isTTY) return work();
  let nextAt = Date.now() + QUIET_START_MS;
  try {
    return await work(({ stage, done, total }) => {
      if (Date.now() < nextAt) return;
      nextAt = Date.now() + INTERVAL_MS;
      stream.write(`${CLEAR_LINE}${STAGES[stage]} ${done}/${total}`);
    });
  } finally {
    stream.write(CLEAR_LINE);
  }
}
