import { join } from "node:path";
import { Theme } from "../../../src/site/theme/theme.js";
import { FileReader } from "../../../src/support/file-reader.js";
import { relativePosix } from "../../../src/support/paths.js";
import { tempFolder } from "../../helpers/workspace.js";

/** A theme whose settings name paths in `root`, and its diagnostics as lines. */
export function themeIn(root, { folder, logo, css = [], ...settings } = {}) {
  const absolute = (path) => path && join(root, path);
  const paths = { folder: absolute(folder), logo: absolute(logo), css: css.map(absolute) };
  const theme = new Theme({ siteTitle: "Demo", ...settings, ...paths }, new FileReader([root]));
  const faults = theme.diagnostics.map(
    ({ position, severity, message }) =>
      `${relativePosix(root, position.path)}:${position.line}:${position.column}: ${severity}: ${message}`,
  );
  return { theme, faults, textOf: (path) => String(theme.files.get(path)()) };
}

export const themeWith = (files = {}, settings = {}) => themeIn(tempFolder(files), settings);

export const pageView = (fields = {}) => ({
  root: "../",
  kind: "page",
  title: "Guide",
  content: "<h1>Guide</h1>",
  outline: [],
  sidebar: [],
  breadcrumbs: [],
  ...fields,
});

export const sidebarItem = (title, fields = {}) => ({
  title,
  href: `${title}.html`,
  current: false,
  hasChildren: Boolean(fields.children),
  children: [],
  ...fields,
});
