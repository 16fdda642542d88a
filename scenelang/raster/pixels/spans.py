"""Horizontal stretches of pixels, each belonging to one shape of a table."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from scenelang.base.arrays import (
    CHUNK,
    Bools,
    Floats,
    Ints,
    chunks,
    concatenated,
    expand,
    picked,
    ranges,
    spread,
    starts,
)

Packed = NDArray[np.uint32]

FAR = 2**40
"""Beyond any coordinate."""

_SHAPE_SHIFT = 42  # bits for an offset, below those for the shape


class Runs(NamedTuple):
    """Spans as geometry gives them: in row y from `left` to `right`. They may be empty, or outside the window."""

    shape: Ints
    y: Ints
    left: Ints
    right: Ints

    def where(self, keep: Any) -> "Runs":
        return picked(self, keep)

    def within(self, left: Any, right: Any) -> "Runs":
        return Runs(self.shape, self.y, np.maximum(self.left, left), np.minimum(self.right, right))

    def of(self, shapes: Ints) -> "Runs":
        """The same runs, each belonging to the entry of `shapes` that its present shape points to."""
        return self._replace(shape=shapes.take(self.shape))

    def filtered(self, keep: Callable[[Ints, Ints, Ints], Bools]) -> Iterator["Runs"]:
        """The pixels that pass a test of their shape, x and y."""
        for run, x in expand(self.left, self.right - self.left + 1):
            shape, y = self.shape.take(run), self.y.take(run)
            kept = keep(shape, x, y)
            follows = np.r_[False, kept[1:] & kept[:-1] & (run[1:] == run[:-1])][: len(x)]
            first, last = np.flatnonzero(kept & ~follows), np.flatnonzero(kept & ~np.roll(follows, -1))
            yield Runs(shape[first], y[first], x[first], x[last])


class Spans(NamedTuple):
    """Spans as the painter takes them: inside the window, placed by their offsets in a `Grid`, and in groups."""

    shapes: Ints  # that of each group
    sizes: Ints  # how many spans each group has
    start: Ints
    length: Ints | None = None  # None if every span is one pixel
    coverage: Floats | None = None  # from 0 to 1; None if it is all
    color: Packed | None = None  # None until it is known

    @staticmethod
    def of(shape: Ints, *columns: Any) -> "Spans":
        """From the shape of each span, and the other fields."""
        first = np.flatnonzero(starts(shape))
        return Spans(shape.take(first), np.diff(first, append=len(shape)), *columns)

    @property
    def shape(self) -> Ints:
        return self.shapes.repeat(self.sizes)

    @property
    def lengths(self) -> Ints:
        return np.ones(len(self.start), np.int64) if self.length is None else self.length

    @property
    def pixel_count(self) -> int:
        return len(self.start) if self.length is None else int(self.length.sum())

    @property
    def colors(self) -> Packed:
        assert self.color is not None, "the rasterizer colours all spans"
        return self.color

    def columns(self, index: Any) -> list[Any]:
        """All but the shapes, for some of the spans."""
        return [None if column is None else column[index] for column in self[2:]]

    def where(self, keep: Any) -> "Spans":
        return Spans.of(self.shape[keep], *self.columns(keep))

    def pixels(self) -> Iterator["Spans"]:
        """The same with a span for each pixel, a chunk at a time."""
        if self.length is None:
            yield self
            return
        shape = self.shape
        for part in chunks(self.length):
            start, length, *rest = self.columns(part)
            repeated = (None if column is None else column.repeat(length) for column in rest)
            yield Spans(shape[part], length, ranges(start, length), None, *repeated)


def joined(pieces: Sequence[Spans]) -> Spans:
    if len(pieces) == 1:
        return pieces[0]
    if not pieces:
        return Spans(*[np.arange(0)] * 3)  # type: ignore[arg-type]
    if any(piece.length is not None for piece in pieces):
        pieces = [piece._replace(length=piece.lengths) for piece in pieces]
    return concatenated(pieces)


def in_order(pieces: Iterable[Spans]) -> Spans:
    """All the spans, shape by shape."""
    spans = joined([piece for piece in pieces if len(piece.start)])
    if (spans.shapes[1:] >= spans.shapes[:-1]).all():
        return spans
    order = spans.shapes.argsort(kind="stable")
    sizes = spans.sizes.take(order)
    index = ranges((spans.sizes.cumsum() - spans.sizes).take(order), sizes)
    return Spans(spans.shapes.take(order), sizes, *spans.columns(index))


def union(pieces: Iterable[Spans]) -> Spans:
    """The same pixels shape by shape, with none twice in one shape. Where coverages meet, the largest counts."""
    held: list[Spans] = []
    room = 32 * CHUNK
    for piece in pieces:
        for part in [piece] if piece.coverage is None else piece.pixels():
            held += [part] if len(part.start) else []
            room -= len(part.start)
            if room < 0:
                held = [_merged(joined(held))]
                room = max(32 * CHUNK, len(held[0].start))
    return _merged(joined(held))


def _merged(spans: Spans) -> Spans:
    first = (spans.shapes << _SHAPE_SHIFT).repeat(spans.sizes) + spans.start  # one number that orders them all
    if not len(first):
        return spans
    length = coverage = None
    if spans.coverage is not None:
        order = first.argsort()
        first = first.take(order)
        new = np.flatnonzero(starts(first))
        first, coverage = first.take(new), np.maximum.reduceat(spans.coverage.take(order), new)
    elif spans.length is None and first.max() - (low := first.min()) < 4 * len(first):  # too crowded to sort
        is_set = np.zeros(4 * len(first), bool)
        is_set[first - low] = True
        first = np.flatnonzero(is_set) + low
    elif spans.length is None:
        first.sort()
        first = first[starts(first)]
    else:
        first, stop = merged_stretches(first, first + spans.length)
        length = stop - first
    return Spans.of(first >> _SHAPE_SHIFT, first & (1 << _SHAPE_SHIFT) - 1, length, coverage)


def merged_stretches(first: Ints, stop: Ints) -> tuple[Ints, Ints]:
    """In order, and with no overlap. Sorted apart, the beginnings and the ends still tell where none is open."""
    first.sort()
    stop.sort()
    is_new = np.ones(len(first), bool)
    is_new[1:] = first[1:] >= stop[:-1]
    new = np.flatnonzero(is_new)
    return first.take(new), stop.take(np.roll(new, -1) - 1)


def common(spans: Spans, others: Spans) -> Spans:
    """The pixels that each shape has among the others too, which must be a `union`."""
    first, their_first = ((some.shape << _SHAPE_SHIFT) + some.start for some in (spans, others))
    stop, their_stop = first + spans.lengths, their_first + others.lengths
    low = their_stop.searchsorted(first, "right")
    span, other = spread(low, their_first.searchsorted(stop) - low)
    begin = np.maximum(first[span], their_first[other])
    length = np.minimum(stop[span], their_stop[other]) - begin
    return Spans.of(spans.shape[span], spans.start[span] + begin - first[span], length)
