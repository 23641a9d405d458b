// Runs the `calc` command, which is our C++ compiled to WebAssembly.

import createCalc from "calc-glue";

const NEWLINE = 10;

/** Collects the bytes of one output stream. */
class Stream {
  bytes = new Uint8Array(1 << 16);
  length = 0;

  /** @param {number} byte */
  put = (byte) => {
    if (this.length === this.bytes.length) {
      const larger = new Uint8Array(2 * this.length);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes[this.length++] = byte;
  };

  text() {
    return new TextDecoder().decode(this.bytes.subarray(0, this.length));
  }
}

/**
 * @typedef {object} Outcome
 * @property {number} code
 * @property {string} out
 * @property {string} err
 * @property {boolean} isOutOfStack whether the browser's stack ended the run
 * @property {(name: string) => string | null} read a file that the command wrote, if it did
 */

/**
 * Each run is a new instance, as it would be a new process, so it leaves nothing behind.
 * @param {WebAssembly.Module} compiled
 * @param {string[]} args
 * @param {string} program The command finds it in a file named `program`.
 * @param {number} columns The width of the output.
 * @param {(out: string) => void} [onLine] Is given all the output so far, after each line.
 * @returns {Promise<Outcome>}
 */
export async function runCalc(compiled, args, program, columns, onLine) {
  const [out, err] = [new Stream(), new Stream()];
  const calc = await createCalc({
    stdin: () => null,
    stdout: (byte) => {
      out.put(byte);
      if (byte === NEWLINE) onLine?.(out.text());
    },
    stderr: err.put,
    preRun: [(module) => void (module.ENV.COLUMNS = String(columns))],
    instantiateWasm: (imports, receive) => receive(new WebAssembly.Instance(compiled, imports)),
  });
  calc.FS.writeFile("program", program);
  let [code, notice] = [3, ""];
  try {
    code = calc.callMain([...args]);
  } catch (reason) {
    // Each browser has its own way to say that a stack is full.
    notice = `calc: error: the run seems to have passed the limit of this browser's stack (${reason})\n`;
  }
  const errors = err.text() + notice;
  return {
    code,
    out: out.text(),
    err: errors,
    isOutOfStack: /^\S+ error: .* the limit of this browser's stack/m.test(errors),
    read: (name) => (calc.FS.analyzePath(name).exists ? calc.FS.readFile(name, { encoding: "utf8" }) : null),
  };
}
