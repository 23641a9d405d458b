// Where the state is kept. Changes to the student's own program, which the page shows when its
// address has no link, go to storage, and so do those to an exercise. Changes to any other link go
// to the address. An embedded page keeps nothing.

import { byId, messageOf } from "./dom.js";
import { exerciseStartingAs, showQuestion } from "./exercises.js";
import { BLANK, fromFragment, linkTo, valueIn } from "./link.js";
import { STORAGE_KEY, load, migrate, save } from "./storage.js";
import { WELCOME } from "./welcome.js";

/** @import { Exercise } from "./exercises.js" */
/** @import { State } from "./link.js" */

const IN_ADDRESS = "Your changes are kept only in this tab’s address.";
const IN_EXERCISE = "Your work on this exercise is kept in this browser.";
const NOTICES = {
  "": "Your own program is safe. Changes to this one are kept only in this tab’s address.",
  unavailable: `This browser will not store your program. ${IN_ADDRESS}`,
  unreadable: `What this browser has stored for calc cannot be read, and is left alone. ${IN_ADDRESS}`,
  newer: `A newer version of this page has stored a program, which is left alone. ${IN_ADDRESS}`,
};

export class Keeper {
  #exercises;
  #read;
  #show;
  /** The name of the exercise that is open, if one is. */
  #exercise = "";
  /** @type {State | null} That exercise with no work done. */
  #unanswered = null;
  /** Whether what is shown lives in the address. */
  #isLink = false;
  #isEmbedded = false;
  #wasRefused = false;
  #timer = 0;

  /**
   * @param {Exercise[]} exercises
   * @param {() => State} read gives what the page shows now
   * @param {(state: State, problem?: string) => void} show
   */
  constructor(exercises, read, show) {
    this.#exercises = exercises;
    this.#read = read;
    this.#show = show;
    addEventListener("hashchange", () => this.openAddress());
    addEventListener("storage", ({ key }) => key?.startsWith(STORAGE_KEY) && this.#followOtherTab());
    addEventListener("pageshow", ({ persisted }) => persisted && this.#followOtherTab());
    byId("back").addEventListener("click", () => this.visit(""));
    byId("keep").addEventListener("click", () => this.#replaceWith(this.#read()));
    byId("restart").addEventListener("click", () => this.#unanswered && this.#replaceWith(this.#unanswered));
  }

  /** Shows what the address asks for. */
  openAddress() {
    this.#cancelWrite();
    const fragment = location.hash.slice(1);
    /** @type {Partial<State>} */
    let linked = {};
    let problem = "";
    this.#exercise = "";
    try {
      linked = fromFragment(fragment);
      this.#exercise = valueIn(fragment, "exercise") || exerciseStartingAs(this.#exercises, linked.program ?? "");
    } catch (damage) {
      problem = messageOf(damage);
    }
    this.#isEmbedded = fragment.split("&").includes("embed=1");
    document.body.classList.toggle("embedded", this.#isEmbedded);
    if (!this.#isEmbedded) migrate();

    const known = this.#exercises.find(({ name }) => name === this.#exercise);
    showQuestion(known);
    const asked = { ...(this.#exercise ? BLANK : WELCOME), ...fromFragment(known?.fragment ?? ""), ...linked };
    this.#unanswered = this.#exercise && asked.program ? asked : null;
    this.#isLink = this.#isEmbedded || (!this.#exercise && Object.keys(linked).length > 0);
    this.#show((!this.#isLink && load(this.#exercise).current) || asked, problem);
    this.#explain();
  }

  /**
   * Goes to another program, so that the browser's Back button returns to this one.
   * @param {string} fragment of its link, or "" for the student's own
   */
  visit(fragment) {
    if (this.#timer) this.#writeAddress();
    history.pushState(null, "", location.href.split("#")[0] + (fragment && `#${fragment}`));
    this.openAddress();
  }

  /** @param {boolean} isEdit whether the text changed, and not just a choice */
  changed(isEdit) {
    if (this.#isEmbedded) return;
    const { current, earlier, trouble } = load(this.#exercise);
    if (this.#exercise && !current && !isEdit && !this.#isLink) return; // There is no work yet.
    // Until the student has a program, there is none to destroy, and the first edit makes one.
    const isOwn = !trouble && (current ? !this.#isLink : isEdit);
    if (isOwn) this.#store(this.#read(), earlier);
    if (!isOwn || this.#wasRefused) {
      this.#isLink = true;
      this.#cancelWrite(); // Browsers refuse a flood of changes to the address.
      this.#timer = window.setTimeout(() => this.#writeAddress(), 200);
    }
    this.#explain();
  }

  /** @param {State} state */
  #replaceWith(state) {
    const { current, earlier } = load(this.#exercise);
    this.#store(state, current ? [current, ...earlier] : earlier);
    if (state === this.#unanswered && !this.#wasRefused) this.#show(state);
    this.#explain();
  }

  /**
   * @param {State} state
   * @param {State[]} earlier
   */
  #store(state, earlier) {
    this.#wasRefused = !save(this.#exercise, state, earlier);
    if (this.#wasRefused) return;
    this.#cancelWrite();
    const page = location.href.split("#")[0];
    if (!this.#exercise && location.hash) history.replaceState(null, "", page);
    if (this.#exercise && this.#isLink)
      history.replaceState(null, "", `${page}#exercise=${encodeURIComponent(this.#exercise)}`);
    this.#isLink = false;
  }

  #cancelWrite() {
    clearTimeout(this.#timer);
    this.#timer = 0;
  }

  #writeAddress() {
    this.#cancelWrite();
    history.replaceState(null, "", linkTo(this.#read()));
  }

  // Tabs that show the same stored program show the same text, so neither saves over the other's work.
  #followOtherTab() {
    if (this.#isEmbedded) return;
    const { current } = load(this.#exercise);
    const shown = this.#read();
    if (!this.#isLink && current && current.program !== shown.program)
      this.#show({ ...current, view: shown.view, calls: shown.calls });
    this.#explain();
  }

  #explain() {
    byId("visiting").hidden = this.#isEmbedded;
    if (this.#isEmbedded) return;
    const stored = load(this.#exercise);
    const trouble = this.#wasRefused ? "unavailable" : stored.trouble;
    const isExercise = this.#exercise !== "" && !this.#isLink && !trouble;
    const isAway = (this.#isLink || this.#exercise !== "") && load().current !== null;
    const notice = isExercise ? IN_EXERCISE : NOTICES[trouble];
    byId("visiting").hidden = !isAway && !trouble && !isExercise;
    if (byId("visiting-text").textContent !== notice) byId("visiting-text").textContent = notice;
    byId("back").hidden = !isAway;
    byId("restart").hidden =
      !isExercise || !this.#unanswered || this.#unanswered.program === this.#read().program;
    byId("keep").hidden = trouble === "unavailable" || isExercise;
    byId("keep").textContent = trouble ? "Replace it with this program" : "Make this my program";
  }
}
