"""Homework scenes against the Pillow scripts that draw about the same: python benchmarks/homework.py [NAME]...

Each is timed from source text to pixels, turn about with its script, and the best of several tries counts.
"""

import random
import sys
from collections.abc import Callable
from math import cos, pi, radians, sin
from typing import NamedTuple

from PIL import Image, ImageDraw, ImageFont
from timing import best, row, table

import scenelang


class Work(NamedTuple):
    scene: str
    script: Callable[[Image.Image], None]
    size: tuple[int, int]
    at_most: float
    aim: float


WORKS: dict[str, Work] = {}
SCATTERED = "for i in 0..{} {{ let x, y = i * 37 % 1000, i * 91 % 1000; {} }}"
INK = "rgb(i % 256, 90, 40)"


def against(scene, at_most, aim, size=(1024, 1024)):
    def note(script):
        WORKS[script.__name__] = Work(f"canvas {size[0]}x{size[1]}\n{scene}", script, size, at_most, aim)

    return note


def places(count):
    return ((i, i * 37 % 1000, i * 91 % 1000) for i in range(count))


@against(
    """for y in 0..239 { for x in 0..319 {
      let a, b, u, v, n = x / 110 - 2.1, y / 110 - 1.1, 0, 0, 0
      while n < 50 and u * u + v * v < 4 { u, v = u * u - v * v + a, 2 * u * v + b; n += 1 }
      point x,y color rgb(n * 5, n * 3, 60) } }""",
    *(0.4, 0.1, (320, 240)),
)
def mandelbrot(image):
    draw = ImageDraw.Draw(image)
    for y in range(240):
        for x in range(320):
            a, b, u, v, n = x / 110 - 2.1, y / 110 - 1.1, 0.0, 0.0, 0
            while n < 50 and u * u + v * v < 4:
                u, v = u * u - v * v + a, 2 * u * v + b
                n += 1
            draw.point((x, y), (n * 5, n * 3, 60))


@against(
    "for y in 0..479 { for x in 0..639 { point x,y color rgb(x * 255 // 639, y * 255 // 479, (x + y) % 256) } }",
    *(0.5, 0.2, (640, 480)),
)
def gradient(image):
    draw = ImageDraw.Draw(image)
    for y in range(480):
        for x in range(640):
            draw.point((x, y), (x * 255 // 639, y * 255 // 479, (x + y) % 256))


@against(
    """for y in 0..299 { for x in 0..399 { let u, v = x / 399, y / 299; let w = 1 - u - v
      if w >= 0 { point x,y color rgb(255 * u, 255 * v, 255 * w) } } }""",
    *(0.5, 0.2, (400, 300)),
)
def guarded(image):
    draw = ImageDraw.Draw(image)
    for y in range(300):
        for x in range(400):
            u, v = x / 399, y / 299
            w = 1 - u - v
            if w >= 0:
                draw.point((x, y), (int(255 * u), int(255 * v), int(255 * w)))


@against(
    """let x, y = 0, 0
    for i in 1..50000 { let r = random()
      if r < 0.01 { x, y = 0, 0.16 * y }
      elif r < 0.86 { x, y = 0.85 * x + 0.04 * y, -0.04 * x + 0.85 * y + 1.6 }
      elif r < 0.93 { x, y = 0.2 * x - 0.26 * y, 0.23 * x + 0.22 * y + 1.6 }
      else { x, y = -0.15 * x + 0.28 * y, 0.26 * x + 0.24 * y + 0.44 }
      point 512 + 100 * x, 100 * y color green }""",
    *(1.5, 0.8),
)
def fern(image):
    draw, x, y = ImageDraw.Draw(image), 0.0, 0.0
    for _ in range(50000):
        r = random.random()
        if r < 0.01:
            x, y = 0.0, 0.16 * y
        elif r < 0.86:
            x, y = 0.85 * x + 0.04 * y, -0.04 * x + 0.85 * y + 1.6
        elif r < 0.93:
            x, y = 0.2 * x - 0.26 * y, 0.23 * x + 0.22 * y + 1.6
        else:
            x, y = -0.15 * x + 0.28 * y, 0.26 * x + 0.24 * y + 0.44
        draw.point((512 + 100 * x, 100 * y), (0, 128, 0))


@against(
    """def side(p, q, n) { if n == 0 { line p -> q; return }
      let d = (q - p) / 3; let a, b = p + d, q - d; let tip = a + (d.x * 0.5 - d.y * 0.866, d.x * 0.866 + d.y * 0.5)
      side(p, a, n - 1); side(a, tip, n - 1); side(tip, b, n - 1); side(b, q, n - 1) }
    side((10, 300), (1010, 300), 7)""",
    *(2, 1),
)
def koch(image):
    draw = ImageDraw.Draw(image)

    def side(x0, y0, x1, y1, n):
        if n == 0:
            draw.line((x0, y0, x1, y1), 0)
            return
        dx, dy = (x1 - x0) / 3, (y1 - y0) / 3
        ax, ay, bx, by = x0 + dx, y0 + dy, x1 - dx, y1 - dy
        tip_x, tip_y = ax + dx * 0.5 - dy * 0.866, ay + dx * 0.866 + dy * 0.5
        side(x0, y0, ax, ay, n - 1)
        side(ax, ay, tip_x, tip_y, n - 1)
        side(tip_x, tip_y, bx, by, n - 1)
        side(bx, by, x1, y1, n - 1)

    side(10, 300, 1010, 300, 7)


@against(SCATTERED.format(9999, f"polygon x,y -> x + 20,y + 3 -> x + 7,y + 22 fill {INK} color none"), 1.5, 0.8)
def triangles(image):
    draw = ImageDraw.Draw(image)
    for i, x, y in places(10000):
        draw.polygon((x, y, x + 20, y + 3, x + 7, y + 22), (i % 256, 90, 40))


@against(SCATTERED.format(9999, f"line x,y -> x + 40 * cos(i), y + 40 * sin(i) width 5 color {INK}"), 1.5, 0.8)
def wide_lines(image):
    draw = ImageDraw.Draw(image)
    for i, x, y in places(10000):
        draw.line((x, y, x + 40 * cos(i), y + 40 * sin(i)), (i % 256, 90, 40), 5)


@against(
    f"translate 512,512 {{ for i in 0..4999 {{ rotate i * 0.7 {{ rect i / 12,0 -> i / 12 + 20,12 color {INK} }} }} }}",
    *(2, 1),
)
def turned(image):
    draw = ImageDraw.Draw(image)
    for i in range(5000):
        c, s, left = cos(radians(i * 0.7)), sin(radians(i * 0.7)), i / 12
        box = (left, 0), (left + 20, 0), (left + 20, 12), (left, 12)
        draw.polygon([(512 + x * c - y * s, 512 + x * s + y * c) for x, y in box], outline=(i % 256, 90, 40))


@against(SCATTERED.format(1999, "arc r=10 + i % 40 at x,y from i to i + 100"), 2, 1)
def arcs(image):
    draw = ImageDraw.Draw(image)
    for i, x, y in places(2000):
        r = 10 + i % 40
        draw.arc((x - r, y - r, x + r, y + r), i, i + 100, 0)


@against(SCATTERED.format(999, "curve x,y -> x + 20,y + 60 -> x + 60,y - 30 -> x + 90,y + 10"), 2, 1)
def curves(image):
    draw = ImageDraw.Draw(image)
    for _, x, y in places(1000):
        blends = ((3 * (1 - t) ** 2 * t, 3 * (1 - t) * t * t, t**3) for t in (k / 32 for k in range(33)))
        draw.line([(x + 20 * a + 60 * b + 90 * c, y + 60 * a - 30 * b + 10 * c) for a, b, c in blends], 0)


@against(
    """def branch(x, y, a, length, n) { if n > 0 { let u, v = x + length * cos(a), y + length * sin(a)
      line x,y -> u,v width n color brown
      branch(u, v, a + 0.4, length * 0.78, n - 1); branch(u, v, a - 0.3, length * 0.75, n - 1) } }
    branch(512, 0, pi / 2, 200, 13)""",
    *(3.5, 1.5),
)
def tree(image):
    draw = ImageDraw.Draw(image)

    def branch(x, y, a, length, n):
        if n > 0:
            u, v = x + length * cos(a), y + length * sin(a)
            draw.line((x, y, u, v), (165, 42, 42), n)
            branch(u, v, a + 0.4, length * 0.78, n - 1)
            branch(u, v, a - 0.3, length * 0.75, n - 1)

    branch(512, 0, pi / 2, 200, 13)


@against(SCATTERED.format(9999, "circle r=3 + i % 20 at x,y fill rgba(i % 256, 90, 40, 0.4) color none"), 3.5, 1.5)
def discs(image):
    draw = ImageDraw.Draw(image, "RGBA")
    for i, x, y in places(10000):
        r = 3 + i % 20
        draw.ellipse((x - r, y - r, x + r, y + r), (i % 256, 90, 40, 102))


@against(SCATTERED.format(999, 'text "n = {i}" at x,y'), 1, 0.5)
def labels(image):
    draw, font = ImageDraw.Draw(image), ImageFont.load_default(16)
    for i, x, y in places(1000):
        draw.text((x, y), f"n = {i}", 0, font)


def measure(names=()):
    table("Work", "scenelang", "Pillow", "Ratio", "At most", "Aim")
    for name in names or WORKS:
        work = WORKS[name]
        ours, theirs = best(
            lambda work=work: scenelang.render(work.scene).array,
            lambda work=work: work.script(Image.new("RGB", work.size, "white")),
        )
        row(name, f"{ours * 1e3:.0f} ms", f"{theirs * 1e3:.0f} ms", f"{ours / theirs:.2f}", *map(str, work[3:]))


if __name__ == "__main__":
    measure(sys.argv[1:])
