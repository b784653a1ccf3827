// Part of the public API. These types import nothing of Node's or of a library's, so users need no others.
import type { Diagnostic } from "../support/diagnostics.js";

export interface ProjectOptions {
  /** The workspace root. The default is the nearest one at or above the current folder. */
  readonly root?: string;
  /** The configuration file. The default is `bzldoc.toml` at the root, if there is one. */
  readonly config?: string;
  /** Repository names and their local folders. These win over `repos` in the configuration. */
  readonly repos?: Readonly<Record<string, string>>;
}

export interface ExtractOptions extends ProjectOptions {
  /** `.bzl`, `.scl` or `.binaryproto` files. The default is those that the site would show. */
  readonly files?: readonly string[];
}

export interface BuildOptions extends ProjectOptions {
  /** The default is `_site` at the workspace root. */
  readonly out?: string;
}

export interface BuildResult {
  /** Absolute path of the output folder. */
  readonly out: string;
  readonly pageCount: number;
  /** In order of position. The site is written even when some are errors. */
  readonly diagnostics: readonly Diagnostic[];
}
