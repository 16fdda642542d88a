// Keep one document in step with the file that the server was given, and never lose either without asking.

import { call } from "./api.js";
import { byId } from "./dom.js";
import { rewrite } from "./editor.js";

const POLL_MILLISECONDS = 400;

export class ServedFile {
  #document; // its `safe` text and its `version` are those of the file that its text grew from
  #path;
  #onChange;
  #newer = null; // a version on disk that the document has not taken
  #saves = 0; // odd while a save is under way

  constructor(document, path, onDisk, onChange) {
    [this.#document, this.#path, this.#onChange] = [document, path, onChange];
    byId("load-theirs").onclick = () => this.#take(this.#newer);
    byId("keep-mine").onclick = () => (byId("changed").hidden = true);
    if (onDisk.version !== document.version) this.#hear(onDisk);
    else document.safe = onDisk.text;
    this.#follow();
  }

  // Gives an error, or nothing.
  async save() {
    if (this.#saves % 2) return;
    this.#saves++;
    const error = await this.#write(this.#document.model.getValue());
    this.#saves++;
    return error;
  }

  #read(query = {}) {
    return call(`file?${new URLSearchParams({ served: this.#path, ...query })}`);
  }

  async #write(text) {
    let answer = await call("file", { served: this.#path, text, version: this.#document.version });
    while (answer.outdated) {
      const theirs = await this.#read();
      if (theirs.error) return theirs.error;
      if (!confirm(`${this.#document.name} was changed in another program. Overwrite those changes with your text?`)) return;
      answer = await call("file", { served: this.#path, text, version: theirs.version });
    }
    if (answer.error) return answer.error;
    this.#settle({ version: answer.version, text });
  }

  async #follow() {
    const saves = this.#saves;
    const theirs = await this.#read({ known: (this.#newer ?? this.#document).version });
    if (saves === this.#saves && saves % 2 === 0) this.#hear(theirs);
    setTimeout(() => this.#follow(), POLL_MILLISECONDS);
  }

  #hear(theirs) {
    // An editor that saves by renaming leaves no file for a moment, which has the version "".
    if (theirs.text === undefined || !theirs.version) return;
    if ([this.#document.safe, theirs.text].includes(this.#document.model.getValue())) return this.#take(theirs);
    this.#newer = theirs;
    byId("changed").hidden = false;
  }

  #take(theirs) {
    const { model } = this.#document;
    model.pushStackElement();
    rewrite(model, theirs.text);
    model.pushStackElement();
    this.#settle(theirs);
  }

  #settle({ version, text }) {
    Object.assign(this.#document, { version, safe: text });
    this.#newer = null;
    byId("changed").hidden = true;
    this.#onChange();
  }
}
