import { execSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../src/support/paths.js";
import { tempFolder, writeFiles } from "./helpers/workspace.js";

const PROGRAM = `
import { build, extract, type RuleDoc, UsageError } from "bzldoc";

const { modules } = await extract({ root: "rules" });
const rules: RuleDoc[] = modules.flatMap(({ symbols }) => symbols.filter((symbol) => symbol.kind === "rule"));
const { diagnostics } = await build({ root: "rules", out: "from-library" });
const refusal = await build({ root: "nowhere" }).catch((cause: unknown) => cause instanceof UsageError);
console.log(JSON.stringify({ hasRules: rules.length > 0, diagnostics, refusal }));
`;

test(
  "the packed package installs in an empty folder, where its command and typed API work",
  { timeout: 600_000 },
  () => {
    const run = (command, cwd) => execSync(command, { cwd, encoding: "utf8", stdio: "pipe" });
    // Packing builds dist/ anew, so it is done in a copy while the other tests use the original.
    const [copy, home] = [tempFolder(), tempFolder({ "package.json": '{ "type": "module" }' })];
    for (const name of ["package.json", "tsconfig.json", "scripts", "src", "themes", "templates"]) {
      cpSync(packagePath(name), join(copy, name), { recursive: true });
    }
    symlinkSync(packagePath("node_modules"), join(copy, "node_modules"), "junction");
    run("npm pack", copy);
    const tarball = join(
      copy,
      readdirSync(copy).find((name) => name.endsWith(".tgz")),
    );
    run(`npm install --prefer-offline "${tarball}"`, home);

    cpSync(packagePath("example-site"), join(home, "rules"), { recursive: true });
    run("npx --no bzldoc build rules --out site --strict", home);
    run("npx --no bzldoc init rules", home);
    expect(readFileSync(join(home, "site/index.html"), "utf8")).toContain("<h1");

    writeFiles(home, { "program.ts": PROGRAM });
    run(
      `node "${packagePath("node_modules/typescript/bin/tsc")}" --strict --module nodenext --target es2022 program.ts`,
      home,
    );
    expect(JSON.parse(run("node program.js", home))).toEqual({ hasRules: true, diagnostics: [], refusal: true });
  },
);
