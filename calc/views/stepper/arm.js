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
 * @property {string} [assignment]
 * @property {string} [boundForm] For a variable, the constructor of what it is bound to.
 * @property {string[]} [closure] For a closure, its arg_var, body and savedg.
 * @property {Moment | null} step
 * @property {Moment | null} parent
 * @property {Moment} origin
 *
 * @typedef {object} Progress How far the arm of a step has come.
 * @property {Moment} step
 * @property {Moment[]} results What all its calls of eval give. It has had the first `count`.
 * @property {number} count
 * @property {Moment} next The moment that it is heading for.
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
    return { step, results, count: results.length, next: moments[ahead] };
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
   * The lines that run between two moments. The last is the line in hand.
   * @param {Progress} progress
   */
  running({ count, next }) {
    if (next.kind === "error") {
      return [count > 0 ? this.call(count - 1) : this.first,
        count < this.calls.length ? this.call(count) : this.last];
    }
    const to = next.origin === next ? this.call(count) : this.last;
    return [Math.min(count > 0 ? this.call(count - 1) + 1 : this.first, to), to];
  }

  /**
   * The arm's own names for what it has so far.
   * @param {Progress} progress
   */
  values({ step, results, count, next }) {
    /** @type {Map<string, string | undefined>} */
    const values = new Map([["g", step.assignment]]);
    results.slice(0, count).forEach(({ text, closure }, n) => {
      const [, target] = /^\s*(?:const auto \[?|(?=\*))([^=\]]+)\]? = /.exec(this.code[this.call(n)]) ?? [];
      const names = target?.split(", ") ?? [];
      names.forEach((name, at) => values.set(name, names.length > 1 ? closure?.[at] : text));
    });
    if (next.kind === "step") {
      const line = this.code[this.running({ step, results, count, next })[1]];
      const [, assignment] = /\beval\(\w+, (\w+)\)/.exec(line) ?? [];
      if (assignment && assignment !== "g") values.set(assignment, next.assignment);
    }
    return [...values].filter(([, value]) => value);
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
    const hasRoom = innerWidth > (arms.length > 1 ? 800 : 500) && innerHeight > 600;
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

  /** @param {number} index */
  show(index) {
    const progress = this.progress[index];
    this.root.hidden = !progress;
    if (!progress) return;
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
      ([name, value]) => ArmBox.element("code", "", ArmBox.element("b", "", name), ` = ${value}`)));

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
  }
}
