// The editor. Tab is not bound, so it moves the focus on.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { HighlightStyle, bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { nextDiagnostic, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { tags } from "@lezer/highlight";

import { setAnswers, shownAnswers } from "./answers.js";
import { marksIn } from "./marks.js";
import { SYNTAXES } from "./syntaxes.js";
import { markTerms, markedTerms } from "./terms.js";

const colours = HighlightStyle.define([
  { tag: tags.keyword, class: "keyword" },
  { tag: tags.number, class: "number" },
  { tag: tags.string, class: "string" },
  { tag: tags.operator, class: "operator" },
  { tag: tags.comment, class: "comment" },
]);

export class Editor {
  #view;
  #extensions;
  #language = new Compartment();

  /**
   * @param {HTMLElement} parent
   * @param {() => void} onEdit is called for the user's changes, and not for `open`
   */
  constructor(parent, onEdit) {
    this.#extensions = [
      lineNumbers(),
      history(),
      bracketMatching(),
      shownAnswers,
      markedTerms,
      highlightSpecialChars(),
      syntaxHighlighting(colours),
      placeholder("Type a program, such as 1 + 2"),
      keymap.of([
        ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), // The page runs the program.
        ...historyKeymap,
        { key: "F8", run: nextDiagnostic },
      ]),
      this.#language.of([]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Program" }),
      EditorView.updateListener.of((update) => update.docChanged && onEdit()),
    ];
    this.#view = new EditorView({ parent, extensions: this.#extensions });
  }

  get text() {
    return this.#view.state.doc.toString();
  }

  /**
   * Starts afresh, so that Undo cannot turn one program into another.
   * @param {string} doc
   */
  open(doc) {
    if (doc !== this.text) this.#view.setState(EditorState.create({ doc, extensions: this.#extensions }));
  }

  /** @param {import("./answers.js").Answer[]} answers to the present text */
  showAnswers(answers) {
    this.#view.dispatch({ effects: setAnswers.of(answers) });
  }

  focus() {
    this.#view.focus();
  }

  /** @param {string} syntax */
  highlightAs(syntax) {
    if (this.#language.get(this.#view.state) !== SYNTAXES[syntax])
      this.#view.dispatch({ effects: this.#language.reconfigure(SYNTAXES[syntax]) });
  }

  /** @param {import("./terms.js").Term[]} terms */
  markTerms(terms) {
    markTerms(this.#view, terms);
  }

  /** @param {string} printed what the command said of the present text */
  mark(printed) {
    const { state } = this.#view;
    this.#view.dispatch(setDiagnostics(state, marksIn(printed, state.doc)));
  }
}
