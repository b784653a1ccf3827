import { expect } from "vitest";
import { Builtin, equals, executeModule, repr, StarlarkError, Struct, Unknown } from "../../src/starlark/index.js";

const ACCEPTS_UNKNOWN = { acceptsUnknown: true };

function check(name, signature, findProblem) {
  const body = (call) => {
    const problem = findProblem(call);
    if (problem) throw new StarlarkError(problem, { code: "assertion" });
    return null;
  };
  return new Builtin(name, signature, body, ACCEPTS_UNKNOWN);
}

const PREDECLARED = [
  new Builtin("struct", "**fields", (call) => new Struct(call.keywords), ACCEPTS_UNKNOWN),
  check("assert_eq", "got, want", (call) => {
    const [got, want] = [call.value("got"), call.value("want")];
    return (equals(got, want) !== true || repr(got) !== repr(want)) && `got ${repr(got)}, want ${repr(want)}`;
  }),
  check("assert_repr", "got, want", (call) => {
    const got = repr(call.value("got"));
    return got !== call.get("want") && `got ${got}, want ${call.get("want")}`;
  }),
  check(
    "assert_unknown",
    "got",
    (call) => !(call.get("got") instanceof Unknown) && `${repr(call.value("got"))} is known`,
  ),
];

/** Runs `text`. It can load `files` by name, and whatever it loads from a label with "@" is unknown. */
export function run(text, { files = {}, predeclared = [], onBind = undefined } = {}) {
  const diagnostics = [];
  const execute = (label, source) =>
    executeModule({
      path: label,
      text: source,
      label,
      predeclared: new Map([...PREDECLARED, ...predeclared].map((builtin) => [builtin.name, builtin])),
      load: (wanted, position) => {
        if (wanted.startsWith("@")) return new Unknown([{ label: wanted, repository: wanted.split("/")[0], position }]);
        if (!(wanted in files)) throw new StarlarkError(`no file ${wanted}`, { code: "missing-file" });
        return execute(wanted, files[wanted]);
      },
      onBind,
      report: (diagnostic) => diagnostics.push(diagnostic),
    });
  const module = execute("main.bzl", text);
  return { module, diagnostics, valueOf: (name) => module.globals.get(name)?.value };
}

export function runClean(text, options = {}) {
  const result = run(text, options);
  expect(result.diagnostics).toEqual([]);
  return result;
}
