// Shows what the commands printed.

import { comparisonOf } from "./comparison.js";
import { byId, element } from "./dom.js";

/** @import { Ended } from "./runner.js" */
/** @typedef {Ended & {strategy: string, summary: string}} Result */

const output = byId("output");

/**
 * How many characters fit across one of so many results.
 * @param {number} count
 */
export function columnsFor(count) {
  const characterWidth = 0.61 * parseFloat(getComputedStyle(output).fontSize);
  return Math.max(44, Math.floor((output.clientWidth / count - 48) / characterWidth));
}

// A verdict, the totals of tests, or a line of source with its underline.
const NOTABLE = /((?<=^(?:program:\d+:\d+|calc): )\w+:|^\d+ passed, \d+ failed.*|^ +\d+ \| .*\n +\| +\^~*\n)/m;

/** @param {string} notable */
function classOf(notable) {
  if (notable.startsWith(" ")) return "excerpt";
  if (/^[1-9]\d* passed, 0 failed/.test(notable)) return "good";
  return /^(warning|skipped)/.test(notable) ? "odd" : "bad";
}

/**
 * @param {string} text
 * @param {string} kind its class
 */
function block(text, kind) {
  const shown = element("pre", { class: kind, tabindex: "0" });
  for (const [index, piece] of text.split(NOTABLE).entries())
    shown.append(index % 2 === 0 ? piece : element("span", { class: classOf(piece) }, piece));
  return shown;
}

/**
 * @param {Result} result
 * @param {string} view
 * @param {(page: string) => HTMLElement} [frameFor]
 */
function article({ code, out, err, note, comparison, strategy, summary }, view, frameFor) {
  const shown = element("article", { class: view });
  if (strategy) shown.append(element("h3", {}, strategy, " ", element("small", {}, summary)));
  if (note) shown.append(element("p", { class: "notice" }, note));
  if (comparison) shown.append(comparisonOf(comparison));
  if (view === "stepper" && out && frameFor) {
    shown.append(frameFor(out));
  } else if (out) {
    shown.append(block(out, "out"));
  }
  if (err) shown.append(block(err, code ? "err failed" : "err"));
  return shown;
}

/**
 * @param {Result[]} results
 * @param {string} view
 * @param {(page: string) => HTMLElement} frameFor the stepper's page
 */
export function showResults(results, view, frameFor) {
  output.replaceChildren(...results.map((result) => article(result, view, frameFor)));
  if (results.some(({ code }) => code !== 0)) setStatus("Ended with an error");
  else setStatus("Done");
}

/** @param {Ended} soFar a comparison that is still running */
export function showRows(soFar) {
  output.replaceChildren(article({ ...soFar, strategy: "", summary: "" }, "compare"));
}

/**
 * @param {string} status
 * @param {string} text in place of any result
 */
export function showNote(status, text) {
  output.replaceChildren(element("p", { class: "note" }, text));
  setStatus(status);
}

export const showBusy = () => setStatus("Running…", true);

/** @param {string} text */
function setStatus(text, isBusy = false) {
  byId("status").textContent = text;
  output.setAttribute("aria-busy", `${isBusy}`);
  byId("stop").setAttribute("aria-disabled", `${!isBusy}`); // `disabled` would drop the focus.
}

/** @param {string} text what is wrong with the link, if anything */
export function showProblem(text) {
  byId("problem").textContent = text;
  byId("problem").hidden = !text;
}
