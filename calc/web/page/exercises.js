// Which exercise a program is for, its question, and the settings that it is judged under.

import { settingsInWords } from "./controls.js";
import { byId, element, withCode } from "./dom.js";
import { fromFragment } from "./link.js";
import { isRacket } from "./syntaxes.js";

/** @import { State } from "./link.js" */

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

/**
 * The name in the comment above an exercise's tests, or "".
 * @param {string} program
 */
export const exerciseMentionedIn = (program) => program.match(/notes\/exercises\/([\w-]+)\./)?.[1] ?? "";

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

/**
 * What to run. A stage or a limit is often the point of an exercise, so its tests always run under
 * its own settings. The student's settings are for exploring it in the other tabs.
 * @param {State} state
 * @param {State | null} start the open exercise with no work done
 * @returns {State}
 */
export function asJudged(state, start) {
  const isJudged = start !== null && (state.view === "tests" || (!state.view && isRacket(state)));
  byId("judged").hidden = !isJudged;
  if (!isJudged) return state;
  const own = settingsInWords(start) || "the defaults";
  byId("judged").textContent =
    `This exercise is always tested under its own settings (${own}). Other settings apply only in the other tabs.`;
  return { ...start, program: state.program, view: state.view };
}
