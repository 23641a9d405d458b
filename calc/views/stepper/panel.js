// Everything that is shown of one run. The program's text only ever becomes text nodes.

const MOST_WAITING_LISTED = 30;
const SOURCE_WINDOW = 6000; // The bytes shown on each side of the mark.

const withCommas = (n) => n.toLocaleString("en");

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

// Places count bytes of UTF-8, which JavaScript's strings do not.
class Source {
  constructor(name, text) {
    this.name = name;
    this.bytes = new TextEncoder().encode(text);
    this.decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  }

  // With an ellipsis in place of what comes after `most` bytes.
  slice(begin, end, most = SOURCE_WINDOW) {
    if (end - begin > most) return `${this.slice(begin, begin + most, most)}…`;
    return this.decoder.decode(this.bytes.subarray(this.boundary(begin), this.boundary(end)));
  }

  boundary(at) {
    return (this.bytes[at] & 0xc0) === 0x80 ? this.boundary(at + 1) : at;
  }

  marked([begin, end]) {
    const start = Math.max(0, begin - SOURCE_WINDOW);
    return [
      (start > 0 ? "…" : "") + this.slice(start, begin),
      element("mark", this.slice(begin, end, 3 * SOURCE_WINDOW)),
      this.slice(end, this.bytes.length),
    ];
  }
}

class Panel {
  constructor(parent, run, source) {
    Object.assign(this, { run, source });
    this.root = document.getElementById("panel").content.firstElementChild.cloneNode(true);
    parent.append(this.root);
    this.put("h1", run.strategy);
    this.put(".summary", run.summary);
    this.put(".program h2", source.name);
    if (!run.hasAssignment) this.put(".caption", "No assignment: values are put into the term itself.");
    const isRemark = ({ kind }) => kind === "remark" || kind === "error";
    this.root.querySelector(".remark").hidden = !run.moments.some(isRemark);
    this.arm = new ArmBox(this.root.querySelector(".arm"), run.moments);
    this.diagram = new Diagram(this.root.querySelector("svg"), run);
  }

  put(selector, ...children) {
    const target = this.root.querySelector(selector);
    target.replaceChildren(...children.filter(Boolean));
    return target;
  }

  // The pane is measured at the first moment, so that a link shows the picture that was shared.
  fitToWindow(isEnlarged) {
    this.showText(this.run.moments[0]);
    this.diagram.fitToPane(isEnlarged);
  }

  show(index) {
    this.showText(this.run.moments[index]);
    this.diagram.show(index, this.arm.show(index));
  }

  showText(moment) {
    this.root.className = classes("panel", `at-${moment.kind}`,
      !this.run.hasAssignment && "term-only");
    this.put(".count", `step ${withCommas(moment.number)} of ${withCommas(this.run.steps)}`);
    this.showTerm(moment);
    this.showRemark(moment);
    this.showWork(moment);
    this.showSource(moment);
  }

  // A value belongs to the term that was asked for, whatever tail steps have replaced it since.
  stepShown({ kind, step }) {
    return kind === "value" ? step.origin : step;
  }

  valueHeading({ parent, inCall }) {
    if (!parent) return "Answer";
    return inCall ? `${inCall} returns` : "Value";
  }

  showTerm(moment) {
    const { kind, step, text, note, call } = moment;
    let heading = "Evaluate";
    if (kind === "error") heading = "Stopped";
    else if (kind === "value") heading = this.valueHeading(step);
    else if (call) heading = `Call ${call}: evaluate the body`;
    this.put(".now h2", heading);
    const isAnswer = kind === "value" && !step.parent;
    const term = this.stepShown(moment)?.text;
    // A long term must not push its value out of sight.
    this.put(".term", kind === "value" ? !isAnswer && term.replace(/^(.{60}).+/u, "$1…") : term);
    this.put(".result", kind === "value" && `⇒\u00a0${text}`);
    this.put(".note", kind !== "error" && note);
  }

  showRemark({ kind, text, note, remark }) {
    if (kind === "error") {
      this.put(".remark", element("strong", text), note && element("span", note));
    } else if (kind === "remark") {
      this.put(".remark", element("strong", `★ ${text}`));
    } else {
      this.put(".remark", remark && `At step ${withCommas(remark.number)}: ${remark.text}`);
    }
  }

  placeOf(moment) {
    return moment.place ?? this.stepShown(moment)?.place ?? [0, 0];
  }

  showSource(moment) {
    const view = this.put(".source", ...this.source.marked(this.placeOf(moment)));
    const { offsetTop: top, offsetHeight: height } = view.querySelector("mark");
    const bottom = top + Math.min(height, view.clientHeight);
    view.scrollTop = Math.min(top, Math.max(view.scrollTop, bottom - view.clientHeight));
  }

  // Oldest first, as in the diagram. Each call is followed by the steps of its body that wait.
  showWork({ kind, step, text, stores }) {
    const arrived = kind === "value" ? text : null;
    const items = [];
    let inner = step;
    for (let n = 0; inner && n < MOST_WAITING_LISTED; n++, inner = inner.parent) {
      const value = inner === step ? arrived : null;
      if (inner.inCall) items.push(this.callItem(inner.inCall, value));
      if (inner.parent) items.push(this.waitingItem(inner, value, stores));
    }
    if (inner?.depth) {
      items.push(element("li", `${withCommas(inner.depth)} more before these`));
      items.at(-1).className = "more";
    }
    const depth = step?.depth ?? 0;
    this.root.classList.toggle("idle", depth === 0);
    this.put(".work h2", `Pending work: ${withCommas(depth)}, oldest first`);
    const list = this.put(".work ol", ...items.reverse());
    list.scrollTop = list.scrollHeight;
  }

  callItem(call, value) {
    const item = element("li", element("b", value === null ? call : `${call} ⇒ ${value}`));
    item.className = "call";
    return item;
  }

  // The step that waits for `inner`, with the value in the hole once there is one.
  waitingItem(inner, value, stores) {
    const [before, ...after] = inner.origin.waiting.split("□");
    const hole = element("mark", value ?? "□");
    if (value !== null) hole.className = "filled";
    const term = element("code", before, ...(after.length > 0 ? [hole, after.join("□")] : []));
    const { assignment, stores: storesThen } = inner.parent;
    const tense = storesThen < stores ? "was " : "";
    return element("li", term, element("small", assignment ? tense + assignment : ""));
  }
}
