// The worker: runs one command for each message, off the page's thread.

import { runCalc } from "./command.js";
import { inPageWords, stepperInPageWords } from "./messages.js";
import { runAtAnyDepth } from "./out_of_stack.js";

const KEPT_AT_START = 100_000;
const KEPT_AT_END = 2_000; // The totals of tests, and the answer of a trace, come last.
const KEPT_IN_A_ROW = 120;

/** @param {string} text */
function shortened(text) {
  const extra = text.length - KEPT_AT_START - KEPT_AT_END;
  if (extra <= 0) return text;
  const note = `⋮ ${extra.toLocaleString("en")} characters are left out here.`;
  return `${text.slice(0, KEPT_AT_START)}\n${note}\n${text.slice(-KEPT_AT_END)}`;
}

/**
 * @param {string} out of `calc compare --json`
 * @returns {import("./comparison.js").Row[]}
 */
function rowsIn(out) {
  const rows = out.split("\n").slice(0, -1).map((line) => JSON.parse(line));
  for (const row of rows) if (row.value?.length > KEPT_IN_A_ROW) row.value = `${row.value.slice(0, KEPT_IN_A_ROW)}…`;
  return rows.filter((row) => row.strategy);
}

addEventListener("message", async ({ data: { compiled, args, program, columns } }) => {
  /** @type {(args: string[], onLine?: (out: string) => void) => ReturnType<runCalc>} */
  const run = (args, onLine) => runCalc(compiled, args, program, columns, onLine);

  /** Gives nothing if there is no row. The reason is then better told without --json. */
  async function compare() {
    const { code, out, err, read } = await run([...args, "--json"], (soFar) =>
      postMessage({ soFar: { code: 0, out: "", err: "", comparison: { rows: rowsIn(soFar), finding: "" } } }),
    );
    const comparison = { rows: rowsIn(out), finding: read("finding") ?? "" };
    return comparison.rows.length > 0 && { code, out: "", err: inPageWords(shortened(err)), comparison };
  }

  async function runForText() {
    const { code, out, err, note } = await runAtAnyDepth(args, run);
    const shown = args.includes("--html") ? stepperInPageWords(out) : inPageWords(shortened(out));
    return { code, out: shown, err: inPageWords(shortened(err)), note };
  }

  try {
    postMessage({ ended: (args[0] === "compare" && (await compare())) || (await runForText()) });
  } catch (problem) {
    postMessage({ failure: String(problem) });
  }
});
