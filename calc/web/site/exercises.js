// The chapters' exercises that come with tests, for the playground.

import { parse } from "node:path";
import { sitePath } from "./body.js";
import { fragmentOf } from "./link.js";
import { isChapter, notePaths, readPage } from "./page.js";

/** @typedef {import("./page.js").Place} Place */

/**
 * A paragraph as plain text, with code between backquotes. A command that checks the answer gives
 * way to the tab that does the same.
 * @param {import("./page.js").Token[]} parts
 * @param {Place[]} checks
 */
function questionOf(parts, checks) {
  const texts = parts.map((part) => {
    const view = checks.find(({ token }) => token === part)?.examples[0].settings.view;
    if (view && part.content.startsWith("notes/")) return "the program below";
    if (view) return view === "types" ? "the Types tab" : "the Tests tab";
    if (part.type === "code_inline") return `\`${part.content}\``;
    return part.type === "softbreak" ? " " : part.content;
  });
  return texts.join("");
}

/** @returns {import("../page/exercises.js").Exercise[]} */
export function chapterExercises() {
  const pages = notePaths().filter(isChapter).map(readPage);
  return pages.flatMap(({ path, title, tokens, places }) =>
    tokens.flatMap(({ children }) => {
      const checks = places.filter(
        ({ token, examples }) =>
          children?.includes(token) && examples[0]?.file?.startsWith("notes/exercises/"),
      );
      if (!children || checks.length === 0) return [];
      const [example] = checks[0].examples;
      const name = parse(example.file ?? "").name;
      const [address, question] = [`${sitePath(path)}#exercises`, questionOf(children, checks)];
      return { name, chapter: title, address, question, fragment: fragmentOf(example) };
    }),
  );
}
