"""Seed fills, which spread through what has been painted so far."""

from collections.abc import Iterator
from functools import cache
from itertools import chain

import numpy as np

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.steps import Pixel, Stretch, steps_of
from scenelang.base import colors, limits
from scenelang.base.arrays import Ints
from scenelang.base.diagnostics import SceneError
from scenelang.model.geometry import Flood
from scenelang.model.shapes import Shape
from scenelang.raster.geometry.connected import runs_from
from scenelang.raster.pixels.batch import Batch, View, pixels
from scenelang.raster.pixels.framebuffer import Framebuffer
from scenelang.raster.pixels.spans import Runs, Spans


def floods(batch: Batch, view: View) -> Iterator[Spans]:
    if view.framebuffer is None:
        yield view.grid.dots(np.arange(batch.size), *pixels(batch.table.columns()[0]))
        return
    for row, shape in enumerate(batch.table.shapes()):
        y, left, right = _flooded(shape, view.framebuffer).T
        yield view.grid.spans(Runs(np.full(len(y), row), y, left, right))


def is_ordered(shape: Shape) -> bool:
    """Whether it is a flood that names its algorithm."""
    return shape.style.using.family is Family.FLOOD


def region(shape: Shape, framebuffer: Framebuffer) -> set[Pixel]:
    """The pixels that a flood is about to fill."""
    runs = _flooded(shape, framebuffer)
    if (runs[:, 2] - runs[:, 1] + 1).sum() > limits.TRACE_ROWS:
        message = f"this flood is too large to follow: it passes the limit of {limits.TRACE_ROWS:,} pixels"
        raise SceneError(message, shape.span, "see that its outline is closed, or take its 'using' away.")
    return {(x, y) for y, left, right in runs.tolist() for x in range(left, right + 1)}


def in_order(shape: Shape, framebuffer: Framebuffer) -> list[Pixel]:
    """Those pixels, as its algorithm comes to them."""
    found: list[Pixel] = []
    for step in steps_of(shape.style.using.run(shape.geometry, region(shape, framebuffer), shape.style.neighbors)):
        found += [(x, step.y) for left, right in step.stretches or [(step.x, step.x)] for x in range(left, right + 1)]
    return found


def _flooded(shape: Shape, framebuffer: Framebuffer) -> Ints:
    """A row for each run: y, the first x and the last x."""
    seed, style, window = shape.geometry, shape.style, framebuffer.window
    assert isinstance(seed, Flood)
    if not window.holds(*seed):
        return np.zeros((0, 3), np.int64)
    seed_color = framebuffer.at(*seed)
    boundary = colors.CLEAR if style.until == colors.NONE else style.until

    @cache
    def open_runs(y: int) -> list[Stretch]:
        if not window.y_min <= y <= window.y_max:
            return []
        row = framebuffer.packed[framebuffer.row(y)]
        is_open = np.zeros(len(row) + 2, bool)
        is_open[1:-1] = row == seed_color if boundary is None else row != boundary
        changes = np.flatnonzero(is_open[1:] != is_open[:-1]) + window.x_min
        return list(zip(changes[::2].tolist(), (changes[1::2] - 1).tolist(), strict=True))

    found = runs_from(seed, open_runs, style.neighbors)
    return np.fromiter(chain.from_iterable((y, *run) for y, run in found), np.int64).reshape(-1, 3)
