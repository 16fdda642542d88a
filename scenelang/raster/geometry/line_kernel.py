"""Many exact lines in one NumPy pass.

At exact precision the usual algorithms all set the pixel nearest the line, and they differ only at ties. So after
i steps along the longer axis, the offset along the other is (m·i + bias) // M, where the bias is M/2 rounded one
way or the other. This form can start at the first visible step, so a line costs what is seen of it.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from scenelang.algorithms import lines
from scenelang.algorithms.catalog import Choice
from scenelang.base.arrays import CHUNK, Bools, Floats, Ints, chunks, expand, spread
from scenelang.model.geometry import Box
from scenelang.raster.pixels.grid import Grid

_FRACTION_BITS = 21
_COUNTING = np.arange(2 * CHUNK, dtype=np.uint32)  # these numbers are half as wide as most


def has_closed_form(choice: Choice) -> bool:
    """Whether this module gives a line's pixels. Any other line is walked step by step."""
    is_known = choice.function in (lines.direct, lines.dda, lines.midpoint, lines.bresenham, lines.wu)
    return is_known and choice.option("precision") in (None, "exact") and choice.option("halves") in (None, "up")


def ties_advance(choice: Choice, ends: Ints) -> Bools:
    """For each line, whether a tie goes to the candidate that is further from its first point as written."""
    x0, y0, x1, y1 = ends
    steep = abs(y1 - y0) > abs(x1 - x0)
    ties = choice.option("ties")
    swapped = (x0 > x1) & (choice.option("start") == "left")
    if ties is None:  # direct and dda round halves up
        advance: Bools = np.where(steep, x1 > x0, y1 > y0)
    else:
        advance = steep == (y1 > y0) if ties == "below" else swapped != (ties == "diagonal")
    return advance


class Segments:
    """Lines, each given by a column x0, y0, x1, y1 of `ends`. u is the axis that is stepped along, and v the other."""

    def __init__(self, ends: Ints, advance: Bools | None, window: Box, along_x: bool = False) -> None:
        """With `advance` None, offsets are rounded towards the first point instead of to the nearest."""
        x0, y0, x1, y1 = ends
        self.steep = steep = (abs(y1 - y0) > abs(x1 - x0)) & (not along_x)
        self.u0, self.v0 = np.where(steep, y0, x0), np.where(steep, x0, y0)
        du, dv = np.where(steep, y1, x1) - self.u0, np.where(steep, x1, y1) - self.v0
        self.su, self.sv = du >> 63 | 1, dv >> 63 | 1
        self.steps, self.m = abs(du), abs(dv)
        self.M = np.maximum(self.steps, 1)
        self.bias = np.zeros_like(du) if advance is None else (self.M - 1 + advance) >> 1
        self.first, self.counts = np.zeros_like(du), self.steps + 1
        if not window.holds(ends[::2], ends[1::2]).all():
            self._crop(window)

    def _crop(self, window: Box) -> None:
        def reach(is_y: Bools, start: Ints, direction: Ints) -> tuple[Ints, Ints]:
            low = (np.where(is_y, window.y_min, window.x_min) - start) * direction
            high = (np.where(is_y, window.y_max, window.x_max) - start) * direction
            return np.maximum(np.minimum(low, high), 0), np.maximum(low, high)

        first, last = reach(self.steep, self.u0, self.su)
        low, high = reach(~self.steep, self.v0, self.sv)
        m = np.maximum(self.m, 1)
        self.first = np.maximum(first, -((self.bias - low * self.M) // m))
        last = np.minimum(last, np.where(high >= self.m, self.steps, ((high + 1) * self.M - self.bias - 1) // m))
        seen = (low <= np.minimum(high, self.m)) & (self.first <= np.minimum(last, self.steps))
        self.counts = np.where(seen, np.minimum(last, self.steps) - self.first + 1, 0)
        self.first *= seen

    def place(self, line: Ints | slice, step: Ints, offset: Ints) -> tuple[Ints, Ints]:
        u, v = self.u0[line] + self.su[line] * step, self.v0[line] + self.sv[line] * offset
        steep = self.steep[line]
        return np.where(steep, v, u), np.where(steep, u, v)

    def nearest(self, line: Ints, step: Ints) -> tuple[Ints, Ints]:
        return self.place(line, step, (self.m[line] * step + self.bias[line]) // self.M[line])

    def pixels(self) -> Iterator[tuple[Ints, Ints, Ints, Ints, Floats | None]]:
        """The line, the step, x and y for each visible pixel, and no coverage."""
        for line, step in expand(self.first, self.counts):
            yield line, step, *self.nearest(line, step), None

    def shared_pixels(self) -> Iterator[tuple[Ints, Ints, Ints, Ints, Floats | None]]:
        """The same for Wu's line: two pixels a step, with their coverage."""
        for line, step in expand(self.first, self.counts):
            M = self.M[line]
            offset, past = np.divmod(self.m[line] * step, M)
            shares = np.stack([(M - past) / M, past / M], 1).ravel()
            some = np.flatnonzero(shares > 0)
            line, step, offset = line[some >> 1], step[some >> 1], offset[some >> 1] + (some & 1)
            yield line, step, *self.place(line, step, offset), shares[some]


def offsets_in_chunks(segments: Segments, grid: Grid) -> Iterator[tuple[slice, Ints]]:
    """Some lines, and the offsets of their pixels, with no division and in 32 bits where that is exact.

    The slope is rounded up to a fixed-point number. After n steps it is out by less than n / 2²¹, and that cannot
    reach the next multiple of 1/M while M·n ≤ 2²¹. Sums may wrap round on the way, since the results fit.
    """
    counts, first, M = segments.counts, segments.first, segments.M
    parts = list(chunks(counts, len(_COUNTING)))
    heads = [part.start for part in parts]
    is_too_long = np.logical_or.reduceat((M * counts > 1 << _FRACTION_BITS) | (grid.size >= 2**32), heads)
    offset, past = (
        np.divmod(segments.m * first + segments.bias, M) if first.any() else (segments.bias // M, segments.bias)
    )
    u_step = segments.su * np.where(segments.steep, grid.row_step, 1)
    v_step = segments.sv * np.where(segments.steep, 1, grid.row_step)
    start = grid.offset(*segments.place(slice(None), first, offset))
    slope, fraction = -((-segments.m << _FRACTION_BITS) // M), -((-past << _FRACTION_BITS) // M)
    # Pixels are counted on through a chunk, so each line's terms allow for those before it.
    before = counts.cumsum() - counts
    before -= before[heads].repeat(np.diff(heads, append=len(counts)))
    terms = np.array([slope, fraction - before * slope, v_step, u_step, start - before * u_step]).astype(np.uint32)
    for part, needs_division in zip(parts, is_too_long.tolist(), strict=True):
        if needs_division:
            line, step = spread(first[part], counts[part])
            yield part, grid.offset(*segments.nearest(line + part.start, step))
        else:
            yield part, _stepped(*terms[:, part].repeat(counts[part], axis=1))


def _stepped(slope: Any, fraction: Any, v_step: Any, u_step: Any, start: Any) -> Ints:
    """start + n·u_step + ⌊n·slope + fraction⌋·v_step, worked out in place."""
    count = _COUNTING[: len(slope)]
    slope *= count
    slope += fraction
    slope >>= _FRACTION_BITS
    slope *= v_step
    u_step *= count
    slope += u_step
    slope += start
    offsets: Ints = slope.astype(np.int64)
    return offsets
