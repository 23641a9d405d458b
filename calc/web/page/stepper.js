// Talks to the stepper in its frame. calc/views/stepper/host.js is the other end.

import { byId, element } from "./dom.js";

/** @import { Editor } from "./editor.js" */
/** @import { State } from "./link.js" */

export class StepperFrame {
  #run = { program: "", args: "" };
  #fragment = ""; // The step that this run was left at.
  #start = { program: "", fragment: "" }; // The step that the link asks for.

  /** @param {Editor} editor */
  constructor(editor) {
    addEventListener("message", ({ source, data }) => {
      if (!source || source !== this.#frame?.contentWindow) return;
      if (data.svg) return download(data.name, data.svg);
      this.#fragment = data.fragment;
      if (editor.text === this.#run.program) editor.markTerms(data.marks);
    });
    new ResizeObserver(() => this.#tellOfEditor()).observe(byId("editor"));
    new MutationObserver(() => editor.markTerms([])).observe(byId("output"), { childList: true });
  }

  get #frame() {
    return byId("output").querySelector("iframe");
  }

  /**
   * Each run of a link's program opens at the link's step, so a picture stays in view when a setting changes.
   * @param {State} state
   */
  startAt({ program, step }) {
    // The stepper takes any step beyond its last for the end of the run.
    const fragment = step && `#step=${step === "last" ? Number.MAX_SAFE_INTEGER : step}`;
    this.#start = { program, fragment };
    this.#fragment = fragment;
  }

  /**
   * A new frame. If its run is that of the last one, it opens at the same step.
   * @param {string} page what the command printed
   * @param {string} program
   * @param {string[]} args
   */
  make(page, program, args) {
    if (program !== this.#run.program || `${args}` !== this.#run.args)
      this.#fragment = program === this.#start.program ? this.#start.fragment : "";
    this.#run = { program, args: `${args}` };
    // With no allow-same-origin, the frame cannot reach this page or its storage.
    const frame = element("iframe", { title: "Stepper", name: this.#fragment, sandbox: "allow-scripts", srcdoc: page });
    frame.addEventListener("load", () => this.#tellOfEditor());
    return frame;
  }

  /** While the editor is hidden, the stepper shows the program itself. */
  #tellOfEditor() {
    this.#frame?.contentWindow?.postMessage({ showsEditor: byId("editor").offsetWidth > 0 }, "*");
  }
}

/** @param {string} name @param {string} svg */
function download(name, svg) {
  element("a", { download: name, href: URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" })) }).click();
}
