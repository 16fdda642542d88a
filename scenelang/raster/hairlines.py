"""The plain lines and points of a batch, which go through the line kernel together."""

import numpy as np

from ..algorithms.steps import snap
from ..scene import COLOR, FORM, GEOMETRY, START, Batch, Box, Dot, Polyline, Style
from . import cutting
from .framebuffer import Framebuffer
from .queues import Queue
from .runs import Bools, Ints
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

    def extent(self) -> Box | None:
        x, y = self.ends[::2], self.ends[1::2]
        return Box(int(x.min()), int(y.min()), int(x.max()), int(y.max())) if x.size else None

    def queue(self, framebuffer: Framebuffer) -> Queue:
        window = cutting.visible(framebuffer.window, self.clips)
        lines = Segments(self.ends, self.advance, window or framebuffer.window)
        lines.counts *= window is not None
        colors, owners = (self.rows[:, column].astype(np.int64) for column in (COLOR, START))
        return Queue(framebuffer, OffsetKernel(lines, framebuffer).offsets, lines.counts, colors, owners)


def _suits_kernel(kind: type, style: Style) -> bool:
    if any(clip.cutter or clip.slanted for clip in style.clips):
        return False
    is_plain = style.width == 1 and not style.dash and style.using.is_exact
    return kind is Dot or (
        kind is Polyline and is_plain and style.using.name != "wu" and style.using.option("axis") != "x"
    )
