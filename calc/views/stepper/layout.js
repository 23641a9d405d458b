// Turns a picture into boxes, and places them in columns.
//
// The first column is the stack: the frames of the waiting calls, oldest at the top, and then that
// of g. Any other box goes near what it is joined to. A box keeps its place for as long as it can.

const ROW = 21, PAD_X = 9, PAD_Y = 4, TAG = 21, BOX_GAP = 16;
const MOST_SQUEEZED = 1.35; // Enough for Recursive_Closure in the narrowest box.
const ROOT_KINDS = ["g", "waiting", "value"];

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `bold 15px ${getComputedStyle(document.documentElement).getPropertyValue("--mono")}`;
const widthOf = (text) => ruler.measureText(text).width;

// Lines that fit a box, broken at spaces where that can be done. A word that is a little too long
// stays whole, and is drawn squeezed.
function wrap(text, width) {
  const fits = (line) => widthOf(line) <= width - 2 * PAD_X;
  const lines = [];
  for (const word of text.split(" ").filter(Boolean)) {
    if (lines.length > 0 && fits(`${lines.at(-1)} ${word}`)) {
      lines.push(`${lines.pop()} ${word}`);
      continue;
    }
    if (widthOf(word) <= MOST_SQUEEZED * (width - 2 * PAD_X)) {
      lines.push(word);
      continue;
    }
    lines.push("");
    for (const letter of word) lines.push(fits(lines.at(-1) + letter) ? lines.pop() + letter : letter);
  }
  return lines;
}

// The lines of a node. An arrow starts at each one that has `points`.
function rowsOf([kind, title, code, cells], width) {
  const plain = (style, text) => wrap(text, width).map((line) => ({ style, text: line }));
  const field = (style, before, [label, text], joint = " ") => {
    if (text !== null) return plain(style, before + joint + text);
    const rows = before ? plain(style, style === "title" ? `${before} ●` : before) : [{ style, text: "" }];
    Object.assign(rows.at(-1), { label, points: true });
    return rows;
  };
  const fields = (some) => some.flatMap((cell) => field("field", cell[0], cell, ": "));
  if (kind === "value") return field("title", `${title} ⇒`, cells[0]);
  if (kind === "g" || kind === "waiting") return plain("field", cells[0][1] ?? "");
  if (kind === "fold") return [...plain("field", title), ...fields(cells)];
  if (kind === "binding") {
    const rest = cells.slice(1).filter(([, text]) => text !== "empty");
    return [...field("title", `${title} =`, cells[0]), ...fields(rest)];
  }
  if (kind === "wrapper") {
    const rest = cells[1][1] === "empty" ? [cells[1][0], "unbound"] : cells[1];
    return [...field("title", `if var = ${title} then`, cells[0]), ...field("field", "else", rest)];
  }
  const parts = kind === "definitions"
    ? cells.flatMap((cell) => field("title", `${cell[0]} =`, cell)) : fields(cells);
  return [...plain("title", title), ...plain("code", code), ...parts];
}

const rowsByLook = new WeakMap();

function boxOf(node, width) {
  if (rowsByLook.get(node.look)?.width !== width) {
    rowsByLook.set(node.look, { width, rows: rowsOf(node.look, width) });
  }
  const targets = [...node.targets];
  const rows = rowsByLook.get(node.look).rows.map((row) =>
    ({ ...row, changed: node.changed, target: row.points ? targets.shift() : undefined }));
  const kind = node.look[0];
  // A Recursive_Closure is copied into each binding of its name. The copies are drawn as one.
  const key = kind === "recipe" ? JSON.stringify([node.look, node.targets]) : node.slot;
  return { key, kind, rows, width, born: node.born, tags: [] };
}

const isLink = (box) => box.kind === "binding" || box.kind === "wrapper";

// A binding that only the next one points to joins that one's frame, which takes over its key.
function joinFrames(picture, bySlot) {
  const arrowsIn = new Map();
  for (const slot of picture.flatMap((node) => node.targets)) {
    arrowsIn.set(slot, (arrowsIn.get(slot) ?? 0) + 1);
  }
  const olderPart = (box) => {
    const { label, target } = box.rows.at(-1);
    return label === "rest" && arrowsIn.get(target) === 1 && isLink(bySlot.get(target)) ? target : null;
  };
  for (const box of bySlot.values()) {
    for (let slot; isLink(box) && (slot = olderPart(box)) !== null; bySlot.delete(slot)) {
      const { key, rows, born } = bySlot.get(slot);
      Object.assign(box, { key, born, rows: [...box.rows.slice(0, -1), ...rows] });
    }
  }
}

// The root of an assignment becomes a tag on its frame. `depth` is given to the boxes of the stack.
function makeBoxes(picture, width) {
  const nodes = picture.filter((node) => node.look[0] !== "hidden");
  const byKey = new Map();
  const bySlot = new Map(nodes.map((node) => {
    const box = boxOf(node, width);
    if (!byKey.has(box.key)) byKey.set(box.key, box);
    return [node.slot, byKey.get(box.key)];
  }));
  joinFrames(nodes, bySlot);

  const roots = nodes.filter((node) => ROOT_KINDS.includes(node.look[0]));
  for (const { slot, targets, look: [kind, title, depth] } of roots.sort((a, b) => a.look[2] - b.look[2])) {
    const isTag = kind !== "value" && targets.length > 0;
    const box = bySlot.get(isTag ? targets[0] : slot);
    if (isTag) bySlot.delete(slot);
    box.depth ??= Number(depth);
    if (kind === "value") continue;
    if (!isTag) Object.assign(box, { kind: "binding", key: `empty at ${depth}`, isEmpty: true });
    box.tags.push({ kind, title: title || (depth === "0" ? "the program" : "") });
  }

  const boxes = [...new Set(bySlot.values())];
  for (const from of boxes) {
    from.height = from.rows.length * ROW + 2 * PAD_Y;
    from.arrows = from.rows.flatMap((row, n) =>
      (row.points ? [{ from, to: bySlot.get(row.target), row, drop: PAD_Y + (n + 0.5) * ROW }] : []));
  }
  return boxes;
}

function reachableFrom(boxes) {
  const found = new Set(boxes);
  for (const box of found) box.arrows.forEach((arrow) => found.add(arrow.to));
  return found;
}

// Any frame may be given a tag, so there is always room for one above it.
const headroomOf = (box) => (isLink(box) || box.kind === "definitions" ? TAG : 0);
const isOnStack = (box) => box.depth !== undefined;

class Placement {
  places = new Map(); // By key: the column, and the top and bottom of the room taken.
  height = 0;

  // `earlier` is the placement of the moment before, if there is one to keep to.
  constructor(boxes, room, earlier) {
    this.room = room;
    const stack = boxes.filter(isOnStack).sort((a, b) => a.depth - b.depth);
    const others = [...reachableFrom([...stack].reverse().concat(boxes))].filter((box) => !isOnStack(box));
    const oldPlace = (box) => earlier?.places.get(box.key);

    // The stack keeps its order, and its new frames go round what was there already.
    const settled = others.map(oldPlace).filter(Boolean);
    let floor = 0;
    for (const box of stack) {
      const old = oldPlace(box);
      const stays = old?.column === 0 && old.top >= floor;
      floor = this.put(box, 0, stays ? old.top : this.firstFree(box, 0, floor, settled)).bottom;
    }
    for (const box of others) {
      const old = oldPlace(box);
      if (old && this.firstFree(box, old.column, old.top) === old.top) this.put(box, old.column, old.top);
    }
    for (const box of others) if (!this.places.has(box.key)) this.putNearNeighbours(box, boxes);
  }

  put(box, column, top) {
    const place = { column, top, bottom: top + headroomOf(box) + box.height + BOX_GAP };
    this.places.set(box.key, place);
    this.height = Math.max(this.height, place.bottom);
    return place;
  }

  // The first top, from `wanted` down, at which the box is clear of the places `taken`.
  firstFree(box, column, wanted, taken = [...this.places.values()]) {
    const height = headroomOf(box) + box.height + BOX_GAP;
    const inColumn = taken.filter((place) => place.column === column).sort((a, b) => a.top - b.top);
    return inColumn.reduce((top, other) =>
      (top < other.bottom && top + height > other.top ? other.bottom : top), wanted);
  }

  // Short arrows are best, but not at the price of going out of sight or into the stack's way.
  putNearNeighbours(box, boxes) {
    const neighbours = boxes.flatMap((each) => each.arrows)
      .flatMap(({ from, to }) => (from === box ? [to] : to === box ? [from] : []))
      .map((each) => this.places.get(each.key)).filter(Boolean);
    const length = (column, top, other) => {
      const across = Math.abs(column - other.column);
      return (across === 0 ? 50 : 220 * (across - 1)) + Math.abs(top - other.top) / 2;
    };
    let best = { cost: Infinity };
    for (let column = 0; column < this.room.columns; column++) {
      for (const wanted of [0, ...neighbours.map((each) => each.top)]) {
        const top = this.firstFree(box, column, wanted);
        const cost = neighbours.reduce((sum, other) => sum + length(column, top, other), 0)
          + top / 4 + 4 * Math.max(0, top + box.height + TAG - this.room.height)
          + (column === 0 ? 500 : 0);
        if (cost < best.cost) best = { cost, column, top };
      }
    }
    this.put(box, best.column, best.top);
  }
}

// The places of a run's boxes at each moment, in a room of some columns, box width and height.
class Layout {
  // Places follow from those of the moment before, but only this far back, so a jump is quick.
  static MEMORY = 512;
  placements = new Map();

  constructor(run, room) {
    Object.assign(this, { run, room });
  }

  placementAt(index) {
    let from = index;
    while (!this.placements.has(from) && from % Layout.MEMORY !== 0) from--;
    for (let at = from; at <= index; at++) {
      if (!this.placements.has(at)) this.placements.set(at, this.follow(at));
    }
    return this.placements.get(index);
  }

  // The boxes are packed afresh only where that brings back much of what has gone out of sight.
  follow(index) {
    const earlier = index % Layout.MEMORY === 0 ? null : this.placements.get(index - 1);
    if (earlier && !this.run.moments[index].changes) return earlier;
    const boxes = makeBoxes(this.run.picture(index), this.room.boxWidth);
    const kept = new Placement(boxes, this.room, earlier);
    if (kept.height <= this.room.height + BOX_GAP) return kept;
    const fresh = new Placement(boxes, this.room);
    return fresh.height <= Math.max(this.room.height, 0.7 * kept.height) ? fresh : kept;
  }

  boxesAt(index) {
    const { places } = this.placementAt(index);
    return makeBoxes(this.run.picture(index), this.room.boxWidth).map((box) => {
      const { column, top } = places.get(box.key);
      const [x, y] = [column * (box.width + GUTTER), top + headroomOf(box)];
      const door = box.rows[0].points ? 3 : PAD_Y + ROW / 2;
      return Object.assign(box, { column, top, x, y, door, ceiling: box.tags.length > 0 ? top : y });
    });
  }
}
