// The student's own program and work on exercises, in localStorage. notes/playground.md gives the
// format. Each exercise has an item to itself, so tabs on different ones never write the same item.

import { exerciseMentionedIn } from "./exercises.js";
import { BLANK, fromFragment, toFragment } from "./link.js";

/** @import { State } from "./link.js" */

export const STORAGE_KEY = "calc-playground";
const WORK_PREFIX = `${STORAGE_KEY}/exercise/`;
const EDITED_KEY = `${STORAGE_KEY}/edited`;
const VERSION = 2;
const MOST_EARLIER = 20;

/**
 * @typedef {object} Stored
 * @property {State | null} current
 * @property {State[]} earlier the programs that have been replaced, newest first
 * @property {State | null} start an exercise with no work done
 * @property {"" | "unavailable" | "unreadable" | "newer"} trouble
 * @property {number} [version]
 */

/** @param {Stored["trouble"]} trouble @returns {Stored} */
const nothing = (trouble) => ({ current: null, earlier: [], start: null, trouble });

/** @param {string} fragment */
const stateOf = (fragment) => ({ ...BLANK, ...fromFragment(fragment) });

/** @param {string} exercise */
const keyOf = (exercise) => (exercise ? WORK_PREFIX + exercise : STORAGE_KEY);

/** @param {string} exercise its name, or "" for the student's own program */
export const load = (exercise = "") => loadItem(keyOf(exercise));

/**
 * @param {string} key
 * @returns {Stored}
 */
function loadItem(key) {
  let text;
  try {
    text = localStorage.getItem(key);
  } catch {
    return nothing("unavailable");
  }
  if (text === null) return nothing("");
  try {
    const { version, current, earlier, start } = JSON.parse(text);
    if (version !== 1 && version !== VERSION) return nothing(version > VERSION ? "newer" : "unreadable");
    const states = { current: stateOf(current), earlier: earlier.map(stateOf), start: start ? stateOf(start) : null };
    return { ...states, trouble: "", version };
  } catch {
    return nothing("unreadable");
  }
}

/**
 * Writes over whatever is stored, and says whether the browser allowed it.
 * @param {string} exercise as for `load`
 * @param {State} current
 * @param {State[]} earlier
 * @param {State | null} start
 */
export const save = (exercise, current, earlier, start = null) => saveItem(keyOf(exercise), current, earlier, start);

/**
 * @param {string} key
 * @param {State} current
 * @param {State[]} earlier
 * @param {State | null} start
 */
function saveItem(key, current, earlier, start) {
  const record = {
    version: VERSION,
    current: toFragment(current),
    earlier: earlier.slice(0, MOST_EARLIER).map(toFragment),
    start: start ? toFragment(start) : undefined,
  };
  try {
    localStorage.setItem(key, JSON.stringify(record));
    return true;
  } catch {
    return false;
  }
}

/** The links, examples and files that the student has edited, newest first. */
export function loadEdited() {
  const { current, earlier } = loadItem(EDITED_KEY);
  return current ? [current, ...earlier] : [];
}

/**
 * Puts a program first among those, and says whether it could.
 * @param {State} state
 * @param {string} before its text before the edit, which then leaves the list
 */
export function saveEdited(state, before) {
  const others = loadEdited().filter(({ program }) => program !== before && program !== state.program);
  return !loadItem(EDITED_KEY).trouble && saveItem(EDITED_KEY, state, others, null);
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
 * copied to that exercise. The version changes last, so a migration that runs out of room is tried again.
 */
export function migrate() {
  const { version, current, earlier } = load();
  if (version !== 1 || !current) return;
  for (const state of [current, ...earlier]) {
    const exercise = exerciseMentionedIn(state.program);
    if (exercise && !exercisesBegun().includes(exercise) && !save(exercise, state, [])) return;
  }
  save("", current, earlier);
}
