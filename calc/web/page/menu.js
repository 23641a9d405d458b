// The menu of examples, and of the student's earlier programs.

import { byId, dialog, element } from "./dom.js";
import { BLANK, fromFragment } from "./link.js";
import { load } from "./storage.js";
import { WELCOME } from "./welcome.js";

/** @import { State } from "./link.js" */
/** @typedef {{chapter: string, title: string, fragment: string}} Example */
/** @typedef {{chapter: string, title: string, state: State}} Entry */

/**
 * @param {Example[]} examples
 * @returns {Entry[]}
 */
function entries(examples) {
  return [
    { chapter: "Start here", title: "Closures and letrec", state: WELCOME },
    ...load().earlier.map((state) => ({
      chapter: "My earlier programs",
      title: state.program.trim().slice(0, 80) || "(empty)",
      state,
    })),
    ...examples.map((each) => ({ ...each, state: { ...BLANK, ...fromFragment(each.fragment) } })),
  ];
}

/**
 * @param {Example[]} examples
 * @param {(state: State) => void} onChoice
 */
export function offerExamples(examples, onChoice) {
  /** @param {Entry} entry */
  function item({ title, state }) {
    const button = element("button", { title }, title);
    button.addEventListener("click", () => {
      dialog("examples").close();
      onChoice(state);
    });
    return button;
  }

  let lastOpened = "Start here";
  byId("open-examples").addEventListener("click", () => {
    const all = entries(examples);
    const chapters = [...new Set(all.map(({ chapter }) => chapter))].map((name) => {
      const items = all.filter(({ chapter }) => chapter === name).map(item);
      const chapter = element("details", { name: "chapter" }, element("summary", {}, name), ...items);
      chapter.open = name === lastOpened;
      chapter.addEventListener("click", () => (lastOpened = name));
      return chapter;
    });
    byId("menu").replaceChildren(...chapters);
    dialog("examples").showModal();
  });
}
