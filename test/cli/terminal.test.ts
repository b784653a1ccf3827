import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { withProgress } from "../../src/cli/progress-line.js";
import { TerminalFormat } from "../../src/cli/terminal-format.js";
import { error } from "../../src/support/diagnostics.js";
import { tempFolder } from "../helpers/workspace.js";

test("a terminal gets the source line, a caret and the hint", () => {
  const root = tempFolder({ "a.bzl": "x = 1\ny = nope\n" });
  const diagnostic = {
    ...error("unknown-name", "no such name", { path: join(root, "a.bzl"), line: 2, column: 5 }),
    hint: "load it",
  };
  expect(new TerminalFormat(root, false).lines(diagnostic)).toEqual([
    "a.bzl:2:5: error: no such name [unknown-name]",
    "     2 | y = nope",
    "       |     ^",
    "  hint: load it",
    "",
  ]);
});

test.each([
  [true, ["\r\u001b[KWriting files 2/2", "\r\u001b[K"]],
  [false, []],
])("progress shows once a build is long, and only in a terminal (%s)", async (isTTY, expected) => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const written = [];
  async function work(onProgress) {
    onProgress?.({ stage: "reading", done: 1, total: 2 });
    vi.advanceTimersByTime(1000);
    onProgress?.({ stage: "writing", done: 2, total: 2 });
  }
  await withProgress(work, { isTTY, write: (text) => written.push(text) });
  expect(written).toEqual(expected);
});
