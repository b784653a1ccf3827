import { spawn } from "node:child_process";

/** Asks the desktop to open a URL; `BROWSER` names another program. */
export function openBrowser(url: string): void {
  const opener = process.platform === "darwin" ? "open" : process.platform === "win32" ? "explorer" : "xdg-open";
  spawn(process.env.BROWSER || opener, [url], { detached: true, stdio: "ignore" })
    .on("error", () => console.error(`bzldoc: could not start a browser; open ${url} yourself`))
    .unref();
}
