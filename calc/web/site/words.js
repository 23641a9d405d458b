// Splits a shell command into words, for the few forms of quoting that the notes use.

/** @typedef {{words: string[], target?: string}} Command `target` is the file after `>`. */

const TOKEN = /([;\n|>])|((?:'[^']*'|"[^"\\`]*"|[\w$,./:=+-])+)|[ \t]+|\\\n|(.)/g;

/**
 * @param {string} word As it is written.
 * @param {Record<string, string>} variables
 */
function unquote(word, variables) {
  return word.replace(/'([^']*)'|"([^"]*)"|[^'"]+/g, (bare, single, double) => {
    if (single !== undefined) return single;
    return String(double ?? bare).replace(/\$(\w*)/g, (written, name) => {
      if (!Object.hasOwn(variables, name))
        throw new Error(`cannot tell what ${written} stands for`);
      return variables[name];
    });
  });
}

/**
 * Throws at anything but words, quotes, known variables, `;`, `|` and `>`.
 * @param {string} text
 * @param {Record<string, string>} variables
 * @returns {Command[][]} The pipelines, in order.
 */
export function pipelines(text, variables) {
  /** @type {Command} */
  let command = { words: [] };
  const all = [[command]];
  let redirecting = false;
  for (const [, operator, word, other] of text.matchAll(TOKEN)) {
    if (other || (operator && redirecting))
      throw new Error(`cannot follow this ${other ?? operator}`);
    if (word && redirecting) command.target = unquote(word, variables);
    else if (word) command.words.push(unquote(word, variables));
    else if (operator === "|") all[all.length - 1].push((command = { words: [] }));
    else if (operator && operator !== ">") all.push([(command = { words: [] })]);
    if (word || operator) redirecting = operator === ">";
  }
  return all.filter(([first]) => first.words.length > 0);
}
