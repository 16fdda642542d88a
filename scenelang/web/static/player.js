// The clock of an animation, and the keys that are pressed while it plays.

import { byId, setText } from "./dom.js";

// By its place on the keyboard, so that a Chinese input method does not hide a key.
const nameOf = ({ code, key }) => (key === " " ? "space" : code.replace(/^(Arrow|Key|Digit|Numpad)/, "").toLowerCase());

export class Player {
  frame = 0;
  presses = []; // each a frame and a key
  playing = false;
  hasState = false; // whether each frame goes on from the one before
  #timing = null;
  #keys = []; // that the scene reads
  #shown = 0;
  #origin = { time: 0, frame: 0 };
  #onChange;

  constructor(onChange) {
    this.#onChange = onChange;
    byId("play").onclick = () => (this.playing ? this.pause() : this.play());
    byId("restart").onclick = () => {
      this.presses = [];
      this.#seek(0);
      if (this.isGame) byId("picture").focus();
    };
    byId("scrub").oninput = (event) => {
      this.playing = false;
      this.#seek(Number(event.target.value));
    };
    byId("picture").addEventListener("keydown", (event) => this.#onKey(event), true);
  }

  #onKey(event) {
    const key = nameOf(event);
    const isOurs = key === "space" || this.#keys.includes(key);
    if (!isOurs || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    if (!this.#timing || (event.repeat && key === "space")) return;
    if (this.isGame) this.press(key, event.repeat);
    else byId("play").click();
  }

  // Take what the newest picture, which is of this frame, says about its scene.
  adopt({ timing, keys, hasState }, frame) {
    [this.#keys, this.hasState, this.#shown] = [keys, hasState, frame];
    this.#timing = timing ?? (keys.length || hasState ? { frames: Infinity, fps: 30 } : null);
    if (!this.#timing && (this.playing || this.frame)) {
      this.reset();
      this.#onChange();
    }
    this.#display();
  }

  get isGame() {
    return this.#keys.length > 0 && Boolean(this.#timing);
  }

  reset() {
    Object.assign(this, { frame: 0, presses: [], playing: false });
    this.#display();
  }

  play() {
    if (this.isGame) byId("picture").focus();
    if (this.playing) return;
    this.playing = true;
    this.#seek(this.frame);
  }

  pause() {
    if (!this.playing) return;
    this.playing = false;
    this.#seek(this.frame);
  }

  press(key, isHeld = false) {
    // A frame that has run cannot take a key any more, without running all those before it again.
    let frame = this.frame + this.hasState;
    // A press after scrubbing back starts another future, and one key is never pressed twice in a frame.
    this.presses = this.presses.filter(([at]) => at <= frame);
    if (this.presses.some(([at, other]) => at === frame && other === key)) {
      if (this.hasState || isHeld) return this.play();
      this.#seek(++frame);
    }
    this.presses.push([frame, key]);
    this.play();
  }

  #seek(frame) {
    const origin = (this.#origin = { time: performance.now(), frame });
    let count = frame; // which goes on rising when the animation starts again
    const tick = () => {
      if (!this.playing || origin !== this.#origin) return;
      requestAnimationFrame(tick);
      const due = origin.frame + Math.floor(((performance.now() - origin.time) * this.#timing.fps) / 1000);
      if (due <= count || (this.hasState && this.#shown !== this.frame)) return;
      // The frame follows the clock, so a slow picture drops frames. But with state each must run, so the clock waits.
      count = this.hasState ? Math.min(due, count + Math.ceil(this.#timing.fps / 30)) : due;
      origin.frame -= due - count;
      const next = this.isGame ? count : count % this.#timing.frames;
      if (next === this.frame) return;
      this.frame = next;
      this.#onChange();
    };
    requestAnimationFrame(tick);
    this.frame = frame;
    this.#display();
    this.#onChange();
  }

  #display() {
    byId("player").hidden = !this.#timing;
    if (!this.#timing) return;
    const scrub = byId("scrub");
    const last = Number.isFinite(this.#timing.frames) ? this.#timing.frames - 1 : 0;
    const isEndless = this.isGame || this.#timing.frames === Infinity;
    scrub.max = isEndless ? Math.max(last, this.frame, this.presses.at(-1)?.[0] ?? 0, this.frame && scrub.max) : last;
    scrub.value = this.frame;
    setText("frame", `frame ${this.frame}`);
    setText("play", this.playing ? "Pause" : "Play");
    setText("game-hint", `Click the picture, then ${this.#keys.length > 1 ? "use the keys" : "press the space bar or tap"}.`);
    byId("game-hint").hidden = !this.isGame;
  }
}
