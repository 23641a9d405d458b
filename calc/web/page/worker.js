// The worker: runs one command for each message, off the page's thread.

import { runCalc } from "./command.js";

const KEPT_AT_START = 100_000;
const KEPT_AT_END = 2_000; // The totals of tests, and the answer of a trace, come last.

/** @param {string} text */
function shortened(text) {
  const extra = text.length - KEPT_AT_START - KEPT_AT_END;
  if (extra <= 0) return text;
  const note = `⋮ ${extra.toLocaleString("en")} characters are left out here.`;
  return `${text.slice(0, KEPT_AT_START)}\n${note}\n${text.slice(-KEPT_AT_END)}`;
}

addEventListener("message", async ({ data: { compiled, args, program, columns } }) => {
  try {
    const { code, out, err } = await runCalc(compiled, args, program, columns);
    const isPage = args.includes("--html");
    postMessage({ ended: { code, out: isPage ? out : shortened(out), err: shortened(err) } });
  } catch (problem) {
    postMessage({ failure: String(problem) });
  }
});
