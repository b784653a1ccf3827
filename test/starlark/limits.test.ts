import { expect, test, vi } from "vitest";
import { run, runClean } from "./run.js";

// A smaller budget runs out in the same way, only sooner.
vi.mock("../../src/support/limits.js", async (original) => ({
  LIMITS: { ...(await original()).LIMITS, evaluationSteps: 2_000_000 },
}));

const repeating = (setup, step, times = 1_000_000_000) =>
  `def f():\n    ${setup}\n    for i in range(${times}):\n        ${step}\n    return x\nx = f()`;
const sharedTwice = "def grow():\n    x = ()\n    for _ in range(80):\n        x = (x, x)\n    return x\n";
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");
const callChain = (count, wrap) =>
  `${lines(count, (index) => `def f${index}(): return ${wrap(`f${index + 1}()`)}`)}\ndef f${count}(): pass\nf0()`;
const BIG_TEXT = 'x = "a" * 5000000';

test.each(
  Object.entries({
    "a billion steps": repeating("x = 0", "pass"),
    "a billion steps in a comprehension": "x = [0 for _ in range(1000000000) if False]",
    "a billion steps in a built-in": "x = all(range(1, 1000000000))",
    "a billion elements": "x = list(range(1000000000))",
    "a string that doubles": repeating('x = "a"', "x += x"),
    "a string that doubles by formatting": repeating('x = "a"', 'x = "{0}{0}".format(x)'),
    "a string that squares": repeating('x = "aa"', 'x = x.replace("a", x)'),
    "a join of long strings": 'x = ("a" * 1000000).join([""] * 1000000)',
    "a list that doubles": repeating("x = [1]", "x += x"),
    "an int that squares": repeating("x = 3", "x *= x"),
    "a huge repetition": 'x = "abc" * 1000000000',
    "many long strings": repeating("x = []", 'x.append(("a" * 9000000 + str(i)).upper())'),
    "many small collections": repeating("x = []", "x.append({i: []})"),
    "many searches of a long string": repeating(BIG_TEXT, '"b" in x'),
    "many splits of a long string": repeating(BIG_TEXT, 'x.split("a")'),
    "many searches of a long list": repeating("x = [0] * 1000000", "1 in x"),
    "many insertions at the front": repeating("x = [0] * 1000000", "x.insert(0, 0)"),
    "many long keys": repeating("x = {}", 'x["a" * 20000 + str(1000000 + i)] = 0'),
    "many branches on an unknown": `load("@x//:x.bzl", "U")\n${repeating("x = []", "x.append(1 if U else fail())")}`,
    "many early exits on an unknown": `load("@x//:x.bzl", "U")\n${repeating("x = []", "if U: return x")}`,
    "the repr of shared values": `${sharedTwice}x = repr(grow())`,
    "the equality of shared values": `${sharedTwice}x = grow() == grow()`,
    "the hash of shared values": `${sharedTwice}x = {grow(): 1}`,
    "the JSON of shared values": `${sharedTwice}x = json.encode(grow())`,
    "a struct that holds itself": "x = struct(items = [])\nx.items.append(x)",
    "the repr of a deep value": `${repeating("x = []", "x = [x]", 50_000)}\ny = str(x)`,
    "deep JSON": 'x = json.decode("[" * 100000)',
    "deep brackets": `x = ${"[".repeat(10_000)}${"]".repeat(10_000)}`,
    "deep blocks": `def f():\n${lines(500, (index) => `${" ".repeat(index + 1)}if True:`)} pass`,
    "deep lambdas": `x = ${"lambda: ".repeat(10_000)}1`,
    "a long run of signs": `x = ${"-".repeat(10_000)}1`,
    "a long run of nots": `x = ${"not ".repeat(10_000)}1`,
    "a long run of calls": `x = len${"()".repeat(10_000)}`,
    "a long run of fields": `x = len${".a".repeat(10_000)}`,
    "a long run of clauses": `x = [1 ${"for _ in [1] ".repeat(10_000)}]`,
    "runs of fields inside one another": `x = ${"(".repeat(45)}len${`${".a".repeat(50)})`.repeat(45)}`,
    "runs of clauses inside one another": `x = ${"[".repeat(45)}1${`${" for _ in [1]".repeat(50)}]`.repeat(45)}`,
    "deep iterables": `x = ${"[1 for _ in ".repeat(10_000)}[]${"]".repeat(10_000)}`,
    "deep loop targets": `x = ${"[1 for ".repeat(10_000)}${"]".repeat(10_000)}`,
    "a slow search": 'x = ("b" + "a" * 1000000) in "a" * 9000000',
    "a long number": `x = ${"9".repeat(1_000_000)}`,
    "deep calls": callChain(200, (call) => call),
    "deep calls in deep expressions": callChain(90, (call) => `${"[".repeat(45)}${call}${" for _ in [1]]".repeat(45)}`),
  }),
)("%s ends in one diagnostic, and the file goes on", (_, text) => {
  const { diagnostics, valueOf } = run(`${text}\nafter = 1`);
  expect(diagnostics).toMatchObject([{ code: "limit-exceeded", position: { path: "main.bzl" } }]);
  expect(valueOf("after")).toBe(1n);
});

test("a file cannot spend its budget again in each statement", () => {
  const { diagnostics } = run("[0 for _ in range(1000000000) if False]\n".repeat(1000));
  expect(diagnostics.map(({ position }) => position.line)).toEqual([1, 2]);
});

test("runs of operators, of elif and of elements may be of any length", () => {
  const { valueOf } = runClean(`def pick(n):
    if n < 0: pass
${lines(20_000, (index) => `    elif n == ${index}: return ${index}`)}
total = ${"1 + ".repeat(100_000)}pick(19999) + max(*range(200000))`);
  expect(valueOf("total")).toBe(100_000n + 19_999n + 199_999n);
});
