// The positions of the slider. Each is an array with the index of a moment for each run.

const CALLS_SEARCHED = 100;

// Pairs the calls that two runs both make, in order. One run may make more than the other, as when
// it evaluates a right side again, so after a mismatch this looks for the nearest next match.
function matchCalls(left, right) {
  const nearestMatch = (i, j) => {
    for (let skipped = 0; skipped <= CALLS_SEARCHED; skipped++) {
      for (let a = i, b = j + skipped; b >= j; a++, b--) {
        if (left[a] && left[a].callPlace === right[b]?.callPlace) return [a, b];
      }
    }
    return null;
  };
  const pairs = [];
  for (let at = nearestMatch(0, 0); at; at = nearestMatch(at[0] + 1, at[1] + 1)) {
    pairs.push([left[at[0]].index, right[at[1]].index]);
  }
  return pairs;
}

class Timeline {
  // Between two calls the runs step together, and the one with less to do waits for the other.
  constructor(runs) {
    this.runs = runs;
    this.positions = [];
    const meetings = runs.length === 2 ? matchCalls(runs[0].calls(), runs[1].calls()) : [];
    let from = runs.map(() => 0);
    for (const to of [...meetings, runs.map((run) => run.moments.length)]) {
      this.lastMeeting = this.positions.length;
      const length = Math.max(...to.map((end, side) => end - from[side]));
      for (let n = 0; n < length; n++) {
        this.positions.push(from.map((start, side) => Math.min(start + n, to[side] - 1)));
      }
      from = to;
    }
    this.last = this.positions.length - 1;
  }

  // The moments that begin at a position. A run that is waiting has none.
  arrivals(at) {
    return this.positions[at].flatMap((index, side) =>
      index === this.positions[at - 1]?.[side] ? [] : [this.runs[side].moments[index]]);
  }

  isEvent(at) {
    return this.arrivals(at).some((moment) => moment.kind === "remark");
  }

  // A call that all the runs make, or any call once they have parted for good.
  isCall(at) {
    const calls = this.arrivals(at).filter((moment) => moment.callPlace).length;
    return calls >= (at > this.lastMeeting ? 1 : this.runs.length);
  }

  stepAt(at) {
    return this.runs[0].moments[this.positions[at][0]].number;
  }

  startOfStep(number) {
    const at = this.positions.findIndex((_, each) => this.stepAt(each) >= number);
    return at < 0 ? this.last : at;
  }

  // "#step=12" is step 12 of the first run, and "#step=12+2" is two positions after it.
  fragmentOf(at) {
    const after = at - this.startOfStep(this.stepAt(at));
    return `#step=${this.stepAt(at)}${after > 0 ? `+${after}` : ""}`;
  }

  positionOf(fragment) {
    const [, number = 0, after = 0] = /^#step=(\d+)(?:\+(\d+))?$/.exec(fragment) ?? [];
    return Math.min(this.startOfStep(Number(number)) + Number(after), this.last);
  }
}
