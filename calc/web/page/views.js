// The tabs, and the commands behind each.

import { BUDGETS } from "./budgets.js";
import { isRacket, syntaxOf } from "./syntaxes.js";

/** @import { Key, State } from "./link.js" */

/** @type {Record<string, {title: string, command: string[], caption: string}>} */
export const VIEWS = {
  answer: { title: "Answer", command: ["run"], caption: "The value of each expression." },
  types: { title: "Types", command: ["type"], caption: "The type of each phrase, as OCaml infers it." },
  term: { title: "Term", command: ["parse"], caption: "The syntax tree of the last expression." },
  compare: {
    title: "Compare",
    command: ["compare"],
    caption: "The last expression, under each strategy for letrec.",
  },
  trace: {
    title: "Trace",
    command: ["trace"],
    caption: "Each step of the last expression, with its assignment at the right.",
  },
  stepper: { title: "Stepper", command: ["trace", "--html", "-"], caption: "" },
  tests: {
    title: "Tests",
    command: ["test"],
    caption: "Checks each comment such as (* expect: 6 *), or the test forms of a #lang pl file.",
  },
};

/**
 * @typedef {object} Job
 * @property {string[]} args
 * @property {string} strategy the one that was chosen for this job, if any
 */

/**
 * One command, or two to show side by side.
 * @param {State} state
 * @returns {Job[]}
 */
export function jobsFor(state) {
  const asked = state.view || "answer";
  const view = asked === "answer" && isRacket(state) ? "tests" : asked;
  const isSchlac = syntaxOf(state) === "schlac"; // It refuses a stage, an assignment or a strategy.
  const options = { ...state };
  for (const key of /** @type {const} */ (["max-steps", "max-depth"])) options[key] ||= BUDGETS[view]?.[key] ?? "";
  if (view === "compare") options.assignment ||= "list"; // Both kinds would take twice as long.

  /** @type {Key[]} */
  const keys = ["syntax", "max-steps", "max-depth", "max-memory"];
  if (!isSchlac) keys.push("stage", "assignment");
  if (view === "term") keys.push("to");
  const args = [
    ...VIEWS[view].command,
    ...keys.filter((key) => options[key]).map((key) => `--${key}=${options[key]}`),
    ...(view === "trace" && state.calls ? ["--calls"] : []),
    ...(view === "compare" && state.rows ? [`--letrec=${state.rows}`] : []),
    "program",
  ];

  if (!state.letrec || isSchlac || ["types", "term", "compare"].includes(view)) return [{ args, strategy: "" }];
  if (view === "stepper") return [{ args: [...args, `--letrec=${state.letrec}`], strategy: "" }];
  return state.letrec.split(",").map((strategy) => ({ args: [...args, `--letrec=${strategy}`], strategy }));
}
