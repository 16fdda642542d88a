// Calls to the server. Each gives the answer, or { error } as a scene's errors are given.

const GONE = { message: "the playground's server does not answer", hint: "start it again with: scenelang serve" };

export async function call(route, body) {
  const options = body && { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  try {
    const response = await fetch(`/api/${route}`, options);
    if (response.headers.get("Content-Type") === "application/json") return await response.json();
    if (response.ok) return { blob: await response.blob() };
    return { error: { message: `the server refused this request (${response.status})`, hint: "reload the page." } };
  } catch {
    return { error: GONE };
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
