// The Guide button: the syntax by example, and the manual's page on the language.

import { byId, dialog, element } from "./dom.js";

/** What each example shows, the example, and its value. */
const ROWS = [
  ["Exact arithmetic", "(1 + 2) * 3 - 1 / 2", "17/2"],
  ["A name", "let x = 4 in x * x", "16"],
  ["A definition, for the phrases after it", "let x = 4;; x + 1", "5"],
  ["A choice", "if iszero 0 then 1 else 2", "1"],
  ["Comparisons and logic", "1 < 2 && not (3 = 4)", "true"],
  ["A function, and a call", "(lambda x -> x + 1) 2", "3"],
  ["A named function", "let add x y = x + y in add 1 2", "3"],
  ["Recursion", "letrec f n = if n = 0 then 1 else n * f (n - 1) in f 5", "120"],
  ["A pair", "let p = (1, 2) in fst p + snd p", "3"],
  ["A box", "let r = ref 1 in r := !r + 1; !r", "2"],
  ["A variable that changes", "let x = 1 in change x to 2 then x", "2"],
  ["A comment, which Tests checks", "6 * 7 (* expect: 42 *)", "42"],
  ["OCaml constructors", "Addition (Constant 1, Constant 2)", "3"],
  ["FLANG", "{with {x 4} {* x x}}", "16"],
];

/** @param {string} reference HTML that the build made from notes/language.md */
export function offerGuide(reference) {
  byId("open-guide").addEventListener("click", () => {
    const rows = ROWS.map(([what, example, value]) =>
      element(
        "tr",
        {},
        element("th", { scope: "row" }, what),
        element("td", {}, element("code", {}, example)),
        element("td", {}, element("code", {}, value)),
      ),
    );
    byId("guide-rows").replaceChildren(...rows);
    byId("reference").innerHTML = reference;
    dialog("guide").showModal();
  });
}
