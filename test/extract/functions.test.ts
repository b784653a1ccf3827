import { describe, expect, it } from "vitest";
import { byName, extractFiles, extractSymbols } from "./helpers.js";

const define = (parameters, docstring) =>
  `def f(${parameters}):\n    """${docstring.replaceAll("\n", "\n    ")}\n    """\n`;

describe("functions", () => {
  it("have their signature as declared", async () => {
    const { f } = await extractSymbols(
      "def f(a, b: list[str] = [], *rest, c, d = None, **kw) -> int | None:\n    pass",
    );
    expect(
      f.parameters.map(({ name, role, mandatory, defaultValue, type }) => [name, role, mandatory, defaultValue, type]),
    ).toEqual([
      ["a", "ordinary", true, undefined, undefined],
      ["b", "ordinary", false, "[]", "list[str]"],
      ["rest", "varargs", false, undefined, undefined],
      ["c", "keyword-only", true, undefined, undefined],
      ["d", "keyword-only", false, "None", undefined],
      ["kw", "kwargs", false, undefined, undefined],
    ]);
    expect(f.returnType).toBe("int | None");
  });

  it.each([
    "*rest: R.\n  **options: K.",
    "rest: R.\n  options: K.",
    "*args: R.\n  **kwargs: K.",
    "\\\\*rest: R.\n  kwargs: K.",
  ])("attach %j to their residual parameters", async (entries) => {
    const { f } = await extractSymbols(define("*rest, **options", `S.\n\nArgs:\n  ${entries}`));
    expect([f.parameters.map(({ doc }) => doc.text), f.keywords]).toEqual([["R.", "K."], undefined]);
  });

  it("take a type from the brackets after a name, unless there is an annotation", async () => {
    const entries = "a (dict[str, int], optional): A.\n  b (unused): B.\n  c (str): C.";
    const { a, b, c } = byName(
      (await extractSymbols(define("a, b, c: int", `S.\n\nArgs:\n  ${entries}`))).f.parameters,
    );
    expect([a.type, b.type, c.type, a.doc.text]).toEqual(["dict[str, int]", undefined, "int", "A."]);
  });

  it("show a documented keyword that **kwargs takes", async () => {
    const { f } = await extractSymbols(define("**kwargs", "S.\n\nArgs:\n  tags (list): Tags."));
    expect(f.keywords).toMatchObject([{ name: "tags", type: "list", doc: { text: "Tags." }, mandatory: false }]);
  });

  it("warn, at its line, of a documented parameter that nothing takes", async () => {
    const { diagnostics } = await extractFiles(define("srcs", "S.\n\nArgs:\n  src: Sources."));
    const message = 'f has no parameter "src"; did you mean "srcs"?';
    expect(diagnostics).toMatchObject([{ severity: "warning", message, position: { line: 5, column: 7 } }]);
  });

  it("do not warn about another repository's docstring", async () => {
    const { f } = await extractSymbols({
      "vendor/dep+/lib.bzl": define("", "S.\n\nArgs:\n  gone: Gone."),
      "defs.bzl": 'load("@dep//:lib.bzl", g = "f")\nf = g',
    });
    expect(f.doc.text).toBe("S.");
  });
});
