"""Smooth, wide and translucent artwork against Pillow and Skia: python benchmarks/artwork.py [NAME]...

Each scene has 3,000 shapes on 1024x1024. Pillow does not antialias, so for a smooth scene it draws at four times the
size and reduces. Skia is measured if skia-python is installed.
"""

import sys
from contextlib import suppress
from functools import partial
from importlib.util import find_spec
from math import cos, sin

from PIL import Image, ImageColor, ImageDraw
from timing import best, row, table

import scenelang

SIZE, COUNT = 1024, 3000
PLACES = [(i, i * 53 % 990 + 0.3, i * 29 % 990 + 0.6) for i in range(COUNT)]
LOOP = f"""canvas {SIZE}x{SIZE} origin top-left
for i in 0..{COUNT - 1} {{ let x, y = i * 53 % 990 + 0.3, i * 29 % 990 + 0.6"""


class Pillow:
    def __init__(self, is_smooth):
        self.k = 4 if is_smooth else 1
        self.image = Image.new("RGB", (SIZE * self.k, SIZE * self.k), "white")
        self.pen = ImageDraw.Draw(self.image, "RGBA")

    def oval(self, x, y, a, b, fill=None, color=None, width=0):
        k, a, b = self.k, a + width / 2, b + width / 2
        self.pen.ellipse((k * (x - a), k * (y - b), k * (x + a), k * (y + b)), fill, color, round(k * width))

    def line(self, numbers, width):
        self.pen.line([self.k * number for number in numbers], "black", round(self.k * width))

    def polygon(self, numbers, fill):
        self.pen.polygon([self.k * number for number in numbers], fill)

    def finish(self):
        self.image.reduce(self.k)


class Skia:
    def __init__(self, is_smooth):
        import skia

        self.skia, self.is_smooth, self.paints = skia, is_smooth, {}
        self.surface = skia.Surface(SIZE, SIZE)
        self.canvas = self.surface.getCanvas()
        self.canvas.clear(skia.ColorWHITE)

    def paint(self, color, width=0):
        if (color, width) not in self.paints:
            style = self.skia.Paint.kStroke_Style if width else self.skia.Paint.kFill_Style
            ink = self.skia.Color(*ImageColor.getrgb(color))
            self.paints[color, width] = self.skia.Paint(
                AntiAlias=self.is_smooth, Color=ink, Style=style, StrokeWidth=width
            )
        return self.paints[color, width]

    def oval(self, x, y, a, b, fill=None, color=None, width=0):
        box = self.skia.Rect(x - a, y - b, x + a, y + b)
        if fill:
            self.canvas.drawOval(box, self.paint(fill))
        if color:
            self.canvas.drawOval(box, self.paint(color, width))

    def line(self, numbers, width):
        self.canvas.drawLine(*numbers, self.paint("black", width))

    def polygon(self, numbers, fill):
        corners = [self.skia.Point(*pair) for pair in zip(numbers[::2], numbers[1::2], strict=True)]
        self.canvas.drawPath(self.skia.Path.Polygon(corners, True), self.paint(fill))

    def finish(self):
        self.surface.toarray()


# For each: its statement, the same for a peer, and the ratio to Pillow that it may have at most.
WORKS = {
    "bubbles": (
        "circle r=5 + i % 40 at x,y fill gold color navy width 2 smooth",
        lambda pen, i, x, y: pen.oval(x, y, 5 + i % 40, 5 + i % 40, "gold", "navy", 2),
        0.8,
    ),
    "threads": (
        "line x,y -> x + 90 * cos(i), y + 90 * sin(i) width 1.5 smooth",
        lambda pen, i, x, y: pen.line((x, y, x + 90 * cos(i), y + 90 * sin(i)), 1.5),
        0.6,
    ),
    "rings": (
        "ellipse a=8 + i % 41 b=5 + i % 29 at x,y width 4",
        lambda pen, i, x, y: pen.oval(x, y, 8 + i % 41, 5 + i % 29, None, "black", 4),
        3,
    ),
    "glow": (
        "circle r=20 + i % 60 at x,y fill #ff000010 color none",
        lambda pen, i, x, y: pen.oval(x, y, 20 + i % 60, 20 + i % 60, "#ff000010"),
        2.5,
    ),
    "smooth rings": (
        "ellipse a=8 + i % 41 b=5 + i % 29 at x,y width 2 smooth",
        lambda pen, i, x, y: pen.oval(x, y, 8 + i % 41, 5 + i % 29, None, "black", 2),
        None,
    ),
    "smooth glass": (
        "polygon x,y -> x + 70,y + i % 50 -> x + 20,y + 80 fill #0080ff40 color none smooth",
        lambda pen, i, x, y: pen.polygon((x, y, x + 70, y + i % 50, x + 20, y + 80), "#0080ff40"),
        None,
    ),
}
HARD_CASES = {
    "10,000 dashed smooth lines, 700 long": "for i in 1..10000 { line 512 - 350 * cos(i), 512 - 350 * sin(i) -> "
    "512 + 350 * cos(i), 512 + 350 * sin(i) dashed smooth }",
    "300,000 translucent points on one pixel": "for i in 1..300000 { point 5,5 color hsv(i, 1, 1, 0.1) }",
    "A translucent polyline of 1,000,000 random points": "line [(1024 * random(), 1024 * random()) for i in 1..1e6] "
    "color #ff000040",
    "Refusing 100,000 translucent discs of radius 300": "for i in 1..100000 { circle r=300 at 512,512 fill #ff000010 }",
}


def script(peer, shape, draw):
    pen = peer("smooth" in shape)
    for place in PLACES:
        draw(pen, *place)
    pen.finish()


def render_or_refuse(scene):
    with suppress(scenelang.SceneError):
        scenelang.render(scene)


def measure(names=()):
    peers = [Pillow, Skia] if find_spec("skia") else [Pillow]
    table("Work", "scenelang", "Pillow", "Ratio", "At most", "Ratio to Skia")
    for name in names or WORKS:
        shape, draw, at_most = WORKS[name]
        scripts = (partial(script, peer, shape, draw) for peer in peers)
        ours, pillow, *skia = best(partial(scenelang.render, f"{LOOP}\n{shape} }}"), *scripts)
        to_skia = f"{ours / skia[0]:.2f}" if skia else "not installed"
        row(name, f"{ours * 1e3:.0f} ms", f"{pillow * 1e3:.0f} ms", f"{ours / pillow:.2f}", str(at_most or ""), to_skia)
    table("Work", "Time")
    for name, body in () if names else HARD_CASES.items():
        row(name, f"{best(partial(render_or_refuse, f'canvas {SIZE}x{SIZE}; {body}'), tries=1)[0]:.2f} s")


if __name__ == "__main__":
    measure(sys.argv[1:])
