// Draws a run's pictures into an SVG element.

const MARGIN = 8, LOOP = 28, LANE_GAP = 5, SAMPLES = 40;
// As multiples of the size of the page's text.
const LARGEST_SCALE = 1.2, SMALLEST_SCALE = 0.72, SMALLEST_ENLARGED = 1.05;

function addShape(parent, tag, attributes) {
  const shape = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
  return parent.appendChild(shape);
}

const textScale = () => parseFloat(getComputedStyle(document.documentElement).fontSize) / 15;
const classes = (...names) => names.filter(Boolean).join(" ");
const widthOfColumns = (count) => count * (BOX_WIDTH + GUTTER) - GUTTER + 2 * LOOP;

// A height at which a level line misses all the boxes `inTheWay`, and the other lanes if it can.
function takeLane(inTheWay, startY, endY, lanes) {
  const isClear = (y) => inTheWay.every((box) =>
    y <= (box.tags.length > 0 ? box.top : box.y) - LANE_GAP || y >= box.y + box.height + LANE_GAP);
  const cost = (y) => Math.abs(y - startY) + Math.abs(y - endY)
    + 60 * lanes.filter((lane) => Math.abs(lane - y) < LANE_GAP).length;
  const underBoxes = inTheWay.flatMap((box) => [8, 13, 20].map((gap) => box.y + box.height + gap));
  const lane = [endY, startY, ...underBoxes].filter(isClear).sort((a, b) => cost(a) - cost(b))[0];
  lanes.push(lane);
  return lane;
}

// Within a column, arrows go down on the right and up on the left, so that a cycle is a ring.
const leavesLeft = ({ from, to }) => (to.column === from.column ? to.y < from.y : to.column < from.column);

// An arrow bends only between columns, and has a lane through those that it crosses.
function route(arrow, boxes, lanes) {
  const { from, to, drop } = arrow;
  const out = leavesLeft(arrow) ? -1 : 1;
  const way = Math.sign(to.column - from.column);
  const start = [from.x + (out < 0 ? 0 : BOX_WIDTH), from.y + drop];
  const heading = way === 0 ? -out : out;
  const end = [to.x + (heading > 0 ? 0 : BOX_WIDTH), to.y + (to.rows[0].points ? 3 : PAD_Y + ROW / 2)];
  const beforeHead = end[0] - 9 * heading;
  let [x, y] = start;
  let path = `M${start}`;
  const bend = (toX, toY, pullX = (x + toX) / 2) => {
    path += ` C${pullX},${y} ${pullX},${toY} ${toX},${toY}`;
    [x, y] = [toX, toY];
  };
  if (Math.abs(to.column - from.column) > 1) {
    const isBetween = (box) => (box.column - from.column) * (box.column - to.column) < 0;
    bend(x + way * GUTTER, takeLane(boxes.filter(isBetween), y, end[1], lanes));
    path += ` H${(x = end[0] - way * GUTTER)}`;
  }
  const bulge = Math.min(LOOP + 4, 22 + Math.abs(y - end[1]) / 20);
  bend(beforeHead, end[1], way === 0 ? x + out * bulge : undefined);
  return { path, start, end, heading };
}

// The nearest call is named in full, and then as many of the others as fit.
function tagText(tags) {
  const names = tags.map(({ kind, title }) =>
    (kind === "g" ? ["g", title].filter(Boolean).join(": ") : title || "waiting"));
  const fits = (text) => widthOf(text) * 0.87 <= BOX_WIDTH - 2 * PAD_X;
  while (names.length > 1 && !fits(names.join(", "))) names.shift();
  let letters = [...names.join(", ")];
  while (!fits(letters.join(""))) letters = [...letters.slice(0, -2), "…"];
  return letters.join("");
}

class Diagram {
  constructor(svg, run) {
    Object.assign(this, { svg, run });
    this.samples = Array.from({ length: SAMPLES },
      (_, n) => makeBoxes(run.picture(Math.floor((n * run.moments.length) / SAMPLES))));
  }

  // Takes the fewest columns in which the run fits, or else the most that can be read.
  // The scale then stays the same from step to step.
  fitToPane(isEnlarged) {
    const { offsetWidth, offsetHeight } = this.svg.parentElement;
    const scaleFor = (columns) =>
      Math.min((offsetWidth - 16) / widthOfColumns(columns), LARGEST_SCALE * textScale());
    const smallest = (isEnlarged ? SMALLEST_ENLARGED : SMALLEST_SCALE) * textScale();
    for (let columns = 2; ; columns++) {
      this.scale = scaleFor(columns);
      const room = { columns, height: offsetHeight / this.scale - 2 * MARGIN };
      this.layout = new Layout(this.run, room);
      const fits = (boxes) => {
        const { places, height } = new Placement(boxes, room);
        const leavesStack = (box) => isOnStack(box) || places.get(box.key).column > 0;
        return height <= room.height && boxes.every(leavesStack);
      };
      if (scaleFor(columns + 1) < smallest || this.samples.every(fits)) return;
    }
  }

  show(index) {
    const boxes = this.layout.boxesAt(index);
    const isCurrent = (box) => box.tags.some(({ kind }) => kind === "g");
    const inHand = [...boxes.filter((box) => box.kind === "value"), ...boxes.filter(isCurrent)];
    const inUse = reachableFrom([...inHand, ...boxes.filter((box) => box.kind === "definitions")]);
    this.svg.replaceChildren();
    for (const box of boxes) this.drawBox(box, index, !inUse.has(box), isCurrent(box));
    const lanes = [];
    for (const arrow of boxes.flatMap((box) => box.arrows)) {
      this.drawArrow(arrow, route(arrow, boxes, lanes), !inUse.has(arrow.from));
    }

    const width = widthOfColumns(this.layout.room.columns);
    const height = Math.max(0, ...lanes, ...boxes.map((box) => box.y + box.height)) + 2 * MARGIN;
    this.svg.setAttribute("viewBox", `${-LOOP} ${-MARGIN} ${width} ${height}`);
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

  drawBox({ kind, x, y, height, rows, arrows, tags, born, isEmpty }, index, isDim, isCurrent) {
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
        { class: "glow", x: -5, y: -5, width: BOX_WIDTH + 10, height: height + 10, rx: rx + 4 });
    }
    addShape(group, "rect", { class: "frame", width: BOX_WIDTH, height, rx });
    if (tags.length > 0) {
      const tag = addShape(group, "g", { class: "tag" });
      const text = tagText(tags);
      addShape(tag, "rect", { y: -TAG, width: widthOf(text) * 0.87 + 2 * PAD_X, height: TAG, rx: 3 });
      addShape(tag, "text", { x: PAD_X, y: -6 }).textContent = text;
    }
    rows.forEach((row, n) => {
      const top = PAD_Y + n * ROW;
      const isLit = isFrame && row.style === "title" && isNew(row);
      if (isLit) addShape(group, "rect", { class: "lit", x: 3, y: top, width: BOX_WIDTH - 6, height: ROW });
      addShape(group, "text", { class: classes(row.style, isLit && "new"), x: PAD_X, y: top + 15.5 })
        .textContent = row.text;
    });
    // A dotted line leads from a field's name to an arrow on the right.
    for (const { row, drop } of arrows.filter((arrow) => !leavesLeft(arrow))) {
      const textEnd = Math.min(PAD_X + widthOf(row.text) + 6, BOX_WIDTH);
      addShape(group, "path", { class: "leader", d: `M${textEnd},${drop} H${BOX_WIDTH}` });
    }
  }

  drawArrow({ from, to, row }, { path, start, end, heading }, isDim) {
    const isRest = isLink(from) && row.label === "rest";
    const isCycle = reachableFrom([to]).has(from);
    const group = addShape(this.svg, "g", {
      class: classes("arrow", from.kind, isRest && "rest", isCycle && "cycle", isDim && "dim"),
    });
    addShape(group, "path", { d: path });
    addShape(group, "circle", { cx: start[0], cy: start[1], r: 4 });
    addShape(group, "polygon",
      { points: "-1,0 -12,-5.5 -12,5.5", transform: `translate(${end}) scale(${heading},1)` });
  }
}
