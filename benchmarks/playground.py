"""Measure the playground in a headless Chromium: python benchmarks/playground.py"""

import re
import shutil
import statistics
import subprocess
import sys

from playwright.sync_api import sync_playwright

EDITS = """async () => {
  const [source, stage, times] = [monaco.editor.getModels().at(-1), document.getElementById("stage"), []];
  for (let edit = 0; edit < 20; edit++) {
    const start = performance.now();
    const [{ range }] = source.findMatches("n = [0-9]+", false, true, true, null, false);
    source.pushEditOperations([], [{ range, text: `n = ${700 + edit}` }], () => null);
    await new Promise((done) => {
      new MutationObserver(() => stage.ariaBusy === "false" && done()).observe(stage, { attributes: true });
    });
    await new Promise(requestAnimationFrame);
    times.push(performance.now() - start);
  }
  return times;
}"""
FRAMES = """async () => {
  let count = 0;
  new MutationObserver(() => count++).observe(document.getElementById("picture"), { attributeFilter: ["data-frame"] });
  await new Promise((done) => setTimeout(done, 5000));
  return count / 5;
}"""

command = [sys.executable, "-m", "scenelang", "serve", "--no-browser", "--port", "0"]
server = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
try:
    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1366, "height": 720})
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto(re.search(r"http\S+", server.stdout.readline())[0])
        page.wait_for_selector("#stage[aria-busy=false]")
        page.select_option("#examples", "clover")
        page.wait_for_timeout(2000)
        times = page.evaluate(EDITS)
        print(f"Edit to picture, clover: median {statistics.median(times):.0f} ms, worst {max(times):.0f} ms")

        page.select_option("#examples", "needles")
        page.wait_for_selector("#game-hint")
        page.focus("#picture")
        for _ in range(20):
            page.keyboard.press("Space")
            page.wait_for_timeout(250)
        print(f"The needle game with 20 needles: {page.evaluate(FRAMES):.0f} frames a second")
finally:
    server.terminate()
