"""Paint a batch's shapes in order, though several kernels share them."""

from collections.abc import Callable

import numpy as np

from .framebuffer import Framebuffer
from .runs import Ints, chunks


class Queue:
    """One kernel's entries, each with a count of pixels, a colour and an owner.

    The pixels are worked out a chunk ahead, and painted so many rows at a time, so other shapes can come between.
    """

    def __init__(
        self,
        framebuffer: Framebuffer,
        offsets_of: Callable[[slice], Ints],
        counts: Ints,
        colors: Ints,
        owners: Ints,
        entries_a_row: int = 1,
    ) -> None:
        self._framebuffer, self._offsets_of, self._entries_a_row = framebuffer, offsets_of, entries_a_row
        self._counts, self._before = counts, np.r_[0, counts.cumsum()]
        self._colors, self._owners = colors.astype(np.uint32), owners
        self._all_opaque = bool((self._colors[counts > 0] >> 24 == 255).all())
        self._chunks = chunks(counts)
        self._chunk, self._offsets = slice(0, 0), np.arange(0)
        self._painted = 0

    def paint(self, rows: int) -> None:
        end = self._painted + rows * self._entries_a_row
        while self._painted < end:
            if self._painted == self._chunk.stop:
                self._chunk = next(self._chunks)
                self._offsets = self._offsets_of(self._chunk)
            part = slice(self._painted, min(end, self._chunk.stop))
            skipped, counts = self._before[self._chunk.start], self._counts[part]
            offsets = self._offsets[self._before[part.start] - skipped : self._before[part.stop] - skipped]
            if self._framebuffer.owners is not None:
                self._framebuffer.owner = self._owners[part].repeat(counts)
            self._framebuffer.put_each(offsets, self._colors[part].repeat(counts), self._all_opaque)
            self._painted = part.stop
