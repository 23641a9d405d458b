// Where the state is kept. With no link in the address, the page shows the student's own program,
// and changes go to storage. With one, changes go to the address, and storage is left alone.

import { byId, messageOf } from "./dom.js";
import { fromFragment, linkTo } from "./link.js";
import { STORAGE_KEY, load, save } from "./storage.js";
import { WELCOME } from "./welcome.js";

/** @import { State } from "./link.js" */

const IN_ADDRESS = "Your changes are kept only in this tab’s address.";
const NOTICES = {
  "": "Your own program is safe. Changes to this one are kept only in this tab’s address.",
  unavailable: `This browser will not store your program. ${IN_ADDRESS}`,
  unreadable: `What this browser has stored for calc cannot be read, and is left alone. ${IN_ADDRESS}`,
  newer: `A newer version of this page has stored a program, which is left alone. ${IN_ADDRESS}`,
};

export class Keeper {
  #read;
  #show;
  #isLink = false;
  #wasRefused = false;
  #timer = 0;

  /**
   * @param {() => State} read gives what the page shows now
   * @param {(state: State, problem?: string) => void} show
   */
  constructor(read, show) {
    this.#read = read;
    this.#show = show;
    addEventListener("hashchange", () => this.openAddress());
    addEventListener("storage", ({ key }) => key === STORAGE_KEY && this.#followOtherTab());
    addEventListener("pageshow", ({ persisted }) => persisted && this.#followOtherTab());
    byId("back").addEventListener("click", () => this.visit(null));
    byId("keep").addEventListener("click", () => this.#makeOwn());
  }

  /** Shows what the address asks for. */
  openAddress() {
    this.#cancelWrite();
    let linked = {};
    let problem = "";
    try {
      linked = fromFragment(location.hash.slice(1));
    } catch (damage) {
      problem = messageOf(damage);
    }
    this.#isLink = Object.keys(linked).length > 0;
    this.#show(this.#isLink ? { ...WELCOME, ...linked } : (load().current ?? WELCOME), problem);
    this.#explain();
  }

  /**
   * Goes to another program, so that the browser's Back button returns to this one.
   * @param {State | null} state null for the student's own
   */
  visit(state) {
    if (this.#timer) this.#writeAddress();
    history.pushState(null, "", state ? linkTo(state) : location.href.split("#")[0]);
    this.openAddress();
  }

  /** @param {boolean} isEdit whether the text changed, and not just a choice */
  changed(isEdit) {
    const { current, earlier, trouble } = load();
    // Until the student has a program, there is none to destroy, and the first edit makes one.
    const isOwn = !trouble && (current ? !this.#isLink : isEdit);
    if (isOwn) this.#store(earlier);
    if (!isOwn || this.#wasRefused) {
      this.#isLink = true;
      this.#cancelWrite(); // Browsers refuse a flood of changes to the address.
      this.#timer = window.setTimeout(() => this.#writeAddress(), 200);
    }
    this.#explain();
  }

  #makeOwn() {
    const { current, earlier } = load();
    this.#store(current ? [current, ...earlier] : earlier);
    this.#explain();
  }

  /** @param {State[]} earlier */
  #store(earlier) {
    this.#wasRefused = !save(this.#read(), earlier);
    if (this.#wasRefused) return;
    this.#isLink = false;
    this.#cancelWrite();
    if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
  }

  #cancelWrite() {
    clearTimeout(this.#timer);
    this.#timer = 0;
  }

  #writeAddress() {
    this.#cancelWrite();
    history.replaceState(null, "", linkTo(this.#read()));
  }

  // Tabs that show the student's program show the same text, so neither saves over the other's work.
  #followOtherTab() {
    const { current } = load();
    const shown = this.#read();
    if (!this.#isLink && current && current.program !== shown.program)
      this.#show({ ...current, view: shown.view, calls: shown.calls });
    this.#explain();
  }

  #explain() {
    const stored = load();
    const trouble = this.#wasRefused ? "unavailable" : stored.trouble;
    const isAway = this.#isLink && stored.current !== null;
    byId("visiting").hidden = !isAway && !trouble;
    if (byId("visiting-text").textContent !== NOTICES[trouble])
      byId("visiting-text").textContent = NOTICES[trouble];
    byId("back").hidden = !isAway;
    byId("keep").hidden = trouble === "unavailable";
    byId("keep").textContent = trouble ? "Replace it with this program" : "Make this my program";
  }
}
