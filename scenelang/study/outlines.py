"""The pixels of shapes' outlines, for measuring."""

from collections.abc import Iterable, Sequence

import numpy as np

from .. import colors
from ..algorithms import fills
from ..algorithms.steps import Pixel
from ..arrays import Ints
from ..raster import painter
from ..raster.batch import view_of
from ..raster.grid import Grid
from ..scene import Shape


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
    rows: dict[int, list[fills.Run]] = {}
    for row, left, right in zip(
        y[is_first].tolist(), x[is_first].tolist(), x[np.roll(is_first, -1)].tolist(), strict=True
    ):
        rows.setdefault(row, []).append((left, right))
    reached: set[tuple[int, fills.Run]] = set()
    pieces = 0
    for row, runs in rows.items():
        for run in runs:
            if (row, run) not in reached:
                reached.update(fills.flood((run[0], row), lambda y: rows.get(y, []), 8))
                pieces += 1
    return pieces
