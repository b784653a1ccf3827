import { expect, test } from "vitest";
import { symbolTree } from "../../src/typedef/symbol-tree.js";
import { constant, func, parameter, rule } from "../bzl-domain/fixtures.js";

const shape = (entries) => entries.map(({ kind, name, members }) => (members ? [kind, name, shape(members)] : name));
const takingSelf = (name) => func(name, { parameters: [parameter("self"), parameter("scale")] });

test("a struct with TYPEDEF is a type with that doc, its constructors first", () => {
  const [gauge] = symbolTree([
    func("Gauge.TYPEDEF", { doc: "A dial." }),
    func("Gauge.add"),
    func("Gauge.from_text"),
    func("Gauge.new"),
    func("Gauge.newest"),
  ]);
  expect(shape([gauge])).toEqual([["typedef", "Gauge", ["Gauge.from_text", "Gauge.new", "Gauge.add", "Gauge.newest"]]]);
  expect(gauge.docs).toEqual([{ text: "A dial." }]);
});

test("any other struct is a namespace, and both nest", () => {
  const symbols = [func("kit.Gauge.Unit.TYPEDEF"), func("kit.Gauge.TYPEDEF"), rule("kit.build"), func("kit_version")];
  expect(shape(symbolTree(symbols))).toEqual([
    ["namespace", "kit", [["typedef", "kit.Gauge", [["typedef", "kit.Gauge.Unit", []]]], "kit.build"]],
    "kit_version",
  ]);
});

test("self is dropped from a type's methods only", () => {
  const [gauge, util] = symbolTree([func("Gauge.TYPEDEF"), takingSelf("Gauge.read"), takingSelf("util.read")]);
  expect(gauge.members[0].parameters.map(({ name }) => name)).toEqual(["scale"]);
  expect(util.members[0].parameters.map(({ name }) => name)).toEqual(["self", "scale"]);
});

test("a struct's doc comment becomes its doc, not a second entry", () => {
  const entries = symbolTree([constant("paths", { doc: "Path helpers." }), func("paths.join")]);
  expect(entries).toMatchObject([{ kind: "namespace", docs: [{ text: "Path helpers." }] }]);
});

test("a TYPEDEF that is no function, or is in no struct, stays a symbol", () => {
  expect(shape(symbolTree([func("TYPEDEF"), rule("kit.TYPEDEF")]))).toEqual([
    "TYPEDEF",
    ["namespace", "kit", ["kit.TYPEDEF"]],
  ]);
});

test("names that are no sensible path stay whole", () => {
  const deep = Array(5000).fill("a").join(".");
  expect(shape(symbolTree([func("a..b"), func(deep), func("__proto__")]))).toEqual(["a..b", deep, "__proto__"]);
});
