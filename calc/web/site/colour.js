// Colours code with highlight.js while the site is built, so that its pages need no script.

import hljs from "highlight.js";

/** @import { Language } from "highlight.js" */

/**
 * A fresh copy of one of highlight.js's grammars, to make another from.
 * @param {string} name
 */
const grammar = (name) => /** @type {Language} */ (hljs.getLanguage(name)?.rawDefinition?.());

hljs.registerLanguage("calc", () => ({
  ...grammar("ocaml"),
  aliases: [],
  keywords: {
    $pattern: /[a-z_][\w']*/,
    keyword:
      "let letrec rec and in lambda fun if then else apply iszero begin end mod div " +
      "change to alias applyalias ref fst snd not",
    literal: "true false True False",
  },
}));

// A command for the shell, where what follows `-e` is a program.
hljs.registerLanguage("console", () => {
  const bash = grammar("bash");
  const program = { begin: /(?<= -e ')/, end: /(?=')/, subLanguage: "calc" };
  return {
    ...bash,
    aliases: [],
    contains: [
      { scope: "meta", match: /^[$>](?= )/ },
      { begin: /(?<= -e )'/, end: /'/, contains: [program] },
      { scope: "attr", match: /(?<= )--?[a-z][\w-]*/ },
      ...bash.contains,
    ],
  };
});

/**
 * The code as HTML. In a language that is unknown, it is plain.
 * @param {string} code
 * @param {string} language The word after a block's three backquotes.
 */
export function coloured(code, language) {
  if (language === "prompt") language = code.startsWith("schlac>") ? "scheme" : "calc";
  if (language === "racket" || language === "schlac" || language === "flang") language = "scheme";
  return hljs.highlight(code, { language: hljs.getLanguage(language) ? language : "text" }).value;
}
