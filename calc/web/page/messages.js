// The command's messages name its options and commands. Here they name the page's controls instead.

/** @type {[RegExp, string][]} A message may have been wrapped at any space. */
const REWORDINGS = [
  [/(?<=\(|error: )--max-steps/g, "“Steps” under “Limits”"],
  [/(?<=\(|error: )--max-depth/g, "“Call depth” under “Limits”"],
  [/(?<=\(|error: |hint: )--max-memory/g, "“Memory” under “Limits”"],
  [/(?<=needs\s+)--stage/g, "“Stage”"],
  [/--max-lines\s+0\s+shows\s+all,\s+and\s+--calls\s+only\s+the\s+calls/g, "Tick “Only calls”, or trace a smaller case"],
  [/--max-lines\s+0\s+shows\s+all/g, "Trace a smaller case"],
  [/`--syntax\s+(\w+)`/g, "the syntax “$1”"],
  [/`--letrec\s+([\w-]+)`/g, "the strategy “$1”"],
  [/(?<=use\s+)--letrec(\s+)(\w+)/g, "the strategy$1“$2”"],
  [/`calc\s+run`/g, "the Answer tab"],
  [/`calc\s+test`/g, "the Tests tab"],
  [/plain\s+`calc\s+trace`/g, "the Trace tab"],
  [/(?<=calc: error: )`(parse|type|compare|trace|trace --html)`/g, "this tab"],
];

// A message quotes a line of the program after its number, and that line is left as it is.
const QUOTED_LINE = /(^ +\d+ \| .*)/m;

/** @param {string} printed by the command */
export function inPageWords(printed) {
  /** @param {string} text */
  const reword = (text) => REWORDINGS.reduce((soFar, [words, ours]) => soFar.replace(words, ours), text);
  return printed.split(QUOTED_LINE).map((piece, index) => (index % 2 === 0 ? reword(piece) : piece)).join("");
}

/**
 * A stepper's messages are among the `pieces` of its data, which come after the program.
 * @param {string} page
 */
export const stepperInPageWords = (page) => page.replace(/"pieces":.*/, inPageWords);
