"""The plain lines and points of a batch, which go through the line kernel together."""

import numpy as np

from ..algorithms.steps import snap
from ..display_list import Table
from ..scene import Box, Dot, Polyline, Style
from . import cutting
from .framebuffer import Framebuffer
from .queues import Queue
from .runs import Bools, Ints
from .segments import OffsetKernel, Segments, ties_advance


class Hairlines:
    """A batch's solid, exact, one-pixel lines under the same clips. A point is a line of no length."""

    def __init__(self, batch: Table) -> None:
        used = np.flatnonzero(np.bincount(batch.form)).tolist()
        suited = [index for index in used if _suits_kernel(*batch.forms[index][:2])]
        self.clips = batch.forms[suited[0]].style.clips if suited else ()
        suited = [index for index in suited if batch.forms[index].style.clips == self.clips]
        self.included: Bools = np.isin(batch.form, suited) & (batch.color >= 1 << 24) & (batch.count <= 2)
        self.rows = rows = batch if self.included.all() else batch.rows(self.included)
        p, q = rows.points[rows.first], rows.points[rows.first + rows.count - 1]
        exact = np.array([p.real, p.imag, q.real, q.imag])
        self.ends: Ints = snap(exact)
        self.advance = np.zeros(rows.size, bool)
        for index in suited:
            (kind, style, _), own = batch.forms[index], slice(None) if len(suited) == 1 else rows.form == index
            if kind is not Dot:
                self.advance[own] = ties_advance(style.using, self.ends[:, own])
            elif style.using.name == "floor":
                self.ends[:, own] = np.floor(exact[:, own])

    def extent(self) -> Box | None:
        x, y = self.ends[::2], self.ends[1::2]
        return Box(int(x.min()), int(y.min()), int(x.max()), int(y.max())) if x.size else None

    def queue(self, framebuffer: Framebuffer) -> Queue:
        window = cutting.visible(framebuffer.window, self.clips)
        lines = Segments(self.ends, self.advance, window or framebuffer.window)
        lines.counts *= window is not None
        colors, owners = self.rows.color, self.rows.start.astype(np.int64)
        return Queue(framebuffer, OffsetKernel(lines, framebuffer).offsets, lines.counts, colors, owners)


def _suits_kernel(kind: type, style: Style) -> bool:
    if any(clip.cutter or clip.slanted for clip in style.clips):
        return False
    is_plain = style.width == 1 and not style.dash and style.using.is_exact
    return kind is Dot or (
        kind is Polyline and is_plain and style.using.name != "wu" and style.using.option("axis") != "x"
    )
