// The menu of examples, and of the student's exercises and earlier programs.

import { byId, dialog, element } from "./dom.js";
import { toFragment } from "./link.js";
import { exercisesBegun, load } from "./storage.js";
import { WELCOME } from "./welcome.js";

/** @typedef {{chapter: string, title: string, fragment: string}} Example */

/**
 * @param {Example[]} examples
 * @returns {Example[]}
 */
function entries(examples) {
  return [
    { chapter: "Start here", title: "Closures and letrec", fragment: toFragment(WELCOME) },
    ...exercisesBegun().map((name) => ({
      chapter: "My exercises",
      title: name,
      fragment: `exercise=${encodeURIComponent(name)}`,
    })),
    ...["", ...exercisesBegun()].flatMap((name) => load(name).earlier).map((state) => ({
      chapter: "My earlier programs",
      title: state.program.trim().slice(0, 80) || "(empty)",
      fragment: toFragment(state),
    })),
    ...examples,
  ];
}

/**
 * @param {Example[]} examples
 * @param {(fragment: string) => void} onChoice
 */
export function offerExamples(examples, onChoice) {
  /** @param {Example} entry */
  function item({ title, fragment }) {
    const button = element("button", { title }, title);
    button.addEventListener("click", () => {
      dialog("examples").close();
      onChoice(fragment);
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
