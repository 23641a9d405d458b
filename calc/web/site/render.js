// Writes the README and the notes as a static site, around the playground in OUT_DIR/calc.html.
//
//   node render.js OUT_DIR

import { copyFileSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { addressFrom, bodyOf, escape, sitePath } from "./body.js";
import { isChapter, notePaths, readPage } from "./page.js";
import { ROOT } from "./shell.js";

/** @typedef {import("./page.js").Page} Page */

/**
 * @param {Page} page
 * @param {Page[]} chapters
 */
function neighbours(page, chapters) {
  const at = chapters.indexOf(page);
  if (at < 0) return "";
  /** @type {(other: Page | undefined, rel: string, word: string) => string} */
  const link = (other, rel, word) => {
    if (!other) return "";
    const address = addressFrom(page, other.path);
    return `<a rel="${rel}" href="${address}">${word}: ${escape(other.title)}</a>`;
  };
  const links = link(chapters[at - 1], "prev", "Previous") + link(chapters[at + 1], "next", "Next");
  return `<nav class="neighbours" aria-label="Previous and next chapter">${links}</nav>`;
}

/**
 * The chapters and the manual's pages, folded so that a phone shows the page itself first.
 * @param {Page} page
 * @param {Page[]} notes
 */
function contents(page, notes) {
  /** @param {Page} other */
  const item = (other) => {
    const current = other === page ? ' aria-current="page"' : "";
    return `<li><a href="${addressFrom(page, other.path)}"${current}>${escape(other.title)}</a></li>`;
  };
  /** @type {(label: string, pages: Page[]) => string} */
  const list = (label, pages) => `<ul aria-label="${label}">${pages.map(item).join("")}</ul>`;
  return `<details class="contents"><summary>Chapters and manual</summary><nav aria-label="Contents">
${list("Chapters", notes.filter(({ path }) => isChapter(path)))}
${list("Manual", notes.filter(({ path }) => !isChapter(path)))}
</nav></details>`;
}

/**
 * @param {Page} page
 * @param {Page[]} notes
 * @param {string} content
 */
function framed(page, notes, content) {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escape(page.title)}${page.path === "README.md" ? "" : " · calc"}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${addressFrom(page, "notes/site.css")}">
<header>
<a href="${addressFrom(page, "README.md")}">calc</a>
<a href="${addressFrom(page, "calc.html")}">Playground</a>
</header>
${contents(page, notes)}
<main>
${content}
</main>
</html>
`;
}

/** @param {string} out */
function render(out) {
  const notes = notePaths().map(readPage);
  const pages = [readPage("README.md"), ...notes];
  const chapters = pages.filter(({ path }) => isChapter(path));
  const others = readdirSync(join(ROOT, "notes"), { recursive: true, encoding: "utf8" })
    .map((name) => `notes/${name}`)
    .filter((path) => !path.endsWith(".md") && statSync(join(ROOT, path)).isFile());
  const paths = new Set([...pages.map(({ path }) => path), ...others]);

  /** @param {string} path */
  function destination(path) {
    mkdirSync(join(out, dirname(path)), { recursive: true });
    return join(out, sitePath(path));
  }
  for (const page of pages) {
    writeFileSync(
      destination(page.path),
      framed(page, notes, bodyOf(page, paths) + neighbours(page, chapters)),
    );
  }
  for (const path of others) copyFileSync(join(ROOT, path), destination(path));
  copyFileSync(new URL("site.css", import.meta.url), destination("notes/site.css"));
}

if (process.argv.length !== 3) {
  console.error("usage: node render.js OUT_DIR");
  process.exit(2);
}
try {
  render(process.argv[2]);
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exit(1);
}
