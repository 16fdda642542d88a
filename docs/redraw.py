"""Redraw the manual's pictures, and copy the examples into the gallery: python docs/redraw.py

The screenshots need Playwright and Chromium.
"""

import io
import re
import shlex
import shutil
import subprocess
import sys
from html import escape
from pathlib import Path

from PIL import Image

DOCS = Path(__file__).parent
EXAMPLES = DOCS.parent / "examples"
SCENELANG = [sys.executable, "-m", "scenelang"]

PICTURES = {
    **{f"{name}.png": f"{name}.scene" for name in ["ties", "drift", "steep", "tips", "flood", "antialiasing"]},
    **{f"{name}.png": f"{name}.scene" for name in ["tree", "sailboat", "spirograph", "mandelbrot", "plant", "fern"]},
    **{f"{name}.png": f"{name}.scene" for name in ["clock", "triangle", "edges", "joins", "maze", "sphere"]},
    **{f"{name}.png": f"{name}.scene" for name in ["chart", "wall"]},
    "first.png": "first.scene --zoom 22",
    "circles.png": "circles.scene --layout panels --zoom 20",
    "mine.png": "compare mine.scene --zoom 36",
    "details.png": "-e 'line 0,0 -> 400,150 using dda, midpoint'",
    "coverage.png": "-e 'line 0,0 -> 8,3 using bresenham, wu' --layout panels",
    "errors.png": "-e 'circle r=30 using midpoint, polar, cartesian' --layout errors",
    "sweep.png": "compare --shape line --using midpoint,bresenham --up-to 20",
    "curves.png": "curves.scene --ideal",
    "clipping.png": "clipping.scene --ideal",
    "one-line.png": "-e 'line 0,0 -> 8,3'",
    "steps.png": "trace -e 'circle r=10'",
    "scanline.png": "trace -e 'polygon 2,2 -> 5,1 -> 11,3 -> 11,8 -> 5,5 -> 2,7 fill red color none'",
    "transform.png": "trace -e 'rotate 90 about 5,4 { polygon 4,1 -> 5,2 -> 3,3 color none fill red }'",
    "seed_fill.png": "trace -e 'circle r=4\nflood 0,0 using recursive color red' --line 2",
    "casteljau.png": "trace -e 'curve 0,0 -> 1,3 -> 4,4 -> 6,0 using casteljau(t=0.4)'",
    "clover.gif": "clover.scene --animate",
    "cube.gif": "cube.scene",
    "life.gif": "life.scene",
    "snake.gif": "snake.scene --press 16:down,18:left,39:up,48:right,50:down,60:right,62:up,72:right,77:down",
    "lightning.gif": "lightning.scene",
    "needles.gif": "needles.scene --press 10,50,95,130,190,230,280,284",
}


def gallery_with_sources(text):
    def block(match):
        return f"<!-- {match[1]} -->\n```scene\n{(EXAMPLES / match[1]).read_text(encoding='utf-8')}```"

    return re.sub(r"(?s)<!-- (\S+\.scene) -->\n```scene\n.*?```", block, text)


def playground(page):
    server = subprocess.Popen([*SCENELANG, "serve", "--no-browser", "--port", "0"], stdout=subprocess.PIPE, text=True)
    try:
        page.set_viewport_size({"width": 1280, "height": 700})
        page.goto(re.search(r"http\S+", server.stdout.readline())[0])
        page.wait_for_selector("#stage[aria-busy=false]")
        page.select_option("#statement", "2")
        page.click("#rows tbody tr:nth-child(5)")
        return page.screenshot()
    finally:
        server.terminate()


def worksheet(page):
    command = [*SCENELANG, "trace", EXAMPLES / "problems.scene", "--format", "html"]
    pages = (subprocess.check_output([*command, flag]).decode() for flag in ("--blank", "--key"))
    page.set_viewport_size({"width": 1440, "height": 560})
    frames = (f'<iframe width="700" height="560" scrolling="no" srcdoc="{escape(one)}"></iframe>' for one in pages)
    page.set_content("".join(frames))
    return page.screenshot()


def screenshots():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=shutil.which("chromium"))
        for take in playground, worksheet:
            image = Image.open(io.BytesIO(take(browser.new_page()))).convert("RGB")
            image = image.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=3)
            image.save(DOCS / f"images/{take.__name__}.png", optimize=True)


if __name__ == "__main__":
    for name, words in PICTURES.items():
        subprocess.check_call([*SCENELANG, *shlex.split(words), "-o", (DOCS / "images" / name).resolve()], cwd=EXAMPLES)
    gallery = DOCS / "gallery.md"
    gallery.write_text(gallery_with_sources(gallery.read_text(encoding="utf-8")), encoding="utf-8")
    screenshots()
