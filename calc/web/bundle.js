// Makes the playground, as one file.  Usage: node bundle.js FOLDER_OF_CALC_WASM OUTPUT_FOLDER

import { build } from "esbuild";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

import { notices } from "./licences.js";
import { chapterExamples } from "./site/examples.js";
import { chapterExercises } from "./site/exercises.js";
import { languageReference } from "./site/reference.js";

const here = dirname(fileURLToPath(import.meta.url));
const [objects, output] = process.argv.slice(2);
if (!output) {
  console.error("usage: node bundle.js FOLDER_OF_CALC_WASM OUTPUT_FOLDER");
  process.exit(2);
}

/** @param {string} path from this folder */
const read = (path) => readFileSync(join(here, path), "utf8");

/**
 * A file of page/ with all that it imports, and the names of the packages among that.
 * @param {string} name
 */
async function bundle(name) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: here,
    entryPoints: [`page/${name}`],
    alias: { "calc-glue": resolve(objects, "calc.mjs") },
    // A page from file: can start a worker only as a classic script, which has no import.meta.
    format: "iife",
    define: { "import.meta.url": "self.location.href" },
    target: "es2022",
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
  });
  const packages = Object.keys(metafile.inputs).flatMap(
    (path) => path.match(/(?<=node_modules\/)(@[^/]+\/)?[^/]+/)?.[0] ?? [],
  );
  return { text: outputFiles[0].text, packages };
}

const [script, worker, style] = await Promise.all(["main.js", "worker.js", "page.css"].map(bundle));
if (script.text.includes("<!--")) throw new Error("`<!--` in the script would upset the HTML parser");

const data = {
  examples: await chapterExamples(),
  exercises: chapterExercises(),
  reference: languageReference(),
  worker: worker.text,
  wasm: gzipSync(readFileSync(join(objects, "calc.wasm")), { level: 9 }).toString("base64"),
};

/** @type {Record<string, string>} */
const parts = {
  notices: notices(dirname(resolve(objects)), [...script.packages, ...worker.packages]),
  style: style.text,
  data: JSON.stringify(data).replaceAll("<", "\\u003c"),
  script: script.text,
};
const page = read("page/page.html").replace(/\/\* (\w+) \*\//g, (_, name) => parts[name]);
mkdirSync(output, { recursive: true });
writeFileSync(join(output, "calc.html"), page);
