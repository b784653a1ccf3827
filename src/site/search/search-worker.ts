// The entry point of the worker that search-thread.ts starts.
import { parentPort } from "node:worker_threads";
import { searchIndexFiles } from "./search-index.js";
import { type SearchMessage, sourceOf } from "./search-thread.js";

parentPort?.once("message", (message: SearchMessage) => {
  const files = [...searchIndexFiles(sourceOf(message))];
  parentPort?.postMessage(new Map(files.map(([path, content]) => [path, content()])));
});
