#!/usr/bin/env node
import { CommanderError } from "commander";
import { UsageError } from "../support/usage-error.js";
import { EXIT } from "./exit-code.js";
import { createProgram } from "./program.js";
import { printDiagnostics } from "./report.js";
import { tuneEngine } from "./tune-engine.js";

tuneEngine();

// A reader such as `head` may close the pipe early, which is no fault.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (cause: NodeJS.ErrnoException) => {
    if (cause.code !== "EPIPE") throw cause;
  });
}

try {
  await createProgram((code) => (process.exitCode = code)).parseAsync();
} catch (cause) {
  process.exitCode = explain(cause);
}

function explain(cause: unknown): number {
  if (cause instanceof CommanderError) return cause.exitCode === 0 ? EXIT.done : EXIT.usage;
  if (cause instanceof UsageError) {
    if (cause.diagnostics.length > 0) printDiagnostics(cause.diagnostics);
    else console.error(`bzldoc: error: ${cause.message}`);
    return EXIT.usage;
  }
  // A full disk or a closed folder is the user's to mend; anything else is our bug, and keeps its stack trace.
  if (!(cause instanceof Error && "syscall" in cause)) throw cause;
  console.error(`bzldoc: error: ${cause.message}`);
  return EXIT.failed;
}
