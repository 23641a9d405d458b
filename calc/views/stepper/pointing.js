// Lights up the arrow that is under the pointer, or else has the focus, and the box that it points to.

/* exported lightWhenPointedAt */

/** @param {Map<Element, Element>} targets the box of each arrow, as they were just drawn */
function lightWhenPointedAt(targets) {
  /** @type {Record<string, Element | null>} */
  const chosen = { pointer: null, focus: null };
  /** @param {"pointer" | "focus"} by @param {Element | null} arrow */
  const choose = (by, arrow) => {
    chosen[by] = arrow;
    const lit = arrow ?? chosen.pointer ?? chosen.focus;
    for (const each of [...targets].flat()) each.classList.remove("pointed");
    if (lit) for (const each of [lit, targets.get(lit)]) each?.classList.add("pointed");
  };
  for (const arrow of targets.keys()) {
    arrow.setAttribute("tabindex", "0");
    arrow.addEventListener("pointerenter", () => choose("pointer", arrow));
    arrow.addEventListener("pointerleave", () => choose("pointer", null));
    arrow.addEventListener("focus", () => choose("focus", arrow));
    arrow.addEventListener("blur", () => choose("focus", null));
  }
}
