// Reads a page of the notes, and finds the examples in it.

import { readFileSync, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import MarkdownIt from "markdown-it";
import { ROOT, follow } from "./shell.js";
import { promptFollower, turnsOf } from "./transcript.js";

/** @typedef {import("./link.js").Example} Example */
/** @typedef {ReturnType<typeof markdown.parse>[number]} Token */
/**
 * @typedef {object} Place Where the page offers examples.
 * @property {Token} token A block of code, a piece of code in a line, or the end of a link.
 * @property {Example[]} examples
 * @property {import("./transcript.js").Turn} [turn] Which part of a terminal's block.
 */
/** @typedef {{path: string, title: string, tokens: Token[], places: Place[]}} Page */

export const markdown = new MarkdownIt({ html: true });

const PROGRAM = /notes\/(examples|exercises)\/[\w-]+\.(calc|flang|schlac)/;
const WHOLE_PROGRAM = new RegExp(`^${PROGRAM.source}$`);

/** An exercise's link leaves room for the student's answer, and does not give ours away. */
const UNANSWERED = new Map([
  ["mine.calc", "(* Write your definitions here, and end each with two semicolons. *)\n"],
  ["mine.schlac", "#lang pl schlac+\n;; Write your definitions here.\n"],
]);

/** The paths of the pages in `notes/`, with the chapters in reading order. */
export function notePaths() {
  return readdirSync(join(ROOT, "notes"))
    .filter((name) => name.endsWith(".md"))
    .sort((a, b) => parseInt(a) - parseInt(b) || (a < b ? -1 : 1))
    .map((name) => `notes/${name}`);
}

/** @param {string} path */
export const isChapter = (path) => /^notes\/\d/.test(path);

/** @param {Token} inline */
export function plainText(inline) {
  const parts = (inline.children ?? []).filter(
    ({ type }) => type === "text" || type === "code_inline",
  );
  return parts.map(({ content }) => content).join("");
}

/**
 * A file of the notes, run by the command that its opening comment suggests, if it has one.
 * @param {string} file
 */
function fileExamples(file) {
  const lines = readFileSync(join(ROOT, file), "utf8").split("\n");
  const commands = lines.map((line) => line.match(/^[ ;]*(calc .*?)( \*\))?$/)?.[1]);
  const suggested = commands.find((command) => command?.endsWith(file));
  return follow(
    suggested ?? `calc ${file.endsWith(".schlac") ? "test" : "run"} ${file}`,
    new Map(UNANSWERED),
  );
}

/**
 * The programs that a run of text names, links to, or gives a command for.
 * @param {Token[]} children
 * @param {string} path
 * @param {boolean} isComparison Whether the text is in a table that has a column for each strategy.
 * @returns {Place[]}
 */
function placesInText(children, path, isComparison) {
  /** @type {string | undefined} */
  let target;
  return children.flatMap((token) => {
    if (token.type === "link_open")
      target = posix.join(posix.dirname(path), String(token.attrGet("href")));
    const named =
      token.type === "link_close"
        ? target
        : token.type === "code_inline" && !target && token.content;
    if (token.type === "link_close") target = undefined;
    if (!named || !PROGRAM.test(named)) return [];
    if (isComparison) return [{ token, examples: follow(`calc compare ${named}`, new Map()) }];
    if (WHOLE_PROGRAM.test(named)) return [{ token, examples: fileExamples(named) }];
    return token.type === "code_inline"
      ? [{ token, examples: follow(named, new Map(UNANSWERED)) }]
      : [];
  });
}

/**
 * Throws, naming the line, at an example for which it cannot make a link.
 * @param {string} path From the top of the checkout.
 * @returns {Page}
 */
export function readPage(path) {
  const tokens = markdown.parse(readFileSync(join(ROOT, path), "utf8"), {});
  /** @type {Place[]} */
  const places = [];
  const files = new Map();
  let line = 0;
  let isComparison = false;
  try {
    tokens.forEach((token, index) => {
      const start = (line = token.map ? token.map[0] + 1 : line);
      const quoted = tokens[index - 1]?.content.match(/^<!-- from (\S+) -->/)?.[1] ?? "";
      if (token.type === "th_open") isComparison ||= tokens[index + 1].content === "recursive-closure";
      if (token.type === "table_close") isComparison = false;
      if (token.type === "inline") places.push(...placesInText(token.children ?? [], path, isComparison));
      else if (token.type !== "fence") return;
      else if (WHOLE_PROGRAM.test(quoted)) places.push({ token, examples: fileExamples(quoted) });
      else if (token.info === "calc") {
        places.push({
          token,
          examples: [{ settings: { program: token.content.trimEnd(), view: "answer" } }],
        });
      } else if (token.info === "console" || token.info === "prompt") {
        const atPrompt = token.info === "prompt" && promptFollower();
        for (const turn of turnsOf(token.content, token.info)) {
          line = start + 1 + turn.line;
          places.push({
            token,
            turn,
            examples: atPrompt ? atPrompt(turn) : follow(turn.typed, files),
          });
        }
      }
    });
  } catch (error) {
    const reason = error instanceof Error ? error.message : error;
    throw new Error(`${path}:${line}: no playground link can be made: ${reason}`, { cause: error });
  }
  const heading = tokens.findIndex(({ type }) => type === "heading_open");
  return { path, title: heading < 0 ? path : plainText(tokens[heading + 1]), tokens, places };
}
