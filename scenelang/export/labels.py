"""Write words beside points of a plot, each where it hides least."""

from collections.abc import Iterable

import numpy as np

from scenelang.algorithms.steps import Pixel
from scenelang.base import colors
from scenelang.base.diagnostics import printable
from scenelang.model.scene import Tag
from scenelang.raster.geometry import ideal

from .plot import Plot
from .sheet import INK, Bars, Label, Strokes, text_width

_Box = tuple[int, int, int, int]
_SHARES = 0.1, 0.3, 0.5, 0.7, 0.9  # of a label's width, at which it is held against the lines


def add_scene_labels(plot: Plot, tags: Iterable[Tag], origin: Pixel = (0, 0)) -> None:
    ink = colors.WHITE if colors.is_dark(plot.framebuffer.background) else INK
    labels = [
        (complex(x - origin[0], y - origin[1]), printable(" ".join(text.split())), ink if color is None else color)
        for x, y, text, color in tags
        if text.strip() and color != colors.NONE
    ]
    if labels:
        add_labels(plot, labels, plot.text_size + 3, beside_pixels=True)


def add_labels(plot: Plot, labels: list[tuple[complex, str, int]], size: int = 13, beside_pixels: bool = False) -> None:
    """Each has its point of the scene and its ink. They keep clear of each other, and of the lines or the pixels."""
    strokes = [line for mark in plot.sheet.marks if isinstance(mark, Strokes) for line in mark.lines][:400]
    background, gap = plot.framebuffer.background, plot.zoom / 2 + 3 if beside_pixels else 8
    backing = (background if colors.is_opaque(background) else colors.WHITE) & 0xD8FFFFFF
    written = (mark for mark in plot.sheet.marks if isinstance(mark, Label) and beside_pixels)
    taken: list[_Box] = [(mark.x - mark.size, mark.y - mark.size, 2 * mark.size, mark.size + 4) for mark in written]
    for place, text, ink in dict.fromkeys(labels):
        if not plot.shows(place):
            continue
        at = plot.at(place)
        boxes = _boxes_round(plot, at, text_width(text, size) + 4, size + 4, gap, beside_pixels)
        own = round(at.real - gap + 3), round(at.imag - gap + 3), round(2 * gap - 6), round(2 * gap - 6)
        cost = np.array([20.0 * sum(_overlap(box, other) for other in (own, *taken[-200:])) for box in boxes])
        cost += np.arange(len(boxes)) / 5
        if beside_pixels:
            cost += [12 * _share_drawn(plot, box) for box in boxes]
        if strokes:
            middles = np.array([complex(x + w * share, y + h / 2) for x, y, w, h in boxes for share in _SHARES])
            gaps = np.min([ideal.from_polyline(line, middles) for line in strokes], axis=0)
            cost -= np.minimum(gaps.reshape(len(boxes), -1).min(1), 9)
        left, top, width, height = boxes[int(cost.argmin())]
        taken.append((left, top, width, height))
        plot.sheet.marks += [
            Bars(left, top, [(0, 0, width, height)], backing),
            Label(left + 2, top + size, text, size, ink),
        ]


def _boxes_round(plot: Plot, at: complex, width: int, height: int, gap: float, is_close: bool) -> list[_Box]:
    """The places to choose from, the best first. All are inside the plot, if they fit."""
    right, left, middle = gap, -width - gap, -width / 2
    above, below, level = 1 - gap - height, gap - 1, -height / 2
    if is_close:
        sides = [(middle, above), (middle, below), (right, level), (left, level)]
        shifts = sides + [(dx, dy) for dy in (above, below) for dx in (right, left)]
    else:
        rows = above, below, level, above - height - 1, below + height + 1
        shifts = [(dx, dy) for dy in rows for dx in (right, left, middle)]
    most_x, most_y = plot.sheet.width - width - 1, plot.sheet.height - height - 1
    return [
        (round(max(min(at.real + dx, most_x), 1)), round(max(min(at.imag + dy, most_y), 1)), width, height)
        for dx, dy in shifts
    ]


def _overlap(one: _Box, other: _Box) -> bool:
    return all(-other[axis + 2] < other[axis] - one[axis] < one[axis + 2] for axis in (0, 1))


def _share_drawn(plot: Plot, box: _Box) -> float:
    (left, top, width, height), zoom = box, plot.zoom
    under = plot.framebuffer.packed[top // zoom : (top + height) // zoom + 1, left // zoom : (left + width) // zoom + 1]
    is_drawn = under != plot.framebuffer.background
    return float(is_drawn.any() + is_drawn.mean()) / 2 if under.size else 0
