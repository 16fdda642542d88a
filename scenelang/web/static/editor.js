// The editor: line numbers, highlighting, and errors marked in place.

import { byId, make } from "./dom.js";

const LINE_HEIGHT = 22;
const TOKENS = new RegExp(
  [
    /(?<string>"(?:\\.|[^"\\])*"?|'[^']*'|[“”][^“”]*[“”]?)/,
    /(?<number>(?<=(?:colou?r|fill|background|until|[=(,\[])\s*)#[0-9a-f]{3,8}\b|\d+(?:\.\d+)?(?:e[-+]?\d+|x\d+)?)/,
    /(?<comment>[#＃].*|^\s*\/\/.*)/,
    /(?<word>[\p{L}_][\p{L}\p{N}_]*)/u,
  ].map((part) => part.source).join("|"),
  "giu",
);

export class Editor {
  #area = byId("source");
  #kinds = new Map();
  #error = null;
  #lit = null;

  constructor(words, onEdit) {
    for (const [kind, list] of Object.entries(words)) for (const word of list) this.#kinds.set(word, kind);
    this.#area.addEventListener("input", () => {
      this.#error = null;
      this.#paint();
      onEdit();
    });
    this.#area.addEventListener("scroll", () => this.#paint());
    this.#area.addEventListener("keydown", (event) => this.#keepIndent(event));
    new ResizeObserver(() => this.#paint()).observe(this.#area);
  }

  get text() {
    return this.#area.value;
  }

  set text(text) {
    this.#area.value = text;
    this.#area.setSelectionRange(0, 0);
    this.#area.dispatchEvent(new Event("input"));
  }

  line(number) {
    return this.text.split("\n", number)[number - 1] ?? "";
  }

  light(number) {
    if (number === this.#lit) return;
    this.#lit = number;
    this.#paint();
  }

  showError(error) {
    if (!error && byId("error").hidden) return;
    this.#error = error;
    byId("error").hidden = !error;
    if (error) {
      const place = error.line ? `Line ${error.line}, column ${error.column}: ` : "";
      const rest = [...(error.trail ?? []), ...(error.hint ? [`Hint: ${error.hint}`] : [])];
      byId("error").replaceChildren(make("b", {}, place + error.message), ...rest.map((text) => make("div", {}, text)));
    }
    this.#paint();
  }

  showWarnings(warnings) {
    byId("warnings").hidden = !warnings.length;
    byId("warnings").textContent = warnings.join("\n");
  }

  #keepIndent(event) {
    if (event.key !== "Enter" || event.isComposing) return;
    const before = this.text.slice(0, this.#area.selectionStart).split("\n").at(-1);
    // execCommand is the one way to insert text that the browser's undo remembers.
    if (document.execCommand("insertText", false, "\n" + before.match(/^ */)[0] + (/\{\s*$/.test(before) ? "  " : ""))) {
      event.preventDefault();
    }
  }

  // Only the lines in view are coloured, so a long scene types as quickly as a short one.
  #paint() {
    const { scrollTop, scrollLeft, clientHeight } = this.#area;
    const first = Math.max(0, Math.floor(scrollTop / LINE_HEIGHT) - 1);
    const shown = this.text.split("\n", first + Math.ceil(clientHeight / LINE_HEIGHT) + 3).slice(first);
    const lines = byId("lines");
    lines.replaceChildren(...shown.map((text, index) => this.#coloured(text, first + index + 1)));
    lines.style.transform = `translate(${-scrollLeft}px, ${first * LINE_HEIGHT - scrollTop}px)`;
    lines.style.setProperty("--scrolled", `${scrollLeft}px`);
  }

  #coloured(text, number) {
    const isWrong = this.#error?.line === number;
    const row = make("div", { className: `line${isWrong ? " wrong" : number === this.#lit ? " lit" : ""}` });
    row.dataset.number = number;
    let [from, to] = [0, 0];
    if (isWrong) {
      text += " "; // so that something missing at the end has a place to be marked
      const upTo = (column) => [...text].slice(0, column).join("").length; // the server counts whole characters
      [from, to] = [upTo(this.#error.column - 1), upTo(this.#error.column - 1 + Math.max(1, this.#error.length))];
    }
    let done = 0;
    const add = (end, kind) => {
      for (const cut of [from, to, end]) {
        if (cut <= done || cut > end) continue;
        row.append(make("span", { className: `${kind}${done >= from && done < to ? " fault" : ""}` }, text.slice(done, cut)));
        done = cut;
      }
    };
    for (const match of text.slice(0, 2000).matchAll(TOKENS)) {
      const [kind] = Object.entries(match.groups).find(([, found]) => found);
      add(match.index, "");
      add(match.index + match[0].length, kind === "word" ? this.#kindOf(match[0], text.slice(done)) : kind);
    }
    add(text.length, "");
    return row;
  }

  // Single letters such as a and r are far more often names, except right before "=".
  #kindOf(word, fromHere) {
    return word.length === 1 && fromHere[1] !== "=" ? "" : this.#kinds.get(word.toLowerCase()) ?? "";
  }
}
