// The Open and Save buttons.

import { byId, element, field, messageOf } from "./dom.js";
import { BLANK } from "./link.js";
import { showProblem } from "./output.js";
import { syntaxOf } from "./syntaxes.js";

/** @import { State } from "./link.js" */

/** An opened file is kept in the address, and browsers limit the length of that. */
const MOST_BYTES = 100_000;

/**
 * The rules are those of calc/base/core/encoding.hpp.
 * @param {Uint8Array} bytes
 */
function textOf(bytes) {
  const startsWith = (/** @type {number[]} */ mark) => mark.every((byte, at) => bytes[at] === byte);
  const readAs = (/** @type {string} */ encoding, fatal = false) => new TextDecoder(encoding, { fatal }).decode(bytes);
  if (startsWith([0xff, 0xfe])) return readAs("utf-16le");
  if (startsWith([0xfe, 0xff])) return readAs("utf-16be");
  if (startsWith([0xef, 0xbb, 0xbf])) bytes = bytes.subarray(3);

  const [even, odd] = [0, 1].map((side) => bytes.filter((byte, at) => byte === 0 && at % 2 === side).length);
  if (bytes.length % 2 === 0 && even > bytes.length / 8 + 8 * odd) return readAs("utf-16be");
  if (bytes.length % 2 === 0 && odd > bytes.length / 8 + 8 * even) return readAs("utf-16le");
  try {
    return readAs("utf-8", true);
  } catch {
    return readAs("windows-1252").replace(/[\x80-\x9F]/g, "\uFFFD");
  }
}

/**
 * @param {File} file
 * @returns {Promise<State>}
 */
async function stateOf(file) {
  if (file.size > MOST_BYTES) throw new Error(`it has more than ${MOST_BYTES.toLocaleString("en")} bytes`);
  const text = textOf(new Uint8Array(await file.arrayBuffer())).replace(/\r\n?/g, "\n");
  const program = text.endsWith("\x1A") ? text.slice(0, -1) : text;
  return { ...BLANK, program, file: file.name, syntax: file.name.match(/\.(flang|schlac)$/)?.[1] ?? "" };
}

/**
 * The name that the program was opened under. An ending such as .flang tells `calc` the syntax, so
 * it must suit the text. A link can give the name, so only endings of plain text are kept.
 * @param {State} state
 * @param {string} exercise
 */
function nameFor(state, exercise) {
  if (/\.(ml|rkt|scm|txt)$/i.test(state.file)) return state.file;
  const ending = ["flang", "schlac"].find((syntax) => syntax === syntaxOf(state)) ?? "calc";
  return `${state.file.replace(/\.(calc|flang|schlac)$/, "") || exercise || "program"}.${ending}`;
}

/**
 * @param {() => State} read gives what the page shows now
 * @param {import("./keeper.js").Keeper} keeper
 */
export function offerFiles(read, keeper) {
  byId("open-file").addEventListener("click", () => byId("file").click());
  byId("file").addEventListener("change", async () => {
    const file = field("file").files?.[0];
    if (!file) return;
    try {
      keeper.visitFile(await stateOf(file));
    } catch (problem) {
      showProblem(`“${file.name}” was not opened: ${messageOf(problem)}.`);
    }
    field("file").value = ""; // So that choosing the same file again is a change.
  });

  byId("save-file").addEventListener("click", () => {
    const state = read();
    const href = URL.createObjectURL(new Blob([state.program], { type: "application/octet-stream" }));
    element("a", { href, download: nameFor(state, keeper.exercise) }).click();
  });
}
