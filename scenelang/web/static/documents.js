// The open scenes. Each has its own text and history, and only the served file's own is ever saved into it.

import { base64, call } from "./api.js";
import { byId, make, offerFile } from "./dom.js";
import { onDraftFromAnotherWindow, removeDraft, storeDraft, storedDrafts } from "./drafts.js";
import { newModel, rewrite } from "./editor.js";
import { ServedFile } from "./served-file.js";

// `safe` is a text that exists elsewhere too: the example, the file, or what was last downloaded.
const isUnsaved = ({ model, safe }) => model.getValue() !== safe;
const withLineFeeds = (text) => text.replace(/\r\n?/g, "\n");

export class Documents {
  #all = [];
  #current = null;
  #served = null;
  #file = null;
  #editor;
  #examples;
  #onSwitch;
  #tabs = "";

  constructor(editor, examples, onSwitch) {
    [this.#editor, this.#examples, this.#onSwitch] = [editor, examples, onSwitch];
    byId("examples").append(...Object.keys(examples).map((name) => make("option", {}, name)));
    byId("examples").onchange = ({ target }) => target.value && this.#openExample(target.value);
    byId("new").onclick = () => {
      this.open("untitled.scene", "");
      editor.focus();
    };
    byId("open").onclick = () => byId("opened").click();
    byId("opened").onchange = async ({ target }) => {
      await this.openFiles([...target.files]);
      target.value = "";
    };
    byId("save").onclick = () => this.#save();
    addEventListener("keydown", (event) => {
      if (event.key?.toLowerCase() !== "s" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      this.#save();
    }, true);
    addEventListener("beforeunload", (event) => {
      if (this.#all.some((own) => isUnsaved(own) && (own === this.#served || !own.isStored))) event.preventDefault();
    });
    onDraftFromAnotherWindow((id, draft) => {
      const own = this.#all.find((other) => other.id === id);
      if (!own) return;
      if (!draft) return isUnsaved(own) && this.#keep(own); // it was closed there, but is still open here
      own.isEchoing = true;
      rewrite(own.model, draft.text);
      own.isEchoing = false;
    });
  }

  // Bring back the drafts, and show the served file, or else the scene that was last worked on.
  async begin({ file, path }) {
    const drafts = storedDrafts();
    if (file) {
      const onDisk = await call("file");
      const id = `file ${path}`;
      const fresh = { id, name: file, text: onDisk.text ?? "", safe: onDisk.text ?? "", version: onDisk.version ?? "" };
      this.#served = this.#add(drafts.find((draft) => draft.id === id) ?? fresh);
      this.#file = new ServedFile(this.#served, path, onDisk, () => this.#keep(this.#served));
    }
    for (const draft of drafts) if (draft.id !== this.#served?.id) this.#add(draft);
    if (this.#all.length) this.#show(this.#served ?? this.#all.find(({ id }) => id === history.state) ?? this.#all.at(-1));
    else this.#openExample("first");
  }

  get stem() {
    return this.#current.name.replace(/\.[^.]*$/, "");
  }

  // One that `isPassing` closes by itself when it is left unchanged.
  open(name, text, { id = crypto.randomUUID(), isPassing = false } = {}) {
    const hasTheId = (other) => other.id === id; // another window may have a draft of it
    const own = this.#all.find(hasTheId) ?? this.#add(storedDrafts().find(hasTheId) ?? { id, name: this.#unused(name), text, safe: text, isPassing });
    this.#keep(own);
    this.#show(own);
  }

  async openFiles(files) {
    for (const file of files) {
      const { text, error } = await call("decode", { name: file.name, data: await base64(file) });
      if (error) this.#editor.showError({ ...error, line: null });
      else this.open(file.name, withLineFeeds(text));
    }
  }

  #unused(name, number = 1) {
    const tried = number === 1 ? name : name.replace(/(\.[^.]*)?$/, (extension) => ` ${number}${extension}`);
    return this.#all.some((own) => own.name === tried && !(own.isPassing && !isUnsaved(own))) ? this.#unused(name, number + 1) : tried;
  }

  #openExample(name) {
    this.open(`${name} (example)`, this.#examples[name], { id: `example ${name}`, isPassing: true });
  }

  #add({ text, ...rest }) {
    const own = { ...rest, model: newModel(text), view: null, isStored: true };
    own.model.onDidChangeContent(() => (own.isEchoing ? this.#showState() : this.#keep(own)));
    this.#all.push(own);
    return own;
  }

  #keep(own) {
    const { id, name, safe, version, isPassing, model } = own;
    const isWorthIt = isUnsaved(own) || (own !== this.#served && !isPassing);
    // Even one that is not worth keeping is stored first, which is how other windows hear of it.
    own.isStored = storeDraft(id, { name, safe, version, isPassing, text: model.getValue() });
    if (!isWorthIt) removeDraft(id);
    this.#showState();
  }

  #show(own) {
    const left = this.#current;
    if (own === left) return;
    this.#current = own;
    history.replaceState(own.id, ""); // so that a reload comes back to it
    const view = this.#editor.show(own.model, own.view);
    if (left) left.view = view;
    if (left?.isPassing && !isUnsaved(left)) this.#remove(left);
    byId("examples").value = own.id.startsWith("example ") ? own.id.slice("example ".length) : "";
    this.#showState();
    this.#onSwitch();
  }

  #close(own) {
    if (isUnsaved(own) && !confirm(`${own.name} has changes that are not saved. Close it, and lose them?`)) return;
    if (own === this.#current) {
      const other = this.#served ?? this.#all.findLast((entry) => entry !== own);
      if (other) this.#show(other);
      else this.open("untitled.scene", "");
    }
    this.#remove(own);
    this.#showState();
  }

  #remove(own) {
    this.#all = this.#all.filter((other) => other !== own);
    removeDraft(own.id);
    own.model.dispose();
  }

  async #save() {
    const own = this.#current;
    if (own === this.#served) {
      const error = await this.#file.save();
      return error && this.#editor.showError(error);
    }
    // A downloaded example stays open, as any scene of the user's own does.
    Object.assign(own, { isPassing: own.isPassing && !isUnsaved(own), safe: own.model.getValue() });
    offerFile(new Blob([own.safe]), `${this.stem.replace(" (example)", "")}.scene`);
    this.#keep(own);
  }

  #showState() {
    const current = this.#current;
    if (!current) return;
    const draft = current.isStored ? "draft kept in this browser" : "not saved, and too large to keep";
    const state = current === this.#served ? (isUnsaved(current) ? "not saved" : "saved") : isUnsaved(current) && draft;
    byId("file-state").textContent = state ? `${current.name} · ${state}` : "";
    const tabs = JSON.stringify(this.#all.map((own) => [own.id, isUnsaved(own), own === current]));
    if (tabs === this.#tabs) return;
    this.#tabs = tabs;
    byId("documents").replaceChildren(...this.#all.map((own) => this.#tab(own)));
  }

  #tab(own) {
    const name = make("button", { onclick: () => this.#show(own) }, own.name + (isUnsaved(own) ? " •" : ""));
    const close = make("button", { className: "close", ariaLabel: `Close ${own.name}`, onclick: () => this.#close(own) }, "×");
    return make("span", { className: own === this.#current ? "current" : "" }, name, ...(own === this.#served ? [] : [close]));
  }
}
