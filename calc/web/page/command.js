// Runs the `calc` command, which is our C++ compiled to WebAssembly.

import createCalc from "calc-glue";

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
 * Each run is a new instance, as it would be a new process, so it leaves nothing behind.
 * @param {WebAssembly.Module} compiled
 * @param {string[]} args
 * @param {string} program The command finds it in a file named `program`.
 * @param {number} [columns] The width of the output.
 * @returns {Promise<{code: number, out: string, err: string}>}
 */
export async function runCalc(compiled, args, program, columns = 100) {
  const [out, err] = [new Stream(), new Stream()];
  const calc = await createCalc({
    stdin: () => null,
    stdout: out.put,
    stderr: err.put,
    preRun: [(module) => void (module.ENV.COLUMNS = String(columns))],
    instantiateWasm: (imports, receive) => receive(new WebAssembly.Instance(compiled, imports)),
  });
  calc.FS.writeFile("program", program);
  try {
    return { code: calc.callMain([...args]), out: out.text(), err: err.text() };
  } catch (reason) {
    const notice = `calc: error: the browser ended the run: ${reason}\n`;
    return { code: 3, out: out.text(), err: err.text() + notice };
  }
}
