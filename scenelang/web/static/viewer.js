// The picture, and the view of it. It magnifies pixels that the server made, and makes none itself.

import { unpacked } from "./api.js";
import { byId, make, setText } from "./dom.js";
import { drawAxes, drawCaptions, drawDifference, drawGrid, drawGuides, drawHandles, drawSplits, drawStep, styled } from "./overlays.js";

const MARGIN = 34;
const SCALES = [1 / 32, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128];

function resize(canvas, width, height) {
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
}

export class Viewer {
  #canvas = byId("picture");
  #shown = null; // the server's frame
  #image = make("canvas");
  #colors = null;
  #owners = null;
  #chosen = {};
  #stepping = null;
  #fitted = true;
  #pointer = null;
  #reported = "";
  #difference = null;
  #onPoint;
  #handlePoints;
  // The view, in the canvas's own pixels: the size of a cell, and the corner of the picture.
  scale = 1;
  left = 0;
  top = 0;

  // handlePoints() gives the points that may be dragged, which are shown while the pointer is on the picture.
  constructor(onPoint, handlePoints) {
    [this.#onPoint, this.#handlePoints] = [onPoint, handlePoints];
    new ResizeObserver(() => this.draw()).observe(this.#canvas);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.draw());
  }

  // `chosen` holds the switches that the user has set; the frame says what the others usually are.
  show(frame, chosen) {
    const origin = this.#shown && this.at(0, 0);
    [this.#shown, this.#chosen] = [frame, chosen];
    if (origin) {
      // A picture without a canvas grows and shrinks with its shapes, which must stay where they are.
      const [x, y] = this.at(0, 0);
      Object.assign(this, { left: this.left + origin[0] - x, top: this.top + origin[1] - y });
    }
    const [width, height] = [0, 1].map((axis) => frame.box[axis + 2] - frame.box[axis] + 1);
    this.#colors = unpacked(frame.image, width * height, this.#colors);
    this.#owners = frame.owners && unpacked(frame.owners, width * height);
    resize(this.#image, width, height);
    this.#image.getContext("2d").putImageData(new ImageData(new Uint8ClampedArray(this.#colors.buffer), width), 0, 0);
    this.draw();
    this.point(this.#pointer);
  }

  // With `isMoved`, the step and its candidates are brought into view.
  showStep(stepping, isMoved) {
    const begins = !this.#stepping;
    this.#stepping = stepping;
    this.draw();
    if (!stepping || !isMoved || !this.#shown) return;
    const { pixel, candidates } = stepping.trace.steps[stepping.index];
    const { width, height } = this.#canvas;
    if (begins && this.scale < 6 * devicePixelRatio) this.zoomTo(Math.round(16 * devicePixelRatio), this.at(...pixel));
    const isOut = ([x, y]) => Math.min(x, y, width - x, height - y) < (this.#fitted ? 0 : this.scale / 2);
    const [x, y] = this.at(...pixel);
    if ([pixel, ...candidates].some((own) => isOut(this.at(...own)))) this.pan(Math.round(width / 2 - x), Math.round(height / 2 - y));
  }

  showDifference(difference) {
    if (difference === this.#difference) return;
    this.#difference = difference;
    this.draw();
  }

  holdStill() {
    this.#fitted = false;
  }

  pan(across, down) {
    this.#moveTo(this.scale, this.left + across, this.top + down);
  }

  get #switches() {
    return { ...this.#shown.usual, ...this.#chosen };
  }

  fit() {
    this.#fitted = true;
    this.draw();
  }

  zoom(direction, [x, y] = [this.#canvas.width / 2, this.#canvas.height / 2]) {
    const next = direction > 0 ? SCALES.find((s) => s > this.scale) : SCALES.findLast((s) => s < this.scale);
    if (next) this.zoomTo(next, [x, y]);
  }

  zoomTo(scale, [x, y]) {
    const ratio = scale / this.scale;
    this.#moveTo(scale, Math.round(x - (x - this.left) * ratio), Math.round(y - (y - this.top) * ratio));
  }

  // Where a point of the scene is on the canvas.
  at(x, y) {
    const { box, yUp } = this.#shown;
    return [this.left + (x - box[0] + 0.5) * this.scale, this.top + ((yUp ? box[3] - y : y - box[1]) + 0.5) * this.scale];
  }

  // The opposite of `at`.
  sceneAt(left, top) {
    const { box, yUp } = this.#shown;
    const [column, row] = [left - this.left, top - this.top].map((offset) => offset / this.scale - 0.5);
    return [box[0] + column, yUp ? box[3] - row : box[1] + row];
  }

  // The pixel of the scene at a place on the canvas, then its column and row in the image.
  pixelAt(left, top) {
    const { box, yUp } = this.#shown;
    const [column, row] = [left - this.left, top - this.top].map((offset) => Math.floor(offset / this.scale));
    return [box[0] + column, yUp ? box[3] - row : box[1] + row, column, row];
  }

  draw() {
    const canvas = this.#canvas;
    resize(canvas, ...[canvas.clientWidth, canvas.clientHeight].map((n) => Math.round(n * devicePixelRatio)));
    if (!this.#shown) return;
    const [image, { curves, helpers, splits }] = [this.#image, this.#shown];
    if (this.#fitted) this.#centre(image);
    const context = canvas.getContext("2d");
    const area = [this.left, this.top, image.width * this.scale, image.height * this.scale];
    Object.assign(context, { fillStyle: styled("--desk"), lineWidth: 1 });
    context.fillRect(0, 0, canvas.width, canvas.height);
    context.imageSmoothingEnabled = this.scale < 1;
    context.drawImage(image, ...area);
    drawSplits(context, this, splits);
    context.strokeStyle = "#b9bfcb";
    context.strokeRect(area[0] - 0.5, area[1] - 0.5, area[2] + 1, area[3] + 1);
    if (this.#difference) drawDifference(context, this, this.#difference, area);
    if (this.#stepping) drawStep(context, this, this.#stepping, area);
    if (this.#switches.grid || this.#stepping) drawGrid(context, this, area);
    if (this.#switches.ideal && !this.#stepping) drawGuides(context, this, curves, helpers);
    if (this.#switches.axes) drawAxes(context, this, area);
    drawCaptions(context, this, this.#shown, area);
    if (this.#pointer) drawHandles(context, this, this.#handlePoints());
    setText("zoom", this.scale < 1 ? `${Math.round(100 * this.scale)}%` : `${this.scale}×`);
  }

  #centre(image) {
    const { width, height } = this.#canvas;
    const margin = this.#switches.axes || this.#stepping || this.#shown.title ? MARGIN * devicePixelRatio : 0;
    const room = Math.min((width - 2 * margin) / image.width, (height - 2 * margin) / image.height);
    // A whole number of screen pixels for each cell keeps them all the same size.
    this.scale = room < 1 ? Math.max(room, SCALES[0]) : Math.min(Math.floor(room), Math.round(64 * devicePixelRatio));
    this.left = Math.round((width - image.width * this.scale) / 2);
    this.top = Math.round((height - image.height * this.scale) / 2);
  }

  #moveTo(scale, left, top) {
    if (scale === this.scale && left === this.left && top === this.top) return;
    Object.assign(this, { scale, left, top });
    this.#fitted = false;
    this.draw();
  }

  #report(pixel) {
    const summary = JSON.stringify(pixel);
    if (summary !== this.#reported || pixel?.line) this.#onPoint(pixel); // a line's text may have been edited
    this.#reported = summary;
  }

  point(position) {
    const hasCrossedTheEdge = !position !== !this.#pointer;
    this.#pointer = position;
    if (hasCrossedTheEdge) this.draw();
    if (!position || !this.#shown) return this.#report(null);
    const [x, y, column, row] = this.pixelAt(...position);
    const { width, height } = this.#image;
    if (column < 0 || row < 0 || column >= width || row >= height) return this.#report(null);
    const index = row * width + column;
    const setBy = this.#shown.splits.find((split) => split.x.some((own, i) => own === x && split.y[i] === y))?.name;
    this.#report({ x, y, color: [...new Uint8Array(this.#colors.buffer, 4 * index, 4)], line: this.#owners?.[index], setBy });
  }
}
