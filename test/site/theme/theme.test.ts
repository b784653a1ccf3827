import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { tempFolder } from "../../helpers/workspace.js";
import { pageView, sidebarItem, themeIn, themeWith } from "./helpers.js";

const assetLinks = (html) => [...html.matchAll(/(?:href|src)="\.\.\/(_static\/[^"]*)"/g)].map(([, path]) => path);

describe("the default theme", () => {
  it("links to each file that it publishes, and to no other", () => {
    const { theme, faults } = themeWith();
    expect(faults).toEqual([]);
    expect(assetLinks(theme.render(pageView())).sort()).toEqual([...theme.files.keys()].sort());
  });

  it("keeps its styles and scripts under 60 KB", () => {
    const sizes = [...themeWith().theme.files.values()].map((content) => content().length);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(60_000);
  });

  it("shows every title as text", () => {
    const title = '<img src="x">&';
    const link = { title, href: "a.html" };
    const { theme } = themeWith({}, { siteTitle: title });
    const html = theme.render(
      pageView({
        title,
        description: title,
        outline: [{ depth: 1, title, anchor: "Info.<init>" }],
        sidebar: [{ caption: title, items: [sidebarItem("a", { title })] }],
        breadcrumbs: [link],
        previous: link,
        next: link,
      }),
    );
    expect(html).not.toContain("<img");
    expect(html).toContain('<a href="#Info.%3Cinit%3E">&lt;img src=&quot;x&quot;&gt;&amp;</a>');
  });

  it("leaves content as it is, even where it looks like a template", () => {
    const content = "<pre>a\n  {{title}} $& {{> header}}\n</pre>";
    expect(themeWith().theme.render(pageView({ content }))).toContain(content);
  });

  it("marks only the current page in a nested sidebar", () => {
    const current = sidebarItem("b", { current: true, children: [sidebarItem("c")] });
    const html = themeWith().theme.render(
      pageView({ sidebar: [{ items: [sidebarItem("a", { children: [current] })] }] }),
    );
    expect(html.match(/<a href="[abc]\.html"[^>]*>/g)).toEqual([
      '<a href="a.html">',
      '<a href="b.html" aria-current="page">',
      '<a href="c.html">',
    ]);
  });

  it("lets a label in the sidebar wrap between its parts", () => {
    const sidebar = [{ items: [sidebarItem("//lib/text:<b>/case.bzl:x")] }];
    expect(themeWith().theme.render(pageView({ sidebar }))).toContain(">//lib/<wbr>text:&lt;b&gt;/case.bzl:<wbr>x</a>");
  });

  it("gives its own ids a prefix that no page uses", () => {
    const html = themeWith().theme.render(pageView({ outline: [{ depth: 1, title: "A", anchor: "a" }] }));
    const prefixes = [...html.matchAll(/ id="([^-"]*)/g)].map(([, prefix]) => prefix);
    expect(new Set(prefixes)).toEqual(new Set(["bzldoc"]));
  });

  it("names the site in the document's title once", () => {
    const { theme } = themeWith();
    expect(theme.render(pageView())).toContain("<title>Guide · Demo</title>");
    expect(theme.render(pageView({ title: "Demo" }))).toContain("<title>Demo</title>");
  });
});

describe("a theme folder", () => {
  it("replaces one file and keeps the rest", () => {
    const { theme, textOf, faults } = themeWith({ "theme/styles/api.css": "/* mine */" }, { folder: "theme" });
    expect(faults).toEqual([]);
    expect(textOf("_static/styles/api.css")).toBe("/* mine */");
    expect([...theme.files.keys()]).toEqual([...themeWith().theme.files.keys()]);
  });

  it("publishes its other files, but neither hidden ones nor templates", () => {
    const files = { "theme/fonts/a.woff2": "font", "theme/.env": "secret", "theme/templates/head.mustache": "" };
    const { theme, faults } = themeWith(files, { folder: "theme" });
    const standard = themeWith().theme.files;
    expect(faults).toEqual([]);
    expect([...theme.files.keys()].filter((path) => !standard.has(path))).toEqual(["_static/fonts/a.woff2"]);
  });

  it("supplies a favicon in place of the inline one", () => {
    expect(themeWith().theme.render(pageView())).toContain('<link rel="icon" href="data:image/svg+xml;');
    const { theme } = themeWith({ "theme/favicon.svg": "<svg/>" }, { folder: "theme" });
    expect(theme.render(pageView())).toContain('<link rel="icon" href="../_static/favicon.svg">');
    expect(theme.files.has("_static/favicon.svg")).toBe(true);
  });

  it("follows no link out of the workspace or into a folder", () => {
    const root = tempFolder({ "theme/a.txt": "" });
    symlinkSync(join(tempFolder({ secret: "" }), "secret"), join(root, "theme", "leak.txt"));
    symlinkSync(join(root, "theme"), join(root, "theme", "loop"));
    const { theme, faults } = themeIn(root, { folder: "theme" });
    expect(faults).toEqual([
      'theme/leak.txt:1:1: error: cannot read the theme file "leak.txt": it is outside the workspace',
      'theme/loop:1:1: warning: "loop" is a link to a folder, so it is not published',
    ]);
    expect(theme.files.has("_static/leak.txt")).toBe(false);
  });
});

describe("theme settings", () => {
  it("put extra style sheets last, each under a name of its own", () => {
    const files = { "a/my site.css": "a", "b/my site.css": "b" };
    const { theme, textOf, faults } = themeWith(files, { css: Object.keys(files), accent: "#05f" });
    const stylesheets = assetLinks(theme.render(pageView())).filter((path) => path.endsWith(".css"));
    expect(faults).toEqual([]);
    expect(stylesheets.slice(-3)).toEqual(["_static/accent.css", "_static/my%20site.css", "_static/2-my%20site.css"]);
    expect(textOf("_static/2-my site.css")).toBe("b");
  });

  it("link to a style sheet or logo of the theme folder where it lies", () => {
    const files = { "theme/brand/site.css": "", "theme/brand/logo.png": "" };
    const { theme } = themeWith(files, {
      folder: "theme",
      css: ["theme/brand/site.css"],
      logo: "theme/brand/logo.png",
    });
    expect(assetLinks(theme.render(pageView()))).toEqual(
      expect.arrayContaining(["_static/brand/site.css", "_static/brand/logo.png"]),
    );
  });

  it("report what is missing, watch for it, and do not link to it", () => {
    const root = tempFolder({ "file.txt": "" });
    const { theme, faults } = themeIn(root, { folder: "file.txt", logo: "logo.svg", css: ["site.css"] });
    expect(faults).toEqual([
      'file.txt:1:1: error: cannot read the theme folder "file.txt": it is not a folder that can be listed',
      'site.css:1:1: error: cannot read the style sheet "site.css": there is no such file',
      'logo.svg:1:1: error: cannot read the logo "logo.svg": there is no such file',
    ]);
    expect(theme.filesRead).toEqual(["file.txt", "site.css", "logo.svg"].map((name) => join(root, name)));
    expect(theme.render(pageView())).toBe(themeWith().theme.render(pageView()));
  });
});
