// Places a picture's boxes in columns, so that arrows point right, towards what is older.
//
// Column 0 is at the right edge, where x is 0. Boxes take their places oldest first, so a new one
// does not push an old one aside. An arrow bends only between columns, and has a lane of its own
// through each column that it crosses. An arrow that closes a cycle turns back under its box.

const ROW = 21, PAD_X = 9, PAD_Y = 4, GUTTER = 46, BOX_GAP = 16, LANE_GAP = 11, TURN = 30;

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `bold 15px ${getComputedStyle(document.documentElement).getPropertyValue("--mono")}`;

function wrapCode(code, width) {
  const lines = code.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S{${width}}`, "gu"));
  return (lines ?? []).map((text) => ({ text, style: "code" }));
}

// The lines of a box. An arrow starts at each one that has `points`.
function rowsOf([kind, title, code, cells], codeWidth) {
  const row = (style, before, [label, text], joint) => ({
    style, label, points: text === null, text: text === null ? before : before + joint + text,
  });
  const field = (cell) => row("field", cell[0], cell, ": ");
  if (kind === "root") return [row("title", title, cells[0], ": ")];
  if (kind === "fold") return [{ text: title, style: "field" }, ...cells.map(field)];
  if (kind === "binding") {
    const rest = cells.slice(1).filter(([, text]) => text !== "empty");
    return [row("title", `${title} =`, cells[0], " "), ...rest.map(field)];
  }
  if (kind === "wrapper") {
    const rest = cells[1][1] === "empty" ? { text: "else unbound", style: "field" }
      : row("field", "else", cells[1], " ");
    return [row("title", `if var = ${title} then`, cells[0], " "), rest];
  }
  return [{ text: title, style: "title" }, ...wrapCode(code, codeWidth), ...cells.map(field)];
}

function makeBoxes(picture, codeWidth) {
  const boxes = new Map(picture.map((node) => {
    const rows = rowsOf(node.look, codeWidth);
    const widths = rows.map((row) => ruler.measureText(row.text).width + (row.points ? 6 : 0));
    const size = { width: Math.max(...widths) + 2 * PAD_X, height: rows.length * ROW + 2 * PAD_Y };
    return [node.slot, { node, kind: node.look[0], title: node.look[1], rows, ...size }];
  }));
  for (const from of boxes.values()) {
    from.arrows = from.rows.filter((row) => row.points).map((row, n) => ({
      from, to: boxes.get(from.node.targets[n]), label: row.label,
      drop: PAD_Y + (from.rows.indexOf(row) + 0.5) * ROW,
    }));
  }
  return [...boxes.values()];
}

function reachableFrom(boxes) {
  const found = new Set(boxes);
  for (const box of found) box.arrows.forEach((arrow) => found.add(arrow.to));
  return found;
}

const isLink = (box) => box.kind === "binding" || box.kind === "wrapper";

// A cycle is entered at its oldest binding, so it is drawn the same way whatever points at it.
function chooseColumns(boxes) {
  for (const arrow of boxes.flatMap((box) => box.arrows)) {
    arrow.isCycle = reachableFrom([arrow.to]).has(arrow.from);
  }
  const open = new Set();
  const visit = (box) => {
    if (box.column !== undefined) return box.column;
    open.add(box);
    let column = 0;
    for (const arrow of box.arrows) {
      arrow.turnsBack = open.has(arrow.to);
      if (!arrow.turnsBack) column = Math.max(column, visit(arrow.to) + 1);
    }
    open.delete(box);
    return (box.column = column);
  };
  boxes.filter((box) => isLink(box) && box.arrows.some((arrow) => arrow.isCycle)).forEach(visit);
  boxes.forEach(visit);
}

class Column {
  taken = [];
  width = 0;

  // The first y from `wanted` down at which `height` is free.
  firstFree(wanted, height) {
    const gap = (other) => (height > 0 && other.height > 0 ? BOX_GAP : LANE_GAP);
    let y = wanted;
    for (const other of this.taken) {
      const end = other.y + other.height + gap(other);
      if (y < end && y + height + gap(other) > other.y) y = end;
    }
    return y;
  }

  take(y, height) {
    this.taken.push({ y, height });
    this.taken.sort((a, b) => a.y - b.y);
    return y;
  }
}

const entryOf = (box) => box.y + PAD_Y + ROW / 2;

// One level lane through all the columns.
function takeLane(columns, wanted) {
  const y = columns.reduce((lowest, column) => column.firstFree(lowest, 0), wanted);
  if (y !== wanted) return takeLane(columns, y);
  columns.forEach((column) => column.take(y, 0));
  return y;
}

// The arrows that turn back to a box share a lane, and enter from below if nothing is in the way.
function takeWayBack(box, returning, columns) {
  const bottom = box.y + box.height;
  const below = Math.max(bottom + 12, ...returning.map(({ from }) => from.y + from.height));
  const farthest = Math.min(...returning.map(({ from }) => from.column));
  const lane = takeLane(columns.slice(farthest, box.column + 1), below + BOX_GAP);
  const column = columns[box.column];
  const rises = !column.taken.some(({ y, height }) => height > 0 && y >= bottom && y < lane);
  if (rises) column.take(bottom, lane - bottom);
  returning.forEach((arrow) => Object.assign(arrow, { lane, rises }));
}

function chooseHeights(boxes, columns) {
  const arrows = boxes.flatMap((box) => box.arrows);
  const place = (box) => {
    if (box.y !== undefined) return;
    const forward = box.arrows.filter((arrow) => !arrow.turnsBack);
    forward.forEach((arrow) => place(arrow.to));
    for (const arrow of forward) {
      arrow.crosses = columns.slice(arrow.to.column + 1, box.column);
      arrow.lane = takeLane(arrow.crosses, entryOf(arrow.to));
    }
    const wanted = forward.length > 0 ? Math.max(0, forward[0].lane - forward[0].drop) : 0;
    const column = columns[box.column];
    box.y = column.take(column.firstFree(wanted, box.height), box.height);
    const returning = arrows.filter(({ to, turnsBack }) => turnsBack && to === box);
    if (returning.length > 0) takeWayBack(box, returning, columns);
  };
  // Roots come and go at every step, so they take what room is left.
  boxes.filter((box) => box.kind !== "root").forEach(place);
  boxes.forEach(place);
}

// Sets the two ends of an arrow, and gives its SVG path.
function route(arrow, columns) {
  const { from, to, lane, crosses } = arrow;
  arrow.start = [from.x + from.width, from.y + arrow.drop];
  arrow.end = [to.x, arrow.turnsBack ? to.y + to.height - PAD_Y - 4 : entryOf(to)];
  let [x, y] = [columns[from.column].right, arrow.start[1]];
  const parts = [`M${arrow.start} H${x}`];
  // From the point in hand to another, leaving and arriving level.
  const bend = (toX, toY, pullX) => {
    parts.push(`C${pullX},${y} ${pullX},${toY} ${toX},${toY}`);
    [x, y] = [toX, toY];
  };
  const lineTo = (toX) => parts.push(`H${(x = toX)}`);
  const beforeHead = columns[to.column].left - 9;
  if (arrow.turnsBack) bend(x, lane, x + TURN);
  if (arrow.rises) {
    arrow.end = [to.x + to.width / 2, to.y + to.height];
    lineTo(arrow.end[0] + 14);
    return `${parts.join(" ")} q-14,0 -14,-14 V${arrow.end[1] + 8}`;
  }
  if (arrow.turnsBack) {
    lineTo(beforeHead);
    bend(x, arrow.end[1], x - TURN);
  } else {
    if (crosses.length > 0) {
      bend(x + GUTTER, lane, x + GUTTER / 2);
      lineTo(crosses[0].right);
    }
    bend(beforeHead, arrow.end[1], (x + beforeHead) / 2);
  }
  lineTo(to.x - 8);
  return parts.join(" ");
}

// Code is wrapped at `codeWidth` characters.
function layOut(picture, codeWidth) {
  const boxes = makeBoxes(picture, codeWidth);
  chooseColumns(boxes);
  const columns = [];
  for (const box of boxes) {
    const column = (columns[box.column] ??= new Column());
    column.width = Math.max(column.width, box.width);
  }
  columns.forEach((column, n) => {
    column.right = n === 0 ? 0 : columns[n - 1].left - GUTTER;
    column.left = column.right - column.width;
  });
  for (const box of boxes) {
    const { left, right } = columns[box.column];
    box.x = box.kind === "root" ? right - box.width : left;
  }
  chooseHeights(boxes, columns);
  const arrows = boxes.flatMap((box) => box.arrows);
  arrows.forEach((arrow) => (arrow.path = route(arrow, columns)));
  const bottoms = columns.flatMap((column) => column.taken.map(({ y, height }) => y + height));
  return { boxes, arrows, width: -(columns.at(-1)?.left ?? 0), height: Math.max(0, ...bottoms) };
}
