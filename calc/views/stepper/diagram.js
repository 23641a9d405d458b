// Draws a run's pictures into an SVG element.

const MARGIN_X = 34, MARGIN_Y = 10, SAMPLES = 60;
// As multiples of the size of the page's text.
const LARGEST_SCALE = 1.35, STEADY_SCALE = 0.85, SMALLEST_SCALE = 0.55;

function addShape(parent, tag, attributes) {
  const shape = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
  return parent.appendChild(shape);
}

function reachableFrom(boxes) {
  const found = new Set(boxes);
  for (const box of found) box.arrows.forEach((arrow) => found.add(arrow.to));
  return found;
}

const classes = (...names) => names.filter(Boolean).join(" ");

class Diagram {
  constructor(svg, run) {
    Object.assign(this, { svg, run });
    // The room that the run tends to need. Keeping to it holds the scale still between steps.
    this.usual = { width: 0, height: 0 };
    const stride = Math.ceil(run.moments.length / SAMPLES);
    for (let index = 0; index < run.moments.length; index += stride) {
      const { width, height } = layOut(run.picture(index));
      this.usual.width = Math.max(this.usual.width, width + 2 * MARGIN_X);
      this.usual.height = Math.max(this.usual.height, height + 2 * MARGIN_Y);
    }
  }

  show(index) {
    const layout = layOut(this.run.picture(index));
    const inUse = reachableFrom(
      layout.boxes.filter((box) => box.kind === "root" && box.title !== "waiting"));
    this.svg.replaceChildren();
    for (const box of layout.boxes) {
      const isNew = box.node.changed === index && box.kind !== "root" && box.kind !== "fold";
      this.drawBox(box, !inUse.has(box), isNew && inUse.has(box));
    }
    for (const arrow of layout.arrows) this.drawArrow(arrow, !inUse.has(arrow.from));
    this.fit(layout.width + 2 * MARGIN_X, layout.height + 2 * MARGIN_Y);
  }

  drawBox({ kind, x, y, width, height, rows }, isDim, isNew) {
    const group = addShape(this.svg, "g", {
      class: classes("node", kind, isDim && "dim", isNew && "new"), transform: `translate(${x},${y})`,
    });
    const rx = { binding: 2, wrapper: 2, root: height / 2 }[kind] ?? 9;
    if (isNew) {
      addShape(group, "rect",
        { class: "glow", x: -5, y: -5, width: width + 10, height: height + 10, rx: rx + 4 });
    }
    addShape(group, "rect", { class: "frame", width, height, rx });
    rows.forEach((row, n) => {
      const place = row.points && row.style === "field"
        ? { x: width - PAD_X - 2, "text-anchor": "end" } : { x: PAD_X };
      addShape(group, "text", { class: row.style, y: PAD_Y + n * ROW + 15.5, ...place })
        .textContent = row.text;
    });
  }

  drawArrow({ from, to, label, path, start, end: [x, y] }, isDim) {
    const isRest = (from.kind === "binding" || from.kind === "wrapper") && label !== "value";
    const isCycle = reachableFrom([to]).has(from);
    const group = addShape(this.svg, "g", {
      class: classes("arrow", from.kind, isRest && "rest", isCycle && "cycle", isDim && "dim"),
    });
    addShape(group, "path", { d: path });
    if (from.kind !== "root") addShape(group, "circle", { cx: start[0], cy: start[1], r: 4 });
    addShape(group, "polygon", { points: `${x - 1},${y} ${x - 11},${y - 5} ${x - 11},${y + 5}` });
  }

  // A picture too large to read when shrunk is left to scroll.
  fit(width, height) {
    const { offsetWidth, offsetHeight } = this.svg.parentElement;
    const room = { width: offsetWidth - 2, height: offsetHeight - 2 };
    const unit = parseFloat(getComputedStyle(document.documentElement).fontSize) / 15;
    const toFit = (size) => Math.min(room.width / size.width, room.height / size.height);
    const steady = Math.max(STEADY_SCALE * unit, Math.min(LARGEST_SCALE * unit, toFit(this.usual)));
    const scale = Math.max(SMALLEST_SCALE * unit, Math.min(steady, toFit({ width, height })));
    const across = Math.max(width, Math.min(this.usual.width, room.width / scale));
    this.svg.setAttribute("viewBox", `${MARGIN_X - across} ${-MARGIN_Y} ${across} ${height}`);
    this.svg.setAttribute("width", across * scale);
    this.svg.setAttribute("height", height * scale);
  }
}
