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
    this.diagram = new Diagram(this.root.querySelector("svg"), run);
  }

  put(selector, ...children) {
    const target = this.root.querySelector(selector);
    target.replaceChildren(...children.filter(Boolean));
    return target;
  }

  show(index) {
    const moment = this.run.moments[index];
    this.root.className = classes("panel", `at-${moment.kind}`,
      !this.run.hasAssignment && "term-only");
    this.put(".count", `step ${withCommas(moment.number)} of ${withCommas(this.run.steps)}`);
    this.showTerm(moment);
    this.showRemark(moment);
    this.showWork(moment.step);
    this.showSource(moment);
    this.diagram.show(index);
  }

  // A value belongs to the term that was asked for, whatever tail steps have replaced it since.
  stepShown({ kind, step }) {
    return kind === "value" ? step.origin : step;
  }

  showTerm(moment) {
    const { kind, step, text, note, callPlace } = moment;
    let heading = "Evaluate";
    if (kind === "error") heading = "Stopped";
    else if (kind === "value") heading = step.parent ? "Value" : "Answer";
    else if (callPlace) heading = `Call ${this.source.slice(...callPlace, 40)}: evaluate the body`;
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

  showSource(moment) {
    const place = moment.place ?? this.stepShown(moment)?.place ?? [0, 0];
    const view = this.put(".source", ...this.source.marked(place));
    const { offsetTop: top, offsetHeight: height } = view.querySelector("mark");
    const bottom = top + Math.min(height, view.clientHeight);
    view.scrollTop = Math.min(top, Math.max(view.scrollTop, bottom - view.clientHeight));
  }

  showWork(step) {
    const depth = step?.depth ?? 0;
    const items = [];
    for (let inner = step; inner?.parent && items.length < MOST_WAITING_LISTED; inner = inner.parent) {
      const term = element("code", ...this.withAwaitedPart(inner.parent, inner.origin));
      items.push(element("li", term, element("small", inner.parent.assignment)));
    }
    if (depth > items.length) {
      items.push(element("li", `and ${withCommas(depth - items.length)} more`));
      items.at(-1).className = "more";
    }
    this.put(".work h2", depth ? `Pending work: ${withCommas(depth)}, nearest first` : "No pending work");
    this.put(".work ol", ...items);
  }

  // Marks the part that a step waits for. Where its text occurs twice, the source says which.
  withAwaitedPart(outer, inner) {
    const pieces = outer.text.split(inner.text);
    let before = pieces.length === 2 ? 1 : 0;
    if (pieces.length > 2 && outer.place && inner.place) {
      const countIn = (end) => this.source.slice(outer.place[0], end).split(inner.text).length;
      if (countIn(outer.place[1]) === pieces.length) before = countIn(inner.place[0]);
    }
    if (before === 0 || before >= pieces.length) return [outer.text];
    return [
      pieces.slice(0, before).join(inner.text),
      element("mark", inner.text),
      pieces.slice(before).join(inner.text),
    ];
  }
}
