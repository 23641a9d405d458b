// Highlighting for the four syntaxes. The real readers are in C++: these only pick out words.

import { StreamLanguage } from "@codemirror/language";

/** @import { StringStream } from "@codemirror/language" */
/** @import { State } from "./link.js" */
/** @typedef {{depth: number}} Nesting how many comments are open */

/** @param {string} text */
const words = (text) => new Set(text.split(" "));

const LITERALS = words("true false True False #t #f");
const CALC_WORDS = words(
  "let letrec rec and in lambda fun if then else apply iszero begin end mod div " +
    "change to alias applyalias ref fst snd not",
);
const FLANG_WORDS = words(
  "with rec fun call if if0 then-do else-do zero? not bind bind* bindrec set! and or test run => =error>",
);
const SCHLAC_WORDS = words("lambda λ define define/rec rewrite test time quote => <= ...");

/**
 * Reads on in a comment that nests, if one is open or starts here.
 * @param {StringStream} stream
 * @param {Nesting} nesting
 * @param {string} open
 * @param {string} close
 */
function readComment(stream, nesting, open, close) {
  if (nesting.depth === 0 && !stream.match(open, false)) return false;
  do {
    if (stream.match(open)) nesting.depth++;
    else if (stream.match(close)) nesting.depth--;
    else stream.next();
  } while (nesting.depth > 0 && !stream.eol());
  return true;
}

/** @param {(word: string) => boolean} isKeyword */
function likeOcaml(isKeyword) {
  return StreamLanguage.define({
    startState: () => ({ depth: 0 }),
    token(stream, nesting) {
      if (readComment(stream, nesting, "(*", "*)")) return "comment";
      if (stream.match(/^[λ\\]/)) return "keyword";
      if (stream.match(/^\d\w*/)) return "number";
      if (stream.match(/^('(\\.|[^'])'|"(\\.|[^"\\])*")/)) return "string";
      if (stream.match(/^[-+*/<>=:!&|→−×]+/)) return "operator";
      if (stream.match(/^[\p{L}_][\p{L}\p{N}_']*/u))
        return isKeyword(stream.current()) ? "keyword" : LITERALS.has(stream.current()) ? "number" : null;
      stream.next();
      return null;
    },
    languageData: { commentTokens: { block: { open: "(*", close: "*)" } } },
  });
}

/** @param {Set<string>} keywords */
function likeRacket(keywords) {
  return StreamLanguage.define({
    startState: () => ({ depth: 0 }),
    token(stream, nesting) {
      if (readComment(stream, nesting, "#|", "|#") || stream.match(/^#?;.*/)) return "comment";
      if (stream.match(/^#lang.*/)) return "keyword";
      if (stream.match(/^("(\\.|[^"\\])*"|'[^\s()[\]{}";]*)/)) return "string";
      if (!stream.match(/^[^\s()[\]{}";]+/)) {
        stream.next();
        return null;
      }
      const word = stream.current();
      if (keywords.has(word)) return "keyword";
      if (LITERALS.has(word) || /^[-+]?\d+(\/\d+)?$/.test(word)) return "number";
      return /^[-+*/<>=]+$/.test(word) ? "operator" : null;
    },
    languageData: { commentTokens: { line: ";" } },
  });
}

/** @type {Record<string, StreamLanguage<Nesting>>} By the names that --syntax takes. */
export const SYNTAXES = {
  calc: likeOcaml((word) => CALC_WORDS.has(word)),
  ocaml: likeOcaml((word) => /^[A-Z]/.test(word)),
  flang: likeRacket(FLANG_WORDS),
  schlac: likeRacket(SCHLAC_WORDS),
};

/** @param {string} program */
const afterRacketComments = (program) => program.replace(/^(\s+|;.*|#\|[^]*?\|#)*/, "");

/**
 * The syntax that was chosen, or else a guess at the one that `calc` will detect.
 * @param {Pick<State, "syntax" | "program">} state
 */
export function syntaxOf({ syntax, program }) {
  if (syntax) return syntax;
  const start = afterRacketComments(program);
  if (/^#lang\s+pl[ \t]+(schlac\+?|10)(?![^\s;])/.test(start)) return "schlac";
  if (/^(\{|#lang)/.test(start)) return "flang";
  return /^[A-Z][a-z]+\s*[('"\d]/.test(start.replace(/^(\s+|\(\*[^]*?\*\)|\()*/, "")) ? "ocaml" : "calc";
}

/**
 * Whether a text starts as one in this syntax does.
 * @param {string} syntax
 * @param {string} program
 */
export function couldBeIn(syntax, program) {
  // A round bracket can start any of them, but `(*` is the calculator's comment.
  const isLikeRacket = /^(\((?!\*)|['[])/.test(afterRacketComments(program));
  return syntax === syntaxOf({ syntax: "", program }) || (isLikeRacket && ["schlac", "flang"].includes(syntax));
}

/**
 * Whether it is a course's Racket file, which only `calc test` reads.
 * @param {State} state
 */
export const isRacket = (state) =>
  syntaxOf(state) !== "schlac" && /^#lang\s+pl\b/.test(afterRacketComments(state.program));
