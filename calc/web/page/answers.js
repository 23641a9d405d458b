// Puts each answer in the editor, after the line that ends its expression.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";

import { expressionEnds } from "./phrases.js";
import { isRacket, syntaxOf } from "./syntaxes.js";

/** @import { Text } from "@codemirror/state" */
/** @import { State } from "./link.js" */
/** @typedef {{at: number, text: string}} Answer */

const LONGEST = 60;

/** @param {string} value */
const shortened = (value) => (value.length > LONGEST ? `${value.slice(0, LONGEST)}…` : value);

/**
 * `calc run` prints a line for each expression, up to an error. If the lines do not match the
 * expressions there are no answers, since one in the wrong place would mislead.
 * @param {State} state
 * @param {{code: number, out: string}[]} results one for each strategy
 * @returns {Answer[]}
 */
export function answersIn(state, results) {
  if (state.view || isRacket(state)) return [];
  if (results.some(({ out }) => out.includes("characters are left out"))) return [];
  const ends = expressionEnds(state.program, syntaxOf(state));
  const values = results.map(({ out }) => out.split("\n").slice(0, -1));
  const fits = values.every(({ length }, run) => (results[run].code ? length <= ends.length : length === ends.length));
  if (!fits) return [];
  return ends.slice(0, Math.max(...values.map(({ length }) => length))).map((at, index) => {
    const different = new Set(values.map((lines) => lines[index] ?? "no value"));
    return { at, text: [...different].map(shortened).join(" | ") };
  });
}

/** @type {import("@codemirror/state").StateEffectType<Answer[]>} */
export const setAnswers = StateEffect.define();

/**
 * The style sheet draws the attribute, so an answer is never copied with the program.
 * @param {Answer[]} answers
 * @param {Text} doc
 */
function decorations(answers, doc) {
  /** @type {Map<number, string>} */
  const byLine = new Map();
  for (const { at, text } of answers) {
    const { from } = doc.lineAt(at);
    byLine.set(from, `${byLine.get(from) ?? ""} ⇒\u00A0${text}`.trimStart());
  }
  return Decoration.set(
    [...byLine].map(([from, text]) => Decoration.line({ attributes: { "data-answer": text } }).range(from)),
  );
}

/** The editor's extension. An edit takes the answers away. */
export const shownAnswers = StateField.define({
  create: () => Decoration.none,
  update(shown, { effects, docChanged, newDoc }) {
    const answers = effects.find((effect) => effect.is(setAnswers))?.value;
    return answers ? decorations(answers, newDoc) : docChanged ? Decoration.none : shown;
  },
  provide: (field) => EditorView.decorations.from(field),
});
