// The student's own program, in localStorage. notes/playground.md gives the format.

import { BLANK, fromFragment, toFragment } from "./link.js";

/** @import { State } from "./link.js" */

export const STORAGE_KEY = "calc-playground";
const VERSION = 1;
const MOST_EARLIER = 20;

/**
 * @typedef {object} Stored
 * @property {State | null} current
 * @property {State[]} earlier the programs that `current` has replaced, newest first
 * @property {"" | "unavailable" | "unreadable" | "newer"} trouble
 */

/** @param {Stored["trouble"]} trouble @returns {Stored} */
const nothing = (trouble) => ({ current: null, earlier: [], trouble });

/** @param {string} fragment */
const stateOf = (fragment) => ({ ...BLANK, ...fromFragment(fragment) });

/** @returns {Stored} */
export function load() {
  let text;
  try {
    text = localStorage.getItem(STORAGE_KEY);
  } catch {
    return nothing("unavailable");
  }
  if (text === null) return nothing("");
  try {
    const { version, current, earlier } = JSON.parse(text);
    if (version !== VERSION) return nothing(version > VERSION ? "newer" : "unreadable");
    return { current: stateOf(current), earlier: earlier.map(stateOf), trouble: "" };
  } catch {
    return nothing("unreadable");
  }
}

/**
 * Writes over whatever is stored, and says whether the browser allowed it.
 * @param {State} current
 * @param {State[]} earlier
 */
export function save(current, earlier) {
  const record = {
    version: VERSION,
    current: toFragment(current),
    earlier: earlier.slice(0, MOST_EARLIER).map(toFragment),
  };
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(record));
    return true;
  } catch {
    return false;
  }
}
