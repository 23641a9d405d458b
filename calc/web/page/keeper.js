// Where the state is kept. Changes to the student's own program, which the page shows when its
// address has no link, go to storage, and so do those to an exercise. Changes to any other link go
// to the address, and to the list of edited programs. An embedded page keeps nothing.

import { pushAddress, readAddress, replaceAddress, replaceAddressSoon } from "./address.js";
import { byId } from "./dom.js";
import { exerciseMentionedIn, showQuestion } from "./exercises.js";
import { exerciseFragment, toFragment } from "./link.js";
import { showNotice } from "./notice.js";
import { requestIn } from "./request.js";
import { STORAGE_KEY, load, migrate, save, saveEdited } from "./storage.js";

/** @import { Exercise } from "./exercises.js" */
/** @import { State } from "./link.js" */

export class Keeper {
  #exercises;
  #read;
  #show;
  /** The name of the exercise that is open, if one is. */
  #exercise = "";
  /** @type {State | null} That exercise with no work done. */
  #start = null;
  /** Whether what is shown lives in the address. */
  #isLink = false;
  #isEmbedded = false;
  #wasRefused = false;
  /** A link's text as it was before the latest edit. */
  #lastText = "";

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
    byId("restart").addEventListener("click", () => this.#start && this.#replaceWith(this.#start));
  }

  get exercise() {
    return this.#exercise;
  }

  get start() {
    return this.#start;
  }

  /** Whether it shows an example, a file or a plain link, whose settings the student did not choose. */
  get isVisiting() {
    return this.#isLink && !this.#exercise && !this.#isEmbedded;
  }

  /** A link to what the page shows now. Unlike the one that is shared, it stays in the exercise. */
  get fragment() {
    const state = this.#read();
    if (!this.#exercise) return toFragment(state);
    const hasWork = state.program !== this.#start?.program;
    const start = this.#start && { ...this.#start, view: state.view };
    return exerciseFragment(this.#exercise, start, hasWork ? state : null);
  }

  /** Shows what the address asks for. */
  openAddress() {
    const fragment = readAddress();
    this.#isEmbedded = fragment.split("&").includes("embed=1");
    document.body.classList.toggle("embedded", this.#isEmbedded);
    if (!this.#isEmbedded) migrate();

    const { exercise, start, state, isLink, problem } = requestIn(fragment, this.#exercises, this.#isEmbedded);
    if (exercise !== this.#exercise) byId("settings").toggleAttribute("open", !exercise); // It needs the room.
    this.#exercise = exercise;
    this.#start = start;
    this.#isLink = isLink;
    this.#wasRefused = false;
    this.#lastText = state.program;
    showQuestion(this.#exercises.find(({ name }) => name === exercise));
    this.#show(state, problem);

    // Text that is brought to an exercise with no work yet has nothing to destroy.
    const { current, trouble } = load(exercise);
    if (exercise && isLink && !this.#isEmbedded && !current && !trouble) this.#store(state, []);
    this.#explain();
  }

  /**
   * Goes to another program, so that the browser's Back button returns to this one.
   * @param {string} fragment of its link, or "" for the student's own
   */
  visit(fragment) {
    pushAddress(fragment);
    this.openAddress();
  }

  /**
   * A file belongs to the exercise whose tests it has, or else to the one that is open.
   * @param {State} state
   */
  visitFile(state) {
    const mentioned = exerciseMentionedIn(state.program);
    const exercise = this.#exercises.some(({ name }) => name === mentioned) ? mentioned : this.#exercise;
    const start = exercise === this.#exercise ? this.#start : null;
    this.visit(exercise ? exerciseFragment(exercise, start, state) : toFragment(state));
  }

  /** @param {boolean} isEdit whether the text changed, and not just a choice */
  changed(isEdit) {
    if (this.#isEmbedded) return;
    const state = this.#read();
    const { current, earlier, trouble } = load(this.#exercise);
    if (this.#exercise && !current && !isEdit && !this.#isLink) return; // There is no work yet.
    if (trouble) this.#isLink = true;
    else if (current && !this.#isLink) this.#store(state, earlier);
    // Until the student has a program, there is none to destroy, and the first edit makes one.
    else if (isEdit && (!current || this.#exercise)) this.#replaceWith(state);
    else if (isEdit) this.#wasRefused = !saveEdited(state, this.#lastText);
    else this.#isLink = true;
    this.#lastText = state.program;
    if (this.#wasRefused) this.#isLink = true;
    if (this.#isLink) replaceAddressSoon(this.fragment);
    this.#explain();
  }

  /** @param {State} state */
  #replaceWith(state) {
    const { current, earlier } = load(this.#exercise);
    // Neither a text that the list already has nor an exercise's starting text needs a place in it.
    const others = earlier.filter(({ program }) => program !== current?.program);
    this.#store(state, current && current.program !== this.#start?.program ? [current, ...others] : earlier);
    if (state === this.#start && !this.#wasRefused) this.#show(state);
    this.#explain();
  }

  /**
   * @param {State} state
   * @param {State[]} earlier
   */
  #store(state, earlier) {
    this.#wasRefused = !save(this.#exercise, state, earlier, this.#start);
    if (this.#wasRefused || !this.#isLink) return;
    replaceAddress(this.#exercise && exerciseFragment(this.#exercise));
    this.#isLink = false;
  }

  // Tabs that show the same stored program show the same text and settings, so neither saves over
  // the other's changes.
  #followOtherTab() {
    if (this.#isEmbedded) return;
    const { current } = load(this.#exercise);
    const shown = this.#read();
    const theirs = current && { ...current, view: shown.view, calls: shown.calls };
    if (!this.#isLink && theirs && toFragment(theirs) !== toFragment(shown)) this.#show(theirs);
    this.#explain();
  }

  #explain() {
    byId("visiting").hidden = this.#isEmbedded;
    if (this.#isEmbedded) return;
    showNotice({
      exercise: this.#exercise,
      isLink: this.#isLink,
      hasOwn: load().current !== null,
      canRestart: this.#start !== null && this.#start.program !== this.#read().program,
      trouble: this.#wasRefused ? "unavailable" : load(this.#exercise).trouble,
    });
  }
}
