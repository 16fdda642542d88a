"""The pixels of shapes' outlines, for measuring."""

from collections.abc import Iterable, Sequence

import numpy as np

from scenelang.algorithms.steps import Pixel, Stretch
from scenelang.base import colors
from scenelang.base.arrays import Ints
from scenelang.model.shapes import Shape
from scenelang.raster.geometry.connected import runs_from
from scenelang.raster.pipeline import painter
from scenelang.raster.pixels.batch import view_of
from scenelang.raster.pixels.grid import Grid


def covered(shapes: Sequence[Shape], grid: Grid, with_fill: bool = False) -> Ints:
    """The offsets of the pixels that the shapes set."""
    if not with_fill:
        shapes = [shape._replace(fill=colors.NONE, shades=(shape.shades[0], ())) for shape in shapes]
    return painter.offsets_of(painter.covered(shapes, view_of(grid)))


def as_set(offsets: Ints, grid: Grid) -> set[Pixel]:
    x, y = grid.coordinates(offsets)
    return set(zip(x.tolist(), y.tolist(), strict=True))


def columns(pixels: Iterable[Pixel]) -> tuple[Ints, Ints]:
    x, y = np.array(list(pixels), np.int64).reshape(-1, 2).T
    return x, y


def count_pieces(x: Ints, y: Ints) -> int:
    """How many parts the pixels fall into, where pixels that meet at a corner are joined. They come row by row."""
    is_first = np.r_[True, (np.diff(x) != 1) | (np.diff(y) != 0)][: len(x)]
    rows: dict[int, list[Stretch]] = {}
    for row, left, right in zip(
        y[is_first].tolist(), x[is_first].tolist(), x[np.roll(is_first, -1)].tolist(), strict=True
    ):
        rows.setdefault(row, []).append((left, right))
    reached: set[tuple[int, Stretch]] = set()
    pieces = 0
    for row, runs in rows.items():
        for run in runs:
            if (row, run) not in reached:
                reached.update(runs_from((run[0], row), lambda y: rows.get(y, []), 8))
                pieces += 1
    return pieces
