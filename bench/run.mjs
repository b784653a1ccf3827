// Times cold builds of made-up rule sets against the floor, in turns, so that both meet the same machine.
// Usage: run.mjs [MODULES...]
import { spawnSync } from "node:child_process";
import { readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { median } from "./median.mjs";
import { tempWorkspace } from "./workspace.mjs";

const RUNS = 5;
const PRINT_PEAK = 'data:text/javascript,process.on("exit", () => console.log("peak", process.resourceUsage().maxRSS))';

function measure(...args) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--import", PRINT_PEAK, ...args], {
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`${args.join(" ")} failed:\n${stderr}`);
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(/peak (\d+)\s*$/.exec(stdout)[1]) / 1024 };
}

function benchmark(modules) {
  const folder = tempWorkspace(modules);
  const site = join(folder, "site");
  const runs = Array.from({ length: RUNS }, () => {
    for (const out of ["site", "floor"]) rmSync(join(folder, out), { recursive: true, force: true });
    const floor = measure("bench/floor.mjs", join(folder, "text"), join(folder, "floor"));
    return { floor, build: measure("dist/cli.js", "build", join(folder, "rules"), "--out", site, "--strict") };
  });
  const [floor, build] = ["floor", "build"].map((name) => median(runs.map((run) => run[name].seconds)));
  const bytes = readdirSync(site, { recursive: true }).reduce((sum, file) => sum + statSync(join(site, file)).size, 0);
  return {
    "build (s)": Number(build.toFixed(2)),
    "floor (s)": Number(floor.toFixed(2)),
    "build / floor": Number((build / floor).toFixed(1)),
    "peak (MiB)": Math.round(Math.max(...runs.map((run) => run.build.megabytes))),
    "site (MB)": Math.round(bytes / 1e6),
  };
}

const rows = {};
for (const modules of process.argv.length > 2 ? process.argv.slice(2).map(Number) : [50, 500]) {
  rows[`${modules} modules`] = benchmark(modules);
}
console.table(rows);
