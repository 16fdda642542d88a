"""The fills of polygons and rectangles."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import DEFAULTS
from scenelang.base.arrays import CHUNK, Ints, Points, chunks, picked, spread, starts
from scenelang.model.geometry import Box, Rect
from scenelang.raster.geometry import sides
from scenelang.raster.geometry.regions import whole
from scenelang.raster.pixels.batch import Batch, View, pixels
from scenelang.raster.pixels.grid import Grid
from scenelang.raster.pixels.spans import Runs, Spans

from . import lines

_MOST_CROSSINGS = 32 * CHUNK  # of one polygon at a time


class Edges(NamedTuple):
    """Each from its lower end x0,y0 to its upper end. The numbers are all whole, or all floats."""

    shape: Ints
    rises: Any  # whether the outline runs up along it
    x0: Any
    y0: Any
    x1: Any
    y1: Any

    @staticmethod
    def of(shape: Ints, corners: Points, are_whole: bool) -> "Edges":
        _, p, q, _, _ = sides.through(shape, corners, is_closed=True, is_true=False)
        rises = q.imag > p.imag
        low, high = np.where(rises, p, q), np.where(rises, q, p)
        numbers = np.array([low.real, low.imag, high.real, high.imag], np.int64 if are_whole else np.float64)
        return Edges(shape, rises, *numbers)


def fills(batch: Batch, view: View) -> Iterable[Spans]:
    if batch.geometry is Rect:
        return _upright(batch, view)
    style, grid = batch.style, view.grid
    inside = map(grid.spans, scan(Edges.of(*sides.corners(batch), are_whole=True), style.rule, grid))
    if style.kind == "polygon":
        return inside
    # A slanted rectangle still fills up to and including its outline.
    choice = DEFAULTS[Family.LINE] if style.using.algorithm.is_antialiased else style.using
    return batch.gathered(chain(inside, lines.along(sides.of_batch(batch), choice, (), view)))


def _upright(batch: Batch, view: View) -> Iterator[Spans]:
    x, y = pixels(batch.table.columns())
    left, right = x.min(0), x.max(0)
    for shape, row in view.grid.rows(y.min(0), y.max(0)):
        yield view.grid.spans(Runs(shape, row, left.take(shape), right.take(shape)))


def rounded_up(values: Any) -> Ints:
    """The first pixel at or after each value, give or take the error of float arithmetic."""
    return values if values.dtype.kind == "i" else -whole(1e-9 - values)


def scan(edges: Edges, rule: str, grid: Grid) -> Iterator[Runs]:
    """The spans of `fills.scanline`, for the visible rows only."""
    window = grid.window
    first, stop = (np.clip(rounded_up(y), window.y_min, window.y_max + 1) for y in (edges.y0, edges.y1))
    heads = np.flatnonzero(starts(edges.shape))
    if not len(heads):
        return
    crossings, bounds = np.add.reduceat(stop - first, heads), np.r_[heads, len(first)]
    for group in chunks(crossings):
        part = slice(bounds[group.start], bounds[group.stop])
        some = picked(edges, part)
        for low, high in stretches_of_rows(first[part], stop[part], int(crossings[group].sum())):
            yield _between(some, np.clip(first[part], low, high), np.clip(stop[part], low, high), rule, window)


def stretches_of_rows(first: Ints, stop: Ints, crossings: int) -> Iterator[tuple[int, int]]:
    """Stretches of rows, each with a bearable number of crossings."""
    low, high = int(first.min()), int(stop.max())
    if crossings <= _MOST_CROSSINGS:
        return iter([(low, high)])
    in_row = (np.bincount(first - low, minlength=high - low + 1) - np.bincount(stop - low)).cumsum()
    return ((low + band.start, low + band.stop) for band in chunks(in_row, _MOST_CROSSINGS))


def _between(edges: Edges, first: Ints, stop: Ints, rule: str, window: Box) -> Runs:
    """The runs between the crossings of each edge with the rows from its `first` up to its `stop`."""
    shape, rises, x0, y0, x1, y1 = edges
    edge, y = spread(first, stop - first)
    climbed = (y - y0.take(edge)) * (x0 - x1).take(edge)
    if x0.dtype.kind == "i":
        x = x0.take(edge) - climbed // (y1 - y0).take(edge)  # the crossing, rounded up
    else:
        x = rounded_up(x0.take(edge) - climbed / (y1 - y0).take(edge))

    # The scan lines of all the shapes are numbered through.
    is_head = starts(shape)
    heads = np.flatnonzero(is_head)
    low = np.minimum.reduceat(first, heads)
    heights = np.maximum.reduceat(stop, heads) - low
    owner, rows = spread(low, heights)
    owner = shape[heads].take(owner)
    line_at_zero = (heights.cumsum() - heights - low).take(is_head.cumsum() - 1)
    place = (2 * line_at_zero + rises).take(edge) + 2 * y
    if len(x) == 2 * len(rows):  # as for all convex shapes, each line has one edge that rises and one that falls
        pairs = np.empty(len(x), np.int64)
        pairs[place] = x
        return Runs(owner, rows, np.minimum(pairs[::2], pairs[1::2]), np.maximum(pairs[::2], pairs[1::2]) - 1)

    # One number holds each crossing's line, x and direction, so that one sort orders them all.
    bits = window.width.bit_length() + 1
    key = (place >> 1 << bits) + ((np.clip(x, window.x_min, window.x_max + 1) - window.x_min) << 1) + (place & 1)
    key = np.sort(key.astype(np.uint32)).astype(np.int64) if len(rows) << bits < 2**32 else np.sort(key)
    if rule == "evenodd":
        opens, closes = key[::2], key[1::2]
    else:
        inside = np.flatnonzero((2 * (key & 1) - 1).cumsum())
        opens, closes = key.take(inside), key.take(inside + 1)
    left, after = (((keys & (1 << bits) - 1) >> 1) + window.x_min for keys in (opens, closes))
    return Runs(owner.take(opens >> bits), rows.take(opens >> bits), left, after - 1)
