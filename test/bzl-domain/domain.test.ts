import { describe, expect, test } from "vitest";
import { handWritten, LABEL, linked, matches, objectsOf, parse, textOf } from "./fixtures.js";

const hrefs = (html) => matches(html.slice(html.lastIndexOf("<p>")), /href="(.*?)"/g);
const WIDGET = ":::{bzl:rule} widget(srcs)\n:attr srcs: Sources.\n:::\n\n:::{bzl:typedef} Gauge\n:::\n\n";

describe("roles", () => {
  test.each([
    ["{obj}`widget`", "widget", "#widget"],
    ["{bzl:rule}`widget(srcs = [])`", "widget(srcs = [])", "#widget"],
    ["{attr}`the sources <widget.srcs>`", "the sources", "#widget.srcs"],
    ["{obj}`it<widget>`", "it", "#widget"],
    ["{obj}`~//lib:defs.bzl%widget.srcs`", "srcs", "#widget.srcs"],
    ["{obj}`!widget`", "widget", undefined],
    ["{type}`a dial <Gauge>`", "a dial", "#Gauge"],
    ["{flag}`--stamp=true`", "--stamp=true", "/reference/command-line-reference#flag--stamp"],
    ["`widget`", "widget", "#widget"],
    ["`srcs`", "srcs", undefined],
  ])("%s shows %s", async (role, text, href) => {
    const { html, unresolved } = await handWritten(WIDGET + role);
    expect(textOf(html.slice(html.lastIndexOf("<p>")))).toBe(text);
    expect(hrefs(html)).toEqual(href ? [href] : []);
    expect(unresolved).toEqual([]);
  });

  test.each([
    [
      "dict[str, list[Gauge]] | None",
      ["/rules/lib/core/dict", "/rules/lib/core/string", "/rules/lib/core/list", "#Gauge"],
    ],
    ["dict[str, ...]", ["/rules/lib/core/dict", "/rules/lib/core/string"]],
    ["Callable[[str], int]", ["/rules/lib/core/function", "/rules/lib/core/string", "/rules/lib/core/int"]],
    ["list of all strings", ["/rules/lib/core/list"]],
    ['"on" | "off"', []],
  ])("{type} links the known names of %s", async (type, expected) => {
    const { html, unresolved } = await handWritten(`${WIDGET}{type}\`${type}\``);
    expect(textOf(html).endsWith(type)).toBe(true);
    expect(hrefs(html)).toEqual(expected);
    expect(unresolved).toEqual([]);
  });

  test("a type with unmatched brackets warns and stays visible", async () => {
    const page = await parse("\n{type}`list[str`");
    expect(page.diagnostics).toMatchObject([{ code: "bad-type-expression", position: { line: 2 } }]);
    expect(textOf(page.pieces.map((piece) => piece.html ?? piece).join(""))).toBe("list[str");
  });

  test("{any} stays the standard role under the bzl default domain", async () => {
    const { pieces } = await parse(":::{default-domain} bzl\n:::\n\n{any}`HOME`");
    expect(pieces).toContainEqual(expect.objectContaining({ domain: "std", role: "any" }));
  });

  test("outside an entry, the special roles show where they stand", async () => {
    const { html } = await handWritten(`${WIDGET}{default-value}\`1\` {required-providers}\`CcInfo\``);
    expect(textOf(html)).toMatch(/\(default 1\) Must provide CcInfo$/);
  });

  test("a type that opens a note is not taken for the entry's", async () => {
    const { section } = await handWritten(
      "::::{function} f(a=1)\n:arg a:\n  :::{note}\n  {type}`int` is slow.\n  :::\n::::",
    );
    expect(textOf(section("f.a"))).toBe("a default 1 Note int is slow.");
  });
});

describe("directives", () => {
  test("targets and flags are named by their label", async () => {
    const directives = ["{target} one", "{flag} --//other:two", "{bzl:target} //pkg/three"].map(
      (head) => `:::${head}\n:::\n`,
    );
    const { page, html } = await linked(
      `:::{bzl:currentfile} //lib:BUILD.bazel\n:::\n${directives.join("")}\n{obj}\`//lib\` {obj}\`--two=x\` {target}\`:one\` {target}\`//pkg/three\``,
    );
    expect(objectsOf(page).map(({ name, anchor }) => `${name} ${anchor}`)).toEqual([
      "@demo//lib:BUILD.bazel ",
      "@demo//lib:one one",
      "@demo//other:two two",
      "@demo//pkg/three:three three",
    ]);
    expect(hrefs(html)).toEqual(["#", "#two", "#one", "#three"]);
    expect(html).not.toContain("load(");
  });

  test("a signature shows annotations and a return type, which also stand in for a missing {type}", async () => {
    const { section, unresolved } = await handWritten(
      ':::{bzl:function} f(a: list[str] = ["x"], *rest) -> Unknown\n:arg a: A.\n:::',
    );
    expect(textOf(section("f"))).toContain(
      'f(a: list[str] = ["x"], *rest) -> Unknown Parameters a list[str] default ["x"] A.',
    );
    expect(unresolved).toEqual([]);
  });

  test("a second description on one page gets another id and no second row", async () => {
    const { page, html } = await handWritten(
      ":::{function} f()\n:::\n:::{function} f(a)\n:::\n:::{function} g()\n:no-index:\n:::",
    );
    expect(objectsOf(page).map(({ name }) => name)).toEqual([LABEL, `${LABEL}%f`]);
    expect(new Set(matches(html, /<section[^>]* id="(.*?)"/g)).size).toBe(3);
  });

  test("a source link must be a web address", async () => {
    expect((await handWritten(":::{function} f()\n:source: javascript:alert(1)\n:::")).html).not.toContain(
      "javascript",
    );
  });

  test.each([":::{bzl:rule}\nKept.\n:::", ":::{bzl:currentfile} defs.bzl\nKept.\n:::"])(
    "%j warns and keeps its text",
    async (text) => {
      const page = await parse(text);
      expect(page.diagnostics).toMatchObject([{ code: "bad-directive", position: { line: 1 } }]);
      expect(page.pieces.join("")).toContain("Kept.");
    },
  );
});

test("MyST as sphinx_stardoc writes it builds, quirks included", async () => {
  const { page, section, unresolved } = await handWritten(`
::::::{bzl:provider} Info
:origin-key: \\@demo//private:info.bzl%_Info

:::::{bzl:function} <init>(files)

:::::
:::::{bzl:provider-field} files
:type: depset[File]
:::::
::::::

::::{bzl:rule} widget(dep, tool="//a:b")

:provides: Info | CcInfo

:attr dep:
  {type}\`label\`
  What to use.
  :::{bzl:attr-info} Info
  :mandatory:
  :::

  {required-providers}\`'Info <@@demo+//private:info.bzl%_Info>'\`

:attr tool:
  {bzl:default-value}\`"//a:b"\`
  {type}\`label\`

  :::{bzl:attr-info} Info
  :executable: true
  :::
::::

::::::{bzl:aspect} lint

:aspect-attributes: \`deps\`, \`exports\`

::::::

:::::::::::::{bzl:function} old(f='<function g>')
Does it.

:arg f:
  {default-value}\`'<function g>'\`
  _undocumented_

:returns:
  {type}\`int\` A count.
:::::{deprecated}: unknown
  Use new.
:::::
:::::::::::::
`);
  expect(objectsOf(page)[1].origin).toBe("@demo//private:info.bzl%_Info");
  expect(textOf(section("widget.dep"))).toBe("dep label required Must provide Info What to use.");
  expect(section("widget.dep")).toContain('href="#Info"');
  expect(textOf(section("widget.tool"))).toBe('tool label default "//a:b" executable');
  expect(textOf(section("widget"))).toMatch(/Provides Info, CcInfo$/);
  expect(textOf(section("lint"))).toMatch(/Propagates along deps, exports$/);
  expect(textOf(section("old"))).toMatch(/-> int Does it\. Deprecated.* Use new\. .* Returns int A count\.$/);
  expect(unresolved).toEqual([]);
});
