import { describe, expect, it } from "vitest";
import { evaluate, extractFiles, extractSymbols, IMPL } from "../extract/helpers.js";

const PRELUDE = `${IMPL}
Info = provider(fields = ["a"])
Made, _raw = provider(init = lambda n: {"a": n + 1})
my_rule = rule(_impl)
`;

describe("the loading-phase API", () => {
  it.each([
    ['Label("//a/b")', 'Label("//a/b:b")'],
    ['Label("@demo//a:c") == Label("//a:c")', "True"],
    ['[str(Label("//a")), str(Label("@dep//a:b"))]', '["@@//a:a", "@@dep+//a:b"]'],
    ['[repr(Label("//a")), repr(Label("@dep//a"))]', String.raw`["Label(\"//a:a\")", "Label(\"@@dep+//a:a\")"]`],
    ['Label(str(Label("@dep//a:b")))', 'Label("@dep//a:b")'],
    [
      '[getattr(Label("@dep//a:b"), f) for f in ("name", "package", "repo_name", "workspace_root")]',
      '["b", "a", "dep+", "external/dep+"]',
    ],
    [
      '[Label("//a:b").same_package_label("c"), Label("@dep//a").relative("//d")]',
      '[Label("//a:c"), Label("@dep//d:d")]',
    ],
    ['sorted([Label("//b"), Label("//a")])[0].name', '"a"'],
    ["struct(b = 1, a = struct())", "struct(a = struct(), b = 1)"],
    ["[Info(a = 1), Made(1), _raw(a = 1)]", "[struct(a = 1), struct(a = 2), struct(a = 1)]"],
    ['[1] + select({":a": [2]}) + [3]', '[1] + select({":a": [2]}) + [3]'],
    ['select({":a": {}}) | {"k": 1}', 'select({":a": {}}) | {"k": 1}'],
    ["depset([3, 1], transitive = [depset([1, 2])]).to_list()", "[1, 2, 3]"],
    ['depset([3, 1], "preorder", transitive = [depset([1, 2])])', 'depset([3, 1, 2], order = "preorder")'],
    ['depset([1, 3], "topological", transitive = [depset([1, 2])]).to_list()', "[3, 1, 2]"],
    ["bool(depset())", "False"],
    [
      "[type(x) for x in (my_rule, Info, CcInfo, attr.int(), depset(), Label(':a'), select({':a': 1}))]",
      '["rule", "Provider", "Provider", "Attribute", "depset", "Label", "select"]',
    ],
    [
      "[my_rule, Info, attr.label(), native.genrule, native.glob]",
      "[<rule my_rule>, <provider>, <attr.label>, <built-in rule genrule>, <built-in function glob>]",
    ],
    ["str(apple_common.platform_type.ios)", '"ios"'],
    ["type(transition(implementation = _impl, inputs = [], outputs = []))", '"transition"'],
    ["{CcInfo: 1}[CcInfo]", "1"],
  ])("evaluates %s", async (expression, expected) => {
    expect(await evaluate(expression, PRELUDE)).toBe(expected);
  });

  it("reads a label relative to the file whose code holds it", async () => {
    const { f } = await extractSymbols({
      "lib/BUILD": "",
      "lib/labels.bzl": 'def here():\n    return Label(":x")',
      "defs.bzl": 'load("//lib:labels.bzl", "here")\ndef f(a = here()):\n    pass',
    });
    expect(f.parameters[0].defaultValue).toBe('Label("//lib:x")');
  });

  it("keeps a rule that uses what only some version of Bazel has", async () => {
    const { flag } = await extractSymbols(`${IMPL}
visibility("public")
_sub = subrule(implementation = _impl)
flag = rule(
    _impl,
    attrs = {
        "a": attr.label(cfg = config.exec("x"), providers = [JavaInfo, cc_common.FutureInfo], from_the_future = 1),
        "b": attr.future_type(doc = "New."),
        "_c": attr.label(default = configuration_field("cpp", "x")),
    },
    build_setting = config.string(flag = True),
    exec_groups = {"x": exec_group()},
    toolchains = [config_common.toolchain_type("//:t", mandatory = False)],
    subrules = [_sub],
    initializer = _impl,
    incompatible_use_toolchain_transition = True,
)`);
    expect(flag.attributes.map(({ name, type }) => [name, type])).toEqual([
      ["name", "name"],
      ["a", "label"],
      ["b", "unknown"],
    ]);
    expect(flag.attributes[1].providers[0].map(({ name }) => name)).toEqual(["JavaInfo", "FutureInfo"]);
  });

  it.each([
    ['x = rule(_impl, attrs = {"a": 1})', 'attrs["a"] must be an attribute, but got int'],
    ["x = rule(_impl, attrs = [])", "attrs must be a dict, but got list"],
    ["x = rule(_impl, doc = 1)", "doc must be a string, but got int"],
    ["x = rule(_impl, parent = 1)", "parent must be a rule, but got int"],
    ['x = macro(_impl, inherit_attrs = "all")', 'inherit_attrs must be a rule, a macro or "common", but got string'],
    ['x = module_extension(_impl, tag_classes = {"t": 1})', 'tag_classes["t"] must be a tag class, but got int'],
    ["x = provider(fields = [1])", "fields must be made of strings, but got int"],
    ['x = Label("//a:b:c")', expect.stringContaining('invalid label "//a:b:c"')],
    ['x = depset(order = "random")', expect.stringContaining("order must be one of")],
    ['my_rule(name = "x")', "<rule my_rule> cannot be called while a .bzl file loads"],
  ])("rejects %s, at the cost of that statement alone", async (statement, message) => {
    const { diagnostics, symbols } = await extractFiles(`${PRELUDE}${statement}`);
    expect(diagnostics).toMatchObject([{ severity: "error", message, position: { line: 7 } }]);
    expect(Object.keys(symbols)).toEqual(["Info", "Made", "my_rule"]);
  });
});
