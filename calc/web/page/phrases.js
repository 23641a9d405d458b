// Where each expression of a program ends. The real readers are in C++: this only counts brackets
// and keywords.

const TOKEN = /\(\*|\*\)|;;|'[^'\n]'|[\p{L}\p{N}_][\p{L}\p{N}_']*|\S/gu;
const FLANG_TOKEN = /#\||\|#|#;|;.*|[()[\]{}]|[^\s()[\]{};|#]+|\S/g;
const ENDS_OPERAND = /^(?!(in|then|else|if|to|begin|div|mod)$)[\p{L}\p{N}_)]/u;

/**
 * The tokens that are outside comments, which nest.
 * @param {string} program
 * @param {RegExp} token
 * @param {string} open
 * @param {string} close
 */
function tokensOf(program, token, open, close) {
  let depth = 0;
  return [...program.matchAll(token)].filter(([text]) => {
    if (text === open) depth++;
    else if (text === close) depth--;
    return depth === 0 && text !== close;
  });
}

/**
 * A phrase is a definition if one of its `let`s has no `in`.
 * @param {string} program
 */
function endsInCalc(program) {
  const ends = [];
  let lets = 0;
  /** @type {RegExpExecArray | null} */
  let last = null;
  for (const token of [...tokensOf(program, TOKEN, "(*", "*)"), null]) {
    if (!token || token[0] === ";;") {
      if (last && lets === 0) ends.push(last.index);
      [lets, last] = [0, null];
      continue;
    }
    // A `let` straight after an operand starts a phrase, with no `;;`.
    if (/^let(rec)?$/.test(token[0])) lets = last && ENDS_OPERAND.test(last[0]) ? 1 : lets + 1;
    if (token[0] === "in") lets--;
    last = token;
  }
  return ends;
}

/** @param {string} program */
function endsInFlang(program) {
  const ends = [];
  let depth = 0;
  let toSkip = 0;
  for (const { 0: text, index } of tokensOf(program, FLANG_TOKEN, "#|", "|#")) {
    if (text === "#;" && depth === 0) toSkip++;
    if (text === "#;" || text.startsWith(";")) continue;
    depth += Number("([{".includes(text)) - Number(")]}".includes(text));
    if (depth === 0 && toSkip > 0) toSkip--;
    else if (depth === 0) ends.push(index);
  }
  return ends;
}

/**
 * The offset of the last token of each expression. None for Schlac, where only expanding a macro
 * tells an expression from a definition.
 * @param {string} program
 * @param {string} syntax
 */
export function expressionEnds(program, syntax) {
  if (syntax === "schlac") return [];
  return syntax === "flang" ? endsInFlang(program) : endsInCalc(program);
}
