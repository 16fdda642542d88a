// The clock of an animation, and the presses of the space bar.

import { byId, setText } from "./dom.js";

export class Player {
  frame = 0;
  presses = [];
  playing = false;
  #timing = null;
  #isGame = false;
  #origin = { time: 0, frame: 0 };
  #onChange;

  constructor(onChange) {
    this.#onChange = onChange;
    byId("play").onclick = () => (this.playing ? this.pause() : this.play());
    byId("restart").onclick = () => {
      this.presses = [];
      this.#seek(0);
      if (this.#isGame) byId("picture").focus();
    };
    byId("scrub").oninput = (event) => {
      this.playing = false;
      this.#seek(Number(event.target.value));
    };
    byId("picture").addEventListener("keydown", (event) => {
      if (event.code !== "Space" && event.key !== " ") return;
      event.preventDefault();
      if (event.repeat || !this.#timing) return;
      if (this.#isGame) this.press();
      else byId("play").click();
    });
  }

  // Take what the newest picture says about its scene.
  adopt({ timing, readsPresses }) {
    this.#isGame = readsPresses;
    this.#timing = timing ?? (readsPresses ? { frames: 1, fps: 30 } : null);
    if (!this.#timing && (this.playing || this.frame)) {
      this.reset();
      this.#onChange();
    }
    this.#display();
  }

  get isGame() {
    return this.#isGame && Boolean(this.#timing);
  }

  reset() {
    Object.assign(this, { frame: 0, presses: [], playing: false });
    this.#display();
  }

  play() {
    if (this.#isGame) byId("picture").focus();
    if (this.playing) return;
    this.playing = true;
    this.#seek(this.frame);
  }

  pause() {
    if (!this.playing) return;
    this.playing = false;
    this.#seek(this.frame);
  }

  press() {
    // A press after scrubbing back starts another future, and two presses never share a frame.
    this.presses = this.presses.filter((press) => press <= this.frame);
    if (this.presses.at(-1) === this.frame) this.#seek(this.frame + 1);
    this.presses.push(this.frame);
    this.play();
  }

  #seek(frame) {
    this.frame = frame;
    const origin = (this.#origin = { time: performance.now(), frame });
    // The frame follows the clock, so a slow picture drops frames and does not slow the scene down.
    const tick = () => {
      if (!this.playing || origin !== this.#origin) return;
      requestAnimationFrame(tick);
      const due = origin.frame + Math.floor(((performance.now() - origin.time) * this.#timing.fps) / 1000);
      const next = this.#isGame ? due : due % this.#timing.frames;
      if (next !== this.frame) this.#arrive(next);
    };
    requestAnimationFrame(tick);
    this.#arrive(frame);
  }

  #arrive(frame) {
    this.frame = frame;
    if (!this.playing || frame === this.#origin.frame) this.#display(); // else when its picture comes
    this.#onChange();
  }

  #display() {
    byId("player").hidden = !this.#timing;
    if (!this.#timing) return;
    const scrub = byId("scrub");
    const last = this.#timing.frames - 1;
    scrub.max = this.#isGame ? Math.max(last, this.frame, this.presses.at(-1) ?? 0, this.frame && scrub.max) : last;
    scrub.value = this.frame;
    setText("frame", `frame ${this.frame}`);
    setText("play", this.playing ? "Pause" : "Play");
    byId("game-hint").hidden = !this.#isGame;
  }
}
