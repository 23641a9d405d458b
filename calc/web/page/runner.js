// Runs the `calc` command in a worker, which can be stopped at any moment.

/** @import { Comparison } from "./comparison.js" */
/** @typedef {{code: number, out: string, err: string, note?: string, comparison?: Comparison}} Ended */

/** @param {string} packed WebAssembly, gzipped and then in base 64 */
export async function compile(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(stream).arrayBuffer());
}

export class Runner {
  #compiled;
  #script;
  /** @type {Worker | null} */
  #worker = null;
  /** @type {((ended: null) => void) | null} Ends the wait for the run in hand. */
  #abandon = null;

  /**
   * @param {WebAssembly.Module} compiled
   * @param {string} script the worker's source
   */
  constructor(compiled, script) {
    this.#compiled = compiled;
    this.#script = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
  }

  /**
   * Stops any run in hand, and starts this one.
   * @param {string[]} args
   * @param {string} program
   * @param {number} columns
   * @param {(soFar: Ended) => void} [onRow] called as each row of a comparison ends
   * @returns {Promise<Ended | null>} null if it is stopped; rejected if the worker dies
   */
  run(args, program = "", columns = 100, onRow) {
    this.stop();
    const worker = (this.#worker ??= new Worker(this.#script));
    return new Promise((resolve, reject) => {
      /** @param {string} reason */
      const die = (reason) => {
        reject(new Error(reason));
        this.#discardWorker();
      };
      this.#abandon = resolve;
      worker.onerror = (event) => {
        event.preventDefault();
        die(event.message || "the worker could not start");
      };
      worker.onmessage = ({ data }) => {
        if (data.soFar) return onRow?.(data.soFar);
        if (!data.ended) return die(data.failure);
        this.#abandon = null;
        resolve(data.ended);
      };
      worker.postMessage({ compiled: this.#compiled, args, program, columns });
    });
  }

  stop() {
    if (!this.#abandon) return;
    this.#abandon(null);
    this.#discardWorker();
  }

  #discardWorker() {
    if (this.#worker) {
      this.#worker.onmessage = this.#worker.onerror = null;
      this.#worker.terminate();
    }
    this.#worker = this.#abandon = null;
  }
}
