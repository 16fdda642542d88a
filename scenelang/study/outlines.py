"""The pixels of one shape's outline, for measuring."""

from collections.abc import Iterable

import numpy as np

from ..algorithms import fills
from ..algorithms.steps import Pixel
from ..raster.layers import layers
from ..raster.painter import view_of
from ..raster.runs import Ints, Runs, dots, listing, union
from ..scene import Box, Shape


def covered(shape: Shape, window: Box, y_up: bool, with_fill: bool = False) -> Runs:
    found = layers(shape, view_of(window, y_up, None))
    return union(r._replace(coverage=None) for layer in found if layer.is_outline or with_fill for r in layer.pieces)


def as_set(runs: Runs) -> set[Pixel]:
    x, y = listing(runs)
    return set(zip(x.tolist(), y.tolist(), strict=True))


def columns(pixels: Iterable[Pixel]) -> tuple[Ints, Ints]:
    x, y = np.array(list(pixels), np.int64).reshape(-1, 2).T
    return x, y


def count_pieces(x: Ints, y: Ints) -> int:
    """How many parts the pixels fall into, where pixels that meet at a corner are joined."""
    rows: dict[int, list[fills.Run]] = {}
    for row, left, right in zip(*(column.tolist() for column in union([dots(x, y)])[:3]), strict=True):
        rows.setdefault(row, []).append((left, right))
    reached: set[tuple[int, fills.Run]] = set()
    pieces = 0
    for row, runs in rows.items():
        for run in runs:
            if (row, run) not in reached:
                reached.update(fills.flood((run[0], row), lambda y: rows.get(y, []), 8))
                pieces += 1
    return pieces
