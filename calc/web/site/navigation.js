// Leads a reader through the site: where to start, the list of pages, and what to read next.

import { addressFrom, escape } from "./body.js";
import { isChapter } from "./page.js";

/** @typedef {import("./page.js").Page} Page */

/**
 * @param {Page} page
 * @param {Page} other
 */
const linkTo = (page, other, attributes = "") =>
  `<a href="${addressFrom(page, other.path)}"${attributes}>${escape(other.title)}</a>`;

/**
 * The chapters in the README's table that follows the words “The main path”.
 * @param {Page} readme
 * @param {Page[]} chapters
 */
export function mainPathIn({ tokens }, chapters) {
  const rest = tokens.slice(tokens.findIndex(({ content }) => content.startsWith("**The main path**")));
  const table = rest.slice(0, rest.findIndex(({ type }) => type === "table_close"));
  return chapters.filter(({ path }) => table.some(({ content }) => content.includes(`(${path})`)));
}

/**
 * For the front page, which is otherwise written for somebody who has a checkout.
 * @param {Page} readme
 * @param {Page[]} mainPath
 */
export function whereToStart(readme, [first]) {
  if (!first) return "";
  return `<p class="start"><strong>Start with ${linkTo(readme, first)}</strong>, and follow
<a href="#follow-the-stages">the main path</a>. A browser is enough: “Open in the playground” runs an
example or an exercise, with nothing to install. You need a checkout only to write C++.</p>\n`;
}

/**
 * The chapters and the manual's pages, folded so that a phone shows the page itself first.
 * @param {Page} page
 * @param {Page[]} notes
 * @param {Page[]} mainPath
 */
export function contents(page, notes, mainPath) {
  /** @param {Page} other */
  const item = (other) => {
    const link = linkTo(page, other, other === page ? ' aria-current="page"' : "");
    return `<li>${link}${mainPath.includes(other) ? "<small>main path</small>" : ""}</li>`;
  };
  /** @type {(label: string, pages: Page[]) => string} */
  const list = (label, pages) => `<ul aria-label="${label}">${pages.map(item).join("")}</ul>`;
  return `<details class="contents"><summary>Chapters and manual</summary><nav aria-label="Contents">
${list("Chapters", notes.filter(({ path }) => isChapter(path)))}
${list("Manual", notes.filter(({ path }) => !isChapter(path)))}
</nav></details>`;
}

/**
 * The foot of a chapter: where the main path goes from here, and the chapters on each side.
 * @param {Page} page
 * @param {Page[]} chapters
 * @param {Page[]} mainPath
 */
export function foot(page, chapters, mainPath) {
  const at = chapters.indexOf(page);
  if (at < 0) return "";
  const onward = chapters.slice(at + 1).find((other) => mainPath.includes(other));
  const where = `This chapter is ${mainPath.includes(page) ? "on" : "off"} the main path`;
  const end = `ends with ${mainPath.includes(page) ? "it" : linkTo(page, mainPath[mainPath.length - 1])}`;
  /** @type {(other: Page | undefined, rel: string, word: string) => string} */
  const beside = (other, rel, word) =>
    other ? `<span class="${rel}">${word}: ${linkTo(page, other, ` rel="${rel}"`)}</span>` : "";
  return `<p class="onward">${where}, which ${onward ? `goes on to ${linkTo(page, onward)}` : end}.</p>
<nav aria-label="Previous and next chapter">
${beside(chapters[at - 1], "prev", "Previous")}${beside(chapters[at + 1], "next", "Next")}</nav>`;
}
