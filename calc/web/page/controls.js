// The tabs and choices, which hold all of the state but the program.

import { byId, element, field } from "./dom.js";
import { BLANK } from "./link.js";
import { SYNTAXES, couldBeIn, syntaxOf } from "./syntaxes.js";
import { VIEWS } from "./views.js";

/** @import { Key, State } from "./link.js" */
/** @typedef {{name: string, summary: string, stage?: number}} Listed by `stages` or `strategies` */

/** @type {Key[]} */
const LIMITS = ["max-steps", "max-depth", "max-memory"];
/** @type {Key[]} Each has an element of that id. */
const FIELDS = ["stage", "assignment", "syntax", "to", "rows", ...LIMITS];
const ASSIGNMENTS = ["list", "function"];
const NOTATIONS = ["calc", "flang", "cpp"]; // For a term, besides the default.

/** @param {{name: string}} each */
const nameOf = (each) => each.name;

/**
 * The settings that are not at their defaults, such as "stage 4, call depth 10".
 * @param {State} state
 */
export function settingsInWords(state) {
  const { stage, assignment, syntax, "max-steps": steps, "max-depth": depth, "max-memory": memory } = state;
  const strategy = state.letrec.replace(/^,/, "default,").replace(",", " and ");
  const named = Object.entries({ stage, strategy, assignment, syntax, steps, "call depth": depth, memory });
  return named.filter(([, value]) => value).map((pair) => pair.join(" ")).join(", ");
}

export class Controls {
  #stages;
  #strategies;
  #view = "answer";
  /** A syntax that came with an example's text, and that the student did not choose. */
  #borrowedSyntax = "";

  /**
   * @param {Listed[]} stages
   * @param {Listed[]} strategies
   * @param {(isTyped: boolean) => void} onChange
   */
  constructor(stages, strategies, onChange) {
    this.#stages = stages;
    this.#strategies = strategies;
    for (const { stage, name, summary } of stages)
      byId("stage").append(element("option", { value: `${stage}`, title: summary }, `${stage} ${name}`));
    for (const { name, summary } of strategies) {
      for (const id of ["letrec", "beside"]) byId(id).append(element("option", { title: summary }, name));
    }
    for (const name of NOTATIONS) byId("to").append(element("option", {}, name));
    for (const name of ASSIGNMENTS) byId("assignment").append(element("option", {}, name));
    for (const name of Object.keys(SYNTAXES)) byId("syntax").append(element("option", {}, name));

    for (const id of [...FIELDS, "letrec", "beside", "calls"]) {
      const isTyped = id.startsWith("max-");
      byId(id).addEventListener(isTyped ? "input" : "change", () => {
        if (id === "syntax") this.#borrowedSyntax = "";
        onChange(isTyped);
      });
    }
    this.#makeTabs(() => onChange(false));
  }

  /** @param {() => void} onChange */
  #makeTabs(onChange) {
    const names = Object.keys(VIEWS);
    for (const [index, name] of names.entries()) {
      const tab = element("button", { id: `tab-${name}`, role: "tab", "aria-controls": "panel" });
      tab.append(VIEWS[name].title);
      tab.addEventListener("click", () => {
        this.#select(name);
        onChange();
      });
      tab.addEventListener("keydown", (event) => {
        const to = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
        if (to === undefined || event.altKey || event.metaKey) return;
        event.preventDefault();
        const next = byId(`tab-${names.at(to % names.length)}`);
        next.focus();
        next.click();
      });
      byId("tabs").append(tab);
    }
  }

  /** @param {string} view */
  #select(view) {
    this.#view = view;
    for (const name of Object.keys(VIEWS)) {
      byId(`tab-${name}`).setAttribute("aria-selected", `${name === view}`);
      byId(`tab-${name}`).tabIndex = name === view ? 0 : -1;
    }
    byId("panel").setAttribute("aria-labelledby", `tab-${view}`);
    byId("caption").textContent = VIEWS[view].caption;
    byId("about").hidden = !VIEWS[view].caption;
    byId("calls-label").hidden = view !== "trace";
    byId("to-label").hidden = view !== "term";
    byId("rows-label").hidden = view !== "compare" || byId("rows").childElementCount < 2;
  }

  /** @returns {State} with no program */
  read() {
    const state = { ...BLANK };
    for (const key of FIELDS) state[key] = field(key).value.trim();
    state.letrec = field("letrec").value + (field("beside").value && `,${field("beside").value}`);
    state.view = this.#view === "answer" ? "" : this.#view;
    state.calls = field("calls").checked ? "1" : "";
    return state;
  }

  /**
   * A value that is not on offer becomes the default. The limits are for `calc` itself to check.
   * @param {State} state
   * @param {boolean} isBorrowed whether the settings came with somebody else's program
   * @returns {string[]} a complaint for each such value
   */
  show(state, isBorrowed) {
    /** @type {string[]} */
    const complaints = [];
    /** @param {Key} key @param {string[]} offered */
    const checked = (key, offered, value = state[key]) => {
      if (value === "" || offered.includes(value)) return value;
      complaints.push(`The link’s ${key} “${value.slice(0, 40)}” is ignored: use ${offered.join(", ")}.`);
      return "";
    };

    const numbers = this.#stages.map(({ stage }) => `${stage}`);
    const named = numbers[this.#stages.map(nameOf).indexOf(state.stage)];
    field("stage").value = named ?? checked("stage", numbers);
    field("assignment").value = checked("assignment", ASSIGNMENTS);
    field("syntax").value = checked("syntax", Object.keys(SYNTAXES));
    this.#borrowedSyntax = isBorrowed && couldBeIn(state.syntax, state.program) ? state.syntax : "";
    field("calls").checked = checked("calls", ["0", "1"]) === "1";
    field("to").value = state.to === "ocaml" ? "" : checked("to", NOTATIONS);
    if (!/^\d*$/.test(state.step)) checked("step", ["last", "a number"]);
    byId("rows").replaceChildren(new Option("every strategy", ""));
    if (state.rows) byId("rows").append(new Option(state.rows.replaceAll(",", ", "), state.rows, true, true));
    this.#select(checked("view", Object.keys(VIEWS)) || "answer");

    const offered = this.#strategies.map(nameOf);
    const asked = state.letrec.split(",");
    if (asked.length > 2) complaints.push("The link’s letrec names more than two strategies.");
    const chosen = asked.slice(0, 2).map((name) => checked("letrec", offered, name));
    field("letrec").value = chosen[0];
    field("beside").value = chosen[1] ?? "";

    for (const key of LIMITS) field(key).value = state[key];
    if (LIMITS.some((key) => state[key])) byId("limits").setAttribute("open", "");
    return complaints;
  }

  /**
   * A borrowed syntax holds only while the text could be in it.
   * @param {string} program
   */
  followText(program) {
    const syntax = this.#borrowedSyntax;
    if (syntax) field("syntax").value = couldBeIn(syntax, program) ? syntax : "";
  }

  /**
   * The command needs a name for each strategy of a pair, and the default depends on the syntax.
   * @param {State} state
   * @returns {State}
   */
  withPairNamed(state) {
    const usual = syntaxOf(state) === "flang" ? "backpatch" : this.#strategies[0].name;
    return { ...state, letrec: state.letrec.replace(/^,/, `${usual},`) };
  }

  /** @param {string} syntax */
  enableFor(syntax) {
    for (const id of ["stage", "assignment", "letrec", "beside"]) field(id).disabled = syntax === "schlac";
  }

  /** @param {string} strategy */
  summaryOf(strategy) {
    return this.#strategies.find(({ name }) => name === strategy)?.summary ?? "";
  }
}
