// The state of the page, and its form as the fragment of a link. That form must never change.

/** The keys of a link that are state. An empty value is the default, and is left out of a link. */
export const BLANK = {
  program: "",
  stage: "",
  letrec: "",
  assignment: "",
  syntax: "",
  view: "",
  calls: "",
  to: "",
  rows: "",
  step: "",
  "max-steps": "",
  "max-depth": "",
  "max-memory": "",
  file: "",
};

/** @typedef {typeof BLANK} State */
/** @typedef {keyof State} Key */

export const KEYS = /** @type {Key[]} */ (Object.keys(BLANK));

/**
 * Brackets and the like are encoded too, since they would end a link in Markdown or in a mail.
 * @param {string} text
 */
function encode(text) {
  return encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\uFFFD")).replace(
    /[!'()*]|\.$/g,
    (character) => "%" + character.charCodeAt(0).toString(16).toUpperCase(),
  );
}

/** @param {State} state */
export function toFragment(state) {
  return KEYS.filter((key) => key === "program" || state[key] !== "")
    .map((key) => `${key}=${encode(state[key])}`)
    .join("&");
}

/**
 * The last value that a fragment gives a key. Unlike URLSearchParams, this leaves a `+` a plus.
 * @param {string} fragment without its `#`
 * @param {string} key
 * @throws {Error} if the value cannot be decoded
 */
export function valueIn(fragment, key) {
  const pair = fragment.split("&").findLast((each) => each.startsWith(key + "="));
  try {
    return pair && decodeURIComponent(pair.slice(key.length + 1));
  } catch {
    throw new Error(`This link is damaged or cut short: its “${key}” is not properly percent-encoded.`);
  }
}

/**
 * The keys of the state that a fragment has.
 * @param {string} fragment
 * @returns {Partial<State>}
 * @throws {Error} as `valueIn` does
 */
export function fromFragment(fragment) {
  const pairs = KEYS.map((key) => [key, valueIn(fragment, key)]);
  return Object.fromEntries(pairs.filter(([, value]) => value !== undefined));
}

/**
 * @param {string} name
 * @param {State | null} start the exercise with no work done
 * @param {State | null} work whose text is to be shown in place of the stored work
 */
export function exerciseFragment(name, start = null, work = null) {
  const parts = [`exercise=${encode(name)}`];
  if (start) parts.push(toFragment(start));
  if (work) parts.push(`work=${encode(work.program)}`);
  if (work?.file) parts.push(`file=${encode(work.file)}`);
  return parts.join("&");
}

/** @param {string} fragment */
export const addressOf = (fragment) => location.href.split("#")[0] + (fragment && `#${fragment}`);

/** @param {State} state */
export const linkTo = (state) => addressOf(toFragment({ ...state, file: "" })); // A file's name is private.
