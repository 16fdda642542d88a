"""The RGBA pixels of a picture, addressed in scene coordinates."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from scenelang.base import colors, limits
from scenelang.base.arrays import CHUNK, Ints, chunks, ranges, starts
from scenelang.model.geometry import Box

from . import blending
from .grid import Grid
from .spans import Packed, Spans, in_order

_LONG_SPAN = 64  # from about this length, a slice for each span beats an index for each pixel
_LARGE_GROUP = 4096  # pixels, which are worth painting apart from other shapes'
_COUNTING = np.arange(CHUNK)


class Framebuffer(Grid):
    def __init__(self, window: Box, y_up: bool, background: int, keep_owners: bool = False) -> None:
        super().__init__(window, y_up)
        self.background = background
        self._flat: Packed = np.full(self.size, background, "<u4")
        self.packed: Packed = self.as_rows(self._flat)
        """One packed colour for each pixel, top row first."""
        self.owners = np.full(self.size, -1, np.int32) if keep_owners else None
        """By offset, where in the source the statement that last painted each pixel starts."""
        self.painted = limits.Allowance(limits.PAINTED_PIXELS, "pixels painted in a frame", "draw fewer large shapes.")

    def become(self, other: "Framebuffer") -> None:
        """Take the pixels of another of the same window, and their owners if both keep those."""
        self.packed[:] = other.packed
        if self.owners is not None and other.owners is not None:
            self.owners[:] = other.owners

    def one_by_one(self) -> memoryview:
        """The colours by offset, in the form that is quickest for single pixels."""
        return self._flat.data

    def as_rows(self, by_offset: Any) -> Any:
        """View an array with an entry for each offset in the shape of the picture."""
        return by_offset.reshape(-1, self.stride)[:, : self.window.width]

    def drawn(self) -> Ints:
        """The offsets of the pixels that differ from the background."""
        return np.flatnonzero(self._flat != self.background)

    def marked(self, mask: Any) -> Ints:
        """The offsets of the pixels that an array in the shape of the picture marks."""
        rows, columns = np.nonzero(mask)
        return rows * self.stride + columns

    def at(self, x: Any, y: Any) -> Any:
        return self.read(self.offset(x, y))

    def read(self, offsets: Any) -> Any:
        return self._flat[offsets]

    def copy(self, window: Box | None = None) -> "Framebuffer":
        """A copy, which may show another window."""
        other = Framebuffer(window or self.window, self.y_up, self.background)
        if shared := other.window.overlap(self.window):
            other._part(shared)[:] = self._part(shared)
        return other

    def _part(self, box: Box) -> Packed:
        top, left = min(self.row(box.y_min), self.row(box.y_max)), box.x_min - self.window.x_min
        return self.packed[top : top + box.height, left : left + box.width]

    def fill(self, box: Box, color: int) -> None:
        if seen := box.overlap(self.window):
            self._part(seen)[:] = color

    def overwrite(self, offsets: Ints, value: Any) -> None:
        self._flat[offsets] = value  # of equal offsets, NumPy writes the last one last; see docs/architecture.md

    def note_owner(self, offsets: Ints, owner: Any) -> None:
        if self.owners is not None:
            self.owners[offsets] = owner

    def paint(self, sources: Sequence[Spans]) -> None:
        """Paint spans in their own colours, in the order of their shapes. Each source is in that order already."""
        self.painted.spend(sum(source.pixel_count for source in sources))
        if len(sources) > 1 or sources[0].length is not None:
            return self._paint_spans(sources)
        offsets, color = sources[0].start, sources[0].colors
        for first in range(0, len(offsets), 2 * CHUNK):
            self._paint_pixels(offsets[first : first + 2 * CHUNK], color[first : first + 2 * CHUNK])
        return None

    def _paint_spans(self, sources: Sequence[Spans]) -> None:
        """Single pixels would make slow spans. So each group of them is one blank span, which is filled in at last."""
        dotted = [source for source in sources if source.length is None]
        blanks = []
        for number, (shapes, sizes, *_) in enumerate(dotted):
            ones = np.ones(len(shapes), np.int64)
            blanks.append(Spans(shapes, ones, (-1 - number) * ones, sizes, None, ones.astype(np.uint32)))
        spans = in_order([*(source for source in sources if source.length is not None), *blanks])
        start, length, color = spans.start, spans.lengths, spans.colors
        may_use_boxes = not dotted and colors.is_opaque(self.background) and color.min() < colors.BLACK
        if may_use_boxes and blending.by_boxes(self._flat.reshape(-1, self.stride), spans):
            return
        before = np.concatenate([[0], length.cumsum()])  # how many pixels come before each span
        places = [ranges(before[:-1][start == -1 - number], dots.sizes) for number, dots in enumerate(dotted)]

        bounds = np.concatenate([[0], spans.sizes.cumsum()])
        pixels = np.diff(before.take(bounds))
        is_large = (pixels >= _LARGE_GROUP) & (pixels >= _LONG_SPAN * spans.sizes)
        is_large[is_large] = start[bounds[:-1][is_large]] >= 0
        for group, stop in pairwise([*np.flatnonzero(starts(is_large)).tolist(), len(is_large)]):
            whole = slice(bounds[group], bounds[stop])
            if is_large[group] and color[whole].min() >= colors.BLACK:
                self._paint_long(start[whole], length[whole], color[whole])
                continue
            for some in chunks(length[whole]):
                part = slice(whole.start + some.start, whole.start + some.stop)
                offsets, inks = _pixels(start[part], length[part], color[part])
                for dots, place in zip(dotted, places, strict=True):
                    mine = slice(*place.searchsorted([before[part.start], before[part.stop]]))
                    there = place[mine] - before[part.start]
                    offsets[there], inks[there] = dots.start[mine], dots.colors[mine]
                self._paint_pixels(offsets, inks)

    def _paint_long(self, start: Ints, length: Ints, color: Packed) -> None:
        flat, row = self._flat.data, np.empty(int(length.max()), self._flat.dtype)
        source = row.data
        for first, stop in pairwise([*np.flatnonzero(starts(color)).tolist(), len(color)]):
            row[:] = color[first]
            for offset, count in zip(start[first:stop].tolist(), length[first:stop].tolist(), strict=True):
                flat[offset : offset + count] = source[:count]

    def _paint_pixels(self, offsets: Ints, color: Packed) -> None:
        """A pixel may come more than once."""
        if not len(offsets) or color.min() >= colors.BLACK:
            return self.overwrite(offsets, color)
        return blending.scattered(self._flat, offsets, color, colors.is_opaque(self.background))


def _pixels(start: Ints, length: Ints, color: Packed) -> tuple[Ints, Packed]:
    """The offset and the colour of every pixel. Repeating is the slowest step, so they go through it as one number."""
    offsets = ((start - length.cumsum() + length) << 32 | color).repeat(length)
    inks = offsets.astype(np.uint32)
    offsets >>= 32
    offsets += _COUNTING[: len(offsets)] if len(offsets) <= CHUNK else np.arange(len(offsets))
    return offsets, inks
