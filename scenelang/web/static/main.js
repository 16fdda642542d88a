// Ties the parts of the page together, and keeps the picture up with the text.

import { call } from "./api.js";
import { byId, make, offerFile, swatch } from "./dom.js";
import { Editor } from "./editor.js";
import { SceneFile } from "./file.js";
import { Player } from "./player.js";
import { Sliders } from "./sliders.js";
import { Stepper } from "./stepper.js";
import { Viewer } from "./viewer.js";

const SWITCHES = ["grid", "axes", "ideal"];
const PATIENCE_MILLISECONDS = 120; // how long an edit waits for the picture before it, before cutting that off

const page = crypto.randomUUID();
const start = await call("start");
let chosen = {}; // the switches that the user has touched; the others follow the scene
let steppedLine = null;

const editor = new Editor(start.words, () => {
  file.showState();
  redraw(true);
});
const viewer = new Viewer(showPointed);
const player = new Player(() => redraw(false));
const sliders = new Sliders(editor, () => redraw(false));
const stepper = new Stepper(loadTraces, (stepping) => {
  viewer.showStep(stepping);
  editor.light((steppedLine = stepping && stepper.line));
});
const file = new SceneFile(editor, start.file);

function ask(job, options) {
  const { frame, presses } = player;
  return call(job, { page, source: editor.text, params: sliders.values(), frame, presses, options });
}

// One picture is asked for at a time, and whatever changes meanwhile is drawn next.
// A quick animation keeps two under way, so that the server works on one while the other travels.
const pictures = { asked: 0, answered: 0, isStale: false, wereQuick: false, impatience: null };
const hasRoom = () => pictures.asked - pictures.answered < (player.playing && pictures.wereQuick ? 2 : 1);

function redraw(isEdit) {
  pictures.isStale = true;
  if (hasRoom()) fetchPicture();
  else if (isEdit) pictures.impatience ??= setTimeout(fetchPicture, PATIENCE_MILLISECONDS);
}

async function fetchPicture() {
  clearTimeout(pictures.impatience);
  Object.assign(pictures, { isStale: false, impatience: null });
  const [mine, number, started] = [++pictures.asked, player.frame, performance.now()];
  byId("stage").ariaBusy = "true";
  const frame = await ask("frame", { details: !player.playing, ideal: chosen.ideal });
  pictures.wereQuick = performance.now() - started < PATIENCE_MILLISECONDS;
  if (mine < pictures.answered || (frame.error && mine < pictures.asked)) return;
  pictures.answered = mine;
  if (pictures.isStale && hasRoom()) fetchPicture();
  byId("stage").ariaBusy = String(mine < pictures.asked);
  editor.showError(frame.error);
  if (frame.error) return player.pause();
  showPicture(frame);
  byId("picture").dataset.frame = number;
}

function showPicture(frame) {
  viewer.show(frame, chosen);
  for (const name of SWITCHES) byId(name).checked = chosen[name] ?? frame.usual[name];
  editor.showWarnings(frame.warnings);
  sliders.offer(frame.parameters);
  player.adopt(frame);
  if (player.playing && steppedLine) stepper.stop();
  if (!frame.statements) return;
  stepper.offer(frame.statements);
  byId("comparisons").replaceChildren(...frame.comparisons.map(comparison));
}

function comparison({ title, verdict, legend, report }) {
  const entries = legend.map(([color, name]) => make("label", {}, swatch(color), name));
  const parts = [make("b", {}, title), make("p", {}, verdict), make("div", { className: "bar" }, ...entries)];
  return make("article", {}, ...parts, make("pre", {}, report));
}

function showPointed(pixel) {
  editor.light(pixel?.line || steppedLine);
  if (!pixel) return byId("pointed").replaceChildren("Point at a pixel. Drag to pan, and scroll to zoom.");
  const hex = "#" + pixel.color.slice(0, pixel.color[3] === 255 ? 3 : 4).map((n) => n.toString(16).padStart(2, "0")).join("");
  const code = (text) => make("code", {}, text);
  const statement = [`set by ${pixel.setBy ? `${pixel.setBy} in ` : ""}line ${pixel.line}:`, code(editor.line(pixel.line).trim())];
  const owner = pixel.line ? statement : [pixel.line === 0 ? "background" : ""];
  byId("pointed").replaceChildren(code(`${pixel.x},${pixel.y}`), swatch(hex), code(hex), ...owner);
}

async function loadTraces(line) {
  player.pause();
  const { traces, error } = await ask("steps", { line });
  if (error) editor.showError(error);
  return traces ?? [];
}

for (const name of SWITCHES) {
  byId(name).onchange = (event) => {
    chosen[name] = event.target.checked;
    viewer.draw();
    if (name === "ideal") redraw(false);
  };
}

for (const button of document.querySelectorAll("[data-format]")) {
  button.onclick = async () => {
    const { format } = button.dataset;
    button.disabled = true;
    const { blob, error } = await ask("download", { format, ...chosen });
    button.disabled = false;
    if (error) editor.showError(error);
    else offerFile(blob, `${file.stem}.${format}`);
  };
}

byId("examples").append(...Object.keys(start.examples).map((name) => make("option", {}, name)));
byId("examples").onchange = (event) => {
  const text = start.examples[event.target.value];
  event.target.value = "";
  if (text === undefined || !file.mayReplace()) return;
  chosen = {};
  for (const part of [player, sliders]) part.reset();
  stepper.stop();
  viewer.fit();
  file.open(text);
};

showPointed(null);
if (!start.file) file.open(start.examples.first);
