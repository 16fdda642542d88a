// What is drawn over the magnified picture. `view` places points of the scene; `area` is the picture's rectangle.

export const STEP_INKS = { now: "#ffc928", done: "#8cc4f2", mirrored: "#d3e7f8", taken: "#0b62b4", candidate: "#6b7280", probe: "#d55e00" };
export const [MISSING, EXTRA] = ["#e69f00", "#0072b2"];

export const styled = (name) => getComputedStyle(document.documentElement).getPropertyValue(name);

function cell(view, x, y) {
  const [left, top] = view.at(x, y);
  return [left - view.scale / 2, top - view.scale / 2, view.scale, view.scale];
}

// The part of the picture that is on the canvas: left, top, right and bottom.
function visible({ canvas }, [left, top, width, height]) {
  return [Math.max(left, 0), Math.max(top, 0), Math.min(left + width, canvas.width), Math.min(top + height, canvas.height)];
}

export function drawSplits(context, view, splits) {
  for (const { x, y, colors } of splits) {
    if (view.scale < colors.length) continue;
    colors.forEach((color, index) => {
      const [from, to] = [index, index + 1].map((n) => Math.floor((view.scale * n) / colors.length));
      context.fillStyle = color;
      for (let i = 0; i < x.length; i++) {
        const [left, top] = cell(view, x[i], y[i]);
        context.fillRect(left + from, top, to - from, view.scale);
      }
    });
  }
}

export function drawGrid(context, view, area) {
  if (view.scale < 6) return;
  const [left, top, right, bottom] = visible(context, area);
  const first = (start, origin) => origin + Math.ceil((start - origin) / view.scale) * view.scale;
  context.beginPath();
  for (let x = first(left, view.left); x < right; x += view.scale) context.rect(x, top, 1, bottom - top);
  for (let y = first(top, view.top); y < bottom; y += view.scale) context.rect(left, y, right - left, 1);
  context.fillStyle = "#80808060";
  if (left < right && top < bottom) context.fill();
}

export function drawAxes(context, view, area) {
  const size = (parseFloat(styled("font-size")) - 1) * devicePixelRatio;
  const [left, top, right, bottom] = visible(context, area);
  const [[x0, y0], [x1, y1]] = [view.pixelAt(left, top), view.pixelAt(right - 1, bottom - 1)];
  context.font = `${size}px system-ui, sans-serif`;
  context.textBaseline = "middle";
  const widest = (...ends) => Math.max(...ends.map((n) => context.measureText(n).width));
  const label = (number, x, y) => {
    context.strokeText(number, x, y);
    context.fillText(number, x, y);
  };
  Object.assign(context, { strokeStyle: styled("--desk"), lineWidth: size / 3, lineJoin: "round", fillStyle: styled("--quiet") });
  context.textAlign = "center";
  const under = Math.min(bottom + size, context.canvas.height - size * 0.7);
  for (const x of roundNumbers(x0, x1, (widest(x0, x1) + size * 0.7) / view.scale)) label(x, view.at(x, 0)[0], under);
  context.textAlign = "right";
  const beside = Math.max(left - size / 2, widest(y0, y1) + 4);
  for (const y of roundNumbers(Math.min(y0, y1), Math.max(y0, y1), (1.5 * size) / view.scale)) {
    if (view.at(0, y)[1] < under - size) label(y, beside, view.at(0, y)[1]);
  }
}

function* roundNumbers(low, high, apart) {
  const power = 10 ** Math.floor(Math.log10(Math.max(apart, 1)));
  const step = [1, 2, 5, 10].find((n) => n * power >= apart) * power;
  for (let n = Math.ceil(low / step) * step; n <= high; n += step) yield n + 0;
}

export function drawGuides(context, view, curves, helpers) {
  const weight = (view.scale >= 16 ? 2 : 1.2) * devicePixelRatio;
  context.save();
  context.lineCap = context.lineJoin = "round";
  for (const [lines, ink, dashes] of [[helpers, "#7b3fb8", [3 * weight, 3 * weight]], [curves, "#1f2430", []]]) {
    context.beginPath();
    for (const line of lines) {
      const [x, y] = view.at(line[0], line[1]);
      context.moveTo(x, y);
      if (line.length === 2) context.arc(x, y, weight, 0, 2 * Math.PI);
      for (let i = 2; i < line.length; i += 2) context.lineTo(...view.at(line[i], line[i + 1]));
    }
    context.setLineDash(dashes);
    for (const [strokeStyle, lineWidth] of [["#ffffffd0", 2 * weight], [ink, weight]]) {
      Object.assign(context, { strokeStyle, lineWidth }).stroke();
    }
  }
  context.restore();
}

export function drawStep(context, view, { trace, index, hidesAhead }, area) {
  const { pixel, candidates, probe } = trace.steps[index];
  context.fillStyle = hidesAhead ? "white" : "#ffffffd9";
  context.fillRect(...area);
  trace.steps.slice(0, index + 1).forEach((step, number) => {
    for (const [y, left, right] of step.runs) {
      const isWalked = left !== right || (left === step.pixel[0] && y === step.pixel[1]);
      context.fillStyle = number === index ? (isWalked ? STEP_INKS.now : "#ffeaa6") : isWalked ? STEP_INKS.done : STEP_INKS.mirrored;
      context.fillRect(...cell(view, left, y).slice(0, 2), (right - left + 1) * view.scale, view.scale);
    }
  });
  if (trace.steps[index].runs.length) {
    context.fillStyle = STEP_INKS.now; // a mirror image may have covered it
    context.fillRect(...cell(view, ...pixel));
  }
  const next = String(trace.steps[index + 1]?.pixel);
  const edge = Math.max(1.5, view.scale / 16);
  for (const candidate of candidates) {
    const [left, top, side] = cell(view, ...candidate);
    const isTaken = !hidesAhead && String(candidate) === next;
    Object.assign(context, { strokeStyle: isTaken ? STEP_INKS.taken : STEP_INKS.candidate, lineWidth: edge });
    context.setLineDash(isTaken ? [] : [2 * edge, 1.5 * edge]);
    context.strokeRect(left + edge, top + edge, side - 2 * edge, side - 2 * edge);
  }
  context.setLineDash([]);
  drawGuides(context, view, trace.curves, trace.helpers);
  if (probe) {
    context.beginPath();
    context.arc(...view.at(...probe), Math.max(3, view.scale / 9), 0, 2 * Math.PI);
    context.fillStyle = STEP_INKS.probe;
    context.fill();
  }
}

export function drawDifference(context, view, { missing, extra }, area) {
  context.fillStyle = "#ffffffb0";
  context.fillRect(...area);
  for (const [pixels, ink] of [[missing, MISSING], [extra, EXTRA]]) {
    context.fillStyle = ink;
    for (const pixel of pixels) context.fillRect(...cell(view, ...pixel));
  }
}

// A label stands above its pixel, and the title above the picture, or else at the top of the canvas.
export function drawCaptions(context, view, { title, labels }, [left, top, width]) {
  const size = (parseFloat(styled("font-size")) + 2) * devicePixelRatio;
  context.save();
  Object.assign(context, { font: `${size}px system-ui, sans-serif`, textAlign: "center", textBaseline: "bottom" });
  Object.assign(context, { strokeStyle: "white", lineWidth: size / 4, lineJoin: "round" });
  const write = (text, x, y, color) => {
    context.fillStyle = color ?? "#1f2430";
    context.strokeText(text, x, Math.max(y, 1.3 * size));
    context.fillText(text, x, Math.max(y, 1.3 * size));
  };
  for (const [x, y, text, color] of labels) {
    const [across, down] = view.at(x, y);
    if (down > 0) write(text, across, down - view.scale / 2 - 2, color);
  }
  if (title) write(title, left + width / 2, top - size / 3);
  context.restore();
}

export function drawHandles(context, view, points) {
  Object.assign(context, { fillStyle: "white", strokeStyle: "#0b62b4", lineWidth: 2 * devicePixelRatio });
  for (const point of points) {
    context.beginPath();
    context.arc(...view.at(...point), 5 * devicePixelRatio, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
  }
}
