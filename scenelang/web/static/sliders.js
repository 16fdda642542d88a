// A slider for each param that has a range.

import { byId, make } from "./dom.js";

export class Sliders {
  #moved = new Map(); // name -> its value, and the text that declared it at the time
  #layout = "";
  #places = {}; // of the params' values, in #text
  #text = null;
  #editor;
  #onMove;

  constructor(editor, onMove) {
    [this.#editor, this.#onMove] = [editor, onMove];
  }

  // Editing a param's own statement takes it back from the slider.
  values() {
    for (const [name, { declared }] of this.#moved) if (declared !== this.#declaration(name)) this.#moved.delete(name);
    return Object.fromEntries([...this.#moved].map(([name, { value }]) => [name, value]));
  }

  reset() {
    this.#moved.clear();
    this.#layout = "";
  }

  offer(parameters, places, text) {
    if (places) [this.#places, this.#text] = [places, text];
    const unique = [...new Map(parameters.map((parameter) => [parameter.name, parameter])).values()];
    const layout = JSON.stringify(unique.map(({ name, low, high }) => [name, low, high, this.#declaration(name)]));
    if (layout === this.#layout) return;
    this.#layout = layout;
    byId("sliders").hidden = !unique.length;
    const keep = make("button", { id: "keep-values", disabled: !this.#moved.size, onclick: () => this.#writeBack() }, "Write into the text");
    byId("sliders").replaceChildren(...unique.map((parameter) => this.#slider(parameter)), keep);
  }

  #writeBack() {
    if (this.#text !== this.#editor.text) return;
    const moved = Object.entries(this.values()).filter(([name]) => this.#places[name]);
    this.#editor.endUndoStep();
    this.#editor.replace(this.#text, moved.map(([name, value]) => [this.#places[name], String(value)]));
    this.#editor.endUndoStep();
    byId("keep-values").disabled = true;
  }

  #declaration(name) {
    return this.#editor.text.normalize("NFKC").match(new RegExp(`\\bparam\\s+${name}\\s*=[^\\n;]*`, "i"))?.[0];
  }

  #slider({ name, value, low, high, step }) {
    const isWhole = [value, low, high].every(Number.isInteger) && high - low > 1;
    const fine = 10 ** Math.floor(Math.log10((high - low || 1) / 50));
    const input = make("input", { type: "range", name, min: low, max: high, step: step ?? (isWhole ? 1 : fine), value });
    const output = make("output", {}, String(Number(value.toPrecision(6))));
    input.oninput = () => {
      output.textContent = input.value;
      this.#moved.set(name, { value: Math.min(Math.max(input.valueAsNumber, low), high), declared: this.#declaration(name) });
      byId("keep-values").disabled = false;
      this.#onMove();
    };
    return make("label", {}, name, input, output);
  }
}
