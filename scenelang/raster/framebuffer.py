"""The RGBA pixels of a picture, addressed in scene coordinates."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import colors, limits
from ..scene import Box
from .runs import Ints, Runs, chunks, ranges, union

Packed = NDArray[np.uint32]

_LONG_RUN = 96  # from about this length, a slice for each run beats an index for each pixel


class Framebuffer:
    def __init__(self, window: Box, y_up: bool, background: int, keep_owners: bool = False) -> None:
        self.window = window
        self.y_up = y_up
        self.background = background
        self.packed: Packed = np.full((window.height, window.width), background, "<u4")
        """One packed colour for each pixel, top row first."""
        self.owners = np.full(self.packed.shape, -1, np.int32) if keep_owners else None
        """For each pixel, where in the source the statement that last painted it starts."""
        self.owner: Any = -1
        self.row_step = -window.width if y_up else window.width
        self._origin = -self.row_step * (window.y_max if y_up else window.y_min) - window.x_min
        self._flat = self.packed.reshape(-1)
        self.painted = limits.Allowance(limits.PAINTED_PIXELS, "pixels painted in a frame", "draw fewer large shapes.")

    @property
    def rgba(self) -> NDArray[np.uint8]:
        return self.packed.view(np.uint8).reshape(*self.packed.shape, 4)

    def offset(self, x: Any, y: Any) -> Any:
        """Where a pixel is among all the pixels, counted row by row from the top left."""
        return y * self.row_step + x + self._origin

    def row(self, y: Any) -> Any:
        """The row of the array that shows this y."""
        return self.window.y_max - y if self.y_up else y - self.window.y_min

    def drawn(self) -> Ints:
        """The offsets of the pixels that differ from the background."""
        return np.flatnonzero(self._flat != self.background)

    def coordinates(self, offsets: Ints) -> tuple[Ints, Ints]:
        """The x and the y of the pixels at these offsets."""
        rows, columns = np.divmod(offsets, self.window.width)
        return columns + self.window.x_min, self.window.y_max - rows if self.y_up else rows + self.window.y_min

    def at(self, x: Any, y: Any) -> Any:
        return self._flat[self.offset(x, y)]

    def widened(self, window: Box) -> "Framebuffer":
        """A copy that shows a window at least as large."""
        wider = Framebuffer(window, self.y_up, self.background)
        top = min(wider.row(self.window.y_min), wider.row(self.window.y_max))
        left = self.window.x_min - window.x_min
        wider.packed[top : top + self.window.height, left : left + self.window.width] = self.packed
        return wider

    def paint(self, color: int, pieces: Iterable[Runs]) -> None:
        """Paint one stroke or fill, blending once on each pixel however often the pieces name it."""
        soft = []
        for runs in pieces if colors.is_opaque(color) else [union(pieces)]:
            if runs.coverage is not None:
                soft.append(runs)
            elif len(runs.y):
                self._paint_runs(runs, color)
        if soft:
            runs = union(soft)
            alpha = np.floor((color >> 24) * np.asarray(runs.coverage) + 0.5).astype(np.uint32) if len(runs.y) else 0
            self.painted.spend(len(runs.y))
            self._blend(self.offset(runs.left, runs.y), alpha << 24 | color & 0xFFFFFF)

    def _paint_runs(self, runs: Runs, color: int) -> None:
        starts = self.offset(runs.left, runs.y)
        if runs.left is runs.right:
            return self.put(starts, color)
        counts = runs.right - runs.left + 1
        total = int(counts.sum())
        if total < _LONG_RUN * len(counts) or not colors.is_opaque(color) or self.owners is not None:
            for part in chunks(counts):
                self.put(ranges(starts[part], counts[part]), color)
            return None
        self.painted.spend(total)
        flat, value = self._flat, np.uint32(color)
        for start, stop in zip(starts.tolist(), (starts + counts).tolist(), strict=True):
            flat[start:stop] = value
        return None

    def put(self, offsets: Ints, color: int) -> None:
        """Paint these pixels in one colour."""
        self.painted.spend(len(offsets))
        if color >> 24 == 255:
            self.overwrite(offsets, color)
        else:
            self._blend(offsets, np.uint32(color))

    def put_each(self, offsets: Ints, each: Packed, all_opaque: bool) -> None:
        """Paint pixels in order, each in its own colour. A pixel may come more than once."""
        self.painted.spend(len(offsets))
        if all_opaque:
            return self.overwrite(offsets, each)
        # Blend in rounds: the first visit to every pixel, then the second, and so on.
        order = offsets.argsort(kind="stable")
        place = np.arange(len(order))
        visit = place - np.maximum.accumulate(np.where(np.diff(offsets[order], prepend=-1) > 0, place, 0))
        owner = np.broadcast_to(self.owner, offsets.shape)
        for turn in np.split(order[visit.argsort(kind="stable")], np.bincount(visit).cumsum()[:-1]):
            self.owner = owner[turn]
            self._blend(offsets[turn], each[turn])
        return None

    def overwrite(self, offsets: Ints, value: Any) -> None:
        self._flat[offsets] = value  # of equal offsets, NumPy writes the last one last
        if self.owners is not None:
            self.owners.reshape(-1)[offsets] = self.owner

    def _blend(self, offsets: Ints, source: Any) -> None:
        over = over_opaque if colors.is_opaque(self.background) else _over_any
        self.overwrite(offsets, over(source, self._flat[offsets]))


def over_opaque(source: Any, under: Packed) -> Any:
    """Source over an opaque colour, to the nearest value. Two channels share each multiplication."""
    alpha = source >> 24
    pairs = []
    for shift in (0, 8):
        total = (under >> shift & 0xFF00FF) * (255 - alpha) + ((source >> shift & 0xFF00FF) * alpha + 0x800080)
        pairs.append((total + (total >> 8 & 0xFF00FF)) >> 8 & 0xFF00FF)  # an exact rounded division by 255
    return pairs[0] | pairs[1] << 8 | 0xFF000000


def _over_any(source: Any, under: Packed) -> Any:
    """Source over a colour that may itself be translucent."""
    *top, top_alpha = colors.unpack(source)
    *bottom, bottom_alpha = colors.unpack(under)
    top_share, bottom_share = 255 * top_alpha, bottom_alpha * (255 - top_alpha)
    total = top_share + bottom_share
    divisor = 2 * np.maximum(total, 1)
    red, green, blue = (
        (2 * (t * top_share + b * bottom_share) + total) // divisor for t, b in zip(top, bottom, strict=True)
    )
    return colors.pack(red, green, blue, (total + 127) // 255)
