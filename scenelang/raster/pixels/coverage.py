"""Count the samples that runs on a fine grid have in each pixel. The work goes with the runs, and not their area."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from scenelang.base.arrays import CHUNK, Ints, ends, spread
from scenelang.model.geometry import Box

from .grid import Grid
from .spans import Runs, Spans, merged_stretches


class Sampler:
    """Numbers the samples of some shapes through, row by row, so that one sort of plain numbers orders them all."""

    def __init__(self, n: int, grid: Grid, low: Ints, high: Ints) -> None:
        """A pixel has n by n samples. Each shape has its rows of pixels from `low` to `high`, which are in the grid."""
        self._n, (x_min, _, x_max, _) = n, grid.window
        self.fine = Grid(Box(n * x_min, n * int(low.min()), n * x_max + n - 1, n * int(high.max()) + n - 1), False)
        heights = np.maximum(high - low + 1, 0)
        self._shape_of_row, y = spread(low, heights)
        self._stride = grid.window.width + 1  # a run ends in the spare column at the latest
        self._row_offsets = grid.offset(x_min, y) - np.arange(len(y)) * self._stride
        self._first_rows = n * (heights.cumsum() - heights - low)
        self._type = np.int32 if (len(y) + 1) * self._stride * n * max(n, 2) < 2**31 else np.int64  # sorts faster

    def spans(self, pieces: Iterable[Runs], may_overlap: bool) -> Spans:
        firsts: list[Any] = [np.zeros(0, self._type)]
        stops, room = list(firsts), 32 * CHUNK
        for first, stop in map(self._numbered, pieces):
            firsts.append(first)
            stops.append(stop)
            room -= len(first)
            if may_overlap and room < 0:
                first, stop = merged_stretches(np.concatenate(firsts), np.concatenate(stops))
                firsts, stops, room = [first], [stop], max(32 * CHUNK, len(first))
        first, stop = np.concatenate(firsts), np.concatenate(stops)
        return self._counted(*(merged_stretches(first, stop) if may_overlap else (first, stop)))

    def _numbered(self, runs: Runs) -> tuple[Any, Any]:
        shape, y, left, right = self.fine.cropped(runs)
        row = (y + self._first_rows.take(shape)) * (self._n * self._stride) - self.fine.window.x_min
        first, stop, is_some = (row + left).astype(self._type), (row + right + 1).astype(self._type), left <= right
        return (first, stop) if is_some.all() else (first[is_some], stop[is_some])

    def _counted(self, first: Any, stop: Any) -> Spans:
        """Going along a row of pixels, each edge of a run changes the count in its own pixel and in all after it."""
        n, width = self._n, self._n * self._stride
        row = first // width
        up = (row - row // n) * width  # which brings the n rows of samples in a row of pixels together
        edges = np.concatenate([2 * (first - up) + 1, 2 * (stop - up)])
        edges.sort()
        sign, place = 2 * (edges & 1) - 1, edges >> 1
        pixel = place // n
        last = np.flatnonzero(ends(pixel))
        rows_inside = sign.cumsum(dtype=self._type).take(last)
        outside = np.diff((sign * (place - pixel * n)).cumsum(dtype=self._type).take(last), prepend=self._type(0))
        pixel = pixel.take(last)

        # Each pixel with an edge in it is a span, and so are all that lie between it and the next.
        counts, lengths = np.ones((2, len(last), 2), self._type)
        counts[:, 1] = n * rows_inside
        counts[:, 0] = counts[:, 1] - outside
        lengths[:, 1] = np.diff(pixel, append=pixel[-1:]) - 1
        some = np.flatnonzero((counts > 0) & (lengths > 0))
        pixel = pixel.take(some >> 1)
        row = pixel // self._stride
        start = self._row_offsets.take(row) + pixel + (some & 1)
        length = lengths.take(some).astype(np.int64)
        return Spans.of(self._shape_of_row.take(row), start, length, counts.take(some) / (n * n))
