// Reads the blocks that show a terminal: `console` for the shell, and `prompt` for calc's own.

import { VIEWS } from "./link.js";

/** @typedef {import("./link.js").Example} Example */
/**
 * @typedef {object} Turn One thing typed, and what came of it.
 * @property {number} line Counted from 0 at the block's first line.
 * @property {string[]} shown The lines typed, with their prompts.
 * @property {string} typed The same without the prompts.
 * @property {string[]} output
 */

const PROMPTS = {
  console: { first: /^\$ /, further: /^>( |$)/ },
  prompt: { first: /^(calc|schlac)> /, further: /^ *\.\.\. / },
};

/**
 * @param {string} block
 * @param {"console" | "prompt"} kind
 */
export function turnsOf(block, kind) {
  const { first, further } = PROMPTS[kind];
  /** @type {Turn[]} */
  const turns = [];
  block
    .trimEnd()
    .split("\n")
    .forEach((text, line) => {
      const turn = turns.at(-1);
      if (first.test(text))
        turns.push({ line, shown: [text], typed: text.replace(first, ""), output: [] });
      else if (!turn) throw new Error(`a ${kind} block must start with a prompt`);
      else if (turn.output.length === 0 && (further.test(text) || turn.typed.endsWith("\\"))) {
        turn.shown.push(text);
        turn.typed += `\n${text.replace(further, "")}`;
      } else turn.output.push(text);
    });
  return turns;
}

/**
 * Starts a visit to the prompt. Each entry's example holds the entries before it too, since it may
 * use what they define.
 * @returns {(turn: Turn) => Example[]} To be given each entry in turn.
 */
export function promptFollower() {
  /** @type {Record<string, string>} */
  const chosen = {};
  /** @type {string[]} */
  let entries = [];
  return ({ typed, output }) => {
    const [, command = "run", calls, rest] = typed.match(/^(?::(\w+) *(--calls )?)?(.*)$/s) ?? [];
    if (["env", "help", "quit"].includes(command)) return [];
    if (["stage", "letrec", "assignment", "syntax"].includes(command)) {
      if (!rest) return [];
      if (command === "syntax" && [rest, chosen.syntax].includes("schlac")) entries = [];
      if (rest === "auto") delete chosen.syntax;
      else chosen[command] = rest;
      return [];
    }
    const view = VIEWS.get(command);
    if (!view || /^--?[a-z]+ /.test(rest)) throw new Error(`cannot follow ${typed}`);
    if (chosen.syntax === "schlac") return []; // Only the prompt prints a Schlac value.
    const program = [...entries, rest].join(";;\n");
    if (command === "run") entries.push(rest);
    if (command === "run" && /^\S+ = /.test(output[0])) return []; // Only the prompt prints a definition.
    const more = { ...(calls && { calls: "1" }), ...(command === "diagram" && { step: "last" }) };
    return [{ settings: { program, view, ...chosen, ...more } }];
  };
}
