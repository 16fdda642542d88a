"""The pixels of shapes' outlines, for measuring."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from scenelang.algorithms.steps import Pixel, Stretch
from scenelang.base.arrays import Ints
from scenelang.model.shapes import Shape
from scenelang.raster.geometry.connected import runs_from
from scenelang.raster.pipeline import painter
from scenelang.raster.pixels.batch import view_of
from scenelang.raster.pixels.grid import Grid

_FAR = 2**34


def covered(shapes: Sequence[Shape], grid: Grid, with_fill: bool = False) -> Ints:
    """The offsets of the pixels that the shapes set."""
    if not with_fill:
        shapes = [shape.outline for shape in shapes]
    return painter.offsets_of(painter.covered(shapes, view_of(grid)))


def as_set(offsets: Ints, grid: Grid) -> set[Pixel]:
    x, y = grid.coordinates(offsets)
    return set(zip(x.tolist(), y.tolist(), strict=True))


def columns(pixels: Iterable[Pixel]) -> tuple[Ints, Ints]:
    x, y = np.array(list(pixels), np.int64).reshape(-1, 2).T
    return x, y


def reached_from(seeds: set[Pixel], steps: Sequence[Pixel], is_open: Callable[[Pixel], bool]) -> set[Pixel]:
    """The seeds, and all that such steps over open pixels lead to."""
    reached, front = set(seeds), seeds
    while front := set(filter(is_open, {(x + dx, y + dy) for x, y in front for dx, dy in steps} - reached)):
        reached |= front
    return reached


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


def distances(pixels: tuple[Ints, Ints], others: tuple[Ints, Ints]) -> Ints:
    """From each pixel to the nearest of the others: the larger of the distances in x and in y."""
    x, y = pixels
    rows, row = np.unique(others[1], return_inverse=True)
    keys = np.r_[-_FAR, np.sort(row * _FAR + others[0]), len(rows) * _FAR + _FAR]
    best, start = np.full(len(x), _FAR), rows.searchsorted(y)
    # Look in ever further rows, above and below, for as long as a row is nearer than the best so far.
    for index, step in (start, 1), (start - 1, -1):
        which = np.arange(len(x))
        while len(which):
            which = which[(index[which] >= 0) & (index[which] < len(rows))]
            which = which[abs(rows[index[which]] - y[which]) < best[which]]
            wanted = index[which] * _FAR + x[which]
            after = keys.searchsorted(wanted)
            across = np.minimum(keys[after] - wanted, wanted - keys[after - 1])
            best[which] = np.minimum(best[which], np.maximum(across, abs(rows[index[which]] - y[which])))
            index = index + step
    return best
