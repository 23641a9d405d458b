// Draws a run's pictures into an SVG element.

const MARGIN_X = 26, MARGIN_Y = 10, SAMPLES = 60;
const CODE_WIDTHS = [26, 14]; // Narrow closures suit a long chain.
// As multiples of the size of the page's text.
const LARGEST_SCALE = 1.35, STEADY_SCALE = 0.85, SMALLEST_SCALE = 0.55;

function addShape(parent, tag, attributes) {
  const shape = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
  return parent.appendChild(shape);
}

const textScale = () => parseFloat(getComputedStyle(document.documentElement).fontSize) / 15;
const classes = (...names) => names.filter(Boolean).join(" ");

class Diagram {
  constructor(svg, run) {
    Object.assign(this, { svg, run });
    // The room that the run tends to need. Keeping to it holds the scale still between steps.
    const samples = Array.from({ length: SAMPLES },
      (_, n) => run.picture(Math.floor((n * run.moments.length) / SAMPLES)));
    this.usualSizes = CODE_WIDTHS.map((codeWidth) => {
      const layouts = samples.map((picture) => layOut(picture, codeWidth));
      const width = Math.max(...layouts.map((each) => each.width)) + 2 * MARGIN_X;
      const height = Math.max(...layouts.map((each) => each.height)) + 2 * MARGIN_Y;
      return { codeWidth, width, height };
    });
  }

  show(index) {
    const { offsetWidth, offsetHeight } = this.svg.parentElement;
    this.room = { width: offsetWidth - 2, height: offsetHeight - 2 };
    const [wide, narrow] = this.usualSizes;
    const enough = Math.min(STEADY_SCALE * textScale(), 0.9 * this.scaleToFit(narrow));
    this.usual = this.scaleToFit(wide) >= enough ? wide : narrow;
    const layout = layOut(this.run.picture(index), this.usual.codeWidth);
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

  drawArrow({ from, label, isCycle, path, start, end, rises }, isDim) {
    const isRest = isLink(from) && label !== "value";
    const group = addShape(this.svg, "g", {
      class: classes("arrow", from.kind, isRest && "rest", isCycle && "cycle", isDim && "dim"),
    });
    addShape(group, "path", { d: path });
    if (from.kind !== "root") addShape(group, "circle", { cx: start[0], cy: start[1], r: 4 });
    addShape(group, "polygon",
      { points: "-1,0 -12,-5.5 -12,5.5", transform: `translate(${end}) rotate(${rises ? -90 : 0})` });
  }

  scaleToFit({ width, height }) {
    return Math.min(this.room.width / width, this.room.height / height, LARGEST_SCALE * textScale());
  }

  // A picture too large to read when shrunk is left to scroll.
  fit(width, height) {
    const steady = Math.max(STEADY_SCALE * textScale(), this.scaleToFit(this.usual));
    const fitting = Math.min(steady, this.scaleToFit({ width, height }));
    const scale = Math.max(SMALLEST_SCALE * textScale(), fitting);
    const across = Math.max(width, Math.min(this.usual.width, this.room.width / scale));
    this.svg.setAttribute("viewBox", `${MARGIN_X - across} ${-MARGIN_Y} ${across} ${height}`);
    this.svg.setAttribute("width", across * scale);
    this.svg.setAttribute("height", height * scale);
  }
}
