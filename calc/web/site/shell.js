// Follows the commands of a page without running them, to find the programs that `calc` is given.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { exampleOf } from "./link.js";
import { pipelines } from "./words.js";

/** @typedef {import("./link.js").Example} Example */
/** @typedef {Map<string, string | undefined>} Files What commands wrote, where we can tell. */

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

const RUNS_CALC = /(?<![\w.-])calc(\/run)?(\s+(?!\s|learn\b|grade\b)|(?<=\|.*)$)/;
const NAMES_A_PROGRAM = /\.(calc|flang|schlac|rkt)\b/;
const HERE_DOCUMENT = /^cat > (\S+) <<'(\w+)'\n(.*\n)\2$/s;
const LOOP = /^for (\w+) in ([\w -]+);\s*do\s(.*)[;\n]\s*done$/s;

/**
 * @param {string} script Only `s/old/new/`, with plain text on both sides.
 * @param {string} text
 */
function sed(script, text) {
  const [, old, replacement] = script.match(/^s\/([^/\\.*[^$]+)\/([^/\\&]*)\/$/) ?? [];
  if (!old) throw new Error(`cannot follow sed '${script}'`);
  return text
    .split("\n")
    .map((line) => line.replace(old, () => replacement))
    .join("\n");
}

/**
 * @param {import("./words.js").Command[]} pipeline
 * @param {Files} files
 * @returns {Example[]}
 */
function followPipeline(pipeline, files) {
  const examples = [];
  /** @type {string | undefined} */
  let piped;
  let afterCalc = false;
  /** @param {string} file */
  const read = (file) => {
    const kept = !files.has(file) && existsSync(join(ROOT, file));
    const text =
      file === "-" ? piped : kept ? readFileSync(join(ROOT, file), "utf8") : files.get(file);
    if (text === undefined) throw new Error(`cannot tell what is in ${file}`);
    return text;
  };
  for (const {
    words: [name, ...args],
    target,
  } of pipeline) {
    if (/(^|\/)calc(\/run)?$/.test(name)) {
      const example = exampleOf(args, read);
      if (example?.file === "-")
        example.file = pipeline[0].words.findLast((word) => NAMES_A_PROGRAM.test(word));
      if (example) examples.push(example);
      piped = undefined;
      afterCalc = true;
    } else if (name === "echo" && !args[0]?.startsWith("-")) piped = `${args.join(" ")}\n`;
    else if (name === "cat") piped = args.map(read).join("");
    else if (name === "sed" && args.length === 2) piped = sed(args[0], read(args[1]));
    // A command after calc only trims what calc printed.
    else if (!afterCalc) throw new Error(`cannot follow ${name}`);
    if (target) files.set(target, piped);
  }
  return examples;
}

/**
 * The examples in one command, whose writes go into `files`. A command that has to do with programs
 * is either understood or thrown out, so that no example loses its link unnoticed.
 * @param {string} text Without the `$` and `>` of the shell's prompts.
 * @param {Files} files
 * @param {Record<string, string>} variables
 * @returns {Example[]}
 */
export function follow(text, files, variables = {}) {
  if (!RUNS_CALC.test(text) && !NAMES_A_PROGRAM.test(text)) return [];
  const here = text.match(HERE_DOCUMENT);
  if (here) {
    files.set(here[1], here[3]);
    return [];
  }
  const loop = text.match(LOOP);
  if (loop) {
    const [, variable, values, body] = loop;
    return values
      .trim()
      .split(/ +/)
      .flatMap((label) =>
        follow(body, files, { [variable]: label }).map((example) => ({ ...example, label })),
      );
  }
  return pipelines(text, variables).flatMap((pipeline) => followPipeline(pipeline, files));
}
