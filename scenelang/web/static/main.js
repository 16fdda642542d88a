// Ties the parts of the page together, and keeps the picture up with the text.

import { call, expectRestarts } from "./api.js";
import { Checker } from "./checker.js";
import { Documents } from "./documents.js";
import { byId, make, offerFile, swatch } from "./dom.js";
import { Editor } from "./editor.js";
import { listen } from "./gestures.js";
import { Handles } from "./handles.js";
import { teach } from "./language.js";
import { loadMonaco } from "./monaco.js";
import { arrange } from "./panes.js";
import { Player } from "./player.js";
import { Practice } from "./practice.js";
import { Sliders } from "./sliders.js";
import { Stepper } from "./stepper.js";
import { Viewer } from "./viewer.js";

const SWITCHES = ["grid", "axes", "ideal"];
const MODES = ["steps", "practice", "check"];
const PATIENCE_MILLISECONDS = 120; // how long an edit waits for the picture before it, before cutting that off
const SLOW_MILLISECONDS = 400;

const page = crypto.randomUUID();
const start = await call("start");
await loadMonaco(start.worker);
teach(start.words, start.language);
expectRestarts(start.command, () => redraw(false));

let chosen = {}; // the switches that the user has touched; the others follow the scene
let steppedLine = null;
let mode = "steps";

const editor = new Editor(() => redraw(true));
const handles = new Handles(editor);
const may = { drag: () => mode !== "practice" && !player.playing && !player.isGame, panSideways: () => !stepper.place };
const viewer = new Viewer(showPointed, () => (may.drag() ? handles.points : []));
const player = new Player(() => redraw(false));
const sliders = new Sliders(editor, () => redraw(false));
const stepper = new Stepper(editor, loadTraces, (place, isMoved) => {
  viewer.showStep(place, isMoved);
  editor.light((steppedLine = place && stepper.line));
  practice.ask();
});
const practice = new Practice(stepper, (text) => {
  documents.open("practice", text, { isPassing: true });
  stepper.startWithNextPicture();
});
const checker = new Checker((options) => ask("check", options), (difference) => viewer.showDifference(difference));
const documents = new Documents(editor, start.examples, () => {
  chosen = {};
  for (const part of [player, sliders]) part.reset();
  stepper.stop();
  stepper.convention = null;
  viewer.fit();
  redraw(true);
});

function ask(job, options) {
  const { frame, presses } = player;
  return call(job, { page, source: editor.text, params: sliders.values(), frame, presses, options });
}

// One picture is asked for at a time, and whatever changes meanwhile is drawn next.
// A quick animation keeps two under way, so that the server works on one while the other travels.
// One with state does not, for then two workers would each have to run every frame.
const pictures = { asked: 0, answered: 0, isStale: false, wereQuick: false, impatience: null, slowness: null, text: null };
const hasRoom = () => pictures.asked - pictures.answered < (player.playing && pictures.wereQuick && !player.hasState ? 2 : 1);

function redraw(isEdit) {
  pictures.isStale = true;
  if (hasRoom()) fetchPicture();
  else if (isEdit) pictures.impatience ??= setTimeout(fetchPicture, PATIENCE_MILLISECONDS);
}

async function fetchPicture() {
  clearTimeout(pictures.impatience);
  Object.assign(pictures, { isStale: false, impatience: null });
  const [mine, number, text, started] = [++pictures.asked, player.frame, editor.text, performance.now()];
  byId("stage").ariaBusy = "true";
  pictures.slowness ??= setTimeout(() => (byId("running").hidden = player.playing), SLOW_MILLISECONDS);
  const frame = await ask("frame", { details: !player.playing, ideal: chosen.ideal });
  pictures.wereQuick = performance.now() - started < PATIENCE_MILLISECONDS;
  if (mine < pictures.answered || (frame.error && mine < pictures.asked)) return;
  pictures.answered = mine;
  clearTimeout(pictures.slowness);
  pictures.slowness = null;
  byId("running").hidden = true;
  if (pictures.isStale && hasRoom()) fetchPicture();
  byId("stage").ariaBusy = String(mine < pictures.asked);
  if (!frame.error || text === editor.text) editor.showError(frame.error);
  // A scene with state does not run a frame twice, so what it has said stays until it says more or starts again.
  const goesOn = frame.hasState && number > 0 && text === pictures.text;
  pictures.text = text;
  if (frame.printed || !goesOn) editor.showOutput("printed", frame.printed);
  if (frame.error) return player.pause();
  if (frame.warnings.length || !goesOn) editor.showOutput("warnings", frame.warnings.join("\n"));
  player.adopt(frame, number);
  showPicture(frame, text);
  byId("picture").dataset.frame = number;
}

function showPicture(frame, text) {
  handles.offer(frame.handles, text);
  viewer.show(frame, chosen);
  for (const name of SWITCHES) byId(name).checked = chosen[name] ?? frame.usual[name];
  sliders.offer(frame.parameters, frame.paramPlaces, text);
  if (player.playing && steppedLine) stepper.stop();
  if (!frame.statements) return;
  if (text === editor.text || text.split("\n").length === editor.model.getLineCount()) stepper.offer(frame.statements);
  checker.refresh();
  byId("comparisons").replaceChildren(...frame.comparisons.map(comparison));
}

function comparison({ title, verdict, legend, report }) {
  const entries = legend.map(([color, name]) => make("label", {}, swatch(color), name));
  const parts = [make("b", {}, title), make("p", {}, verdict), make("div", { className: "bar" }, ...entries)];
  return make("article", {}, ...parts, make("pre", {}, report));
}

function showPointed(pixel) {
  editor.light((mode !== "practice" && pixel?.line) || steppedLine);
  if (!pixel) return byId("pointed").replaceChildren("Point at a pixel, or drag a dot.");
  const hex = "#" + pixel.color.slice(0, pixel.color[3] === 255 ? 3 : 4).map((n) => n.toString(16).padStart(2, "0")).join("");
  const code = (text) => make("code", {}, text);
  if (mode === "practice") return byId("pointed").replaceChildren(code(`${pixel.x},${pixel.y}`)); // the rest would tell
  const statement = [`set by ${pixel.setBy ? `${pixel.setBy} in ` : ""}line ${pixel.line}:`, code(editor.line(pixel.line).trim())];
  const owner = pixel.line ? statement : [pixel.line === 0 ? "background" : ""];
  byId("pointed").replaceChildren(code(`${pixel.x},${pixel.y}`), swatch(hex), code(hex), ...owner);
}

async function loadTraces(options) {
  player.pause();
  const { traces, error } = await ask("steps", options);
  if (error) editor.showError(error);
  return traces ?? [];
}

function setMode(name) {
  mode = name;
  for (const other of MODES) byId(`mode-${other}`).ariaSelected = String(other === mode);
  byId("practice").hidden = mode !== "practice";
  byId("check").hidden = mode !== "check";
  byId("stepping").hidden = byId("statement").hidden = mode === "check";
  stepper.hidesAhead = mode === "practice";
  if (mode === "check") stepper.stop();
  else if (mode === "practice" && !stepper.place) stepper.start();
  checker.refresh();
}

function offerDownloads(attribute, options, suffix) {
  for (const button of document.querySelectorAll(`[${attribute}]`)) {
    button.onclick = async () => {
      const format = button.getAttribute(attribute);
      button.disabled = true;
      const { blob, error } = await ask("download", { format, ...options() });
      button.disabled = false;
      if (error) editor.showError(error);
      else offerFile(blob, `${documents.stem}${suffix}.${format}`);
    };
  }
}

for (const name of SWITCHES) {
  byId(name).onchange = (event) => {
    chosen[name] = event.target.checked;
    viewer.draw();
    if (name === "ideal") redraw(false);
  };
}
for (const name of MODES) byId(`mode-${name}`).onclick = () => setMode(name);
offerDownloads("data-format", () => chosen, "");
offerDownloads("data-steps", () => ({ line: stepper.line, convention: stepper.convention }), "-steps");

listen(viewer, handles, may, (pixel, isDeliberate) => {
  if (mode === "practice" && stepper.place) practice.tryPixel(pixel);
  else if (player.isGame && isDeliberate) player.press("space");
});
arrange((fontSize) => {
  editor.setFontSize(fontSize);
  viewer.draw();
});

// After a drag, the picture has the focus, and the drag is undone from there.
byId("picture").addEventListener("keydown", (event) => {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || !"zy".includes(key)) return;
  event.preventDefault();
  if (key === "z" && !event.shiftKey) editor.model.undo();
  else editor.model.redo();
});

addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
addEventListener("drop", (event) => {
  const files = [...event.dataTransfer.files];
  if (!files.length) return;
  event.preventDefault();
  const isAnswer = mode === "check" && !files[0].name.endsWith(".scene") && !event.target.closest?.("#editor");
  if (isAnswer) checker.take(files[0]);
  else documents.openFiles(files);
});

await documents.begin(start);
showPointed(null);
