// The controls: buttons, slider, keyboard and the URL fragment.

const byId = (id) => document.getElementById(id);

const data = JSON.parse(byId("data").textContent);
const runs = data.runs.map((run) => new Run(run, data.pieces));
const timeline = new Timeline(runs);
const source = new Source(data.name, data.source);
const main = document.querySelector("main");
const panels = runs.map((run) => new Panel(main, run, source));
const host = Host.isThere ? new Host(source.bytes, fitToWindow) : null;
let position = 0;
let fittedSize = "";
let fragmentTimer = null;

function search(direction, isWanted) {
  for (let at = position + direction; at >= 0 && at <= timeline.last; at += direction) {
    if (isWanted(at)) return at;
  }
  return position;
}

// Where each button leads from here.
const moves = {
  first: () => 0,
  back: () => Math.max(position - 1, 0),
  forward: () => Math.min(position + 1, timeline.last),
  last: () => timeline.last,
  "previous-call": () => search(-1, (at) => timeline.isCall(at)),
  "next-call": () => search(1, (at) => timeline.isCall(at)),
  "previous-event": () => search(-1, (at) => timeline.isEvent(at)),
  "next-event": () => search(1, (at) => timeline.isEvent(at)),
};

// A button for each key, and another for the key with Shift. Slide clickers send the page keys.
const keys = {
  arrowright: ["forward", "next-call"],
  arrowleft: ["back", "previous-call"],
  pagedown: ["forward"],
  pageup: ["back"],
  home: ["first"],
  end: ["last"],
  c: ["next-call", "previous-call"],
  l: ["next-event", "previous-event"],
  e: ["enlarge"],
  t: ["theme"],
};

function show(at) {
  position = at;
  byId("slider").value = at;
  panels.forEach((panel, side) => panel.show(timeline.positions[at][side]));
  for (const [id, move] of Object.entries(moves)) byId(id).setAttribute("aria-disabled", move() === at);
  host?.showStep(timeline.fragmentOf(at), panels.map((panel, side) => {
    const moment = panel.run.moments[timeline.positions[at][side]];
    return { kind: moment.kind, place: panel.placeOf(moment) };
  }));
}

const sizeOfMain = () => `${main.offsetWidth} by ${main.offsetHeight}`;

function fitToWindow() {
  fittedSize = sizeOfMain();
  const isEnlarged = main.classList.contains("enlarged");
  panels.forEach((panel) => panel.fitToWindow(isEnlarged));
  show(position);
}

// Browsers refuse a flood of changes to the URL, so it follows once the steps pause.
function go(at) {
  show(at);
  if (host) return;
  clearTimeout(fragmentTimer);
  fragmentTimer = setTimeout(() => history.replaceState(null, "", timeline.fragmentOf(position)), 100);
}

for (const [id, move] of Object.entries(moves)) byId(id).addEventListener("click", () => go(move()));
byId("slider").addEventListener("input", (event) => go(Number(event.target.value)));
byId("enlarge").addEventListener("click", () => {
  byId("enlarge").textContent = main.classList.toggle("enlarged") ? "Show all" : "Enlarge";
  fitToWindow();
});
addEventListener("hashchange", () => show(timeline.positionOf(location.hash)));
for (const [side, { root, run, diagram }] of panels.entries()) {
  root.querySelector(".save").addEventListener("click", () => {
    const { number } = run.moments[timeline.positions[position][side]];
    const name = `${run.strategy.replace(" ", "-")}-step-${number}.svg`;
    if (host) host.save(name, standaloneSvg(diagram.svg));
    else downloadSvg(name, standaloneSvg(diagram.svg));
  });
}
addEventListener("resize", fitToWindow);
// A frame can be given its first size after this script has run, and with no "resize" event.
new ResizeObserver(() => sizeOfMain() !== fittedSize && dispatchEvent(new Event("resize"))).observe(main);
addEventListener("keydown", (event) => {
  const buttons = keys[event.key.toLowerCase()];
  if (!buttons || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  byId(buttons.at(event.shiftKey ? -1 : 0)).click();
});

const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const followSystem = () => document.documentElement.classList.toggle("dark", prefersDark.matches);
prefersDark.addEventListener("change", followSystem);
byId("theme").addEventListener("click", () => document.documentElement.classList.toggle("dark"));

document.title = `${data.name}: ${runs.map((run) => run.strategy).join(" and ")}`;
main.classList.toggle("two", runs.length === 2);
byId("slider").max = timeline.last;
followSystem();
position = timeline.positionOf(host?.start ?? location.hash);
fitToWindow();
