// The line at the top of the page that says where changes are kept, and its buttons.

import { byId } from "./dom.js";

const IN_ADDRESS = "Your changes are kept only in this tab’s address.";
const TROUBLES = {
  unavailable: `This browser will not store your program. ${IN_ADDRESS}`,
  unreadable: `What this browser has stored for calc cannot be read, and is left alone. ${IN_ADDRESS}`,
  newer: `A newer version of this page has stored a program, which is left alone. ${IN_ADDRESS}`,
};

/**
 * @typedef {object} Situation
 * @property {string} exercise the name of the open one, or ""
 * @property {boolean} isLink whether what is shown lives in the address
 * @property {boolean} hasOwn whether the student has a program to go back to
 * @property {boolean} canRestart
 * @property {import("./storage.js").Stored["trouble"]} trouble
 */

/** @param {Situation} situation */
function textFor({ exercise, isLink, hasOwn, trouble }) {
  if (trouble) return TROUBLES[trouble];
  if (exercise && isLink) return `If you edit this, it becomes your work on “${exercise}”.`;
  if (exercise) return `Your work on “${exercise}” is kept in this browser.`;
  return isLink && hasOwn ? "Your own program is safe. Edits to this one go in Examples." : "";
}

/** @param {Situation} situation */
export function showNotice(situation) {
  const { exercise, isLink, hasOwn, canRestart, trouble } = situation;
  const text = textFor(situation);
  byId("visiting").hidden = !text;
  // A screen reader speaks at each assignment.
  if (byId("visiting-text").textContent !== text) byId("visiting-text").textContent = text;
  byId("back").hidden = !hasOwn || !(isLink || exercise);
  byId("restart").hidden = !canRestart || isLink || trouble !== "";
  byId("keep").hidden = trouble === "unavailable" || !(isLink || trouble);
  byId("keep").textContent = trouble ? "Replace it with this program" : `Make this my ${exercise ? "work" : "program"}`;
}
