"""Sets of pixels, held as horizontal runs."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..scene import Box

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]

CHUNK = 32_768
"""Arrays of about this length stay in the processor's cache."""
FAR = 2**40
"""Beyond any coordinate."""


class Runs(NamedTuple):
    """For each i, the pixels of row y[i] from left[i] to right[i]. Runs may overlap."""

    y: Ints
    left: Ints
    right: Ints
    coverage: Floats | None = None  # from 0 to 1, and only for runs of one pixel

    def where(self, keep: Any) -> "Runs":
        return Runs(
            self.y[keep], self.left[keep], self.right[keep], None if self.coverage is None else self.coverage[keep]
        )

    def within(self, left: Any, right: Any) -> "Runs":
        cut = Runs(self.y, np.maximum(self.left, left), np.minimum(self.right, right), self.coverage)
        return cut.where(cut.left <= cut.right)

    def cropped(self, window: Box) -> "Runs":
        return self.where((self.y >= window.y_min) & (self.y <= window.y_max)).within(window.x_min, window.x_max)

    def pixels(self) -> Iterator[tuple[Ints, Ints, Ints]]:
        """x, y and the index of the run, for every pixel, a chunk at a time."""
        for run, x in expand(self.left, self.right - self.left + 1):
            yield x, self.y[run], run

    def filtered(self, keep: Callable[[Ints, Ints, Ints], Bools]) -> Iterator["Runs"]:
        """The pixels that pass a test of x, y and the index of their run."""
        for x, y, run in self.pixels():
            kept = keep(x, y, run)
            yield dots(x[kept], y[kept])

    def extent(self) -> Box | None:
        if not len(self.y):
            return None
        return Box(int(self.left.min()), int(self.y.min()), int(self.right.max()), int(self.y.max()))


def dots(x: Any, y: Any, coverage: Floats | None = None) -> Runs:
    x = np.asarray(x, np.int64)
    return Runs(np.asarray(y, np.int64), x, x, coverage)


def rows_of(window: Box, low: int, high: int) -> Ints:
    """The y of each row of the window from low to high."""
    return np.arange(max(low, window.y_min), min(high, window.y_max) + 1)


def chunks(counts: Ints) -> Iterator[slice]:
    """Split items into consecutive groups whose counts add up to about CHUNK."""
    ends = counts.cumsum()
    start = 0
    while start < len(counts):
        stop = int(ends.searchsorted(ends[start] + CHUNK, "right"))
        yield slice(start, stop)
        start = stop


def ranges(first: Ints, counts: Ints) -> Ints:
    """first[i], first[i] + 1 and so on, counts[i] of them, for one i after another."""
    ends = counts.cumsum()
    values: Ints = (first - ends + counts).repeat(counts)
    values += np.arange(len(values))
    return values


def expand(first: Ints, counts: Ints) -> Iterator[tuple[Ints, Ints]]:
    """`ranges` a chunk at a time, with the i that each value belongs to."""
    counts = np.maximum(counts, 0)
    for part in chunks(counts):
        yield np.arange(part.start, part.stop).repeat(counts[part]), ranges(first[part], counts[part])


def union(pieces: Iterable[Runs]) -> Runs:
    """The same pixels with none twice. Where coverages meet, the largest counts."""
    held: list[Runs] = []
    room = 32 * CHUNK
    for piece in pieces:
        held.append(piece)
        room -= len(piece.y)
        if room < 0:
            held = [_merged(held)]
            room = max(32 * CHUNK, len(held[0].y))
    return _merged(held)


def _merged(pieces: list[Runs]) -> Runs:
    pieces = [piece for piece in pieces if len(piece.y)]
    if not pieces:
        return dots([], [])
    y, left, right = (np.concatenate([piece[field] for piece in pieces]) for field in range(3))
    start = (y << 32) + left  # one number that orders pixels row by row
    if pieces[0].coverage is not None:
        coverage = np.concatenate([piece[3] for piece in pieces])
        order = np.lexsort((-coverage, start))
        return Runs(y, left, right, coverage).where(order[np.diff(start[order], prepend=start.min() - 1) > 0])
    order = start.argsort(kind="stable")
    start, end = start[order], np.maximum.accumulate(((y << 32) + right)[order])
    firsts = np.flatnonzero(np.r_[True, start[1:] > end[:-1] + 1])
    y = y[order[firsts]]
    return Runs(y, start[firsts] - (y << 32), end[np.r_[firsts[1:], 0] - 1] - (y << 32))


def listing(runs: Runs) -> tuple[Ints, Ints]:
    """The x and the y of every pixel."""
    counts = runs.right - runs.left + 1
    return ranges(runs.left, counts), runs.y.repeat(counts)


def solve(low: int, high: int, factor: int, term: Ints) -> tuple[Ints, Ints]:
    """For each row's term, the first and last whole x with low ≤ factor·x + term ≤ high."""
    if factor == 0:
        reach = np.where((low <= term) & (term <= high), FAR, -FAR)
        return -reach, reach
    if factor < 0:
        return -((high - term) // -factor), (term - low) // -factor
    return -((term - low) // factor), (high - term) // factor


def is_dash(dash: tuple[int, ...], position: Any) -> Bools:
    """Whether the pen is down at each of these pixel counts along a walk."""
    ends = np.cumsum(dash)
    down: Bools = ends.searchsorted(position % ends[-1], "right") % 2 == 0
    return down
