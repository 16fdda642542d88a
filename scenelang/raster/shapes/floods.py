"""Seed fills, which spread through what has been painted so far."""

from collections.abc import Iterator
from functools import cache
from itertools import chain

import numpy as np

from scenelang.algorithms import fills
from scenelang.algorithms.steps import Pixel, Step
from scenelang.base import colors, limits
from scenelang.base.diagnostics import SceneError
from scenelang.model.geometry import Flood
from scenelang.model.shapes import Shape
from scenelang.raster.pixels.batch import Batch, View, pixels
from scenelang.raster.pixels.framebuffer import Framebuffer
from scenelang.raster.pixels.spans import Runs, Spans


def floods(batch: Batch, view: View) -> Iterator[Spans]:
    if view.framebuffer is None:
        yield view.grid.dots(np.arange(batch.size), *pixels(batch.table.columns()[0]))
        return
    for row, shape in enumerate(batch.table.shapes()):
        assert isinstance(shape.geometry, Flood)
        y, left, right = _flooded(shape.geometry, view.framebuffer).reshape(-1, 3).T
        yield view.grid.spans(Runs(np.full(len(y), row), y, left, right))


def is_ordered(shape: Shape) -> bool:
    """Whether it is a flood that names its algorithm."""
    return shape.style.using.family == "flood"


def region(shape: Shape, framebuffer: Framebuffer) -> set[Pixel]:
    """The pixels that a flood is about to fill."""
    assert isinstance(shape.geometry, Flood)
    runs = _flooded(shape.geometry, framebuffer).reshape(-1, 3)
    if (runs[:, 2] - runs[:, 1] + 1).sum() > limits.TRACE_ROWS:
        message = f"this flood is too large to follow: it passes the limit of {limits.TRACE_ROWS:,} pixels"
        raise SceneError(message, shape.span, "see that its outline is closed, or take its 'using' away.")
    return {(x, y) for y, left, right in runs.tolist() for x in range(left, right + 1)}


def in_order(shape: Shape, framebuffer: Framebuffer) -> list[Pixel]:
    """Those pixels, as its algorithm comes to them."""
    assert isinstance(shape.geometry, Flood)
    walk = shape.style.using.run(shape.geometry[:2], region(shape, framebuffer), shape.geometry.neighbors)
    steps = (event for event in walk if isinstance(event, Step))
    if shape.style.using.name != "spans":
        return [step[:2] for step in steps]
    return [(x, step.y) for step in steps for x in range(step.values[0], step.values[1] + 1)]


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
