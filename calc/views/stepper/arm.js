// The arm of `eval` that is running, with the line in hand and the values that it has so far.
// arms.hpp chooses the arm. Its lines are found from their code, with the comments taken off.
/* exported ArmBox */

/**
 * @typedef {{form: string, file: string, text: string, note: string, rewrittenFrom?: Arm}} Arm
 *
 * @typedef {object} Moment What this file needs of a moment of run.js.
 * @property {string} kind
 * @property {string} text
 * @property {Arm} arm
 * @property {number} stores
 * @property {string} [assignment] For a value, that of the step that waited for it.
 * @property {string} [boundForm] For a variable, the constructor of what it is bound to.
 * @property {string[]} [closure] For a closure, its arg_var, body and savedg.
 * @property {Moment | null} step
 * @property {Moment | null} parent
 * @property {Moment} origin
 *
 * @typedef {object} Progress How far the arm of a step has come.
 * @property {Moment} now
 * @property {Moment} step
 * @property {Moment[]} results What all its calls of eval give. It has had the first `count`.
 * @property {number} count
 * @property {Moment} next The moment that it is heading for.
 * @property {boolean} isBeforeEvent Whether it has just had a value, and a letrec event comes next.
 */

/**
 * The arm that runs at each moment. Once a step has its value, that is the arm that waited for it.
 * @param {Moment[]} moments
 * @returns {(Progress | null)[]}
 */
function progressOfArms(moments) {
  /** @type {Map<Moment, Moment[]>} */
  const resultsOf = new Map();
  let ahead = 0;
  return moments.map((moment, index) => {
    const waiting = moment.kind === "value" ? moment.step?.parent : null;
    const step = waiting ?? moment.step;
    if (!step) return null;
    const results = resultsOf.get(step) ?? [];
    resultsOf.set(step, results);
    if (waiting) results.push(moment);
    while (ahead < moments.length - 1 && (ahead <= index || moments[ahead].kind === "remark")) ahead++;
    const isBeforeEvent = Boolean(waiting) && ahead > index + 1;
    return { now: moment, step, results, count: results.length, next: moments[ahead], isBeforeEvent };
  });
}

// The lines of an arm, by what they do.
class ArmLines {
  /** @param {Arm} arm @param {string} [boundForm] */
  constructor(arm, boundForm) {
    this.code = arm.text.split("\n").map((line) => line.replace(/\/\/.*/, ""));
    // Of the Variable arm's inner match, only the case for what the variable is bound to runs.
    const inner = this.code.findIndex((line) => line.includes(`(const ${boundForm}&`));
    this.first = inner < 0 ? 1 : inner;
    const returns = this.matching(/\b(return|throw)\b/).filter((at) => !/^\s*if\b/.test(this.code[at]));
    this.last = returns[0];
    const calls = this.matching(/\beval\(/).filter((at) => at <= this.last);
    this.calls = calls.length > 1 && calls.at(-1) === this.last ? calls.slice(0, -1) : calls;
  }

  /** @param {RegExp} pattern */
  matching(pattern) {
    return this.code.flatMap((line, at) => (at >= this.first && pattern.test(line) ? [at] : []));
  }

  /** The line of a call of eval, counted from 0. In a loop, one line makes many. @param {number} n */
  call(n) {
    return this.calls[Math.min(n, this.calls.length - 1)] ?? this.last;
  }

  /**
   * A value's diagram shows the memory as `eval` left it. So the arm does not yet run on past a
   * store, or into a letrec event. This gives the line at which it waits, if it must.
   * @param {Progress} progress
   */
  pause({ now, step, count, isBeforeEvent }) {
    if (now.kind !== "value" || now.step === step) return undefined;
    if (isBeforeEvent) return this.call(count - 1);
    return count < this.calls.length ? undefined : this.matching(/^\s*\*/)[0];
  }

  /**
   * The lines that run between two moments. The last is the line in hand.
   * @param {Progress} progress
   */
  running(progress) {
    const { count, next } = progress;
    if (next.kind === "error") {
      return [count > 0 ? this.call(count - 1) : this.first,
        count < this.calls.length ? this.call(count) : this.last];
    }
    const to = this.pause(progress) ?? (next.origin === next ? this.call(count) : this.last);
    return [Math.min(count > 0 ? this.call(count - 1) + 1 : this.first, to), to];
  }

  /** The name of the assignment that a line gives to eval. @param {number} at */
  assignmentIn(at) {
    return /\beval\(\w+, (\w+)\)/.exec(this.code[at])?.[1] ?? "g";
  }

  /**
   * The arm's own names for what it has so far. What a store may have changed since is said to be past.
   * @param {Progress} progress
   */
  values(progress) {
    const { now, step, results, count, next } = progress;
    const isPaused = this.pause(progress) !== undefined;
    /** @type {Map<string, string>} */
    const values = new Map();
    /** @param {string} name @param {string | undefined} text @param {Moment} seen */
    const put = (name, text, seen) => text && values.set(name, `${seen.stores < now.stores ? "was" : "="} ${text}`);
    /** @param {number} at @param {Moment} called */
    const putAssignment = (at, called) =>
      this.assignmentIn(at) !== "g" && put(this.assignmentIn(at), called.assignment, called);

    const latest = results[count - 1] ?? step;
    put("g", latest.assignment, latest);
    results.slice(0, count).forEach((result, n) => {
      const { text, closure } = result;
      if (result.step) putAssignment(this.call(n), result.step.origin);
      const [, target = ""] = /^\s*(?:const auto \[?|(?=\*))([^=\]]+)\]? = /.exec(this.code[this.call(n)]) ?? [];
      if (!target || (isPaused && target.startsWith("*"))) return;
      const names = target.split(", ");
      if (names.length > 1) names.forEach((name, at) => put(name, closure?.[at], now));
      else put(target, text, /\bref\b/.test(text) && !target.startsWith("*") ? result : now);
    });
    if (next.kind === "step" && !isPaused) putAssignment(this.running(progress)[1], next);
    return [...values];
  }

  /**
   * The arm's name for the diagram's current frame. A letrec event has the picture of what comes
   * next: the assignment that eval is about to be given, or else that of the step that waits.
   * @param {Progress} progress
   */
  nameOfFrame(progress) {
    const { now, step, next } = progress;
    if (now.kind !== "remark") return "g";
    if (next.kind === "step") return this.assignmentIn(this.running(progress)[1]);
    return step.origin === step ? "g" : "";
  }
}

class ArmBox {
  /** @param {HTMLDetailsElement} root @param {Moment[]} moments */
  constructor(root, moments) {
    this.root = root;
    this.progress = progressOfArms(moments);
    this.part("summary").addEventListener("click", (event) => {
      event.preventDefault();
      ArmBox.isWanted = !root.open;
      dispatchEvent(new Event("resize"));
    });
    addEventListener("resize", ArmBox.openOrFold);
    ArmBox.openOrFold();
  }

  /** @type {boolean | null} The reader's choice, which holds for both runs. */
  static isWanted = null;

  // Until the reader chooses, the arms are open where that leaves room for the diagrams.
  static openOrFold() {
    const arms = document.querySelectorAll(".arm");
    const hasRoom = innerWidth > (arms.length > 1 ? 800 : 500) && innerHeight > 500;
    for (const each of arms) each.toggleAttribute("open", ArmBox.isWanted ?? hasRoom);
  }

  /** @param {string} selector */
  part(selector) {
    return /** @type {HTMLElement} */ (this.root.querySelector(selector));
  }

  /** @param {string} tag @param {string} className @param {...(string | Node)} children */
  static element(tag, className, ...children) {
    const made = Object.assign(document.createElement(tag), { className });
    made.append(...children);
    return made;
  }

  /** Gives the arm's name for the diagram's current frame. @param {number} index */
  show(index) {
    const progress = this.progress[index];
    this.root.hidden = !progress;
    if (!progress) return "g";
    let { arm } = progress.step;
    if (arm.rewrittenFrom && progress.count === 0) {
      const note = `The term is already the Let of the last line. ${arm.rewrittenFrom.note}`;
      arm = { ...arm.rewrittenFrom, note };
    }
    const lines = new ArmLines(arm, progress.step.boundForm);
    const [from, to] = lines.running(progress);
    const isStopping = progress.next.kind === "error";

    this.part(".form").textContent = arm.form;
    this.part(".file").textContent = arm.file;
    this.part(".differs").replaceChildren(
      ...arm.note.split("`").map((text, n) => (n % 2 ? ArmBox.element("code", "", text) : text)));
    this.part(".values").replaceChildren(...(arm.text ? lines.values(progress) : []).map(
      ([name, value]) => ArmBox.element("code", "", ArmBox.element("b", "", name), ` ${value}`)));

    const shown = (arm.text ? arm.text.split("\n") : []).map((text, at) => {
      let role = lines.code[at].trim() ? "" : "comment";
      if (!role && at >= from && at <= to) role = isStopping ? "stopping" : "passed";
      if (at === to && !isStopping) role = "in-hand";
      const line = ArmBox.element("span", role, text);
      line.style.setProperty("--indent", `${text.search(/\S/) + 4}ch`);
      if (role === "in-hand") line.setAttribute("aria-current", "step");
      return line;
    });
    const view = this.part("pre");
    view.replaceChildren(...shown);
    view.scrollTop = shown[to] ? shown[to].offsetTop + shown[to].offsetHeight - view.clientHeight : 0;
    return lines.nameOfFrame(progress);
  }
}
