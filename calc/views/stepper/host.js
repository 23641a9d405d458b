// The playground, when this page is in a frame of it. calc/web/page/stepper.js is the other end.

/* exported Host */

class Host {
  /** The playground gives the frame its text, so the frame has no URL of its own. */
  static isThere = location.protocol === "about:";

  /**
   * @param {Uint8Array} program as UTF-8
   * @param {() => void} refit is called when the page's own copy of the program comes or goes
   */
  constructor(program, refit) {
    this.program = program;
    this.start = window.name; // The step to begin at, as in a URL's fragment.
    document.body.classList.add("beside-editor");
    addEventListener("message", ({ source, data }) => {
      const { classList } = document.body;
      if (source !== parent || data.showsEditor === classList.contains("beside-editor")) return;
      classList.toggle("beside-editor");
      refit();
    });
  }

  /**
   * @param {string} fragment
   * @param {{kind: string, place: number[]}[]} terms one for each run, with its place in bytes
   */
  showStep(fragment, terms) {
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    /** @param {number} bytes */
    const inEditor = (bytes) => decoder.decode(this.program.subarray(0, bytes)).length;
    const marks = terms.map(({ kind, place }) => ({ kind, from: inEditor(place[0]), to: inEditor(place[1]) }));
    parent.postMessage({ fragment, marks }, "*");
  }

  /**
   * The frame's sandbox does not let it save a file itself.
   * @param {string} name
   * @param {string} svg
   */
  save(name, svg) {
    parent.postMessage({ name, svg }, "*");
  }
}
