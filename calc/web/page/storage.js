// The student's own program and work on exercises, in localStorage. notes/playground.md gives the
// format. Each exercise has an item to itself, so tabs on different ones never write the same item.

import { BLANK, fromFragment, toFragment } from "./link.js";

/** @import { State } from "./link.js" */

export const STORAGE_KEY = "calc-playground";
const WORK_PREFIX = `${STORAGE_KEY}/exercise/`;
const VERSION = 2;
const MOST_EARLIER = 20;

/**
 * @typedef {object} Stored
 * @property {State | null} current
 * @property {State[]} earlier the programs that have been replaced, newest first
 * @property {"" | "unavailable" | "unreadable" | "newer"} trouble
 * @property {number} [version]
 */

/** @param {Stored["trouble"]} trouble @returns {Stored} */
const nothing = (trouble) => ({ current: null, earlier: [], trouble });

/** @param {string} fragment */
const stateOf = (fragment) => ({ ...BLANK, ...fromFragment(fragment) });

/** @param {string} exercise */
const keyOf = (exercise) => (exercise ? WORK_PREFIX + exercise : STORAGE_KEY);

/**
 * @param {string} exercise its name, or "" for the student's own program
 * @returns {Stored}
 */
export function load(exercise = "") {
  let text;
  try {
    text = localStorage.getItem(keyOf(exercise));
  } catch {
    return nothing("unavailable");
  }
  if (text === null) return nothing("");
  try {
    const { version, current, earlier } = JSON.parse(text);
    if (version !== 1 && version !== VERSION) return nothing(version > VERSION ? "newer" : "unreadable");
    return { current: stateOf(current), earlier: earlier.map(stateOf), trouble: "", version };
  } catch {
    return nothing("unreadable");
  }
}

/**
 * Writes over whatever is stored, and says whether the browser allowed it.
 * @param {string} exercise as for `load`
 * @param {State} current
 * @param {State[]} earlier
 */
export function save(exercise, current, earlier) {
  const record = {
    version: VERSION,
    current: toFragment(current),
    earlier: earlier.slice(0, MOST_EARLIER).map(toFragment),
  };
  try {
    localStorage.setItem(keyOf(exercise), JSON.stringify(record));
    return true;
  } catch {
    return false;
  }
}

/** The names of the exercises that have work stored. */
export function exercisesBegun() {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(WORK_PREFIX));
    return keys.map((key) => key.slice(WORK_PREFIX.length)).sort();
  } catch {
    return [];
  }
}

/**
 * Version 1 kept work on an exercise among the student's own programs. The newest for each is
 * copied to that exercise, which the comment above its tests names. The version changes last, so a
 * migration that runs out of room is tried again.
 */
export function migrate() {
  const { version, current, earlier } = load();
  if (version !== 1 || !current) return;
  for (const state of [current, ...earlier]) {
    const exercise = state.program.match(/notes\/exercises\/([\w-]+)\./)?.[1];
    if (exercise && !exercisesBegun().includes(exercise) && !save(exercise, state, [])) return;
  }
  save("", current, earlier);
}
