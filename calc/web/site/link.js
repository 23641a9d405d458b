// Turns the arguments of `calc` into what a playground link says.

import { extname } from "node:path";
import { parseArgs } from "node:util";

/**
 * @typedef {object} Example
 * @property {Record<string, string>} settings The keys of a link, among them `program` and `view`.
 * @property {string} [file] The file that the program came from.
 * @property {string} [label] Tells apart the examples of one command.
 */

/** The tab for each command. A diagram is the stepper's picture at one step. */
export const VIEWS = new Map(
  Object.entries({
    run: "answer",
    type: "types",
    compare: "compare",
    trace: "trace",
    test: "tests",
    parse: "term",
    diagram: "stepper",
  }),
);

const KEPT = ["stage", "letrec", "assignment", "syntax", "to", "max-steps", "max-depth", "max-memory"];
const WITH_VALUE = [...KEPT, "with", "html", "step"];
/** The playground cannot show what a command with one of these words shows. */
const NOT_IN_PLAYGROUND =
  /^(stages|strategies|grade|--(evaluator|find|plot|max-lines|json|version|help))$/;

/** @type {import("node:util").ParseArgsConfig["options"]} */
const OPTIONS = {
  ...Object.fromEntries(WITH_VALUE.map((name) => [name, { type: "string" }])),
  calls: { type: "boolean" },
  text: { type: "string", short: "e" },
  output: { type: "string", short: "o" },
};

/**
 * The playground has one text, so the file after `--with` goes in front of the tests.
 * @param {string} first
 * @param {string} second
 * @param {string | undefined} syntax
 */
function joined(first, second, syntax) {
  const code = first.replace(/\(\*.*?\*\)/gs, "").trim();
  const ended = syntax === "schlac" || syntax === "flang" || code === "" || code.endsWith(";;");
  return `${first.trimEnd()}${ended ? "" : ";;"}\n\n${second}`;
}

/**
 * @param {string[]} args
 * @param {(file: string) => string} read Gives a file's text, and standard input for `-`.
 * @returns {Example | undefined} Nothing if the playground cannot do the same.
 */
export function exampleOf(args, read) {
  if (args.some((word) => NOT_IN_PLAYGROUND.test(word))) return undefined;
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  const options = /** @type {Record<string, string | undefined>} */ (values);
  const [command, file, ...more] = VIEWS.has(positionals[0])
    ? positionals
    : ["run", ...positionals];
  if (more.length > 0) throw new Error("a link holds one program, but this names several");

  /** @type {Record<string, string>} */
  const settings = { program: options.text ?? read(file ?? "-"), view: VIEWS.get(command) ?? "" };
  const ending = extname(file ?? "").slice(1);
  if (ending === "schlac" || ending === "flang") settings.syntax = ending;
  for (const key of KEPT) if (options[key]) settings[key] = options[key];
  if (options.with)
    settings.program = joined(read(options.with), settings.program, settings.syntax);
  settings.program = settings.program.trimEnd();

  if (options.calls) settings.calls = "1";
  if (options.html) settings.view = "stepper";
  if (command === "diagram") settings.step = options.step ?? "last";
  if (settings.view === "stepper" && settings.letrec === "compiled") return undefined; // It has no steps.
  if (command === "compare" && settings.letrec) {
    settings.rows = settings.letrec;
    delete settings.letrec;
  }
  return { settings, file };
}

/**
 * What follows the `#` of a playground link.
 * @param {Example} example
 */
export function fragmentOf({ settings }) {
  return Object.entries(settings)
    .map(([key, value]) => `${key}=${encodeURIComponent(value)}`)
    .join("&");
}
