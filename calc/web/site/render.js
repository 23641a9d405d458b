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
  return `<nav aria-label="Chapters">${links}</nav>`;
}

/**
 * @param {Page} page
 * @param {string} content
 */
function framed(page, content) {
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
<main>
${content}
</main>
</html>
`;
}

/** @param {string} out */
function render(out) {
  const pages = ["README.md", ...notePaths()].map(readPage);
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
      framed(page, bodyOf(page, paths) + neighbours(page, chapters)),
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
