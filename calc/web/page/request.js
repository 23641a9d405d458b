// What an address asks the page to show, given what is stored.

import { messageOf } from "./dom.js";
import { exerciseStartingAs } from "./exercises.js";
import { BLANK, fromFragment, valueIn } from "./link.js";
import { load } from "./storage.js";
import { WELCOME } from "./welcome.js";

/** @import { Exercise } from "./exercises.js" */
/** @import { State } from "./link.js" */

/**
 * @typedef {object} Request
 * @property {State} state
 * @property {boolean} isLink whether that comes from the address, and is not the student's stored text
 * @property {string} exercise its name, or ""
 * @property {State | null} start the exercise's own text and settings, if they are known
 * @property {string} [problem]
 */

/**
 * @param {string} fragment
 * @param {Exercise[]} exercises those of the chapters
 * @param {boolean} isEmbedded so that what is stored plays no part
 * @returns {Request}
 */
export function requestIn(fragment, exercises, isEmbedded) {
  const plain = { exercise: "", start: null, isLink: true };
  if (!fragment) return { ...plain, isLink: false, state: load().current ?? WELCOME };
  try {
    const linked = fromFragment(fragment);
    const exercise = valueIn(fragment, "exercise") || exerciseStartingAs(exercises, linked.program ?? "");
    if (exercise) return exerciseIn(fragment, exercise, exercises, isEmbedded);
    if (!isEmbedded && Object.keys(linked).length === 0) throw new Error("This link names no program and no setting.");
    return { ...plain, state: { ...WELCOME, ...linked } };
  } catch (damage) {
    return { ...plain, state: WELCOME, problem: `${messageOf(damage)} The page shows its first example instead.` };
  }
}

/**
 * @param {string} fragment
 * @param {string} exercise
 * @param {Exercise[]} exercises
 * @param {boolean} isEmbedded
 * @returns {Request}
 */
function exerciseIn(fragment, exercise, exercises, isEmbedded) {
  const linked = fromFragment(fragment);
  const work = valueIn(fragment, "work");
  const stored = isEmbedded ? null : load(exercise);
  const known = exercises.find(({ name }) => name === exercise);
  const chapters = known ? { ...BLANK, ...fromFragment(known.fragment) } : null;

  // A teacher's exercise has the settings of its link. No link can change those of a chapter's text.
  const given = linked.program === undefined ? stored?.start : { ...BLANK, ...chapters, ...linked, file: "" };
  const start = given && exerciseStartingAs(exercises, given.program) !== exercise ? given : chapters;

  const asked = { ...BLANK, ...(start ?? stored?.current), ...linked };
  if (work !== undefined && work !== stored?.current?.program)
    return { exercise, start, isLink: true, state: { ...asked, program: work } };
  return { exercise, start, isLink: isEmbedded, state: stored?.current ?? asked };
}
