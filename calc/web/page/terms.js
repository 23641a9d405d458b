// Marks in the editor the term that each run of the stepper has in hand.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";

/** @import { StateEffectType } from "@codemirror/state" */
/** @typedef {{kind: string, from: number, to: number}} Term `kind` is step, value, remark or error. */

/** @type {StateEffectType<Term[]>} */
const setTerms = StateEffect.define();

/** @param {Term[]} terms */
function decorate(terms) {
  const ranges = terms.flatMap(({ kind, from, to }, run) =>
    from < to ? Decoration.mark({ class: run === 0 ? `term at-${kind}` : "second-term" }).range(from, to) : [],
  );
  return Decoration.set(ranges, true);
}

/** An edit takes the marks away, as they are those of the old program. */
export const markedTerms = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, docChanged }) {
    for (const effect of effects) if (effect.is(setTerms)) return decorate(effect.value);
    return docChanged ? Decoration.none : marks;
  },
  provide: (field) => EditorView.decorations.from(field),
});

/**
 * The first is scrolled into sight, unless the user is typing.
 * @param {EditorView} view
 * @param {Term[]} terms
 */
export function markTerms(view, terms) {
  const scroll = terms.length > 0 && !view.hasFocus ? [EditorView.scrollIntoView(terms[0].from, { yMargin: 24 })] : [];
  view.dispatch({ effects: [setTerms.of(terms), ...scroll] });
}
