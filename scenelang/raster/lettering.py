"""Text, a glyph at a time."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from PIL import Image, ImageDraw

from .. import fonts
from ..scene import Box, Text
from .runs import Runs, dots

_SHADES = 4  # few, so that edges look smooth and a GIF still has room for the exact colours
_LINE_SPACING = 1.25
_CACHED_SIZE = 200


def _layout(text: Text, y_up: bool) -> Iterator[tuple[str, str, Box]]:
    """Each character with its font and the box of its ink. Letters stand on the row of `text.y`."""
    down = -1 if y_up else 1
    for number, line in enumerate(text.text.split("\n")):
        paths = [fonts.find(character, text.font) or fonts.BUILT_IN for character in line]
        metrics = [_metrics(path, text.size, character) for path, character in zip(paths, line, strict=True)]
        length = sum(advance for advance, _ in metrics)
        x = text.x - round(length * {"left": 0, "center": 0.5, "right": 1}[text.align])
        under = text.y + down * (1 + round(number * text.size * _LINE_SPACING))
        for path, character, (advance, (left, top, right, bottom)) in zip(paths, line, metrics, strict=True):
            if left < right and top < bottom:
                corners = [(x + left, under + down * top), (x + right - 1, under + down * (bottom - 1))]
                yield character, path, Box.around(corners)
            x += advance


def bounds(text: Text, y_up: bool) -> Box | None:
    return Box.enclosing(box for _, _, box in _layout(text, y_up))


def glyphs(text: Text, window: Box, y_up: bool) -> Iterator[Runs]:
    for character, path, box in _layout(text, y_up):
        if seen := box.overlap(window):
            ink = (_ink if text.size <= _CACHED_SIZE else _ink.__wrapped__)(path, text.size, character)
            part = seen.moved(-box.x_min, -box.y_min)
            ink = (ink[::-1] if y_up else ink)[part.y_min : part.y_max + 1, part.x_min : part.x_max + 1]
            rows, columns = np.nonzero(ink)
            yield dots(columns + seen.x_min, rows + seen.y_min, ink[rows, columns] / _SHADES)


@lru_cache(maxsize=4096)
def _metrics(path: str, size: int, character: str) -> tuple[int, tuple[int, ...]]:
    font = fonts.load(path, size)
    return round(font.getlength(character)), tuple(map(int, font.getbbox(character, anchor="ls")))


@lru_cache(maxsize=1024)
def _ink(path: str, size: int, character: str) -> np.ndarray:
    left, top, right, bottom = _metrics(path, size, character)[1]
    image = Image.new("L", (right - left, bottom - top))
    ImageDraw.Draw(image).text((-left, -top), character, 255, fonts.load(path, size), anchor="ls")
    return np.asarray(image.point(lambda level: round(level * _SHADES / 255)))
