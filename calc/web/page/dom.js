// Finding and making elements. Text goes in as text, never as HTML.

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} id of an input or a select */
export const field = (id) => /** @type {HTMLInputElement} */ (byId(id));

/** @param {string} id */
export const dialog = (id) => /** @type {HTMLDialogElement} */ (byId(id));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
export function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** @param {unknown} problem whatever was thrown */
export const messageOf = (problem) => (problem instanceof Error ? problem.message : String(problem));

/** @param {string} text with code between backquotes */
export const withCode = (text) =>
  text.split("`").map((piece, index) => (index % 2 === 0 ? piece : element("code", {}, piece)));
