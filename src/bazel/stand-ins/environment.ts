import { Builtin, Struct, type Unknown, type Value } from "../../starlark/index.js";
import { makeStruct } from "../api/provider.js";

class Flags extends Struct {
  override attribute(name: string): Value {
    return this.fields.get(name) ?? true;
  }
}

/** What a stand-in can use besides Bazel's names. `rest` is whatever the original has and the stand-in lacks. */
export function standInNames(rest: Unknown): [string, Value][] {
  return [
    ["namespace", new Builtin("namespace", "**members", (call) => makeStruct(call.keywords, rest))],
    ["flags", new Builtin("flags", "**members", (call) => new Flags(call.keywords))],
  ];
}
