// Starts the playground, and runs the program whenever anything changes.

import { answersIn } from "./answers.js";
import { Controls, settingsInWords } from "./controls.js";
import { byId, messageOf } from "./dom.js";
import { Editor } from "./editor.js";
import { asJudged } from "./exercises.js";
import { offerFiles } from "./files.js";
import { offerGuide } from "./guide.js";
import { Keeper } from "./keeper.js";
import { addressOf, linkTo } from "./link.js";
import { offerExamples } from "./menu.js";
import { columnsFor, showBusy, showNote, showProblem, showResults, showRows } from "./output.js";
import { Runner, compile } from "./runner.js";
import { offerLink } from "./share.js";
import { StepperFrame } from "./stepper.js";
import { syntaxOf } from "./syntaxes.js";
import { jobsFor } from "./views.js";

const TYPING_PAUSE_MS = 300;

/**
 * @param {Runner} runner
 * @param {"stages" | "strategies"} command
 * @returns {Promise<import("./controls.js").Listed[]>}
 */
async function list(runner, command) {
  const ended = await runner.run([command, "--json"]);
  return (ended?.out ?? "").trim().split("\n").map((line) => JSON.parse(line));
}

async function start() {
  const data = JSON.parse(byId("data").textContent);
  const runner = new Runner(await compile(data.wasm), data.worker);
  const stages = await list(runner, "stages");
  const strategies = await list(runner, "strategies");

  const editor = new Editor(byId("editor"), () => changed(true, true));
  const stepper = new StepperFrame(editor);
  const controls = new Controls(stages, strategies, (isTyped) => changed(false, isTyped));
  let file = "";
  const read = () => ({ ...controls.read(), program: editor.text, file });
  const keeper = new Keeper(data.exercises, read, (state, problem = "") => {
    editor.open(state.program);
    stepper.startAt(state);
    file = state.file;
    showProblem([problem, ...controls.show(state, keeper.isVisiting)].join(" ").trim());
    runAfter(0);
  });
  let timer = 0;

  /**
   * @param {boolean} isEdit of the program
   * @param {boolean} isTyped so that more may be on its way
   */
  function changed(isEdit, isTyped) {
    showProblem("");
    if (isEdit) controls.followText(editor.text);
    keeper.changed(isEdit);
    runAfter(isTyped ? TYPING_PAUSE_MS : 0);
  }

  function stop() {
    clearTimeout(timer);
    runner.stop();
  }

  /** @param {number} milliseconds */
  function runAfter(milliseconds) {
    stop();
    showBusy();
    byId("full-page").setAttribute("href", addressOf(keeper.fragment));
    byId("chosen").textContent = settingsInWords(read());
    timer = window.setTimeout(run, milliseconds);
  }

  async function run() {
    const state = controls.withPairNamed(asJudged(read(), keeper.start));
    editor.showAnswers([]);
    editor.highlightAs(syntaxOf(state));
    controls.enableFor(syntaxOf(state));
    if (!state.program.trim()) {
      editor.mark("");
      return showNote("", "Type a program, or choose one of the examples.");
    }
    const jobs = jobsFor(state);
    const results = [];
    try {
      for (const { args, strategy } of jobs) {
        const ended = await runner.run(args, state.program, columnsFor(jobs.length), showRows);
        if (!ended) return;
        results.push({ ...ended, strategy, summary: controls.summaryOf(strategy) });
      }
    } catch (problem) {
      editor.mark("");
      return showNote("Failed", `The browser ended this run (${messageOf(problem)}). You can go on.`);
    }
    const view = state.view || "answer";
    showResults(results, view, (page) => stepper.make(page, state.program, jobs[0].args));
    editor.showAnswers(answersIn(state, results));
    editor.mark(results.map(({ out, err }) => (view === "stepper" ? err : out + err)).join(""));
  }

  byId("run").addEventListener("click", () => runAfter(0));
  byId("stop").addEventListener("click", () => {
    if (byId("stop").getAttribute("aria-disabled") === "true") return;
    stop();
    showNote("Stopped", "Stopped. Change the program, or press Run.");
  });
  addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    runAfter(0);
  });
  byId("widen").addEventListener("click", () => {
    byId("widen").setAttribute("aria-pressed", `${document.body.classList.toggle("wide")}`);
    if (read().view === "trace") runAfter(0); // A trace is laid out for its width.
  });
  // These buttons vanish when they are pressed, and the focus must not go with them.
  for (const id of ["back", "keep", "restart"]) byId(id).addEventListener("click", () => editor.focus());
  offerExamples(data.examples, (fragment) => keeper.visit(fragment));
  offerGuide(data.reference);
  offerFiles(read, keeper);
  offerLink(() => linkTo(read()));
  keeper.openAddress();
}

start().catch((problem) =>
  showNote("Failed", `The calculator could not start in this browser (${messageOf(problem)}).`),
);
