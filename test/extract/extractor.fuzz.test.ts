import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { Workspace } from "../../src/bazel/workspace.js";
import { Extractor } from "../../src/extract/extractor.js";
import { fuzzParameters } from "../helpers/fuzz.js";
import { tempWorkspace, writeFiles } from "../helpers/workspace.js";
import { IMPL } from "./helpers.js";

const oneOf = (words) => fc.constantFrom(...words.trim().split(/\s+/));

const atom = oneOf(`
  None True 1 "" "a" "//a:b" "@x//:" "common" "\\n\\tb" X X.y X() _impl CcInfo native.genrule v0 v1 dicts attr.int() [] {}
`);
const callee = oneOf(`
  rule macro aspect provider repository_rule module_extension tag_class struct select depset Label dicts.add v0 v1
  attr.label attr.label_list attr.label_list_dict attr.string attr.other transition cc_common.other
`);
const keyword = oneOf(`
  attrs doc default providers provides values fields init parent inherit_attrs tag_classes attr_aspects environ
  test mandatory transitive
`);

const { call } = fc.letrec((tie) => ({
  call: fc
    .tuple(callee, oneOf("_impl, _impl, X, **X, #"), fc.dictionary(keyword, tie("value"), { maxKeys: 3 }))
    .map(([name, first, named]) => `${name}(${first}\n${Object.entries(named).map((pair) => pair.join(" = "))})`),
  value: fc.oneof(
    { maxDepth: 3 },
    atom,
    tie("call"),
    tie("value").map((value) => `[${value}]`),
    fc.tuple(atom, tie("value")).map(([key, value]) => `{${key}: ${value}}`),
    fc.tuple(tie("value"), oneOf("+ |"), atom).map((parts) => parts.join(" ")),
  ),
}));

it("gives a module and diagnostics in its file, whatever the build API is called with", async () => {
  const root = tempWorkspace();
  const path = join(root, "defs.bzl");
  const workspace = new Workspace({ root, repos: new Map() });
  const prelude = `load("@dep//:x.bzl", "X")\nload("@bazel_skylib//lib:dicts.bzl", "dicts")\n${IMPL}`;
  const property = fc.asyncProperty(
    fc.array(call, { minLength: 3, maxLength: 6 }),
    fc.boolean(),
    async (calls, inherit) => {
      writeFiles(root, { "defs.bzl": prelude + calls.map((each, index) => `v${index} = ${each}  #: Doc.\n`).join("") });
      const { module, diagnostics } = await new Extractor(workspace, { inherit }).extract(path);
      expect(structuredClone(module)).toStrictEqual(module);
      expect(diagnostics.filter(({ position }) => position.path !== path)).toEqual([]);
    },
  );
  await fc.assert(property, fuzzParameters());
});
