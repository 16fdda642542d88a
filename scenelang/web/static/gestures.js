// What the mouse, fingers and keys do to the picture.

import { byId } from "./dom.js";

const NOTCH = 100; // of a mouse wheel; a touchpad sends many small parts of one
const TAP_REACH = 5; // CSS pixels
const PAN = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

// `may` tells whether handles may be dragged, and whether the left and right keys are free to pan.
export function listen(viewer, handles, may, onTap) {
  const canvas = byId("picture");
  const position = (event) => [event.offsetX, event.offsetY].map((n) => Math.round(n * devicePixelRatio));
  let press = null;
  let turned = 0;

  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const delta = event.deltaY * (event.deltaMode ? NOTCH / 3 : event.ctrlKey ? 4 : 1); // a pinch comes with Ctrl
    turned = (delta * turned < 0 ? 0 : turned) + delta;
    if (Math.abs(turned) < NOTCH) return;
    viewer.zoom(-Math.sign(turned), position(event));
    turned = 0;
  }, { passive: false });

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    canvas.setPointerCapture(event.pointerId);
    const start = position(event);
    const handle = may.drag() && handles.at(viewer, start);
    // The click that only gives the picture the keyboard is no tap.
    const isDeliberate = event.pointerType !== "mouse" || document.activeElement === canvas;
    press = { start, last: start, drag: handle && handles.grab(handle), hasMoved: false, isDeliberate };
    viewer.point(start);
  });

  canvas.addEventListener("pointermove", (event) => {
    const now = position(event);
    if (press) {
      press.hasMoved ||= Math.hypot(now[0] - press.start[0], now[1] - press.start[1]) > TAP_REACH * devicePixelRatio;
      if (press.hasMoved && press.drag) {
        viewer.holdStill();
        press.drag.move(viewer.sceneAt(...now));
      } else if (press.hasMoved) {
        viewer.pan(now[0] - press.last[0], now[1] - press.last[1]);
        press.last = now;
      }
    } else {
      canvas.classList.toggle("can-drag", Boolean(may.drag() && handles.at(viewer, now)));
    }
    viewer.point(now);
  });

  for (const ending of ["pointerup", "pointercancel"]) {
    canvas.addEventListener(ending, () => {
      if (press?.drag) press.drag.end();
      if (press && !press.hasMoved && ending === "pointerup") onTap(viewer.pixelAt(...press.start), press.isDeliberate);
      press = null;
    });
  }
  canvas.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && viewer.point(null));

  canvas.addEventListener("keydown", (event) => {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key === "0") viewer.fit();
    else if ("+=-".includes(key)) viewer.zoom(key === "-" ? -1 : 1);
    else if (PAN[key] && (PAN[key][1] || event.shiftKey || may.panSideways())) {
      viewer.pan(...PAN[key].map((n) => Math.round(40 * n * devicePixelRatio)));
      event.preventDefault();
      event.stopPropagation();
    }
  });
  byId("zoom-in").onclick = () => viewer.zoom(1);
  byId("zoom-out").onclick = () => viewer.zoom(-1);
  byId("fit").onclick = () => viewer.fit();
}
