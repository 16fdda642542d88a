// Practice: the student gives the next pixel or the next d, and is told why if it is wrong.

import { byId } from "./dom.js";

const between = (low, high) => low + Math.floor(Math.random() * (high - low + 1));

function valueOf(text) {
  const [top, bottom = 1] = text.normalize("NFKC").replaceAll("−", "-").replaceAll("。", ".").split("/").map((part) => (part.trim() ? Number(part) : NaN));
  return top / bottom;
}

function problem({ family, using } = {}) {
  if (family === "circle") return `circle r=${between(5, 14)} using ${using}\n`;
  if (family === "ellipse") return `ellipse a=${between(6, 10)} b=${between(3, 5)} using ${using}\n`;
  const [x, y, dx] = [between(0, 5), between(0, 5), between(5, 10)];
  return `line ${x},${y} -> ${x + dx},${y + between(1, dx - 1)} using ${family === "line" ? using : "bresenham"}\n`;
}

export class Practice {
  #stepper;

  // open(text) shows a scene as a document of its own.
  constructor(stepper, open) {
    this.#stepper = stepper;
    byId("practice").onsubmit = (event) => {
      event.preventDefault();
      this.#tryValue(byId("guess").value);
    };
    byId("new-problem").onclick = () => open(problem(stepper.place?.trace));
  }

  // For the row that has just been reached.
  ask() {
    const { place } = this.#stepper;
    const asksForD = Boolean(place && this.#cell(place.index + 1, "d"));
    byId("guessing").hidden = !asksForD;
    byId("guess").value = "";
    if (!place) return this.#say("Press Step to begin.");
    if (!place.trace.steps[place.index + 1]) return this.#say("That is the whole table.");
    this.#say(`Click the next pixel${asksForD ? ", or type the next d and press Enter" : ""}.`);
  }

  tryPixel([x, y]) {
    const { trace, index } = this.#stepper.place ?? {};
    const [step, next] = trace?.steps.slice(index, index + 2) ?? [];
    if (!next) return;
    if (String([x, y]) === String(next.pixel)) return this.#advance();
    const isCandidate = step.candidates.some((own) => String(own) === String([x, y]));
    const rule = step.taken.map((line) => trace.code[line].trim().split(":")[0]).join(", and ");
    let why = next.sum ? `Work it out: ${next.sum}, and round.` : "Go through the algorithm's lines once more.";
    if (step.candidates.length && !isCandidate) why = `From ${step.pixel} the choice is among ${step.candidates.join(" and ")}.`;
    else if (isCandidate) why = `Here d = ${this.#cell(index, "d")}, which takes the branch "${rule}", so the move is ${this.#cell(index, "move")}.`;
    this.#say(`Not ${x},${y}. ${why}`, "is-wrong");
  }

  #tryValue(text) {
    const { trace, index } = this.#stepper.place ?? {};
    if (!trace?.steps[index + 1]) return;
    if (Number.isNaN(valueOf(text))) return this.#say("Type a number, such as -3, 0.5 or 1/3.", "is-wrong");
    if (Math.abs(valueOf(text) - Number(this.#cell(index + 1, "d"))) < 0.0051) return this.#advance();
    const sum = trace.steps[index + 1].sum.split(" = ").slice(0, 2).join(" = ");
    this.#say(`Not ${text}. At d = ${this.#cell(index, "d")} the move is ${this.#cell(index, "move")}, so ${sum}.`, "is-wrong");
  }

  #advance() {
    this.#stepper.step(1);
    this.#say(`Right. ${byId("verdict").textContent}`, "is-right");
  }

  #cell(index, column) {
    const { header, steps } = this.#stepper.place.trace;
    return steps[index]?.cells[header.indexOf(column)];
  }

  #say(textContent, className = "") {
    Object.assign(byId("verdict"), { textContent, className });
  }
}
