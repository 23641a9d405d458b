// Draws a run's pictures into an SVG element.

const MARGIN = 8, SAMPLES = 40, SCROLLBAR = 16;
// A box may be narrow to make room for one more column, and narrowest to make room for two at all.
const WIDEST_BOX = 210, NARROW_BOX = 185, NARROWEST_BOX = 136;
// As multiples of the size of the page's text.
const LARGEST_SCALE = 1.2, SMALLEST_SCALE = 0.88, SMALLEST_ENLARGED = 1.05;

function addShape(parent, tag, attributes) {
  const shape = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
  return parent.appendChild(shape);
}

const textScale = () => parseFloat(getComputedStyle(document.documentElement).fontSize) / 15;
const classes = (...names) => names.filter(Boolean).join(" ");
const widthOfColumns = (count, boxWidth) => count * (boxWidth + GUTTER) - GUTTER + 2 * SIDE;

// The nearest call is named in full, and then as many of the others as fit.
function tagText(tags, width) {
  const names = tags.map(({ name, title }) => [name, title].filter(Boolean).join(": ") || "waiting");
  const fits = (text) => widthOf(text) * 0.87 <= width - 2 * PAD_X;
  while (names.length > 1 && !fits(names.join(", "))) names.shift();
  let letters = [...names.join(", ")];
  while (!fits(letters.join(""))) letters = [...letters.slice(0, -2), "…"];
  return letters.join("");
}

class Diagram {
  constructor(svg, run) {
    Object.assign(this, { svg, run });
  }

  // Takes the fewest columns in which the run fits, or else the most that can be read. In a narrow
  // pane the boxes give way before the text does. The scale then stays the same from step to step.
  fitToPane(isEnlarged) {
    const { offsetWidth, offsetHeight } = this.svg.parentElement;
    const width = offsetWidth - SCROLLBAR;
    this.layout = null;
    if (width <= 0) return; // The page is not on show yet. It is fitted again when it is.
    const smallest = (isEnlarged ? SMALLEST_ENLARGED : SMALLEST_SCALE) * textScale();
    const shareOf = (columns) => Math.floor((width / smallest - widthOfColumns(columns, 0)) / columns);
    const samples = Array.from({ length: SAMPLES },
      (_, n) => this.run.picture(Math.floor((n * this.run.moments.length) / SAMPLES)));
    for (let columns = 2; ; columns++) {
      const boxWidth = Math.max(NARROWEST_BOX, Math.min(WIDEST_BOX, shareOf(columns)));
      this.scale = Math.min(width / widthOfColumns(columns, boxWidth), LARGEST_SCALE * textScale());
      const room = { columns, boxWidth, height: offsetHeight / this.scale - 2 * MARGIN };
      this.layout = new Layout(this.run, room);
      const fits = (picture) => {
        const boxes = makeBoxes(picture, boxWidth);
        const { places, height } = new Placement(boxes, room);
        const leavesStack = (box) => isOnStack(box) || places.get(box.key).column > 0;
        return height <= room.height && boxes.every(leavesStack);
      };
      if (shareOf(columns + 1) < NARROW_BOX || samples.every(fits)) return;
    }
  }

  show(index, nameOfFrame) {
    if (!this.layout) return;
    const boxes = this.layout.boxesAt(index);
    const isCurrent = (box) => box.tags.some(({ kind }) => kind === "g");
    const inHand = [...boxes.filter((box) => box.kind === "value"), ...boxes.filter(isCurrent)];
    const inUse = reachableFrom([...inHand, ...boxes.filter((box) => box.kind === "definitions")]);
    for (const tag of boxes.flatMap((box) => box.tags)) if (tag.kind === "g") tag.name = nameOfFrame;
    const arrows = boxes.flatMap((box) => box.arrows);
    const routes = routeArrows(arrows, boxes);
    arrows.forEach((arrow, n) => (arrow.drop = routes[n].start[1] - arrow.from.y));
    this.svg.replaceChildren();
    const drawn = new Map(boxes.map((box) => [box, this.drawBox(box, index, !inUse.has(box), isCurrent(box))]));
    lightWhenPointedAt(new Map(arrows.map((arrow, n) =>
      [this.drawArrow(arrow, routes[n], !inUse.has(arrow.from)), drawn.get(arrow.to)])));

    const width = widthOfColumns(this.layout.room.columns, this.layout.room.boxWidth);
    const bottoms = [...routes.map((route) => route.bottom), ...boxes.map((box) => box.y + box.height)];
    const height = Math.max(0, ...bottoms) + 2 * MARGIN;
    this.svg.setAttribute("viewBox", `${-SIDE} ${-MARGIN} ${width} ${height}`);
    this.svg.setAttribute("width", width * this.scale);
    this.svg.setAttribute("height", height * this.scale);
    inHand.forEach((box) => this.scrollTo(box));
  }

  // As little as will do. Of a box too tall for the pane, the top has the newest bindings.
  scrollTo({ top, y, height }) {
    const pane = this.svg.parentElement;
    const least = (y + height + 2 * MARGIN) * this.scale - pane.clientHeight;
    pane.scrollTop = Math.min(top * this.scale, Math.max(pane.scrollTop, least));
  }

  drawBox({ kind, x, y, width, height, rows, arrows, tags, born, isEmpty }, index, isDim, isCurrent) {
    const group = addShape(this.svg, "g", {
      class: classes("node", kind, isDim && "dim", isCurrent && "current"), transform: `translate(${x},${y})`,
    });
    const isFrame = isLink({ kind }) || kind === "definitions";
    const rx = isFrame ? 2 : 9;
    const canBeNew = !isDim && !isEmpty && !["value", "fold", "definitions"].includes(kind);
    // A frame grows by rows. Anything else is new as a whole.
    const isNew = (row) => canBeNew && (kind === "recipe" ? born : row.changed) === index;
    if (!isFrame && rows.some(isNew)) {
      addShape(group, "rect",
        { class: "glow", x: -5, y: -5, width: width + 10, height: height + 10, rx: rx + 4 });
    }
    addShape(group, "rect", { class: "frame", width, height, rx });
    if (tags.length > 0) {
      const tag = addShape(group, "g", { class: "tag" });
      const text = tagText(tags, width);
      addShape(tag, "rect", { y: -TAG, width: widthOf(text) * 0.87 + 2 * PAD_X, height: TAG, rx: 3 });
      addShape(tag, "text", { x: PAD_X, y: -6 }).textContent = text;
    }
    rows.forEach((row, n) => {
      const top = PAD_Y + n * ROW;
      const isLit = isFrame && row.style === "title" && isNew(row);
      if (isLit) addShape(group, "rect", { class: "lit", x: 3, y: top, width: width - 6, height: ROW });
      const room = width - 2 * PAD_X;
      const squeezed = widthOf(row.text) > room && { textLength: room, lengthAdjust: "spacingAndGlyphs" };
      addShape(group, "text", { class: classes(row.style, isLit && "new"), x: PAD_X, y: top + 15.5, ...squeezed })
        .textContent = row.text;
    });
    // A dotted line leads from a field's name to an arrow on the right.
    for (const { row, drop } of arrows.filter((arrow) => !leavesLeft(arrow))) {
      const textEnd = Math.min(PAD_X + widthOf(row.text) + 6, width);
      addShape(group, "path", { class: "leader", d: `M${textEnd},${drop} H${width}` });
    }
    return group;
  }

  drawArrow({ from, to, row }, { path, start, end, heading }, isDim) {
    const isRest = isLink(from) && row.label === "rest";
    const isCycle = reachableFrom([to]).has(from);
    const group = addShape(this.svg, "g", {
      class: classes("arrow", from.kind, isRest && "rest", isCycle && "cycle", isDim && "dim"),
      role: "img", "aria-label": `${row.text} points to ${to.rows.map(({ text }) => text).join(" ")}`,
    });
    addShape(group, "path", { class: "reach", d: path }); // Wide and unseen, so that it is easy to point at.
    addShape(group, "path", { d: path });
    addShape(group, "circle", { cx: start[0], cy: start[1], r: 4 });
    addShape(group, "polygon",
      { points: "-1,0 -11,-5 -11,5", transform: `translate(${end}) scale(${heading},1)` });
    return group;
  }
}
