"""A window of pixels, numbered row by row from the top left."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from scenelang.base.arrays import Floats, Ints, expand
from scenelang.model.geometry import Box

from .spans import Runs, Spans


class Grid:
    def __init__(self, window: Box, y_up: bool) -> None:
        self.window = window
        self.y_up = y_up
        # Rows that are a power of two apart compete for the same lines of the cache, which slows steep lines.
        self.stride = window.width + (16 if window.width % 256 == 0 else 0)
        self.size = self.stride * window.height
        self.row_step = -self.stride if y_up else self.stride
        self._origin = -self.row_step * (window.y_max if y_up else window.y_min) - window.x_min

    def offset(self, x: Any, y: Any) -> Any:
        return y * self.row_step + x + self._origin

    def row(self, y: Any) -> Any:
        """The row of the picture that shows this y."""
        return self.window.y_max - y if self.y_up else y - self.window.y_min

    def coordinates(self, offsets: Ints) -> tuple[Ints, Ints]:
        """The x and the y of the pixels at these offsets."""
        rows = offsets // self.stride
        y = self.window.y_max - rows if self.y_up else rows + self.window.y_min
        return offsets - rows * self.stride + self.window.x_min, y

    def rows(self, low: Ints, high: Ints) -> Iterator[tuple[Ints, Ints]]:
        """i and y, for each row of the window from low[i] to high[i], a chunk at a time."""
        first = np.maximum(low, self.window.y_min)
        return expand(first, np.minimum(high, self.window.y_max) - first + 1)

    def cropped(self, runs: Runs) -> Runs:
        """For runs that are in rows of the window."""
        return runs.within(self.window.x_min, self.window.x_max)

    def spans(self, runs: Runs, coverage: Floats | None = None) -> Spans:
        """For runs that are in rows of the window."""
        shape, y, left, right = self.cropped(runs)
        columns: list[Any] = [shape, self.offset(left, y), right - left + 1, *([] if coverage is None else [coverage])]
        if len(shape) and columns[2].min() <= 0:
            seen = np.flatnonzero(columns[2] > 0)
            columns = [column.take(seen) for column in columns]
        return Spans.of(*columns)

    def dots(self, shape: Ints, x: Ints, y: Ints, coverage: Floats | None = None) -> Spans:
        """The spans of single pixels, which may be anywhere."""
        seen = self.window.holds(x, y)
        if not seen.all():
            shape, x, y, coverage = shape[seen], x[seen], y[seen], None if coverage is None else coverage[seen]
        return Spans.of(shape, self.offset(x, y), None, coverage)

    def runs(self, spans: Spans) -> Runs:
        x, y = self.coordinates(spans.start)
        return Runs(spans.shape, y, x, x if spans.length is None else x + spans.length - 1)
