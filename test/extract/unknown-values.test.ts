import { describe, expect, it } from "vitest";
import { byName, extractFiles, IMPL } from "./helpers.js";

const PRELUDE = `load("@dep//lib:x.bzl", "X", _DepInfo = "DepInfo")\nload("@other//:y.bzl", "Y")\n${IMPL}`;
const extract = (text) => extractFiles(PRELUDE + text);
const WARNING = ["defs.bzl:1: warning missing-repo"];

describe("a repository that is not on disk", () => {
  it("is silent while nothing documented depends on it", async () => {
    const { module, problems } = await extract(`
TOOLCHAINS = X.toolchains() + [Y]
message = "see " + X
_private = X
r = rule(X.impl, toolchains = TOOLCHAINS, attrs = {"_tool": X.tool(), "a": attr.label(aspects = [Y], providers = [_DepInfo])})`);
    expect([problems, module.unknownSymbols, module.symbols[0].missingRepositories]).toEqual([
      [],
      undefined,
      undefined,
    ]);
    expect(module.symbols[0].attributes[1].providers).toEqual([
      [{ name: "DepInfo", origin: { name: "DepInfo", file: "@dep//lib:x.bzl" } }],
    ]);
  });

  it.each(['{"a": attr.int()} | X', 'dict({"a": attr.int()}, **X.attrs())', 'dict(X.items() + [("a", attr.int())])'])(
    "leaves the known attributes of %s",
    async (attrs) => {
      const { symbols, problems } = await extract(`r = rule(_impl, attrs = ${attrs})`);
      expect(symbols.r).toMatchObject({ attributes: [{}, { name: "a" }], missingRepositories: ["@dep"] });
      expect(problems).toEqual(WARNING);
    },
  );

  it("marks the attribute that it leaves incomplete", async () => {
    const { symbols } = await extract(`r = rule(_impl, attrs = {
    "whole": X.make(),
    "default": attr.string(default = Y.VERSION),
    "doc": attr.int(doc = "Known. " + X),
    "values": attr.string(values = ["a"] + X),
    "fine": attr.int(),
})`);
    expect(byName(symbols.r.attributes)).toMatchObject({
      whole: { type: "unknown", defaultValue: undefined, missingRepositories: ["@dep"] },
      default: { defaultValue: "Y.VERSION", missingRepositories: ["@other"] },
      doc: { doc: { text: "Known. …" }, missingRepositories: ["@dep"] },
      values: { values: ['"a"'], missingRepositories: ["@dep"] },
      fine: { missingRepositories: undefined },
    });
    expect(symbols.r.missingRepositories).toEqual(["@dep", "@other"]);
  });

  it.each([
    "s = rule(_impl, parent = X)",
    "s = rule(_impl, **X)",
    "s = rule(_impl, provides = [X.make()])",
    "s = macro(_impl, inherit_attrs = X)",
    "s = provider(fields = X)",
    "s = aspect(_impl, attr_aspects = X)",
    's = module_extension(_impl, tag_classes = {"t": X})',
    "def s(a = [X]):\n    pass",
    "#: Doc.\ns = X",
  ])("marks %j as incomplete", async (text) => {
    const { symbols, problems } = await extract(text);
    expect([symbols.s.missingRepositories, problems]).toEqual([["@dep"], WARNING]);
  });

  it("has its re-exports listed, with one warning that names the flag", async () => {
    const { module, diagnostics } = await extract("b = X.rule\na = struct(f = X.make())");
    expect(module.unknownSymbols).toEqual(["a.f", "b"].map((name) => ({ name, from: "@dep//lib:x.bzl" })));
    expect(diagnostics.map(({ message }) => message)).toEqual([
      "@dep is not on disk, so some docs are incomplete; supply it with --repo dep=PATH",
    ]);
  });
});
