"""Choose the places of a comparison that are worth magnifying, and mark them on the whole."""

from collections.abc import Sequence
from functools import reduce

import numpy as np

from scenelang.base import colors
from scenelang.model.geometry import Box
from scenelang.raster.pipeline.comparison import Tally

from .plot import Plot, outline
from .sheet import Bars, Label

LETTERS = "abc"
INK = colors.parse("#b3123f")
_LEAST_MARK = 14  # pixels a side


def telling_places(tallies: Sequence[Tally], window: Box, width: int, height: int, most: int) -> list[Box]:
    """Where the differences begin; then places far from those, where many pixels differ, or others take sides."""
    uneven = [(tally, tally.uneven) for tally in tallies]
    places = np.concatenate([tally.x[which] + 1j * tally.y[which] for tally, which in uneven])
    sides = np.concatenate([tally.setters[which] + 64 * n for n, (tally, which) in enumerate(uneven)])
    cells = places.real // width + 1j * (places.imag // height)
    _, cell, counts = np.unique(cells, return_inverse=True, return_counts=True)
    is_free = window.holds(places.real, places.imag)
    score, chosen = -abs(places - _start(tallies[0], window)), list[Box]()
    distance, is_new = np.full(len(places), np.inf), np.ones(len(places), bool)
    while is_free.any() and len(chosen) < most:
        place = places[np.where(is_free, score, -np.inf).argmax()]
        box = _round(int(place.real), int(place.imag), width, height, window)
        chosen.append(box)
        is_new &= ~np.isin(sides, sides[box.holds(places.real, places.imag)])
        is_free &= ~box.grown(max(width, height)).holds(places.real, places.imag)
        distance = np.minimum(distance, abs(places - place))
        score = distance / (window.width + window.height) + is_new / 2 + counts[cell] / counts.max()
    return sorted(chosen)


def _start(tally: Tally, window: Box) -> complex:
    """The first point of a straight shape. A round one is walked from its top."""
    shapes = tally.contest.contenders[0].shapes
    points = getattr(shapes[0].geometry, "points", ()) if shapes else ()
    return complex(*points[0]) if points else complex((window.x_min + window.x_max + 1) / 2, window.y_max)


def _round(x: int, y: int, width: int, height: int, window: Box) -> Box:
    """Moved so as to stick out of the window by a pixel at most."""
    left = max(min(x - width // 2, window.x_max + 2 - width), window.x_min - 1)
    low = max(min(y - height // 2, window.y_max + 2 - height), window.y_min - 1)
    return Box(left, low, left + width - 1, low + height - 1)


def with_room(window: Box, places: Sequence[Box], zoom: int) -> Box:
    """For the marks round these places."""
    return reduce(Box.joined, (place.grown(-(-_LEAST_MARK // 2 // zoom)) for place in places), window)


def mark(plot: Plot, places: Sequence[Box]) -> list[Bars]:
    """Write their letters. The frames round them are handed back, to go over any labels."""
    size, frames = plot.text_size + 3, []
    for letter, box in zip(LETTERS, places, strict=False):
        centre = plot.at(complex(box.x_min + box.x_max, box.y_min + box.y_max) / 2)
        width, height = (max(side * plot.zoom + 4, _LEAST_MARK) for side in (box.width, box.height))
        left, top = round(centre.real - width / 2), round(centre.imag - height / 2)
        # The letter goes on the side that has more room.
        is_left, is_high = 2 * centre.real < plot.sheet.width, top > size + 4
        x = left + width + 3 if is_left else left - size - 2
        y = top - size - 1 if is_high else min(top + height, plot.sheet.height - size - 2)
        frames.append(Bars(0, 0, outline(left, top, width, height, 2), INK))
        plot.sheet.marks += [
            Bars(x, y, [(0, 0, size - 1, size + 1)], colors.parse("#ffffffd8")),
            Label(x + size // 2, y + size - 2, letter, size, INK, "middle"),
        ]
    return frames
