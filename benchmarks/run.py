"""Measure scenelang against other ways of drawing the same things: python benchmarks/run.py

Every ratio is of two times taken turn about in this one run, the best of several tries each.
"""

import compileall
import gc
import os
import platform
import subprocess
import sys
import tempfile
from pathlib import Path

import artwork
import homework
import lark
import numpy
import peers
import PIL
import programs
from timing import TRIES, best, row, table

import scenelang
from scenelang.base.diagnostics import Source
from scenelang.language.program import Program
from scenelang.language.syntax.parser import grammar
from scenelang.renderer import Renderer

ROOT = Path(__file__).parent.parent

LINES = """canvas 1024x1024 origin top-left
for i in 0..{count} - 1 {{
  let x = 512 + {spread} * cos(i * 0.001)
  let y = 512 + {spread} * sin(i * 0.0013)
  let dx = {length} / 2 * cos(i)
  let dy = {length} / 2 * sin(i)
  line x - dx, y - dy -> x + dx, y + dy color rgb(i % 256, i * 3 % 256, i * 7 % 256) using {using}
}}"""
CIRCLES = """canvas 1024x1024 origin top-left
for i in 0..{count} - 1 {{
  circle r=1 + i % 100 at 512 + 500 * cos(i * 0.01), 512 + 500 * sin(i * 0.013) color rgb(i % 256, i * 3 % 256, 90)
}}"""
FLAT_FILLS = """canvas 1024x1024
for i in 0..40 {
  rect 24 * i, 0 -> 24 * i + 99, 25 * i fill hsv(9 * i, 0.6, 1) color none
  circle r=20 + 3 * i at 512 + 400 * cos(i), 512 + 400 * sin(i) fill hsv(17 * i, 0.8, 0.7) color none
}"""
ONE_BY_ONE = {
    "20,000 short lines from a `while` loop": "let i = 0; while i < 20000 { i = i + 1\n"
    "let p = (512 + 500 * cos(i), 512 + 500 * sin(1.3 * i)); line p -> p + (7, 7) color rgb(i % 256, 0, 0) }",
    "20,000 short lines of width 3": "for i in 1..20000 { line i % 999, 9 -> i % 999 + 7, 16 width 3 }",
}
WALK = "[(512 + 500 * sin(i / 700) * cos(i / 90), 512 + 500 * sin(i / 130)) for i in 1..1e6]"
AT_THE_LIMITS = {
    "5,000,000 small polygons": "canvas 1024x1024; for i in 1..5e6 { let x, y = i * 37 % 1000, i * 91 % 997\n"
    "polygon x,y -> x + 9,y + 2 -> x + 3,y + 8 fill rgb(i % 256, 90, 40) }",
    "A polyline of 1,000,000 points": f"canvas 1024x1024; line {WALK}",
    "The same, of width 5 and `smooth`": f"canvas 1024x1024; line {WALK} width 5 smooth",
    "A `smooth` filled circle on 8944x8944": "canvas 8944x8944 origin center; circle r=4400 fill gold width 9 smooth",
}
FAR_OUTSIDE = [
    "line -1e9,-1e9 -> 1e9,1e9",
    "line -1e9,-7e8 -> 1e9,7e8 width 9 dashed",
    "circle r=1e6 at 32,1e6 + 20 fill gold width 5 dashed",
    "polygon -1e9,-1e9 -> 1e9,1e9 -> -1e9,1e9 fill red",
    "ellipse a=1e6 b=7e5 at 32,7e5 + 20 fill gold",
    "ellipse a=1e6 b=7e5 at 32,7e5 + 20 using bresenham",
]


def in_child(code):
    """Run code in a fresh Python, and return its time in seconds and its peak memory in MB."""
    report = "\nimport peers; print(time.perf_counter() - start, peers.peak_megabytes())"
    program = (
        f"import time, lark, scenelang\nscenelang.render('point 0,0')\nstart = time.perf_counter()\n{code}{report}"
    )
    done = subprocess.run([sys.executable, "-c", program], cwd=Path(__file__).parent, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr)
    return [float(word) for word in done.stdout.split()]


def drawing():
    table("Work", "scenelang", "Pillow", "Ratio", "At most", "Ratio to OpenCV", "Ratio to scikit-image", "Peak")
    short, long = {"count": 200_000, "length": 10, "spread": 500}, {"count": 50_000, "length": 700, "spread": 150}
    for name, source, loop, sizes, limit in [
        ("200,000 short lines", LINES, "lines", short, 1.0),
        ("50,000 long lines", LINES, "lines", long, 1.3),
        ("20,000 circles", CIRCLES, "circles", {"count": 20_000}, 1.0),
    ]:
        scene = source.format(using="bresenham", **sizes)
        loops = [lambda peer=peer, loop=loop, sizes=sizes: getattr(peer(), loop)(**sizes) for peer in peers.installed()]
        ours, pillow, *others = best(lambda scene=scene: scenelang.render(scene), *loops)
        further = [f"{ours / other:.2f}" for other in others] or ["not installed"] * 2
        peak = in_child(f"scenelang.render({scene!r})")[1]
        row(
            name,
            f"{ours * 1e3:.0f} ms",
            f"{pillow * 1e3:.0f} ms",
            f"{ours / pillow:.2f}",
            str(limit),
            *further,
            f"{peak:.0f} MB",
        )

    names = ["direct", "dda", "midpoint", "bresenham"]
    table("200,000 short lines by", *names)
    times = best(*(lambda name=name: scenelang.render(LINES.format(using=name, **short)) for name in names))
    row("Time", *(f"{seconds * 1e3:.0f} ms" for seconds in times))


def side_by_side(folder):
    table("Work", "Time", "Against", "Its time", "Ratio", "At most")

    def compare(name, ours, against, other, limit, tries):
        mine, theirs = best(ours, other, tries=tries)
        row(name, f"{mine * 1e3:.0f} ms", against, f"{theirs * 1e3:.0f} ms", f"{mine / theirs:.2f}", limit)

    command = [sys.executable, "-m", "scenelang", ROOT / "examples/clover.scene", "-o", folder / "clover.png"]
    imports = [sys.executable, "-c", "import numpy, PIL.Image, lark"]
    run = subprocess.check_call
    compileall.compile_dir(Path(scenelang.__file__).parent, quiet=1)  # as pip does when it installs
    compare("The clover command", lambda: run(command), "importing the libraries", lambda: run(imports), "1.7", 20)

    fills = scenelang.render(FLAT_FILLS)
    to_svg, to_png = lambda: fills.save(folder / "fills.svg"), lambda: fills.save(folder / "fills.png")
    compare("Flat fills to SVG", to_svg, "the same to PNG", to_png, "about 1", TRIES)

    text = peers.plain_lines(100_000)
    parser = lark.Lark(grammar(), parser="lalr", start="scene")
    compare("100,000 statements", lambda: scenelang.render(text), "Lark alone", lambda: parser.parse(text), "1.5", 2)
    gc.disable()  # as scenelang does while it parses
    compare(
        "The same",
        lambda: scenelang.render(text),
        "Lark alone, not collecting garbage",
        lambda: parser.parse(text),
        "1.5",
        2,
    )
    gc.enable()


def growth(folder):
    table("Work", "Time", "Peak")
    needles = (ROOT / "examples/needles.scene").read_text(encoding="utf-8").replace("frames 320", "frames 600")
    looped = {"length": 10, "spread": 500, "using": "bresenham"}
    for name, code in [
        *(
            (f"{count:,} statements", f"import peers; scenelang.render(peers.plain_lines({count}))")
            for count in (10_000, 100_000, 1_000_000)
        ),
        *(
            (f"{count:,} lines from a loop", f"scenelang.render({LINES.format(count=count, **looped)!r})")
            for count in (100_000, 1_000_000)
        ),
        *((name, f"scenelang.render({scene!r})") for name, scene in AT_THE_LIMITS.items()),
        (
            "600 frames of 800x600 to GIF",
            f"scenelang.render({needles!r}, presses=range(0, 600, 15)).save({str(folder / 'a.gif')!r})",
        ),
    ]:
        seconds, peak = in_child(code)
        row(name, f"{seconds:.2f} s", f"{peak:.0f} MB")


def small_jobs(folder):
    table("Work", "Result")
    game = Renderer(
        Program(Source((ROOT / "examples/needles.scene").read_text(encoding="utf-8"))), presses=range(0, 680, 17)
    )
    row("One frame with 40 needles", f"{best(lambda: game.render(game.scene(700)), tries=30)[0] * 1e3:.1f} ms")
    scenelang.render_file(ROOT / "examples/clover.scene").save(folder / "clover.svg")
    row("The clover as SVG", f"{(folder / 'clover.svg').stat().st_size / 1000:.0f} kB")
    for name, body in ONE_BY_ONE.items():
        (seconds,) = best(lambda body=body: scenelang.render(f"canvas 1024x1024; {body}"), tries=2)
        row(name, f"{seconds / 20_000 * 1e6:.1f} µs a line")
    for shape in FAR_OUTSIDE:
        (seconds,) = best(lambda shape=shape: scenelang.render(f"canvas 64x64; {shape}"), tries=1)
        row(f"`{shape}` on 64x64", f"{seconds * 1e3:.1f} ms")


if __name__ == "__main__":
    versions = f"NumPy {numpy.__version__}, Pillow {PIL.__version__}, Lark {lark.__version__}"
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"{machine}, Python {platform.python_version()}, {versions}")
    with tempfile.TemporaryDirectory() as scratch:
        homework.measure()
        artwork.measure()
        programs.measure(Path(scratch))
        drawing()
        side_by_side(Path(scratch))
        small_jobs(Path(scratch))
        growth(Path(scratch))
