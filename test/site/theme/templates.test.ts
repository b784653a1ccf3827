import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { VARIABLE_NAMES } from "../../../src/site/theme/variables.js";
import { packagePath } from "../../../src/support/paths.js";
import { pageView, themeWith } from "./helpers.js";

function withTemplates(templates) {
  const files = Object.entries(templates).map(([name, text]) => [`theme/templates/${name}.mustache`, text]);
  return themeWith(Object.fromEntries(files), { folder: "theme" });
}

describe("a template override", () => {
  it("replaces one part of the page, and may include partials of its own", () => {
    const { theme, faults } = withTemplates({ footer: "<footer>{{> legal}}</footer>", legal: "© {{site_title}}" });
    const html = theme.render(pageView());
    expect(faults).toEqual([]);
    expect(html).toContain("<footer>© Demo</footer>");
    expect(html).toContain('id="bzldoc-sidebar"');
  });

  it("may have a byte-order mark and CRLF", () => {
    const { theme, faults } = withTemplates({ layout: "\ufeff{{title}}\r\n{{next.title}}" });
    expect(faults).toEqual([]);
    expect(theme.render(pageView({ next: { title: "Next", href: "n.html" } }))).toBe("Guide\nNext");
  });

  it.each([
    ["<p>\n  {{#next}}\n</p>\n", '2:3: error: unclosed section "next"'],
    ["{{#next}}\n{{/previous}}", '1:1: error: unclosed section "next"'],
    ["\n{{/next}}", '2:1: error: unopened section "next"'],
    ["\n\n <p>{{title</p>\n", "3:5: error: unclosed tag"],
    ["\n{{site_titel}}", '2:1: error: there is no variable "site_titel"; did you mean "site_title"?'],
    ["{{title.constructor}}", '1:1: error: there is no variable "constructor"'],
    ["{{> sidebr}}", '1:1: error: there is no template "sidebr"; did you mean "sidebar"?'],
    [
      "{{^next}}{{> footer}}{{/next}}",
      '1:10: error: "footer" includes itself, which it may do only inside {{#children}}',
    ],
    [
      "{{#sidebar}}{{#items}}{{#children}}{{> footer}}{{/children}}{{/items}}{{/sidebar}}",
      '1:36: error: "footer" includes itself, which it may do only inside {{#children}}',
    ],
    ["{{#outline}}{{#outline}}{{/outline}}{{/outline}}", '1:13: error: the list "outline" is repeated inside itself'],
    [
      `${"{{#next}}".repeat(500)}${"{{/next}}".repeat(500)}`,
      "1:892: error: sections and partials nest more than 100 deep",
    ],
  ])("reports a fault at its place, and the default page serves (%#)", (footer, fault) => {
    const { theme, faults } = withTemplates({ footer });
    expect(faults).toEqual([`theme/templates/footer.mustache:${fault}`]);
    expect(theme.render(pageView())).toBe(themeWith().theme.render(pageView()));
  });

  it("cannot grow without bound by doubling", () => {
    const chain = Array.from({ length: 40 }, (_, step) => [`p${step}`, `{{> p${step + 1}}}`.repeat(2)]);
    const { faults } = withTemplates({ footer: "{{> p0}}", ...Object.fromEntries(chain), p40: "" });
    expect(faults).toEqual([expect.stringContaining("error: the templates expand to more than 10000 tags")]);
  });

  it("draws a warning when it would have no effect", () => {
    const files = { "theme/footer.mustache": "", "theme/templates/foter.mustache": "" };
    expect(themeWith(files, { folder: "theme" }).faults).toEqual([
      `theme/footer.mustache:1:1: warning: "footer.mustache" is not used: templates belong in the theme's "templates" folder`,
      'theme/templates/foter.mustache:1:1: warning: no template includes "foter"; did you mean "footer"?',
    ]);
  });
});

it("has every template variable in the manual", () => {
  const manual = readFileSync(packagePath("docs", "theming.md"), "utf8");
  expect([...VARIABLE_NAMES].filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});
