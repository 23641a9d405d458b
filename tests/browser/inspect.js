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
  const flaws = [];
  all(".node", svg).forEach((node, n) => {
    if (frames.slice(0, n).some((other) => overlap(frames[n], other))) flaws.push("boxes overlap");
    if (!holds(rectOf(svg), frames[n])) flaws.push("a box is cut off");
    if (!all("text", node).every((text) => holds(frames[n], rectOf(text)))) flaws.push("text spills");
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
