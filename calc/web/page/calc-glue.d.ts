// The part of Emscripten's loader that command.js uses.
declare module "calc-glue" {
  interface Calc {
    ENV: Record<string, string>;
    FS: {
      writeFile(path: string, text: string): void;
      readFile(path: string, options: { encoding: "utf8" }): string;
      analyzePath(path: string): { exists: boolean };
    };
    callMain(args: string[]): number;
  }
  export default function createCalc(settings: {
    stdin(): number | null;
    stdout(byte: number): void;
    stderr(byte: number): void;
    preRun: ((module: Calc) => void)[];
    instantiateWasm(imports: WebAssembly.Imports, receive: (it: WebAssembly.Instance) => void): void;
  }): Promise<Calc>;
}

// What stack.js is given.
declare function addToLibrary(functions: Record<string, Function>): void;
declare const wasmExports: { run_job(job: number): void; descend(calls: number): number };
declare namespace WebAssembly {
  const promising: ((task: (job: number) => void) => (job: number) => Promise<void>) | undefined;
}
