// Step through a statement's trace, with the row and the picture lit together.

import { byId, make } from "./dom.js";

export class Stepper {
  #traces = [];
  #walk = 0;
  #index = -1; // -1 while not stepping
  #loads = 0;
  #load;
  #onStep;

  // load(line) fetches a statement's traces; onStep is told the trace and the row, or null.
  constructor(load, onStep) {
    [this.#load, this.#onStep] = [load, onStep];
    byId("step-on").onclick = () => this.step(1);
    byId("step-back").onclick = () => this.step(-1);
    byId("step-stop").onclick = () => this.stop();
    byId("statement").onchange = (event) => {
      event.target.blur(); // so that the arrow keys step, and do not pick another statement
      this.#start(0, 0);
    };
    byId("walk").onchange = (event) => {
      event.target.blur();
      this.#show(event.target.selectedIndex, 0);
    };
    document.addEventListener("keydown", (event) => {
      if (event.key === "Escape") return this.stop();
      if (event.target.matches("textarea, select, input[type=range]") || event.altKey) return;
      const direction = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
      if (!direction) return;
      event.preventDefault();
      this.step(direction);
    });
  }

  get line() {
    return Number(byId("statement").value);
  }

  offer(statements) {
    const chosen = this.line;
    const options = statements.map(({ line, text }) => make("option", { value: line, selected: line === chosen }, `${line}: ${text}`));
    byId("statement").replaceChildren(...options);
    byId("step-on").disabled = byId("step-back").disabled = !statements.length;
    if (this.#index >= 0) this.#start(this.#walk, this.#index);
  }

  step(direction) {
    if (this.#index < 0) return direction > 0 && this.#start(0, 0);
    const [walk, index] = [this.#walk + direction, this.#index + direction];
    if (this.#traces[this.#walk].steps[index]) this.#show(this.#walk, index);
    else if (this.#traces[walk]) this.#show(walk, direction > 0 ? 0 : Infinity);
  }

  stop() {
    this.#loads++;
    this.#index = -1;
    byId("trace").hidden = byId("step-stop").hidden = true;
    this.#onStep(null);
  }

  async #start(walk, index) {
    const mine = ++this.#loads;
    const traces = (await this.#load(this.line)).filter((trace) => trace.steps.length);
    if (mine !== this.#loads) return;
    if (!traces.length) return this.stop();
    [this.#traces, this.#index] = [traces, -1];
    byId("walk").replaceChildren(...traces.map((trace) => make("option", {}, trace.title)));
    byId("walk").hidden = traces.length === 1;
    byId("trace").hidden = byId("step-stop").hidden = false;
    this.#show(Math.min(walk, traces.length - 1), index);
  }

  #show(walk, index) {
    const trace = this.#traces[walk];
    if (walk !== this.#walk || this.#index < 0) this.#fillTable(walk, trace);
    [this.#walk, this.#index] = [walk, Math.min(index, trace.steps.length - 1)];
    const body = byId("rows").querySelector("tbody");
    body.querySelector(".lit")?.classList.remove("lit");
    const row = body.children[this.#index];
    row.classList.add("lit");
    const rows = byId("rows");
    rows.scrollTop = row.offsetTop - (rows.clientHeight - row.offsetHeight) / 2;
    this.#onStep({ trace, index: this.#index });
  }

  #fillTable(walk, trace) {
    const cells = (tag, texts) => texts.map((text) => make(tag, {}, text));
    const rows = trace.steps.map((step, index) => make("tr", { onclick: () => this.#show(walk, index) }, ...cells("td", step.cells)));
    const head = make("thead", {}, make("tr", {}, ...cells("th", trace.header)));
    byId("rows").replaceChildren(make("table", {}, head, make("tbody", {}, ...rows)));
    byId("remarks").textContent = trace.remarks.join("\n");
    byId("walk").selectedIndex = walk;
  }
}
