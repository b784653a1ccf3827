// What a host needs to run Starlark files and to give them values of its own.
export { executeModule } from "./eval/execute-module.js";
export { StarlarkFunction, type FunctionParameter } from "./eval/function.js";
export { Module, type Global } from "./eval/module.js";
export { Thread } from "./eval/thread.js";
export { parseFile } from "./syntax/parser.js";
export { SourceFile, type SourceText } from "./syntax/source-file.js";
export type * from "./syntax/tree.js";
export { Budget } from "./values/budget.js";
export { Builtin, type Call } from "./values/builtin.js";
export { Collection } from "./values/collection.js";
export { equals } from "./values/comparison.js";
export { LimitError, StarlarkError } from "./values/errors.js";
export { Printer, repr, str } from "./values/printer.js";
export { List, Range, Tuple } from "./values/sequences.js";
export { Namespace, Struct } from "./values/struct.js";
export { Dict, StarlarkSet } from "./values/tables.js";
export { findUnknown, OneOf, Unknown, type UnknownSource } from "./values/unknown.js";
export { isCallable, StarlarkObject, truth, typeName, type Arguments, type Value } from "./values/value.js";
