// Turns a page's Markdown into HTML, with a playground link at each example.

import { posix } from "node:path";
import { coloured } from "./colour.js";
import { fragmentOf } from "./link.js";
import { markdown, plainText } from "./page.js";

/** @typedef {import("./page.js").Page} Page */
/** @typedef {import("./page.js").Place} Place */
/** @typedef {import("./page.js").Token} Token */

export const escape = markdown.utils.escapeHtml;

/**
 * Where a file of the checkout lies in the site.
 * @param {string} path
 */
export const sitePath = (path) =>
  path === "README.md" ? "index.html" : path.replace(/\.md$/, ".html");

/**
 * @param {Page} page
 * @param {string} path
 */
export const addressFrom = (page, path) => posix.relative(posix.dirname(page.path), sitePath(path));

/**
 * @param {Page} page
 * @param {Place} place
 */
function playgroundLinks(page, { examples }) {
  return examples
    .map((example) => {
      const address = `${addressFrom(page, "calc.html")}#${fragmentOf(example)}`;
      const label = example.label ? `: ${example.label}` : "";
      return `<a class="open" href="${escape(address)}">Open in the playground${escape(label)}</a>`;
    })
    .join(" ");
}

/**
 * A block of code, or one command of it. It takes the focus, so that the keys can scroll it.
 * @param {Page} page
 * @param {Place} place
 */
function codeBlock(page, place) {
  const { token, turn } = place;
  const output = turn?.output.length ? `\n<samp>${escape(turn.output.join("\n"))}</samp>` : "";
  const text = turn
    ? `<kbd>${coloured(turn.shown.join("\n"), token.info)}</kbd>${output}`
    : `<code>${coloured(token.content, token.info)}</code>`;
  const links = playgroundLinks(page, place);
  return `<div><pre tabindex="0">${text}</pre>${links && `<p>${links}</p>`}</div>`;
}

/**
 * Gives each heading the anchor that GitHub gives it.
 * @param {Token[]} tokens
 */
function nameHeadings(tokens) {
  const seen = new Map();
  tokens.forEach((token, index) => {
    if (token.type !== "heading_open") return;
    const name = plainText(tokens[index + 1])
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-");
    const earlier = seen.get(name) ?? 0;
    seen.set(name, earlier + 1);
    token.attrSet("id", earlier ? `${name}-${earlier}` : name);
  });
}

/**
 * Points a link into the site. One to a file that the site lacks becomes plain text.
 * @param {Page} page
 * @param {Token} link
 * @param {Set<string>} paths
 */
function redirect(page, link, paths) {
  const [, file, anchor] = String(link.attrGet("href")).match(/^([^#]*)(.*)$/) ?? [];
  if (file === "" || /^[a-z]+:/.test(file)) return;
  const path = posix.join(posix.dirname(page.path), file);
  if (paths.has(decodeURI(path))) link.attrSet("href", addressFrom(page, path) + anchor);
  else link.attrs = null;
}

/**
 * @param {Page} page Its tokens are changed.
 * @param {Set<string>} paths The files that the site has, by their paths in the checkout.
 */
export function bodyOf(page, paths) {
  const renderer = markdown.renderer;
  const { options } = markdown;
  const placesAt = (/** @type {Token} */ token) =>
    page.places.filter((place) => place.token === token);

  /** @param {Token} token */
  function inline(token) {
    if (token.type === "link_open") redirect(page, token, paths);
    const links = placesAt(token)
      .map((place) => ` ${playgroundLinks(page, place)}`)
      .join("");
    return renderer.renderInline([token], options, {}) + links;
  }

  nameHeadings(page.tokens);
  return page.tokens
    .map((token, index) => {
      if (token.type === "inline") return (token.children ?? []).map(inline).join("");
      if (token.type === "html_block") return token.content;
      if (token.type === "table_open") return '<div class="table" tabindex="0"><table>\n';
      if (token.type === "table_close") return "</table></div>\n";
      if (token.type !== "fence" && token.type !== "code_block")
        return renderer.renderToken(page.tokens, index, options);
      const places = placesAt(token);
      const parts = places.length > 0 ? places : [{ token, examples: [] }];
      const blocks = parts.map((part) => codeBlock(page, part)).join("");
      return `<div class="code ${escape(token.info)}">${blocks}</div>\n`;
    })
    .join("");
}
