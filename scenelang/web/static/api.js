// Calls to the server. Each gives the answer, or { error } as a scene's errors are given.

const RETRY_MILLISECONDS = 1000;

let restart = { command: "scenelang serve", onReturn: null, isWaiting: false };

// If the server goes away, errors name the command that brings it back, and onReturn is called once it has.
export function expectRestarts(command, onReturn) {
  restart = { command, onReturn, isWaiting: false };
}

async function awaitReturn() {
  if (restart.isWaiting) return;
  restart.isWaiting = true;
  while (!(await fetch("/").then(({ ok }) => ok, () => false))) await new Promise((done) => setTimeout(done, RETRY_MILLISECONDS));
  restart.isWaiting = false;
  restart.onReturn?.();
}

export function base64(blob) {
  return new Promise((done) => {
    const reader = new FileReader();
    reader.onloadend = () => done((reader.result ?? "").split("base64,")[1] ?? "");
    reader.readAsDataURL(blob);
  });
}

export async function call(route, body) {
  const options = body && { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  try {
    const response = await fetch(`/api/${route}`, options);
    if (response.headers.get("Content-Type") === "application/json") return await response.json();
    if (response.ok) return { blob: await response.blob() };
    if (response.status === 413) return { error: { message: "this is too large for the playground", hint: "use the scenelang command." } };
    return { error: { message: `the server refused this request (${response.status})`, hint: "reload the page." } };
  } catch {
    awaitReturn();
    return { error: { message: "the playground's server does not answer", hint: `start it again with: ${restart.command}` } };
  }
}

// The server sends an image as runs: pairs of 32-bit numbers, a start and a value, in base64.
// `spare` is an earlier result, to be written over if it fits: fresh memory for each frame slows a game.
export function unpacked(text, length, spare) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  const runs = new Uint32Array(bytes.buffer);
  const values = spare?.length === length ? spare : new Uint32Array(length);
  for (let i = 0; i < runs.length; i += 2) values.fill(runs[i + 1], runs[i], runs[i + 2] ?? length);
  return values;
}
