"""The plain lines and points of a batch, which go through the line kernel together."""

from collections.abc import Iterator

import numpy as np

from ..algorithms.steps import snap
from ..scene import COLOR, FORM, GEOMETRY, START, Batch, Box, Dot, Polyline, Style
from . import cutting
from .framebuffer import Framebuffer
from .runs import Bools, Ints, chunks
from .segments import OffsetKernel, Segments, ties_advance


class Hairlines:
    """A batch's solid, exact, one-pixel lines under the same clips. A point is a line of no length."""

    def __init__(self, batch: Batch) -> None:
        suits = [_suits_kernel(*form) for form in batch.forms]
        self.clips = batch.forms[suits.index(True)][1].clips if any(suits) else ()
        suits = [fits and style.clips == self.clips for fits, (_, style) in zip(suits, batch.forms, strict=True)]
        form = batch.rows[:, FORM].astype(np.intp)
        self.included: Bools = np.array(suits)[form] & (batch.rows[:, COLOR] >= 1 << 24)
        self.rows = batch.rows if self.included.all() else batch.rows[self.included]
        form = form[self.included]
        self.ends: Ints = self.rows[:, GEOMETRY].T.astype(np.int64, order="C")
        self.advance = np.zeros(len(form), bool)
        for index in np.flatnonzero(suits).tolist():
            (kind, style), own = batch.forms[index], slice(None) if sum(suits) == 1 else form == index
            if kind is Dot:
                exact = self.rows[own, GEOMETRY].T
                self.ends[:, own] = np.floor(exact) if style.using.name == "floor" else snap(exact)
            else:
                self.advance[own] = ties_advance(style.using, self.ends[:, own])

    def stretches(self) -> Iterator[tuple[bool, int, int]]:
        """Split the batch's rows wherever they change between included and not."""
        edges = [0, *(np.flatnonzero(np.diff(self.included)) + 1).tolist(), len(self.included)]
        for start, stop in zip(edges, edges[1:], strict=False):
            if start < stop:
                yield bool(self.included[start]), start, stop

    def extent(self) -> Box | None:
        x, y = self.ends[::2], self.ends[1::2]
        return Box(int(x.min()), int(y.min()), int(x.max()), int(y.max())) if x.size else None


def _suits_kernel(kind: type, style: Style) -> bool:
    if any(clip.cutter or clip.slanted for clip in style.clips):
        return False
    is_plain = style.width == 1 and not style.dash and style.using.is_exact
    return kind is Dot or (
        kind is Polyline and is_plain and style.using.name != "wu" and style.using.option("axis") != "x"
    )


class HairlinePainter:
    """Works out pixels a chunk ahead, and paints so many lines at a time, so other shapes can come between."""

    def __init__(self, hairlines: Hairlines, framebuffer: Framebuffer) -> None:
        self._framebuffer = framebuffer
        window = cutting.visible(framebuffer.window, hairlines.clips)
        lines = Segments(hairlines.ends, hairlines.advance, window or framebuffer.window)
        lines.counts *= window is not None
        self._counts, self._before = lines.counts, np.r_[0, lines.counts.cumsum()]
        self._kernel = OffsetKernel(lines, framebuffer)
        self._colors = hairlines.rows[:, COLOR].astype(np.uint32)
        self._owners = hairlines.rows[:, START]
        self._all_opaque = bool((self._colors >> 24 == 255).all())
        self._chunks = chunks(lines.counts)
        self._chunk, self._offsets = slice(0, 0), np.arange(0)
        self.painted = 0

    def paint(self, count: int) -> None:
        end = self.painted + count
        while self.painted < end:
            if self.painted == self._chunk.stop:
                self._chunk = next(self._chunks)
                self._offsets = self._kernel.offsets(self._chunk)
            part = slice(self.painted, min(end, self._chunk.stop))
            skipped, counts = self._before[self._chunk.start], self._counts[part]
            offsets = self._offsets[self._before[part.start] - skipped : self._before[part.stop] - skipped]
            if self._framebuffer.owners is not None:
                self._framebuffer.owner = self._owners[part].repeat(counts)
            self._framebuffer.put_each(offsets, self._colors[part].repeat(counts), self._all_opaque)
            self.painted = part.stop
