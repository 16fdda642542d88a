// The dividers between the panes, and the large type for a projector.

import { byId } from "./dom.js";

const SMALLEST = 90; // CSS pixels for a pane

export function arrange(onFontSize) {
  const main = document.querySelector("main");
  for (const divider of document.querySelectorAll(".divider")) {
    const isUpright = () => divider.offsetHeight > divider.offsetWidth;
    const moveTo = (x, y) => {
      const isThreeColumns = byId("first-divider").offsetHeight > byId("first-divider").offsetWidth;
      const isFirst = divider.id === "first-divider";
      const pane = byId(isFirst ? "editor" : "study").getBoundingClientRect();
      const whole = main.getBoundingClientRect();
      const [size, room, all] = isUpright() ? [x - pane.left, whole.right - pane.left, whole.width] : [y - pane.top, whole.bottom - pane.top, whole.height];
      const name = isThreeColumns ? (isFirst ? "--editor-width" : "--study-width") : isFirst ? "--editor-height" : "--left-width";
      const others = SMALLEST + (isThreeColumns && isFirst ? byId("study").offsetWidth : 0);
      main.style.setProperty(name, `${(100 * Math.max(SMALLEST, Math.min(size, room - others))) / (all - 2 * parseFloat(getComputedStyle(main).padding))}%`);
    };
    divider.onpointerdown = (event) => {
      divider.setPointerCapture(event.pointerId);
      event.preventDefault();
    };
    divider.onpointermove = (event) => divider.hasPointerCapture(event.pointerId) && moveTo(event.clientX - 4, event.clientY - 4);
    divider.onkeydown = (event) => {
      const step = { ArrowLeft: -24, ArrowUp: -24, ArrowRight: 24, ArrowDown: 24 }[event.key];
      if (!step) return;
      event.stopPropagation();
      const { left, top } = divider.getBoundingClientRect();
      moveTo(left + step, top + step);
    };
  }
  byId("large").onclick = () => {
    byId("large").ariaPressed = String(document.documentElement.classList.toggle("large"));
    onFontSize(parseFloat(getComputedStyle(document.documentElement).fontSize));
  };
}
