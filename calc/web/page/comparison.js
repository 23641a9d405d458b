// Shows a comparison: what it found, in words, and a table with a row for each strategy.

import { element } from "./dom.js";
import { inPageWords } from "./messages.js";

/**
 * @typedef {{strategy: string, value?: string, kind?: string, message?: string, seconds: number}
 *   & Record<"steps" | "closures" | "bindings" | "peak_bindings", number | null>} Row
 *   A line of `calc compare --json`.
 * @typedef {{rows: Row[], finding: string}} Comparison The finding is empty until the last row.
 */

const HEADINGS = ["strategy", "answer", "steps", "closures", "bindings", "peak live", "time"];

/** @param {Row} row */
function answerOf({ value, kind = "", message = "" }) {
  if (value !== undefined) return element("td", { class: "value" }, value);
  const title = inPageWords(message);
  if (kind !== "limit") return element("td", { class: "value bad", title }, kind);
  const what = message.match(/browser's stack|steps|depth|memory/)?.[0] ?? "budget";
  return element("td", { class: "value odd", title }, `out of ${what}`);
}

/** @param {Row} row */
function lineOf(row) {
  const counts = [row.steps, row.closures, row.bindings, row.peak_bindings];
  const figures = [...counts.map((n) => n?.toLocaleString("en") ?? "–"), `${Math.round(row.seconds * 1000)} ms`];
  return element(
    "tr",
    {},
    element("th", { scope: "row" }, row.strategy),
    answerOf(row),
    ...figures.map((figure, index) => element("td", { "data-heading": HEADINGS[index + 2] }, figure)),
  );
}

/**
 * The finding was wrapped for a terminal. This joins the lines again, so that they fit any width.
 * A paragraph starts where the indent changes, at a strategy's name, and after an error's message.
 * @param {string} text one part of it, with no blank line
 * @param {Row[]} rows
 */
function paragraphsOf(text, rows) {
  /** @type {{indent: number, words: string}[]} */
  const paragraphs = [];
  for (const line of text.trimEnd().split("\n")) {
    const [words, indent, last] = [line.trimStart(), line.search(/\S/), paragraphs.at(-1)];
    const startsAnew = rows.some(
      ({ strategy, message }) => words.startsWith(`${strategy}: `) || last?.words.endsWith(`: ${message}`),
    );
    if (last?.indent === indent && !startsAnew) last.words += ` ${words}`;
    else paragraphs.push({ indent, words });
  }
  const shown = paragraphs.map(({ indent, words }) => element("p", { class: `indent-${indent}` }, inPageWords(words)));
  return element("div", { class: "finding" }, ...shown);
}

/**
 * The table comes first, so that it stays still when the finding arrives.
 * @param {Comparison} comparison
 */
export function comparisonOf({ rows, finding }) {
  const headings = HEADINGS.map((each) => element("th", { scope: "col" }, each));
  const table = element(
    "table",
    {},
    element("thead", {}, element("tr", {}, ...headings)),
    element("tbody", {}, ...rows.map(lineOf)),
  );
  const parts = finding ? finding.split("\n\n").map((part) => paragraphsOf(part, rows)) : [];
  return element("div", { class: "comparison", tabindex: "0" }, table, ...parts);
}
