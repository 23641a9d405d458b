// Which exercise a link is for, and its question.

import { byId, element, withCode } from "./dom.js";
import { fromFragment } from "./link.js";

/**
 * @typedef {object} Exercise
 * @property {string} name
 * @property {string} chapter
 * @property {string} address of the chapter's exercises, in the site beside this page
 * @property {string} question
 * @property {string} fragment the link to its unanswered program
 */

/** @param {string} program */
const withoutLayout = (program) => program.trim().replace(/\s+/g, " ");

/**
 * The name of the exercise whose unanswered program this is, or "".
 * @param {Exercise[]} exercises
 * @param {string} program
 */
export function exerciseStartingAs(exercises, program) {
  const wanted = withoutLayout(program);
  return exercises.find(({ fragment }) => withoutLayout(fromFragment(fragment).program ?? "") === wanted)?.name ?? "";
}

/** @param {Exercise | undefined} exercise */
export function showQuestion(exercise) {
  byId("question").hidden = !exercise;
  if (!exercise) return;
  const file = exercise.question.match(/`mine\.\w+`/)?.[0];
  const hint = file ? ` Here, the top of the program stands for ${file}.` : "";
  const chapter = element("a", { href: exercise.address, target: "_blank" }, "Read the chapter");
  byId("question").replaceChildren(
    element("summary", {}, `Exercise from “${exercise.chapter}”`),
    element("p", {}, ...withCode(exercise.question + hint), " ", chapter),
  );
}
