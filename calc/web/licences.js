// Gathers the licences that ask to go with what the playground holds, from the packages it is made of.

import { existsSync, readFileSync, readdirSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** @typedef {{name: string, places: string[]}} Part `places` are files that may hold its licence. */

/** Boost's licence and libc++'s do not ask for their text in a compiled program. */
const LIBRARIES = [
  { name: "CLI11", headers: "CLI", conda: "cli11", debian: "libcli11-dev" },
  { name: "fmt", headers: "fmt", conda: "fmt", debian: "libfmt-dev" },
  { name: "nlohmann/json", headers: "nlohmann", conda: "nlohmann_json", debian: "nlohmann-json3-dev" },
  { name: "range-v3", headers: "range", conda: "range-v3", debian: "librange-v3-dev" },
];

/** @param {string} folder */
const licencesIn = (folder) =>
  ["LICENSE", "LICENSE.MIT", "LICENSE.txt", "LICENSE.rst"].map((name) => join(folder, name));

/**
 * Conda leaves a package's licence in its cache, where it unpacked the package.
 * @param {string} prefix
 * @param {string} name
 */
function condaLicences(prefix, name) {
  const records = join(prefix, "conda-meta");
  return (existsSync(records) ? readdirSync(records) : [])
    .filter((file) => new RegExp(`^${name}-\\d.*\\.json$`).test(file))
    .map((file) => JSON.parse(readFileSync(join(records, file), "utf8")).extracted_package_dir)
    .flatMap((unpacked) => (unpacked ? licencesIn(join(unpacked, "info/licenses")) : []));
}

/**
 * @param {string} objects CMake's build folder, whose `include` has a link to each library.
 * @returns {Part[]}
 */
function compiledParts(objects) {
  const cache = readFileSync(join(objects, "CMakeCache.txt"), "utf8");
  const emscripten = cache.match(/^CMAKE_TOOLCHAIN_FILE:\w+=(.*)\/cmake\/Modules\//m)?.[1];
  if (!emscripten) throw new Error(`${objects} was not built with Emscripten`);
  const debian = join(emscripten, "../doc/emscripten/copyright");
  return [
    { name: "Emscripten", places: [join(emscripten, "LICENSE"), join(emscripten, "../LICENSE"), debian] },
    { name: "musl", places: [join(emscripten, "system/lib/libc/musl/COPYRIGHT"), debian] },
    ...LIBRARIES.map(({ name, headers, conda, debian }) => {
      const prefix = join(realpathSync(join(objects, "include", headers)), "../..");
      // Homebrew, and a checkout of the library, keep the licence beside `include`. A prefix that
      // all the libraries share may have a licence of something else there.
      const own = existsSync(join(prefix, "include/boost")) ? [] : licencesIn(prefix);
      const places = [...condaLicences(prefix, conda), join(prefix, "share/doc", debian, "copyright")];
      return { name, places: [...places, ...own] };
    }),
  ];
}

/** @type {(name: string) => Part} */
const scriptPart = (name) => ({
  name,
  places: licencesIn(fileURLToPath(new URL(`node_modules/${name}`, import.meta.url))),
});

/** @param {Part} part */
function licenceOf({ name, places }) {
  const file = places.find((place) => existsSync(place));
  if (file) return readFileSync(file, "utf8").trim();
  throw new Error(
    `the page must hold the licence of ${name}, which is in none of:\n  ${places.join("\n  ")}\n` +
      "Put it in one of them. If micromamba's cache was cleaned, delete web-tools from the build folder.",
  );
}

/**
 * Each different licence once, under the parts that have it, fit for an HTML comment.
 * @param {string} objects CMake's build folder.
 * @param {string[]} packages Those from npm.
 */
export function notices(objects, packages) {
  /** @type {Map<string, string[]>} */
  const holders = new Map();
  for (const part of [...compiledParts(objects), ...[...new Set(packages)].sort().map(scriptPart)]) {
    const licence = licenceOf(part);
    holders.set(licence, [...(holders.get(licence) ?? []), part.name]);
  }
  return [...holders]
    .map(([licence, names]) => `${names.join(", ")}:\n\n${licence}`)
    .join("\n\n\n")
    .replace(/(--!?)>/g, "$1 >");
}
