// Runs inside the stepper page. It reads only what is on the screen, as a user would.

const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const texts = (selector) => all(selector).map((each) => each.textContent);

function slideTo(at) {
  const slider = document.querySelector("#slider");
  slider.value = at;
  slider.dispatchEvent(new Event("input"));
}

// What `read` gives at about `most` places along the slider, joined into one array.
function alongTheRun(most, read) {
  const last = Number(document.querySelector("#slider").max);
  const found = [];
  for (let at = 0; at <= last; at += Math.ceil((last + 1) / most)) {
    slideTo(at);
    found.push(...read());
  }
  return found;
}

function flawsOfDiagram(svg) {
  const rectOf = (shape) => shape.getBoundingClientRect();
  const overlap = (a, b) =>
    a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
  const holds = (a, b) =>
    a.left <= b.left + 1 && b.right <= a.right + 1 && a.top <= b.top + 1 && b.bottom <= a.bottom + 1;
  const frames = all(".frame", svg).map(rectOf);
  const nodes = all(".node", svg).map(rectOf); // With their tags.
  const flaws = [];
  all(".node", svg).forEach((node, n) => {
    if (nodes.slice(0, n).some((other) => overlap(nodes[n], other))) flaws.push("boxes overlap");
    if (!holds(rectOf(svg), nodes[n])) flaws.push("a box is cut off");
    if (!all(":scope > text", node).every((text) => holds(frames[n], rectOf(text)))) flaws.push("text spills");
  });
  const toScreen = svg.getScreenCTM();
  for (const path of all(".arrow path", svg)) {
    for (let along = 0, length = path.getTotalLength(); along < length; along += 20) {
      const { x, y } = path.getPointAtLength(along).matrixTransform(toScreen);
      const point = { left: x, right: x, top: y, bottom: y };
      if (frames.some((frame) => overlap(frame, point))) flaws.push("an arrow crosses a box");
    }
  }
  return flaws;
}

// Pairs of arrows that run along each other, and yet have different heads.
function mergedArrows() {
  const arrows = all(".arrow").map((arrow) => {
    const path = arrow.querySelector("path");
    const points = Array.from({ length: path.getTotalLength() / 4 }, (_, n) => path.getPointAtLength(4 * n));
    return { name: arrow.ariaLabel, head: arrow.querySelector("polygon").getAttribute("transform"), points };
  });
  const isOn = (arrow) => (p) => arrow.points.some((q) => Math.hypot(p.x - q.x, p.y - q.y) < 3);
  return arrows.flatMap((a, n) => arrows.slice(0, n)
    .filter((b) => a.head !== b.head && a.points.filter(isOn(b)).length > 6).map((b) => [a.name, b.name]));
}

// The frame of g must be in its pane and in the window. If it is too tall, its top must be.
function flawsOfView(svg) {
  const current = svg.querySelector(".current");
  const panel = svg.closest("article");
  if (!current) return panel.matches(".at-step:not(.term-only)") ? ["there is no current frame"] : [];
  const frame = current.getBoundingClientRect();
  const pane = svg.parentElement.getBoundingClientRect();
  const bottom = Math.min(frame.bottom, frame.top + pane.height - 20);
  const isIn = (area) => area.left <= frame.left + 1 && frame.right <= area.right + 1
    && area.top <= frame.top + 1 && bottom <= area.bottom + 1;
  const screen = { left: 0, top: 0, right: innerWidth, bottom: innerHeight };
  const flaws = isIn(pane) && isIn(screen) && pane.height > 90 ? [] : ["the current frame is out of sight"];
  if (svg.getScreenCTM().a * 15 < 12) flaws.push("the text is too small");
  if (document.documentElement.scrollWidth > innerWidth) flaws.push("the page scrolls sideways");
  return flaws;
}

// Where each box is, by what it says. Two that say the same cannot be told apart, and are left out.
function placesOfBoxes() {
  const says = (node) => all(":scope > text", node).map((text) => text.textContent).join(" ");
  const places = all(".node").map((node) => [says(node), node.getAttribute("transform")]);
  return Object.fromEntries(places.filter(([text]) => places.filter(([other]) => other === text).length === 1));
}

// Pairs of arrows to different boxes whose level lines overlap, or all but meet end to end.
function arrowsInLine() {
  const levels = all(".arrow").flatMap((arrow) => {
    const lines = arrow.querySelector("path").getAttribute("d").matchAll(/([-\d.]+),([-\d.]+) H([-\d.]+)/g);
    return [...lines].map(([, from, y, to]) =>
      ({ target: targetOf(arrow), name: arrow.ariaLabel, y, left: Math.min(from, to), right: Math.max(from, to) }));
  });
  return levels.flatMap((a, n) => levels.slice(0, n)
    .filter((b) => a.target !== b.target && Math.abs(a.y - b.y) < 3 && a.left < b.right + 25 && b.left < a.right + 25)
    .map((b) => [a.name, b.name]));
}

// The texts of those elements that a pane round them, or the window, cuts off.
function outOfSight(selector) {
  return all(selector).filter((each) => {
    const { top, bottom } = each.getBoundingClientRect();
    const panes = [each.closest("pre, .canvas"), each.closest("section"), document.body].filter(Boolean);
    return !each.checkVisibility()
      || panes.map((pane) => pane.getBoundingClientRect()).some((pane) => top < pane.top - 1 || bottom > pane.bottom + 1);
  }).map((each) => each.textContent);
}

// Whether the middle of an arrow's dot or head is on a rectangle, or at most `slack` beside it.
function touches(end, shape, slack) {
  const [{ x, y, width, height }, area] = [end, shape].map((each) => each.getBoundingClientRect());
  return area.top <= y + height / 2 && y + height / 2 <= area.bottom
    && area.left - slack <= x + width / 2 && x + width / 2 <= area.right + slack;
}

const targetOf = (arrow) =>
  all(".frame").find((frame) => touches(arrow.querySelector("polygon"), frame, 12)).parentElement;

// What a box of the diagram holds, written as the arm would write it. A frame gives a list.
function reading(node) {
  if (node.matches(".closure, .recipe")) return node.matches(".closure") ? "<closure>" : "<rec>";
  const arrows = all(".arrow").filter((arrow) => touches(arrow.querySelector("circle"), node.querySelector(".frame"), 2));
  const targets = arrows.map(targetOf);
  const rows = all(":scope > text", node).map((row) => row.textContent);
  if (node.matches(".box")) {
    const contents = targets.length > 0 ? reading(targets[0]) : rows[1].split(": ")[1];
    return `${rows[0]} ${contents}`;
  }
  return rows.filter((row) => row !== "empty").flatMap((row) =>
    (row === "rest" ? reading(targets.shift()) : row.replace("●", () => reading(targets.shift()))));
}

// What the arm of a single run says and its diagram denies.
function disagreements() {
  const said = new Map(texts(".arm .values code").map((text) => /^(\S+) = (.*)/.exec(text)?.slice(1) ?? []));
  const found = [];
  const [, name] = /^(?:.*, )?(g|new_\w+)(?::|$)/.exec(texts(".current .tag")[0]) ?? [];
  if (name) {
    const drawn = reading(all(".current")[0]);
    const listed = said.get(name)?.replace(/^\[|\]$/g, "").split(", ").filter(Boolean) ?? ["nothing"];
    const isSame = (text, other) => text === other || (text.includes(" alias ") && other.includes(" = cell "));
    const agrees = listed.some((text) => text.includes("…"))
      ? listed.every((text) => text.includes("…") || drawn.some((other) => isSame(text, other)))
      : listed.length === drawn.length && listed.every((text, n) => isSame(text, drawn[n]));
    if (!agrees) found.push(`${name} is ${listed} and ${drawn}`);
  }
  // The answer's diagram has only the answer, and substitution's has only a value.
  if (all(".current").length === 0) return found;
  const boxes = all(".node.box").map(reading);
  for (const [box] of [...said.values()].join().matchAll(/(ref|box) (\d+|<closure>)/g)) {
    if (!boxes.includes(box)) found.push(`no ${box} is drawn`);
  }
  if (said.has("*place") && !boxes.includes(`ref ${said.get("*place")}`)) found.push("the store is not drawn");
  const passed = texts(".arm .passed").join();
  if (passed.includes("set_head") && all(".cycle").length === 0) found.push("the knot is not drawn");
  if (passed.includes("*place = value1") && !boxes.includes(`cell ${said.get("value1")}`)) {
    found.push("the change is not drawn");
  }
  return found.map((text) => `${texts(".count")}: ${text}`);
}
