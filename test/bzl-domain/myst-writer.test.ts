import { describe, expect, test } from "vitest";
import {
  attribute,
  extracted,
  func,
  LABEL,
  linked,
  matches,
  moduleOf,
  mystOf,
  objectsOf,
  pageOf,
  parse,
  plain,
  provider,
  rule,
  textOf,
} from "./fixtures.js";

const openers = ({ text }) => matches(text, /^(:{3,}\{bzl:(?!currentfile|summary).*)$/gm);

const GAUGE = `
def _typedef():
    """A dial with a fixed range.

    :::{field} limit
    :type: int
    :::
    """

def _new(limit = 10):
    """Makes one."""

def _read(self):
    """Reads it."""

Gauge = struct(TYPEDEF = _typedef, read = _read, new = _new)
`;

test("a typedef holds its doc, constructor and methods, without self or TYPEDEF", async () => {
  const source = mystOf(await extracted(GAUGE));
  expect(openers(source)).toEqual([
    "::::{bzl:typedef} Gauge",
    ":::{bzl:function} new(limit=10)",
    ":::{bzl:function} read()",
  ]);
  const { page, html } = await linked(source);
  expect(objectsOf(page).map(({ type, anchor }) => `${type} ${anchor}`)).toEqual([
    "obj ",
    "typedef Gauge",
    "field Gauge.limit",
    "function Gauge.new",
    "arg Gauge.new.limit",
    "function Gauge.read",
  ]);
  expect(html).not.toMatch(/TYPEDEF|self/);
});

test.each(["f(*x)", "f(**x)", "f(a, *, b)", "f(a, *args, b=1, c, **kwargs)", "f(a=[1, 2], *, b=None)"])(
  "the signature of %s is exact",
  async (signature) => {
    expect(openers(mystOf(await extracted(`def ${signature}:\n    """Doc."""\n`)))).toEqual([
      `:::{bzl:function} ${signature}`,
    ]);
  },
);

test("each kind of symbol gets its directive and Sphinx's rows", async () => {
  const source = mystOf(
    await extracted(`
def _impl(*args, **kwargs):
    pass
Info = provider(doc = "I.", fields = {"files": "F."})
build = rule(_impl, doc = "R.")
fetch = repository_rule(_impl, doc = "F.")
lint = aspect(_impl, doc = "A.")
tools = module_extension(_impl, doc = "E.", tag_classes = {"pin": tag_class(attrs = {"url": attr.string()})})
wrap = macro(implementation = _impl, doc = "M.")
paths = struct(join = _impl)
`),
  );
  const rows = objectsOf((await linked(source)).page).map(({ name, type }) => `${name.replace(LABEL, "")} ${type}`);
  expect(rows).toEqual(
    expect.arrayContaining([
      " obj",
      "%Info provider",
      "%Info.files provider-field",
      "%Info.<init> function",
      "%build rule",
      "%build.name attr",
      "%fetch repo-rule",
      "%lint aspect",
      "%tools module-extension",
      "%tools.pin tag-class",
      "%tools.pin.url attr",
      "%wrap macro",
      "%paths.join function",
      "%paths.join.kwargs arg",
    ]),
  );
  expect(source.text).toContain("{bzl:function} paths.join(*args, **kwargs)");
});

test("the text alone builds the same page", async () => {
  const source = mystOf(await extracted(GAUGE), {
    loadLabel: "//:api.bzl",
    sourceUrl: ({ line }) => `https://host/f#L${line}`,
  });
  const { html } = await linked(source);
  expect((await linked(source.text)).html).toBe(html);
  expect(html).toContain('href="https://host/f#L13"');
});

test("references are placed at their line of the .bzl file", async () => {
  const module = await extracted(`"""See {obj}\`in_module\`."""

def f(a):
    """Does it.

    See {obj}\`in_doc\`.

    Args:
        a: First line,
            then {obj}\`in_arg\`.

    Returns:
        {type}\`InReturns\`
    """
`);
  const { pieces } = await parse(mystOf(module));
  const places = pieces.filter((piece) => piece.kind === "reference" && !piece.optional);
  expect(places.map(({ target, position }) => `${target} ${position.line}:${position.column}`)).toEqual([
    "in_module 1:8",
    "in_doc 6:9",
    "in_arg 10:18",
    "InReturns 13:9",
  ]);
});

describe("a docstring cannot harm its neighbours", () => {
  const DOCS = [
    "```\nopen",
    "~~~~\nopen\n~~~",
    ":::{note}\nopen",
    "::::::::::::\nopen",
    "<!-- open",
    "<pre>\nopen",
    "- ```\n  open",
    "---\nopen: 1\n---",
    ":source: open",
    ": open",
    "a\r```\ropen",
    "  ```\nopen\n",
  ];

  test.each(DOCS)("%j", async (doc) => {
    const attributes = [attribute("a", { doc, mandatory: true }), attribute("b", { doc: "Last." })];
    const page = await parse(mystOf(moduleOf([rule("first", { doc, attributes }), func("second")], { doc })));
    expect(objectsOf(page).map(({ anchor }) => anchor)).toEqual(["", "first", "first.a", "first.b", "second"]);
    const html = page.pieces.map((piece) => piece.html ?? piece).join("");
    expect(textOf(html)).toMatch(/a str required .*b str Last\./);
  });

  test("a well-formed one is written as it is", () => {
    const doc = "Text.\n\n```python\n<x>\n```\n\n:::::{note}\n:::{tip}\n:::\n:::::";
    expect(mystOf(moduleOf([func("f", { doc })])).text).toContain(`::::::{bzl:function} f()\n\n${doc}\n::::::\n`);
  });

  test("a field left open in a typedef is still listed as a field", async () => {
    const { section } = await pageOf([func("T.TYPEDEF", { doc: ":::{field} size\n:type: int" }), func("T.get")]);
    expect(textOf(section("T"))).toMatch(/Fields size int$/);
    expect(section("T.get")).toContain("T.get()");
  });
});

test.each(['"`"', '"``a`"', "<function f from //a:b.bzl>", `"it's \\"x\\" -- ..."`, '"<b>{obj}`x`</b>"', ") oops ("])(
  "the default %s stays text",
  async (defaultValue) => {
    const { section, unresolved } = await pageOf([
      rule("r", { attributes: [attribute("a", { defaultValue }), attribute("b")] }),
    ]);
    expect(textOf(section("r.a"))).toBe(`a str default ${defaultValue}`);
    expect(section("r")).toContain('<a href="#r.b">b</a>)');
    expect(unresolved).toEqual([]);
  },
);

test("names and labels stay text", async () => {
  const name = "<i>a: b(`";
  const { page, html } = await pageOf([provider("P", { fields: [plain(name)] })], { label: "//a b:__x__*<i>.bzl" });
  expect(page.title).toBe("//a b:__x__*<i>.bzl");
  expect(objectsOf(page).map((object) => object.name)).toContain(`@demo//a b:__x__*<i>.bzl%P.${name}`);
  expect(html).not.toContain("<i>");
});

test("a load label names the objects only when the page owns it", async () => {
  const build = (ownsLoadLabel) => linked(mystOf(moduleOf([func("f")]), { loadLabel: "//:api.bzl", ownsLoadLabel }));
  const [shared, owned] = [await build(false), await build(true)];
  expect(objectsOf(shared.page)[1].name).toBe(`${LABEL}%f`);
  expect(objectsOf(owned.page)[1].name).toBe("@demo//:api.bzl%f");
  for (const { html } of [shared, owned]) expect(textOf(html)).toContain('load("@demo//:api.bzl", "f")');
});
