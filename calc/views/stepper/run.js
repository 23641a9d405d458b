// One recorded run. recorder.hpp and film.hpp describe the data.

const KINDS = ["step", "step", "value", "remark", "error"];
const TAIL_STEP = 1;
const KEYFRAME_GAP = 64;

class Run {
  constructor({ strategy, summary, hasAssignment, moments }, pieces) {
    Object.assign(this, { strategy, summary, hasAssignment, pieces });
    this.moments = [];
    this.steps = 0;
    this.keyframes = [];

    const picture = new Map();
    let inHand = null;
    let remark = null;
    let stores = 0; // How often `:=` or `change` has written to memory.
    moments.forEach(([code, ...fields], index) => {
      const [text, changes, place, assignment, callPlace, note, call, waiting, arm, boundForm, closure] =
        fields.map((n) => pieces[n]);
      const moment = { kind: KINDS[code], text, changes, place, assignment, callPlace, note, call,
        waiting, arm, boundForm, closure };
      if (code === TAIL_STEP && inHand.arm.form === "Change") stores += 1;
      if (moment.kind === "value" && inHand.arm.form === "Assign") stores += 1;
      if (moment.kind === "step") {
        this.steps += 1;
        // `parent` waits for this step's value, which it asked for with the step `origin`.
        moment.parent = code === TAIL_STEP ? inHand.parent : inHand;
        moment.origin = code === TAIL_STEP ? inHand.origin : moment;
        // The call whose value this step will give.
        moment.inCall = call ?? (code === TAIL_STEP ? inHand.inCall : undefined);
        moment.depth = moment.parent ? moment.parent.depth + 1 : 0;
        inHand = moment;
      }
      if (moment.kind === "remark") remark = moment;
      Object.assign(moment, { step: inHand, number: this.steps, remark, stores });
      if (moment.kind === "value") inHand = inHand.parent;

      this.moments.push(moment);
      this.applyChanges(picture, index);
      if (index % KEYFRAME_GAP === 0) this.keyframes.push(new Map(picture));
    });
  }

  applyChanges(picture, index) {
    for (const [slot, look, ...targets] of this.moments[index].changes ?? []) {
      if (look === undefined) {
        picture.delete(slot);
      } else {
        const born = picture.get(slot)?.born ?? index;
        picture.set(slot, { slot, look: this.pieces[look], targets, born, changed: index });
      }
    }
  }

  // The nodes at a moment, oldest first.
  picture(index) {
    const start = index - (index % KEYFRAME_GAP);
    const picture = new Map(this.keyframes[start / KEYFRAME_GAP]);
    for (let next = start + 1; next <= index; next++) this.applyChanges(picture, next);
    return [...picture.values()].sort((a, b) => a.born - b.born || a.slot - b.slot);
  }

  // The moments at which a function that the program called begins.
  calls() {
    return this.moments.flatMap(({ callPlace }, index) => (callPlace ? [{ index, callPlace }] : []));
  }
}
