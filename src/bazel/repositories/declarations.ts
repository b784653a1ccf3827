// What a repository's MODULE.bazel and WORKSPACE files say about names and places. They are read, not
// run: only top-level calls count, with arguments that are string literals or constants.
import { join, resolve } from "node:path";
import { type CallExpression, type Expression, parseFile, SourceFile } from "../../starlark/index.js";
import { LIMITS } from "../../support/limits.js";

const WORKSPACE_FILES = ["WORKSPACE.bazel", "WORKSPACE", "WORKSPACE.bzlmod"];
export const ROOT_MARKERS = ["MODULE.bazel", "REPO.bazel", ...WORKSPACE_FILES];

/** A file's text, or nothing when it is absent. */
export type ReadFile = (path: string) => string | undefined;

export interface Declarations {
  readonly root: string;
  /** What it calls itself, the module's name first. */
  readonly ownNames: readonly string[];
  /** From the name in its labels to the name of the module or generated repository. */
  readonly aliases: ReadonlyMap<string, string>;
  /** From a module's or repository's name to its folder. */
  readonly localPaths: ReadonlyMap<string, string>;
}

interface Call {
  readonly name: string;
  readonly positional: readonly (string | undefined)[];
  readonly keywords: ReadonlyMap<string, string>;
}

export function readDeclarations(root: string, read: ReadFile): Declarations {
  const ownNames: (string | undefined)[] = [];
  const aliases = new Map<string, string>();
  const localPaths = new Map<string, string>();
  const calls = [...moduleCalls(root, read), ...WORKSPACE_FILES.flatMap((file) => callsIn(join(root, file), read))];
  for (const { name: callee, keywords } of calls) {
    const name = keywords.get("name") ?? keywords.get("module_name");
    const alias = keywords.get("repo_name");
    const path = keywords.get("path");
    if (callee === "use_repo") keywords.forEach((original, local) => aliases.set(local, original));
    else if (callee === "module" || callee === "workspace") ownNames.push(name, alias);
    else if (callee === "bazel_dep" && name && alias) aliases.set(alias, name);
    else if (/^(local_path_override|(new_)?local_repository)$/.test(callee) && name && path !== undefined) {
      if (!localPaths.has(name)) localPaths.set(name, resolve(root, path));
    }
  }
  const selfReferences = [...localPaths].filter(([, folder]) => folder === root).map(([name]) => name);
  return {
    root,
    ownNames: [...ownNames, ...selfReferences].filter((name): name is string => !!name),
    aliases,
    localPaths,
  };
}

/** The calls in MODULE.bazel and in the files that it includes. */
function moduleCalls(root: string, read: ReadFile): Call[] {
  const seen = new Set<string>();
  const visit = (path: string, depth: number): Call[] => {
    if (seen.has(path) || depth > LIMITS.includeDepth) return [];
    seen.add(path);
    return callsIn(path, read).flatMap((call) => {
      const included = call.name === "include" ? call.positional[0] : undefined;
      return included?.endsWith(".MODULE.bazel") ? visit(join(root, ...included.split(/[/:]/)), depth + 1) : [call];
    });
  };
  return visit(join(root, "MODULE.bazel"), 0);
}

function callsIn(path: string, read: ReadFile): Call[] {
  const text = read(path);
  if (text === undefined) return [];
  const constants = new Map<string, string | undefined>();
  const valueOf = (node: Expression) =>
    node.kind === "string" ? node.value : node.kind === "identifier" ? constants.get(node.name) : undefined;
  const calls: Call[] = [];
  // Faults in these files are for Bazel to report; the statements around them still count.
  for (const statement of parseFile(new SourceFile(path, text), () => undefined).statements) {
    if (statement.kind === "assignment" && statement.target.kind === "identifier") {
      constants.set(statement.target.name, valueOf(statement.value));
    } else if (statement.kind === "expression" && statement.expression.kind === "call") {
      calls.push(readCall(statement.expression, valueOf));
    }
  }
  return calls;
}

function readCall(call: CallExpression, valueOf: (node: Expression) => string | undefined): Call {
  const keywords = new Map<string, string>();
  const positional: (string | undefined)[] = [];
  for (const { kind, name, value } of call.arguments) {
    const text = valueOf(value);
    if (kind === "positional") positional.push(text);
    else if (kind === "keyword" && text !== undefined) keywords.set(name, text);
  }
  return { name: call.callee.kind === "identifier" ? call.callee.name : "", positional, keywords };
}
