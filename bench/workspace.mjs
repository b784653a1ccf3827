// Writes a made-up rule set of any size, and its doc text as plain Markdown for the floor to render.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const MODULES_PER_PACKAGE = 12;
const ATTRIBUTE_TYPES = ["label", "string_list", "bool", "label_list", "int", "string"];
const range = (count) => [...Array(count).keys()];

export const modulePath = (index) => `tools${Math.floor(index / MODULES_PER_PACKAGE)}/kit${index}.bzl`;

/** A module of 106 objects: three rules, two providers, five functions, and a typedef. */
function moduleOf(index, count) {
  const [kit, peer] = [`kit${index}`, `kit${(index + 1) % count}`];
  const texts = [];
  function doc(...lines) {
    texts.push(lines.join("\n"));
    return `"""${lines.join("\n").replace(/\n(?!\n)/g, "\n    ")}\n    """`;
  }
  const attribute = (stage, number) =>
    `"input${number}": attr.${ATTRIBUTE_TYPES[number % ATTRIBUTE_TYPES.length]}(doc = ${doc(
      `An input of stage ${stage} of \`${kit}\`. It is read *once*, before the first action`,
      `runs, and must agree with {attr}\`${peer}_stage${stage}.input${number}\`.`,
    )}),`;
  const rule = (stage) => `${kit}_stage${stage} = rule(
    implementation = _run,
    doc = ${doc(`Runs **stage ${stage}**; see {obj}\`${peer}_step0\`.`, "", "```starlark", `${kit}_stage${stage}(\n    name = "out",\n    input3 = glob(["*.c"]),\n)`, "```")},
    provides = [${kit}_Info0],
    attrs = SHARED | {\n${range(15)
      .map((number) => attribute(stage, number))
      .join("\n")}\n},
)`;
  const field = (number) => `"part${number}": ${doc(`{type}\`depset[File]\` Part ${number} of ${kit}.`)}`;
  const provider = (number) =>
    `${kit}_Info${number} = provider(${doc(`The outputs of ${kit}.`)}, fields = {${range(4).map(field).join(", ")}})`;
  const step = (name) => `def ${name}(name, inputs = [], *, quiet = True, **kwargs):
    ${doc(
      `Sets up {rule}\`${kit}_stage0\`.`,
      "",
      "Args:",
      "    name: {type}`str` What to call the target.",
      `    inputs: {type}\`list[${peer}_Info0] | None\` What it starts from.`,
      "    quiet: {type}`bool` Whether to hide its output.",
      "    **kwargs: Further settings.",
      "",
      "Returns:",
      `    {type}\`${peer}_Plan\` The plan.`,
    )}
    return {name: [each for each in inputs if quiet]}`;
  const blocks = [
    doc(`The rules of ${kit}.`),
    'load("//private:shared.bzl", "SHARED")',
    "def _run(ctx):\n    return [DefaultInfo()]",
    ...range(2).map(provider),
    ...range(3).map(rule),
    ...range(5).map((number) => step(`${kit}_step${number}`)),
    ...["_new", "_extend"].map(step),
    `def _plan():\n    ${doc(`What ${kit} will do.`, "", ":::{field} cost", ":type: int", ":::")}`,
    `${kit}_Plan = struct(TYPEDEF = _plan, new = _new, extend = _extend)`,
  ];
  return { starlark: `${blocks.join("\n\n")}\n`, markdown: texts.join("\n\n") };
}

/** Fills `folder/rules` with a workspace, and `folder/text` with one Markdown file for each module. */
function writeWorkspace(folder, count) {
  const files = new Map([
    ["rules/MODULE.bazel", 'module(name = "bench")\n'],
    ["rules/private/BUILD", ""],
    ["rules/private/shared.bzl", 'SHARED = {"env": attr.string_dict(doc = "Variables to set.")}\n'],
  ]);
  for (const index of range(count)) {
    const { starlark, markdown } = moduleOf(index, count);
    files.set(`rules/${dirname(modulePath(index))}/BUILD`, "").set(`rules/${modulePath(index)}`, starlark);
    files.set(`text/kit${index}.md`, markdown);
  }
  for (const [path, text] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

/** Writes both into a new folder, which is removed when the process ends. */
export function tempWorkspace(count) {
  const folder = mkdtempSync(join(tmpdir(), "bzldoc-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  writeWorkspace(folder, count);
  return folder;
}
