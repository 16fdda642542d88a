"""The Python loops that scenelang is measured against. They compute the values that the scenes in run.py do."""

import random
import sys
from importlib.util import find_spec
from math import cos, sin
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw

SIZE = 1024


class Pillow:
    """Each peer has the loop written out, so that it pays for no call that a real script would not make."""

    def __init__(self):
        self.draw = ImageDraw.Draw(Image.new("RGBA", (SIZE, SIZE), "white"))

    def lines(self, count, length, spread):
        half = length / 2
        line = self.draw.line
        for i in range(count):
            x, y = 512 + spread * cos(i * 0.001), 512 + spread * sin(i * 0.0013)
            dx, dy = half * cos(i), half * sin(i)
            line((x - dx, y - dy, x + dx, y + dy), (i % 256, i * 3 % 256, i * 7 % 256))

    def circles(self, count):
        ellipse = self.draw.ellipse
        for i in range(count):
            r, x, y = 1 + i % 100, 512 + 500 * cos(i * 0.01), 512 + 500 * sin(i * 0.013)
            ellipse((x - r, y - r, x + r, y + r), outline=(i % 256, i * 3 % 256, 90))


class OpenCV:
    def __init__(self):
        self.image = np.full((SIZE, SIZE, 4), 255, np.uint8)

    def lines(self, count, length, spread):
        from cv2 import line

        half = length / 2
        for i in range(count):
            x, y = 512 + spread * cos(i * 0.001), 512 + spread * sin(i * 0.0013)
            dx, dy = half * cos(i), half * sin(i)
            color = i % 256, i * 3 % 256, i * 7 % 256, 255
            line(self.image, (int(x - dx), int(y - dy)), (int(x + dx), int(y + dy)), color)

    def circles(self, count):
        from cv2 import circle

        for i in range(count):
            centre = int(512 + 500 * cos(i * 0.01)), int(512 + 500 * sin(i * 0.013))
            circle(self.image, centre, 1 + i % 100, (i % 256, i * 3 % 256, 90, 255))


class ScikitImage(OpenCV):
    def lines(self, count, length, spread):
        from skimage.draw import line

        half = length / 2
        for i in range(count):
            x, y = 512 + spread * cos(i * 0.001), 512 + spread * sin(i * 0.0013)
            dx, dy = half * cos(i), half * sin(i)
            self.image[line(int(y - dy), int(x - dx), int(y + dy), int(x + dx))] = (
                i % 256,
                i * 3 % 256,
                i * 7 % 256,
                255,
            )

    def circles(self, count):
        from skimage.draw import circle_perimeter

        for i in range(count):
            x, y = int(512 + 500 * cos(i * 0.01)), int(512 + 500 * sin(i * 0.013))
            self.image[circle_perimeter(y, x, 1 + i % 100, shape=(SIZE, SIZE))] = i % 256, i * 3 % 256, 90, 255


def installed():
    return [Pillow, OpenCV, ScikitImage] if find_spec("cv2") and find_spec("skimage") else [Pillow]


def plain_lines(count):
    """A generated scene of short lines, one statement each."""
    number = random.Random(1).randrange
    starts = ((number(1000), number(1000)) for _ in range(count))
    return "canvas 1024x1024\n" + "".join(f"line {x},{y} -> {x + number(20)},{y + number(20)}\n" for x, y in starts)


def peak_megabytes():
    status = Path("/proc/self/status")
    if status.exists():  # unlike getrusage, this does not start from the parent's peak
        return int(status.read_text().split("VmHWM:")[1].split()[0]) / 1024
    if sys.platform == "win32":
        return float("nan")
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
