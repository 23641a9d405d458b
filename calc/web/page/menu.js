// The menu of examples, and of the student's exercises and earlier programs.

import { byId, dialog, element } from "./dom.js";
import { exerciseFragment, toFragment } from "./link.js";
import { exercisesBegun, load, loadEdited } from "./storage.js";
import { WELCOME } from "./welcome.js";

/** @import { State } from "./link.js" */
/** @typedef {{chapter: string, title: string, fragment: string}} Example */

const LONGEST_TITLE = 160;

/**
 * Versions of a program mostly start alike, so each is known by the lines that not all of them have.
 * @param {string} name of its exercise or file, if any
 * @param {State} state
 * @param {(State | null)[]} versions
 */
function titleOf(name, { program }, versions) {
  const texts = versions.flatMap((each) => (each ? [new Set(each.program.split("\n"))] : []));
  const special = program.split("\n").filter((line) => !texts.every((lines) => lines.has(line)));
  const text = (special.join(" ").trim() || program.trim() || "(empty)").replace(/\s+/g, " ");
  return (name ? `${name}: ${text}` : text).slice(0, LONGEST_TITLE);
}

/**
 * @param {string} exercise or "" for the student's own program
 * @returns {Example[]}
 */
function earlierOf(exercise) {
  const { current, earlier } = load(exercise);
  return earlier.map((state) => ({
    chapter: "My earlier programs",
    title: titleOf(exercise || state.file, state, earlier.length > 1 ? earlier : [state, current]),
    fragment: exercise ? exerciseFragment(exercise, null, state) : toFragment(state),
  }));
}

/**
 * @param {Example[]} examples
 * @returns {Example[]}
 */
function entries(examples) {
  const edited = loadEdited();
  return [
    { chapter: "Start here", title: "Closures and letrec", fragment: toFragment(WELCOME) },
    ...exercisesBegun().map((name) => ({
      chapter: "My exercises",
      title: name,
      fragment: exerciseFragment(name),
    })),
    ...["", ...exercisesBegun()].flatMap(earlierOf),
    ...edited.map((state) => ({
      chapter: "Files and examples that I edited",
      title: titleOf(state.file, state, edited),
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
