import { resolve } from "node:path";
import { expect, test } from "vitest";
import { warning } from "../../src/support/diagnostics.js";
import { diagnosticLines } from "../../src/support/format-diagnostic.js";
import { sortDiagnostics } from "../../src/support/sort-diagnostics.js";
import { nearestName } from "../../src/support/spelling.js";

const at = (path, line) => ({ path: resolve("/work", path), line, column: 1 });

test("diagnostics are sorted by position, and each fault stands once", () => {
  const [first, second] = [warning("x", "same", at("a", 2)), warning("x", "same", at("a", 10))];
  const missing = [warning("missing-repo", "no @x", at("b", 1)), warning("missing-repo", "no @x", at("c", 1))];
  expect(sortDiagnostics([missing[1], second, first, missing[0], second])).toEqual([first, second, missing[0]]);
});

test("a message cannot start a line of its own or drive the terminal", () => {
  const diagnostic = {
    ...warning("x", "a\n::error::b\u001b[2J", at("a.md", 3)),
    notes: [{ message: "here", position: at("b.md", 1) }],
  };
  expect(diagnosticLines(diagnostic, resolve("/work"))).toEqual([
    "a.md:3:1: warning: a ::error::b [2J [x]",
    "  b.md:1:1: here",
  ]);
});

test("the nearest name is suggested only when it is near", () => {
  expect(nearestName("widgte", ["gadget", "widget", "wid"])).toBe("widget");
  expect(nearestName("gaugeinfo", ["GaugeInfo"])).toBe("GaugeInfo");
  expect(nearestName("srcs", ["visibility", "deps_x"])).toBeUndefined();
});
