// The chapters' examples, for the playground's menu.

import { parse } from "node:path";
import { fragmentOf } from "./link.js";
import { isChapter, notePaths, plainText, readPage } from "./page.js";

const LONGEST_TITLE = 60;

/**
 * A file of the notes goes by its name, and any other program by its section and how it starts.
 * @param {import("./link.js").Example} example
 * @param {string} section
 * @param {boolean} isAnswer
 */
function titleOf({ file, settings }, section, isAnswer) {
  if (file?.startsWith("notes/")) {
    const name = parse(file).name.replaceAll("-", " ");
    if (file.startsWith("notes/exercises/")) return `${isAnswer ? "Answer" : "Exercise"}: ${name}`;
    return name[0].toUpperCase() + name.slice(1);
  }
  const start = settings.program
    .replace(/^#lang.*|^\(\*[^]*?\*\)/, "")
    .trim()
    .replace(/\s+/g, " ");
  const title = isAnswer ? `Answer: ${start}` : section ? `${section}: ${start}` : start;
  return title.length <= LONGEST_TITLE
    ? title
    : `${title.slice(0, LONGEST_TITLE).replace(/ \S*$/, "")} …`;
}

/**
 * Each program once, in reading order. `fragment` is what follows the `#` of a playground link.
 * @returns {{chapter: string, title: string, fragment: string}[]}
 */
export function chapterExamples() {
  const byProgram = new Map();
  for (const { title: chapter, tokens, places } of notePaths().filter(isChapter).map(readPage)) {
    const titles = new Set();
    let section = "";
    let isAnswer = false;
    tokens.forEach((token, index) => {
      if (token.type === "heading_open" && token.tag !== "h1")
        section = plainText(tokens[index + 1]);
      if (token.type === "html_block" && /<\/?details/.test(token.content))
        isAnswer = !token.content.includes("</details");
      const here = places.filter(
        (place) => place.token === token || token.children?.includes(place.token),
      );
      for (const example of here.flatMap((place) => place.examples)) {
        if (byProgram.has(example.settings.program)) continue;
        let title = titleOf(example, section, isAnswer);
        while (titles.has(title)) title += ", again";
        titles.add(title);
        byProgram.set(example.settings.program, { chapter, title, fragment: fragmentOf(example) });
      }
    });
  }
  return [...byProgram.values()];
}
