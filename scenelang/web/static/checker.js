// Check: hold a program's output against the scene.

import { base64 } from "./api.js";
import { byId, make, swatch } from "./dom.js";
import { EXTRA, MISSING } from "./overlays.js";

const PAUSE_MILLISECONDS = 350;

export class Checker {
  #file = null; // in place of the pasted text
  #waiting = null;
  #runs = 0;
  #ask;
  #onResult;

  // ask(options) has the server check; onResult is told the pixels that differ, or null.
  constructor(ask, onResult) {
    [this.#ask, this.#onResult] = [ask, onResult];
    byId("answer").oninput = () => {
      this.#file = null;
      this.refresh();
    };
    byId("answer").onpaste = ({ clipboardData }) => clipboardData.files.length && this.take(clipboardData.files[0]);
    byId("pick-answer").onclick = () => byId("answer-file").click();
    byId("answer-file").onchange = ({ target }) => target.files.length && this.take(target.files[0]);
  }

  async take(file) {
    this.#file = { name: file.name, answer: await base64(file) };
    byId("answer-file").value = "";
    this.refresh();
  }

  // After a change of the answer, of the scene, or of whether this pane is open.
  refresh() {
    const mine = ++this.#runs;
    clearTimeout(this.#waiting);
    this.#onResult(null);
    if (byId("check").hidden) return;
    if (!this.#file && !byId("answer").value.trim()) return byId("findings").replaceChildren();
    byId("findings").replaceChildren("Checking…");
    this.#waiting = setTimeout(async () => {
      const result = await this.#ask(this.#file ?? { answer: await base64(new Blob([byId("answer").value])) });
      if (mine === this.#runs) this.#show(result);
    }, PAUSE_MILLISECONDS);
  }

  #show({ error, report, match, missing, extra, warnings }) {
    const [first, ...rest] = (report ?? error.message).trim().split("\n");
    const isList = (line) => /^(Missing|Extra):/.test(line);
    rest.sort((a, b) => isList(a) - isList(b)); // the picture shows those pixels, so the causes come first
    const entries = [[MISSING, "missing"], [EXTRA, "extra"]].map(([color, name]) => make("label", {}, swatch(color), name));
    byId("findings").replaceChildren(
      make("b", { className: match ? "is-right" : "is-wrong" }, (this.#file ? `${this.#file.name}: ` : "") + first),
      ...(error || match ? [] : [make("div", { className: "legend quiet" }, ...entries)]),
      ...[...rest, ...(warnings ?? [])].filter(Boolean).map((line) => make("p", {}, line)),
    );
    this.#onResult(error ? null : { missing, extra });
  }
}
