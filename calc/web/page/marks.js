// Finds the places that calc's messages point at.

/** @import { Diagnostic } from "@codemirror/lint" */
/** @import { Text } from "@codemirror/state" */

// A heading, and the indented lines under it.
const MESSAGE = /^program:(\d+):(\d+): (error|warning|failed|skipped): (.*)((?:\n {2}.*)*)/gm;
const UNDERLINE = /^ +\| +(\^~*)$/m;
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/u;
const MOST_MARKS = 200;

/**
 * The length of the start of `text` that fills so many columns of a terminal.
 * @param {string} text
 * @param {number} columns
 */
function lengthOf(text, columns) {
  let length = 0;
  for (const character of text) {
    columns -= /\p{M}/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
    if (columns < 0) break;
    length += character.length;
  }
  return length;
}

/**
 * @param {string} printed by the command
 * @param {Text} doc the program that it ran
 * @returns {Diagnostic[]}
 */
export function marksIn(printed, doc) {
  // Two strategies may say the same thing.
  const messages = new Map([...printed.matchAll(MESSAGE)].map((match) => [match[0], match]));
  return [...messages.values()].slice(0, MOST_MARKS).map(([, row, column, kind, heading, rest]) => {
    const line = doc.line(Math.max(1, Math.min(Number(row), doc.lines)));
    // calc counts code points, and the editor counts UTF-16 units.
    const start = [...line.text].slice(0, Number(column) - 1).join("").length;
    const width = rest.match(UNDERLINE)?.[1].length ?? Infinity;
    const details = rest.split("\n").filter((each) => /^ {2}(?!calls:)[a-z]/.test(each));
    return {
      from: line.from + start,
      to: line.from + start + lengthOf(line.text.slice(start), width),
      severity: kind === "error" || kind === "failed" ? "error" : "warning",
      message: [kind === "failed" ? "this test failed" : heading, ...details].join("\n"),
    };
  });
}
