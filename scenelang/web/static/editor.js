// The editor: Monaco, with errors marked in place once the typing has paused.

import { byId, make } from "./dom.js";
import { LANGUAGE, code } from "./language.js";

const PAUSE_MILLISECONDS = 900;
const INKS = {
  vs: { statement: "7b2fb0", clause: "0b62b4", algorithm: "00785a", number: "a84a00", string: "3f7a12", comment: "6b7382" },
  "vs-dark": { statement: "d19bf5", clause: "7db9f5", algorithm: "62d6a8", number: "f0a868", string: "a8d178", comment: "949cab" },
};

// Change a model's text by one edit of the part that differs, so that it can be undone and marks stay in place.
export function rewrite(model, text) {
  const old = model.getValue();
  if (old === text) return;
  let [start, end] = [0, 0];
  while (start < old.length && old[start] === text[start]) start++;
  while (end < Math.min(old.length, text.length) - start && old.at(-1 - end) === text.at(-1 - end)) end++;
  // A character of two halves must not be split.
  if (/[\ud800-\udbff]/.test(old[start - 1] ?? "")) start--;
  if (end && /[\udc00-\udfff]/.test(old.at(-end))) end--;
  const range = monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(old.length - end));
  model.pushEditOperations([], [{ range, text: text.slice(start, text.length - end) }], () => null);
}

export function newModel(text) {
  const model = monaco.editor.createModel(text, LANGUAGE);
  model.setEOL(monaco.editor.EndOfLineSequence.LF);
  return model;
}

export class Editor {
  #monaco;
  #lit;
  #anchor;
  #error = null;
  #waiting = null;
  #lastTyped = 0;
  #isComposing = false;

  constructor(onEdit) {
    for (const [base, inks] of Object.entries(INKS)) {
      const rules = Object.entries(inks).map(([token, foreground]) => ({ token, foreground }));
      monaco.editor.defineTheme(`own-${base}`, { base, inherit: true, rules, colors: {} });
    }
    const dark = matchMedia("(prefers-color-scheme: dark)");
    const theme = () => (dark.matches ? "own-vs-dark" : "own-vs");
    dark.addEventListener("change", () => monaco.editor.setTheme(theme()));
    const editor = (this.#monaco = monaco.editor.create(byId("code"), {
      model: null,
      theme: theme(),
      ariaLabel: "Scene source. Press Ctrl+M to let Tab leave it.",
      automaticLayout: true,
      fixedOverflowWidgets: true,
      fontFamily: getComputedStyle(document.body).getPropertyValue("--code"),
      minimap: { enabled: false },
      scrollBeyondLastLine: false,
      scrollbar: { alwaysConsumeMouseWheel: false },
      lineNumbersMinChars: 3,
      tabSize: 2,
      detectIndentation: false,
      folding: false,
      wordWrap: "on",
      wrappingIndent: "indent",
      stickyScroll: { enabled: false },
      wordBasedSuggestions: "off",
      occurrencesHighlight: "off",
      acceptSuggestionOnEnter: "off", // Tab accepts; Enter must never change what was typed
      dropIntoEditor: { enabled: false },
      unicodeHighlight: { ambiguousCharacters: false }, // full-width punctuation is welcome
    }));
    this.#lit = editor.createDecorationsCollection();
    this.#anchor = editor.createDecorationsCollection();
    editor.onDidChangeModelContent(() => {
      this.#lastTyped = performance.now();
      clearTimeout(this.#waiting);
      this.#mark(null);
      if (!this.#isComposing) onEdit();
    });
    editor.onDidCompositionStart(() => {
      this.#isComposing = true;
      this.showError(null);
    });
    editor.onDidCompositionEnd(() => {
      this.#isComposing = false;
      onEdit();
    });
    editor.onDidType((text) => this.#typeOverCloser(text));
    byId("error").onclick = () => this.#goToError();
  }

  get model() {
    return this.#monaco.getModel();
  }

  get text() {
    return this.model.getValue();
  }

  // Returns where the cursor and the scroll bars were in the model before.
  show(model, view) {
    const left = this.#monaco.saveViewState();
    this.showError(null);
    this.#monaco.setModel(model);
    this.#monaco.restoreViewState(view);
    this.#lastTyped = 0;
    return left;
  }

  focus() {
    this.#monaco.focus();
  }

  setFontSize(fontSize) {
    this.#monaco.updateOptions({ fontSize });
  }

  // `text` with some stretches replaced. The server counts whole characters.
  replace(text, replacements) {
    const characters = [...text];
    for (const [[start, end], words] of replacements.toSorted(([a], [b]) => b[0] - a[0])) characters.splice(start, end - start, words);
    rewrite(this.model, characters.join(""));
  }

  // What is changed between two calls is undone at once.
  endUndoStep() {
    this.model.pushStackElement();
  }

  line(number) {
    return number >= 1 && number <= this.model.getLineCount() ? this.model.getLineContent(number) : "";
  }

  light(number) {
    if ((number || undefined) === this.#lit.getRange(0)?.startLineNumber) return;
    const options = { isWholeLine: true, className: "lit-line" };
    this.#lit.set(number ? [{ range: new monaco.Range(number, 1, number, 1), options }] : []);
  }

  // A line that is followed as the text round it changes.
  get anchor() {
    return this.#anchor.getRange(0)?.endLineNumber;
  }

  set anchor(number) {
    if (!number || number > this.model.getLineCount()) return this.#anchor.clear();
    const column = this.model.getLineFirstNonWhitespaceColumn(number) || 1;
    const options = { stickiness: monaco.editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges };
    this.#anchor.set([{ range: new monaco.Range(number, column, number, column + 1), options }]);
  }

  showError(error) {
    clearTimeout(this.#waiting);
    const wait = this.#lastTyped + PAUSE_MILLISECONDS - performance.now();
    if (error && this.#isComposing) return;
    if (error && wait > 0) return void (this.#waiting = setTimeout(() => this.showError(error), wait));
    if (!error && byId("error").hidden) return;
    this.#error = error;
    byId("error").hidden = !error;
    this.#mark(error);
    if (!error) return;
    const place = error.line ? `Line ${error.line}, column ${error.column}: ` : "";
    const rest = [...(error.trail ?? []), ...(error.hint ? [`Hint: ${error.hint}`] : [])];
    byId("error").replaceChildren(make("b", {}, place + error.message), ...rest.map((text) => make("div", {}, text)));
  }

  showOutput(id, text) {
    byId(id).hidden = !text;
    if (byId(id).textContent !== (text ?? "")) byId(id).textContent = text;
  }

  // After Enter, Monaco no longer types over the bracket that it closed, and whoever copies a loop would get two.
  #typeOverCloser(closer) {
    const opener = { "}": "{", "]": "[", ")": "(" }[closer];
    if (!opener) return;
    const { model } = this;
    const position = this.#monaco.getPosition();
    const offset = model.getOffsetAt(position);
    const ahead = this.text.slice(offset).match(/^\s*./)?.[0];
    const all = model.getLinesContent().map(code).join("");
    if (!ahead?.endsWith(closer) || all.split(closer).length <= all.split(opener).length) return;
    this.#monaco.executeEdits("", [{ range: monaco.Range.fromPositions(position, model.getPositionAt(offset + ahead.length)), text: "" }]);
  }

  #rangeOf({ line, column, length }) {
    const columnAfter = (count) => [...this.line(line)].slice(0, count).join("").length + 1;
    const start = columnAfter(column - 1);
    return new monaco.Range(line, start, line, Math.max(columnAfter(column - 1 + length), start + 1));
  }

  #mark(error) {
    if (!this.model || (!error && !monaco.editor.getModelMarkers({ resource: this.model.uri }).length)) return;
    const markers = error?.line ? [{ ...this.#rangeOf(error), message: error.message, severity: monaco.MarkerSeverity.Error }] : [];
    monaco.editor.setModelMarkers(this.model, LANGUAGE, markers);
  }

  #goToError() {
    if (!this.#error?.line || !getSelection().isCollapsed && byId("error").contains(getSelection().anchorNode)) return;
    const range = this.#rangeOf(this.#error);
    this.#monaco.setPosition(range.getStartPosition());
    this.#monaco.revealRangeInCenterIfOutsideViewport(range);
    this.focus();
  }
}
