// The state of the page, and its form as the fragment of a link. That form must never change.

/** Every key of a link. An empty value is the default, and is left out of a link. */
export const BLANK = {
  program: "",
  stage: "",
  letrec: "",
  assignment: "",
  syntax: "",
  view: "",
  calls: "",
  "max-steps": "",
  "max-depth": "",
  "max-memory": "",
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
 * The known keys that a fragment has. Unlike URLSearchParams, this leaves a `+` a plus.
 * @param {string} fragment without its `#`
 * @returns {Partial<State>}
 * @throws {Error} if a value cannot be decoded
 */
export function fromFragment(fragment) {
  /** @type {Partial<State>} */
  const found = {};
  for (const pair of fragment.split("&")) {
    const key = KEYS.find((each) => pair.startsWith(each + "="));
    if (!key) continue;
    try {
      found[key] = decodeURIComponent(pair.slice(key.length + 1));
    } catch {
      throw new Error(`This link is damaged or cut short: its “${key}” is not properly percent-encoded.`);
    }
  }
  return found;
}

/** @param {State} state */
export const linkTo = (state) => `${location.href.split("#")[0]}#${toFragment(state)}`;
