import fc from "fast-check";
import { expect, it } from "vitest";
import { Templates } from "../../../src/site/theme/templates.js";
import { ThemeReader } from "../../../src/site/theme/theme-reader.js";
import { templateVariables } from "../../../src/site/theme/variables.js";
import { fuzzParameters } from "../../helpers/fuzz.js";
import { pageView, sidebarItem } from "./helpers.js";

const name = fc.constantFrom("sidebar", "items", "children", "children.length", "next", "title", ".", "__proto__");
const scrap = fc.constantFrom(
  "{{> footer}}",
  "{{> sidebar-item}}",
  "{{.}}",
  "{{{items}}}",
  "{{",
  "}}",
  "{{=a=}}",
  "\n",
);
const { template } = fc.letrec((tie) => ({
  template: fc.array(fc.oneof({ maxDepth: 5 }, scrap, tie("section")), { maxLength: 3 }).map((parts) => parts.join("")),
  section: fc
    .tuple(fc.constantFrom("#", "^"), name, tie("template"))
    .map(([sign, name, inner]) => `{{${sign}${name}}}${inner}{{/${name}}}`),
}));

it("renders a whole page whatever an override holds", () => {
  const defaults = ThemeReader.defaultTheme();
  const sidebar = [{ items: [sidebarItem("a", { children: [sidebarItem("b")] })] }];
  const variables = templateVariables({ title: "", favicon: "", scripts: [], stylesheets: [] }, pageView({ sidebar }));
  const rendersWith = (text) => {
    const footer = { name: "templates/footer.mustache", path: "footer.mustache", bytes: Buffer.from(text) };
    expect(new Templates(defaults, [footer], () => {}).render(variables)).toContain("</body>");
  };
  fc.assert(fc.property(template, rendersWith), fuzzParameters());
});
