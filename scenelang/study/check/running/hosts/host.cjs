// Loaded before a student's JavaScript, to give it the prompt() of a browser, and questions that lose no line.
const fs = require("fs");
const Module = require("module");
const readline = require("readline");

let lines;
function nextLine() {
  lines ??= fs.readFileSync(0, "utf8").split("\n");
  return lines.shift() ?? "";
}

globalThis.prompt = nextLine;
const load = Module._load;
const standIns = {
  "prompt-sync": () => nextLine,
  "readline-sync": { question: nextLine, questionInt: () => parseInt(nextLine()) },
};
Module._load = (name, ...rest) => standIns[name] ?? load(name, ...rest);

// All the input arrives at once, and readline drops the lines that come before their question is asked.
function answering(prototype, answer) {
  prototype.question = function (_, ...rest) {
    this.pause();
    return answer(nextLine(), rest.at(-1));
  };
}
answering(readline.Interface.prototype, (line, callback) => callback(line));
if (readline.promises) answering(readline.promises.Interface.prototype, async (line) => line);
