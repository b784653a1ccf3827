import { parseFragment } from "parse5";

/** Our additions to the plain HTML of the specifications. */
const WRAPPERS = /^(?:code-block|table-scroll|hl-\w|line)\b/;
const KEPT_ATTRIBUTES = ["href", "src", "alt", "title", "start"];

/** The tree that a browser builds, without styling, ids, permalinks, comments or spacing. */
export const canonicalHtml = (html) =>
  parseFragment(html)
    .childNodes.map((node) => canonicalNode(node, false))
    .join("")
    .replace(
      / +(?=<\/?(?:p|li|ul|ol|pre|div|blockquote|h\d|hr|br|t\w+)\b)|(?<=<\/?(?:p|li|ul|ol|pre|div|blockquote|h\d|hr|br|t\w+)\b[^>]*>) +/g,
      "",
    )
    .trim();

function canonicalNode(node, isCode) {
  if (node.nodeName === "#comment") return "";
  if (node.nodeName === "#text") {
    const text = node.value.replaceAll("<", "&lt;");
    return isCode ? text.replaceAll(" ", "·") : text.replace(/[ \t\n]+/g, " ");
  }
  const className = node.attrs.find(({ name }) => name === "class")?.value ?? "";
  if (className === "permalink") return "";
  const content = node.childNodes.map((child) => canonicalNode(child, isCode || node.tagName === "pre")).join("");
  if (WRAPPERS.test(className) || (node.tagName === "span" && content === "")) return content;
  const attributes = KEPT_ATTRIBUTES.flatMap((kept) => node.attrs.filter(({ name, value }) => name === kept && value));
  return `<${node.tagName}${attributes.map(({ name, value }) => ` ${name}="${value}"`).join("")}>${content}</${node.tagName}>`;
}
