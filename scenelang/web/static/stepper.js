// Step through a statement's trace, with the row, the algorithm's branch and the picture lit together.

import { byId, make, swatch } from "./dom.js";
import { STEP_INKS } from "./overlays.js";

const GIVES_THE_ANSWER = ["move", "note"];

export class Stepper {
  #traces = [];
  #walk = 0;
  #index = -1; // -1 while not stepping
  #loads = 0;
  #hidesAhead = false;
  #startsSoon = false;
  #editor;
  #load;
  #onStep;
  convention = null;

  // load(options) fetches a statement's traces. onStep is told the place or null, and whether the user has moved it.
  constructor(editor, load, onStep) {
    [this.#editor, this.#load, this.#onStep] = [editor, load, onStep];
    byId("step-on").onclick = () => this.step(1);
    byId("step-back").onclick = () => this.step(-1);
    byId("step-stop").onclick = () => this.stop();
    const onPick = (id, action) => {
      byId(id).onchange = ({ target }) => {
        target.blur(); // so that the arrow keys step, and do not pick another
        action(target);
      };
    };
    onPick("statement", () => this.start());
    onPick("walk", (select) => this.#show(select.selectedIndex, 0, true));
    onPick("convention", (select) => {
      this.convention = select.value;
      this.#start(this.#walk, this.#index, false);
    });
    document.addEventListener("keydown", (event) => {
      const isTyping = event.target.closest("#code, textarea, select, input:not([type=checkbox])");
      if (event.key === "Escape" && !event.target.closest("#code")) return this.stop();
      const direction = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
      if (!direction || isTyping || event.altKey || byId("stepping").hidden) return;
      event.preventDefault();
      this.step(direction);
    });
    // A presenter's clicker sends these, wherever the focus is.
    addEventListener("keydown", (event) => {
      const direction = { PageDown: 1, PageUp: -1 }[event.key];
      if (!direction || !document.documentElement.classList.contains("large") || byId("stepping").hidden) return;
      event.preventDefault();
      event.stopPropagation();
      this.step(direction);
    }, true);
  }

  get line() {
    return Number(byId("statement").value);
  }

  get place() {
    return this.#index < 0 ? null : { trace: this.#traces[this.#walk], index: this.#index, hidesAhead: this.#hidesAhead };
  }

  // For practice.
  set hidesAhead(hides) {
    this.#hidesAhead = hides;
    if (this.#index < 0) return;
    const index = hides ? 0 : this.#index;
    this.#index = -1;
    this.#show(this.#walk, index, true);
  }

  // The statements of the newest picture. The one that was picked is followed through edits.
  offer(statements) {
    const chosen = this.#editor.anchor;
    const options = statements.map(({ line, text }) => make("option", { value: line, selected: line === chosen }, `${line}: ${text}`));
    byId("statement").replaceChildren(...options);
    byId("step-on").disabled = byId("step-back").disabled = !statements.length;
    if (this.#startsSoon) this.start();
    else if (this.#index >= 0 && this.line === chosen) this.#start(this.#walk, this.#index, false);
    else if (this.#index >= 0) this.stop(); // its statement is gone
  }

  start() {
    this.#startsSoon = false;
    this.#editor.anchor = this.line;
    this.#start(0, 0, true);
  }

  startWithNextPicture() {
    this.#startsSoon = true;
  }

  step(direction) {
    if (this.#index < 0) return direction > 0 && this.start();
    const [walk, index] = [this.#walk + direction, this.#index + direction];
    if (this.#traces[this.#walk].steps[index]) this.#show(this.#walk, index, true);
    else if (this.#traces[walk]) this.#show(walk, direction > 0 ? 0 : Infinity, true);
  }

  stop() {
    this.#loads++;
    this.#index = -1;
    byId("trace").hidden = byId("step-stop").disabled = true;
    this.#onStep(null);
  }

  async #start(walk, index, isMoved) {
    const mine = ++this.#loads;
    const traces = (await this.#load({ line: this.line, convention: this.convention })).filter((trace) => trace.steps.length);
    if (mine !== this.#loads) return;
    if (!traces.length) return this.stop();
    [this.#traces, this.#index] = [traces, -1];
    byId("walk").replaceChildren(...traces.map((trace) => make("option", {}, trace.title)));
    byId("walk").hidden = traces.length === 1;
    byId("trace").hidden = byId("step-stop").disabled = false;
    this.#show(Math.min(walk, traces.length - 1), index, isMoved);
  }

  #show(walk, index, isMoved) {
    const trace = this.#traces[walk];
    const isNew = walk !== this.#walk || this.#index < 0;
    [this.#walk, this.#index] = [walk, Math.min(index, trace.steps.length - 1)];
    if (isNew) this.#describe(trace);
    if (isNew || this.#hidesAhead) this.#fillTable(trace);
    const step = trace.steps[this.#index];
    const [rows, body] = [byId("rows"), byId("rows").querySelector("tbody")];
    body.querySelector(".lit")?.classList.remove("lit");
    const row = body.children[this.#index];
    row.classList.add("lit");
    rows.scrollTop = row.offsetTop - (rows.clientHeight - row.offsetHeight) / 2;
    [...byId("pseudocode").children].forEach((line, i) => line.classList.toggle("lit", !this.#hidesAhead && step.taken.includes(i)));
    byId("sum").textContent = step.sum;
    const about = byId("sum").parentElement;
    if (isMoved) about.scrollTop = Math.min((about.querySelector(".lit") ?? byId("sum")).offsetTop, byId("sum").offsetTop + byId("sum").offsetHeight - about.clientHeight);
    this.#onStep(this.place, isMoved);
  }

  #describe({ code, remarks, outcome, conventions, convention, steps }) {
    byId("pseudocode").replaceChildren(...code.map((text) => make("div", {}, text)));
    byId("remarks").textContent = [...remarks, ...(this.#hidesAhead ? [] : outcome)].join("\n");
    byId("walk").selectedIndex = this.#walk;
    byId("convention").replaceChildren(...conventions.map((text) => make("option", { selected: text === convention }, text)));
    byId("convention").hidden = !conventions.length;
    const has = (test) => steps.some(test);
    const entries = [
      [STEP_INKS.now, "this step", has((step) => step.runs.length)],
      [STEP_INKS.done, "earlier", has((step) => step.runs.length)],
      [STEP_INKS.mirrored, "mirror image", has((step) => step.runs.length > 1 && step.runs[0][1] === step.runs[0][2])],
      [STEP_INKS.taken, "chosen next", !this.#hidesAhead && has((step) => step.candidates.length), "solid"],
      [STEP_INKS.candidate, "candidate", has((step) => step.candidates.length), "dashed"],
      [STEP_INKS.probe, has((step) => step.candidates.length) ? "midpoint" : "point worked out", has((step) => step.probe), "dot"],
    ];
    const shown = entries.filter(([, , applies]) => applies);
    byId("legend").replaceChildren(...shown.map(([ink, words, , form]) => make("label", {}, swatch(ink, form), words)));
  }

  #fillTable({ header, headings, steps }) {
    const cells = (tag, texts) => texts.map((text) => make(tag, {}, text));
    const rows = (this.#hidesAhead ? steps.slice(0, this.#index + 1) : steps).map((step, index) => {
      const isOpen = this.#hidesAhead && index === this.#index && index < steps.length - 1;
      const texts = step.cells.map((text, i) => (isOpen && GIVES_THE_ANSWER.includes(header[i]) ? "?" : text));
      return make("tr", { onclick: () => this.#show(this.#walk, index, true) }, ...cells("td", texts));
    });
    const head = make("thead", {}, make("tr", {}, ...cells("th", headings)));
    byId("rows").replaceChildren(make("table", {}, head, make("tbody", {}, ...rows)));
  }
}
