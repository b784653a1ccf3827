// The least that any doc tool must do: bare markdown-it turns each file of a folder into an HTML file.
// Usage: floor.mjs TEXT_DIR OUT_DIR
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import MarkdownIt from "markdown-it";

const [source, out] = process.argv.slice(2);
const markdown = new MarkdownIt();
mkdirSync(out, { recursive: true });
for (const name of readdirSync(source)) {
  writeFileSync(join(out, `${name}.html`), markdown.render(readFileSync(join(source, name), "utf8")));
}
