import { join, resolve } from "node:path";
import type { BuildOptions, BuildResult } from "./options.js";
import { writeSite } from "./output/write-site.js";
import type { OnProgress } from "./progress.js";
import { SiteBuilder } from "./site-builder.js";

/** @throws UsageError for bad options or configuration, or an output folder that is not ours to write */
export async function buildSite(options: BuildOptions, onProgress?: OnProgress): Promise<BuildResult> {
  const builder = new SiteBuilder(options);
  const site = await builder.build(onProgress);
  const { root, settings, docsFolder } = site.project;
  const out = resolve(options.out ?? join(root, "_site"));
  const sources = [root, ...(settings.docs === undefined ? [] : [docsFolder]), ...builder.filesRead];
  writeSite(site.files, out, sources, onProgress);
  return { out, pageCount: site.pageCount, diagnostics: site.diagnostics() };
}
