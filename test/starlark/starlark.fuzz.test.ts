import fc from "fast-check";
import { expect, test } from "vitest";
import { Dict, equals, List, repr, Tuple, Unknown } from "../../src/starlark/index.js";
import { fuzzParameters } from "../helpers/fuzz.js";
import { run, runClean } from "./run.js";

const FRAGMENTS = [
  ..."def f x y if elif else for in not and or lambda return pass break load type cast while".split(" "),
  ..."( ) [ ] { } , : ; . ... = += == < + - * ** // % | -> 0 1 0x 1e 1.5 $ \\ # #: r ' \" ''' \"\"\" 'a'".split(" "),
  ...["\n", "\n  ", "\n    ", "\t", "\r", " ", " ", "\0", "é"],
];

test("any text gives only diagnostics that lie inside it", () => {
  const texts = fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 60, size: "max" }).map((parts) => parts.join(""));
  const property = fc.property(texts, (text) => {
    const lines = text.split(/\r\n?|\n/);
    for (const { position } of run(text).diagnostics) {
      expect(position.column).toBeLessThanOrEqual(lines[position.line - 1].length + 1);
    }
  });
  fc.assert(property, fuzzParameters(1000));
});

const text = fc.string({ unit: "binary" });
const finiteFloat = fc.double({ noNaN: true, noDefaultInfinity: true });
const scalar = fc.oneof(fc.constant(null), fc.boolean(), fc.bigInt(), finiteFloat, text);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalar,
    fc.array(tie("value"), { maxLength: 4 }).map((elements) => new List(elements)),
    fc.array(tie("value"), { maxLength: 4 }).map((elements) => new Tuple(elements)),
    fc.array(fc.tuple(scalar, tie("value")), { maxLength: 4 }).map((entries) => new Dict(entries)),
  ),
}));

test("repr reads back as the same value", () => {
  const property = fc.property(value, (original) => {
    const copy = runClean(`x = ${repr(original)}`).valueOf("x");
    expect(equals(copy, original)).toBe(true);
    expect(repr(copy)).toBe(repr(original));
  });
  fc.assert(property, fuzzParameters());
});

const words = (list) => fc.constantFrom(...list.split(" "));
const { expression } = fc.letrec((tie) => {
  const operand = tie("expression");
  const operands = fc.array(operand, { maxLength: 3 }).map((parts) => parts.join(", "));
  const joined = (...parts) =>
    fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(""));
  const functions = "abs all dict dir enumerate float getattr hash int len list max range repr set sorted str zip";
  const methods = "append count extend find format get index insert items join pop replace rsplit strip union update";
  return {
    expression: fc.oneof(
      { maxDepth: 3 },
      words('U None True 0 -1 3 2.5 (1<<70) "" "a" "%s%d" "{}" [] [1,2] (1,"a") {"a":1} set([1]) range(3) len'),
      joined("(", operand, " ", words("+ - * / // % & | ^ << >> == < in and or"), " ", operand, ")"),
      joined(words(`${functions} json.encode json.decode json.indent`), "(", operands, ")"),
      joined("(", operand, ").", words(methods), "(", operands, ")"),
      joined("(", operand, ")[", operand, words("] :] ::-1]")),
      joined("(", operand, " if ", operand, " else ", operand, ")"),
      joined("[", operand, " for U in ", operand, "]"),
    ),
  };
});

test("any expression gives a value or one error", () => {
  const property = fc.property(expression, (source) => {
    const { diagnostics } = run(`load("@x//:x.bzl", "U")\nx = ${source}`);
    expect([[], ["evaluation-error"]]).toContainEqual(diagnostics.map(({ code }) => code));
  });
  fc.assert(property, fuzzParameters(1000));
});

const { block } = fc.letrec((tie) => {
  const indented = tie("block").map((lines) => lines.map((line) => `  ${line}`));
  const simple = words("d[n]=1 d['k']=n d.pop(0,0) d.pop('k',0) d=dict(d) n+=1 n=0 return(d) fail() break continue");
  const statement = fc.oneof(
    { maxDepth: 3 },
    simple.map((line) => [line]),
    fc
      .tuple(words("A B n"), indented, indented)
      .map(([name, one, other]) => [`if ${name}:`, ...one, "else:", ...other]),
    indented.map((body) => ["for _ in [1, 2]:", ...body]),
  );
  return { block: fc.array(statement, { minLength: 1, maxLength: 3 }).map((statements) => statements.flat()) };
});

test("what is claimed despite unknown conditions holds whichever way they go", () => {
  const property = fc.property(block, fc.boolean(), fc.boolean(), (lines, a, b) => {
    const body = ["d, n = {}, 0", "for _ in [1]:", ...lines.map((line) => `  ${line}`), "return d"];
    const program = `def f():\n${body.map((line) => `  ${line}`).join("\n")}\nx = f()`;
    const real = run(`A, B = ${repr(a)}, ${repr(b)}\n${program}`);
    if (real.diagnostics.length > 0) return;
    const [actual, claimed] = [real.valueOf("x"), runClean(`load("@x//:x.bzl", "A", "B")\n${program}`).valueOf("x")];
    if (!claimed.incomplete) expect([...claimed].sort()).toEqual([...actual].sort());
    for (const [key, entry] of claimed.entries()) {
      expect(actual.get(key)).toEqual(entry instanceof Unknown ? expect.anything() : entry);
    }
  });
  fc.assert(property, fuzzParameters(500));
});
