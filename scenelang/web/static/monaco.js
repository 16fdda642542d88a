// Load Monaco, which the server hands out from its Python package.

export async function loadMonaco(workerPath) {
  require.config({ paths: { vs: "/vs" } });
  await new Promise((done, fail) => require(["vs/editor/editor.main"], done, fail));
  // Its own way to start a worker needs a blob, which the content policy refuses.
  self.MonacoEnvironment = { getWorker: () => new Worker(`/vs/${workerPath}`) };
}
