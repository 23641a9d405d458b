// Finds a way for each arrow. It runs level, except in the gutters between the columns of boxes.
// There each target has an upright track of its own, and heights of its own for its level lines, so
// arrows meet only if they end together.

/* exported routeArrows, leavesLeft, GUTTER, SIDE */

/**
 * @typedef {object} PlacedBox
 * @property {number} column
 * @property {number} x
 * @property {number} y
 * @property {number} width
 * @property {number} height
 * @property {number} ceiling the top of its tag, or else of the box
 * @property {number} door how far down its side the arrows arrive
 *
 * @typedef {{from: PlacedBox, to: PlacedBox, drop: number}} Arrow It starts `drop` down its box.
 * @typedef {{gutter: number, y: number, to: PlacedBox}} Level A level line in a gutter.
 *
 * @typedef {object} Track
 * @property {number} gutter the column on its left, which may be -1
 * @property {PlacedBox} to
 * @property {number[]} left the heights of the level lines that join it from the left
 * @property {number[]} right
 * @property {number} x
 * @property {number} [door] the height at which all its arrows arrive
 */

const GUTTER = 66, SIDE = 34; // The room between two columns, and outside the first and the last.
const HEAD_ROOM = 13, CLEARANCE = 5, CORNER = 7;
const NUDGES = [0, 7, -7, 5, -5]; // How far an end of an arrow may move to get a height of its own.

/**
 * Within a column, arrows go down on the right and up on the left, so that a cycle is a ring.
 * @param {Arrow} arrow
 */
const leavesLeft = ({ from, to }) => (to.column === from.column ? to.y < from.y : to.column < from.column);

/**
 * The first height that no line to another target has in these gutters, or else the least crowded.
 * Two lines at one height look like one, even if there is a small gap between them.
 * @param {number[]} heights
 * @param {number[]} gutters
 * @param {PlacedBox} to
 * @param {Level[]} levels those taken so far
 */
function takeLevel(heights, gutters, to, levels) {
  const others = levels.filter((level) => level.to !== to && gutters.includes(level.gutter));
  const crowds = heights.map((y) => others.filter((level) => Math.abs(level.y - y) < CLEARANCE).length);
  const y = heights[crowds.indexOf(Math.min(...crowds))];
  levels.push(...gutters.map((gutter) => ({ gutter, y, to })));
  return y;
}

/**
 * The heights that miss the boxes between an arrow's ends, with the shortest way first.
 * @param {Arrow} arrow
 * @param {number} startY
 * @param {number} endY
 * @param {PlacedBox[]} boxes
 */
function lanesFor({ from, to }, startY, endY, boxes) {
  const between = boxes.filter((box) => (box.column - from.column) * (box.column - to.column) < 0);
  /** @param {number} y */
  const isClear = (y) =>
    between.every((box) => y <= box.ceiling - CLEARANCE || y >= box.y + box.height + CLEARANCE);
  /** @param {number} y */
  const cost = (y) => Math.abs(y - startY) + Math.abs(y - endY);
  const underBoxes = between.flatMap((box) => [11, 5, 17, 23, 29].map((gap) => box.y + box.height + gap));
  return [endY, startY, ...underBoxes].filter(isClear).sort((a, b) => cost(a) - cost(b));
}

/** @param {Track} track */
const spanOf = ({ left, right }) => [Math.min(...left, ...right), Math.max(...left, ...right)];

/**
 * What it costs to have `a` left of `b`. Lines that cross are a little bad, and lines that run
 * along each other are very bad.
 * @param {Track} a
 * @param {Track} b
 */
function clash(a, b) {
  /** @param {number[]} heights @param {number[]} span */
  const crossing = (heights, [top, bottom]) => heights.filter((y) => top < y && y < bottom).length;
  const along = a.right.filter((y) => b.left.some((other) => Math.abs(y - other) < CLEARANCE)).length;
  return crossing(a.right, spanOf(b)) + crossing(b.left, spanOf(a)) + 100 * along;
}

/**
 * Sets `x` for the tracks of one gutter. Those that are never side by side may have the same.
 * @param {Track[]} tracks
 * @param {number} left
 * @param {number} right
 */
function spreadTracks(tracks, left, right) {
  /** @type {Track[]} */
  const order = [];
  // Each goes where it clashes least. The second round can mend what the first got wrong.
  for (const track of [...tracks, ...tracks]) {
    if (order.includes(track)) order.splice(order.indexOf(track), 1);
    const costs = [0];
    order.forEach((other, n) => costs.push(costs[n] + clash(other, track) - clash(track, other)));
    order.splice(costs.indexOf(Math.min(...costs)), 0, track);
  }
  /** @type {number[]} */
  const ranks = [];
  for (const [top, bottom] of order.map(spanOf)) {
    const taken = ranks.filter((_, n) => {
      const [otherTop, otherBottom] = spanOf(order[n]);
      return otherTop < bottom + 2 * CLEARANCE && top < otherBottom + 2 * CLEARANCE;
    });
    ranks.push(Math.max(-1, ...taken) + 1);
  }
  const gap = (right - left) / (Math.max(...ranks) + 1);
  order.forEach((track, n) => (track.x = left + (ranks[n] + 0.5) * gap));
}

/**
 * SVG for a level line to `x` and an upright one from `y` to `toY`, with round corners.
 * @param {number} x
 * @param {number} y
 * @param {number} toY
 * @param {number} wayIn 1 if the line comes in going right, and -1 if going left
 * @param {number} wayOut
 */
function turn(x, y, toY, wayIn, wayOut) {
  const radius = Math.min(CORNER, Math.abs(toY - y) / 2);
  const down = Math.sign(toY - y) * radius;
  return ` H${x - wayIn * radius} Q${x},${y} ${x},${y + down}`
    + ` V${toY - down} Q${x},${toY} ${x + wayOut * radius},${toY}`;
}

/**
 * For each arrow: its path, its ends, the way that its head points, and how far down it goes.
 * @param {Arrow[]} arrows
 * @param {PlacedBox[]} boxes all of one width
 */
function routeArrows(arrows, boxes) {
  /** @type {Level[]} */
  const levels = [];
  /** @type {Track[]} */
  const tracks = [];
  /** @param {number} gutter @param {PlacedBox} to */
  const trackFor = (gutter, to) => {
    const found = tracks.find((track) => track.gutter === gutter && track.to === to);
    if (!found) tracks.push({ gutter, to, left: [], right: [], x: 0 });
    return found ?? tracks[tracks.length - 1];
  };

  // An arrow must start in its own row, so the starts choose their heights first.
  const startYs = arrows.map((arrow) => takeLevel(NUDGES.map((nudge) => arrow.from.y + arrow.drop + nudge),
    [arrow.from.column - Number(leavesLeft(arrow))], arrow.to, levels));
  /** @param {Track} track */
  const doorOf = (track) => {
    const { gutter, to } = track;
    const drops = [...NUDGES, 10, 15, 20, 25].map((nudge) => to.door + nudge).filter((y) => y > 0 && y < to.height);
    return (track.door ??= takeLevel(drops.map((drop) => to.y + drop), [gutter], to, levels));
  };

  const plans = arrows.map((arrow, index) => {
    const { from, to } = arrow;
    const out = leavesLeft(arrow) ? -1 : 1;
    const heading = to.column === from.column ? -out : out;
    const gutters = [...new Set([from.column - Number(out < 0), to.column - Number(heading > 0)])];
    const start = [from.x + (out < 0 ? 0 : from.width), startYs[index]];
    const end = [to.x + (heading > 0 ? 0 : to.width), doorOf(trackFor(gutters[gutters.length - 1], to))];
    const crossed = Array.from({ length: Math.abs(to.column - from.column) }, (_, n) => gutters[0] + n * out);
    const lane = gutters.length > 1 ? [takeLevel(lanesFor(arrow, start[1], end[1], boxes), crossed, to, levels)] : [];
    const heights = [start[1], ...lane, end[1]];
    const turns = gutters.map((gutter, n) => {
      const track = trackFor(gutter, to);
      (out > 0 ? track.left : track.right).push(heights[n]);
      (heading > 0 ? track.right : track.left).push(heights[n + 1]);
      return track;
    });
    return { start, end, out, heading, heights, turns };
  });

  const lastColumn = Math.max(...boxes.map((box) => box.column));
  for (const gutter of new Set(tracks.map((track) => track.gutter))) {
    const right = (gutter + 1) * (boxes[0].width + GUTTER);
    const left = right - GUTTER;
    spreadTracks(tracks.filter((track) => track.gutter === gutter),
      gutter < 0 ? right - SIDE : left + HEAD_ROOM, gutter === lastColumn ? left + SIDE : right - HEAD_ROOM);
  }

  return plans.map(({ start, end, out, heading, heights, turns }) => {
    const middle = turns.map(({ x }, n) => turn(x, heights[n], heights[n + 1], out, heading)).join("");
    return { path: `M${start}${middle} H${end[0] - 8 * heading}`, start, end, heading, bottom: Math.max(...heights) };
  });
}
