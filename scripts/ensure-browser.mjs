// Finds a Chromium for the browser tests, or installs one. Run as a script, it prints the browser's path.
// The test command runs it first, so that test files in parallel never install at the same time.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

/** They keep Chromium from calling home. */
export const QUIET_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
];

const COMMANDS = ["chromium", "google-chrome", "google-chrome-stable", "chromium-browser", "microsoft-edge"];
const HELP = "Install Chromium or Chrome, or set BZLDOC_BROWSER to the path of one.";

function usualPlaces() {
  const { PATH = "", PROGRAMFILES, "PROGRAMFILES(X86)": PROGRAMFILES_X86, LOCALAPPDATA } = process.env;
  return [
    ...COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command))),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    ...[PROGRAMFILES, PROGRAMFILES_X86, LOCALAPPDATA]
      .filter(Boolean)
      .flatMap((folder) => [
        join(folder, "Google", "Chrome", "Application", "chrome.exe"),
        join(folder, "Microsoft", "Edge", "Application", "msedge.exe"),
      ]),
    chromium.executablePath(),
  ];
}

function installedBrowser() {
  const named = process.env.BZLDOC_BROWSER;
  if (named && !existsSync(named)) throw new Error(`BZLDOC_BROWSER names ${named}, which does not exist.`);
  return named || usualPlaces().find((path) => existsSync(path));
}

/** The path of a browser that is already installed. */
export function findBrowser() {
  const path = installedBrowser();
  if (!path) throw new Error(`No browser was found. Run "node scripts/ensure-browser.mjs". ${HELP}`);
  return path;
}

function run(command, ...args) {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return spawnSync(command, args, { env, stdio: ["ignore", process.stderr, process.stderr] }).status === 0;
}

function installWithApt() {
  // Ubuntu's package is only a stub for a snap, which does not run in a container.
  if (process.getuid?.() !== 0 || !existsSync("/etc/debian_version") || existsSync("/etc/lsb-release")) return false;
  return run("apt-get", "update") && run("apt-get", "install", "--yes", "--no-install-recommends", "chromium");
}

function installWithPlaywright() {
  const folder = dirname(createRequire(import.meta.url).resolve("playwright-core/package.json"));
  const withLibraries = process.getuid?.() === 0 ? ["--with-deps"] : [];
  return run(process.execPath, join(folder, "cli.js"), "install", "--no-shell", ...withLibraries, "chromium");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  if (!installedBrowser() && !installWithApt() && !installWithPlaywright()) {
    console.error(`The browser tests need a browser, and none could be installed. ${HELP}`);
    process.exit(1);
  }
  console.log(findBrowser());
}
