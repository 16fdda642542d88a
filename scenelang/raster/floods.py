"""Seed fills, which spread through what has been painted so far."""

from collections.abc import Iterator
from functools import cache
from itertools import chain

import numpy as np

from .. import colors
from ..algorithms import fills
from ..scene import Flood
from .batch import Batch, View, pixels
from .framebuffer import Framebuffer
from .spans import Runs, Spans


def floods(batch: Batch, view: View) -> Iterator[Spans]:
    if view.framebuffer is None:
        yield view.grid.dots(np.arange(batch.size), *pixels(batch.table.columns()[0]))
        return
    for row, shape in enumerate(batch.table.shapes()):
        assert isinstance(shape.geometry, Flood)
        y, left, right = _flooded(shape.geometry, view.framebuffer).reshape(-1, 3).T
        yield view.grid.spans(Runs(np.full(len(y), row), y, left, right))


def _flooded(flood: Flood, framebuffer: Framebuffer) -> np.ndarray:
    """y, the first x and the last x of one run after another."""
    window = framebuffer.window
    if not window.holds(flood.x, flood.y):
        return np.arange(0)
    seed_color = framebuffer.at(flood.x, flood.y)
    boundary = colors.CLEAR if flood.until == colors.NONE else flood.until

    @cache
    def open_runs(y: int) -> list[fills.Run]:
        if not window.y_min <= y <= window.y_max:
            return []
        row = framebuffer.packed[framebuffer.row(y)]
        is_open = np.zeros(len(row) + 2, bool)
        is_open[1:-1] = row == seed_color if boundary is None else row != boundary
        changes = np.flatnonzero(is_open[1:] != is_open[:-1]) + window.x_min
        return list(zip(changes[::2].tolist(), (changes[1::2] - 1).tolist(), strict=True))

    found = fills.flood(flood[:2], open_runs, flood.neighbors)
    return np.fromiter(chain.from_iterable((y, *run) for y, run in found), np.int64)
