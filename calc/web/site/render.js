// Writes the README and the notes as a static site, around the playground in OUT_DIR/calc.html.
//
//   node render.js OUT_DIR

import { copyFileSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { addressFrom, bodyOf, escape, sitePath } from "./body.js";
import { contents, foot, mainPathIn, whereToStart } from "./navigation.js";
import { isChapter, notePaths, readPage } from "./page.js";
import { ROOT } from "./shell.js";

/** @typedef {import("./page.js").Page} Page */

/**
 * @param {Page} page
 * @param {string} menu
 * @param {string} content
 */
function framed(page, menu, content) {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escape(page.title)}${page.path === "README.md" ? "" : " · calc"}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${addressFrom(page, "notes/site.css")}">
<script defer src="${addressFrom(page, "notes/scrolling.js")}"></script>
<header>
<a href="${addressFrom(page, "README.md")}">calc</a>
<a href="${addressFrom(page, "calc.html")}">Playground</a>
</header>
${menu}
<main>
${content}
</main>
</html>
`;
}

/** @param {string} out */
function render(out) {
  const notes = notePaths().map(readPage);
  const readme = readPage("README.md");
  const pages = [readme, ...notes];
  const chapters = pages.filter(({ path }) => isChapter(path));
  const mainPath = mainPathIn(readme, chapters);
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
    let body = bodyOf(page, paths) + foot(page, chapters, mainPath);
    if (page === readme) body = body.replace("<h2", (heading) => whereToStart(page, mainPath) + heading);
    writeFileSync(destination(page.path), framed(page, contents(page, notes, mainPath), body));
  }
  for (const path of others) copyFileSync(join(ROOT, path), destination(path));
  for (const name of ["site.css", "scrolling.js"])
    copyFileSync(new URL(name, import.meta.url), destination(`notes/${name}`));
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
