// Finishes a run that was too deep for the browser's stack, with a strategy that does not use it.

import { BUDGETS } from "./budgets.js";

/** @import { Outcome } from "./command.js" */

const USUAL_STEPS = `--max-steps=${BUDGETS.answer["max-steps"]}`;
const NOTE =
  "This browser's stack ran out, so the program was run under the strategy “compiled”, " +
  "which gives the same answers here.";

/**
 * @param {string[]} args
 * @param {(args: string[]) => Promise<Outcome>} run
 * @returns {Promise<Outcome & {note?: string}>}
 */
export async function runAtAnyDepth(args, run) {
  const first = await run(args);
  if (!first.isOutOfStack || first.read("compiled-agrees") === null) return first;
  // Steps and memory are counted otherwise under `compiled`, so it might pass a limit that was chosen.
  if (args.some((each) => /^--max-(steps|memory)=(?!0$)/.test(each) && each !== USUAL_STEPS)) return first;
  const second = await run([...args.filter((each) => !each.startsWith("--letrec=")), "--letrec=compiled"]);
  // Each strategy prints a closure in its own way.
  if (second.isOutOfStack || second.out.includes("<closure")) return first;
  return { ...second, note: NOTE };
}
