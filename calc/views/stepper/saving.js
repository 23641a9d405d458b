// Makes a diagram into an SVG file that needs nothing from this page.

/* exported standaloneSvg, downloadSvg */

const SHAPE_STYLES = ["fill", "stroke", "stroke-width", "stroke-dasharray", "opacity"];
const TEXT_STYLES = ["fill", "font-family", "font-size", "font-weight"];

/**
 * The styles in force become attributes, which drawing programs read as well as browsers.
 * @param {SVGSVGElement} svg
 */
function standaloneSvg(svg) {
  const copy = /** @type {SVGSVGElement} */ (svg.cloneNode(true));
  const copies = copy.querySelectorAll("*");
  svg.querySelectorAll("*").forEach((shape, n) => {
    const style = getComputedStyle(shape);
    for (const name of shape.tagName === "text" ? TEXT_STYLES : SHAPE_STYLES) {
      copies[n].setAttribute(name, style.getPropertyValue(name));
    }
    copies[n].removeAttribute("tabindex");
  });
  copy.querySelectorAll(".reach").forEach((each) => each.remove());

  const { x, y, width, height } = svg.viewBox.baseVal;
  const paper = document.createElementNS(svg.namespaceURI, "rect");
  const fill = getComputedStyle(svg).getPropertyValue("--card").trim();
  for (const [name, value] of Object.entries({ x, y, width, height, fill })) paper.setAttribute(name, `${value}`);
  copy.prepend(paper);
  copy.setAttribute("width", `${width}`);
  copy.setAttribute("height", `${height}`);
  return new XMLSerializer().serializeToString(copy);
}

/**
 * @param {string} name of the file
 * @param {string} text
 */
function downloadSvg(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
}
