// Keep the editor's text and the file in step, and never lose either without asking.

import { call } from "./api.js";
import { byId, offerFile } from "./dom.js";

const POLL_MILLISECONDS = 400;

export class SceneFile {
  #editor;
  #name; // of the file that the server was given, or null
  #saved = { version: null, text: null }; // what the editor's text grew from
  #newer = null; // a version on disk that the editor has not taken
  #kept = null; // other text that is safe somewhere: an example, or what was last downloaded
  #saves = 0; // odd while a save is under way

  constructor(editor, name) {
    [this.#editor, this.#name] = [editor, name];
    byId("save").onclick = () => this.save();
    byId("load-theirs").onclick = () => this.#take(this.#newer);
    byId("keep-mine").onclick = () => (byId("changed").hidden = true);
    addEventListener("beforeunload", (event) => this.isUnsaved && event.preventDefault());
    addEventListener("keydown", (event) => {
      if (event.key.toLowerCase() !== "s" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      this.save();
    });
    if (name) this.#follow();
  }

  get stem() {
    return (this.#name ?? "scene").replace(/\.[^.]*$/, "");
  }

  get isUnsaved() {
    return ![this.#saved.text, this.#kept, ""].includes(this.#editor.text);
  }

  mayReplace() {
    return !this.isUnsaved || confirm("Your scene has unsaved changes. Replace it with the example?");
  }

  open(example) {
    this.#kept = example;
    this.#editor.text = example;
  }

  showState() {
    const differs = this.#name ? this.#editor.text !== this.#saved.text : this.isUnsaved;
    byId("file-state").textContent = [this.#name, differs ? "not saved" : this.#name && "saved"].filter(Boolean).join(" · ");
  }

  async save() {
    const text = this.#editor.text;
    if (this.#name) {
      if (this.#saves % 2) return;
      this.#saves++;
      await this.#write(text);
      this.#saves++;
    } else {
      offerFile(new Blob([text]), "scene.scene");
      this.#kept = text;
    }
    this.showState();
  }

  async #write(text) {
    let answer = await call("file", { text, version: this.#saved.version });
    while (answer.outdated) {
      const theirs = await call("file");
      if (theirs.error) return this.#editor.showError(theirs.error);
      if (!confirm(`${this.#name} was changed in another program. Overwrite those changes with your text?`)) return;
      answer = await call("file", { text, version: theirs.version });
    }
    if (answer.error) return this.#editor.showError(answer.error);
    [this.#saved, this.#newer] = [{ version: answer.version, text }, null];
    byId("changed").hidden = true;
  }

  async #follow() {
    const saves = this.#saves;
    const known = (this.#newer ?? this.#saved).version;
    const theirs = await call(`file?known=${known}`);
    // An editor that saves by renaming leaves no file for a moment, which has the version "".
    const isNews = theirs.text !== undefined && (theirs.version || known === null);
    if (isNews && saves === this.#saves && saves % 2 === 0) {
      if (known === null || [this.#saved.text, theirs.text].includes(this.#editor.text)) {
        this.#take(theirs);
      } else {
        this.#newer = theirs;
        byId("changed").hidden = false;
      }
    }
    setTimeout(() => this.#follow(), POLL_MILLISECONDS);
  }

  #take(theirs) {
    [this.#saved, this.#newer] = [theirs, null];
    byId("changed").hidden = true;
    if (this.#editor.text !== theirs.text) this.#editor.text = theirs.text;
    this.showState();
  }
}
