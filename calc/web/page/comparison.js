// Shows a comparison: what it found, in words, and a table with a row for each strategy.

import { element } from "./dom.js";

/**
 * @typedef {{strategy: string, value?: string, kind?: string, message?: string, seconds: number}
 *   & Record<"steps" | "closures" | "bindings" | "peak_bindings", number | null>} Row
 *   A line of `calc compare --json`.
 * @typedef {{rows: Row[], finding: string}} Comparison The finding is empty until the last row.
 */

const HEADINGS = ["strategy", "answer", "steps", "closures", "bindings", "peak live", "time"];
const FINDING_WIDTH = 80;

/** @param {Row} row */
function answerOf({ value, kind = "", message = "" }) {
  if (value !== undefined) return element("td", { class: "value" }, value);
  if (kind !== "limit") return element("td", { class: "value bad", title: message }, kind);
  const what = message.match(/browser's stack|steps|depth|memory/)?.[0] ?? "budget";
  return element("td", { class: "value odd", title: message }, `out of ${what}`);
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
 * @param {string} text one part of it, with no blank line
 */
function paragraphsOf(text) {
  /** @type {HTMLElement[]} */
  const paragraphs = [];
  let [above, indentAbove] = ["", -1];
  for (const line of text.trimEnd().split("\n")) {
    const [words, indent] = [line.trimStart(), line.search(/\S/)];
    const wasFull = `${above} ${words.split(" ")[0]}`.length > FINDING_WIDTH;
    if (wasFull && indent === indentAbove) paragraphs.at(-1)?.append(` ${words}`);
    else paragraphs.push(element("p", { class: `indent-${indent}` }, words));
    [above, indentAbove] = [line, indent];
  }
  return element("div", { class: "finding" }, ...paragraphs);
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
  const parts = finding ? finding.split("\n\n").map(paragraphsOf) : [];
  return element("div", { class: "comparison", tabindex: "0" }, table, ...parts);
}
