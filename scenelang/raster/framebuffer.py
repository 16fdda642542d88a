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
        # Rows that are a power of two apart compete for the same lines of the cache, which slows steep lines.
        self._stride = window.width + (16 if window.width % 256 == 0 else 0)
        self.nowhere = self._stride * window.height
        """The offset of a spare pixel, to which a kernel can send what falls outside."""
        self._flat: Packed = np.full(self.nowhere + 1, background, "<u4")
        self.packed: Packed = self.as_rows(self._flat)
        """One packed colour for each pixel, top row first."""
        self.owners = np.full(self.nowhere + 1, -1, np.int32) if keep_owners else None
        """By offset, where in the source the statement that last painted each pixel starts."""
        self.owner: Any = -1
        self.row_step = -self._stride if y_up else self._stride
        self._origin = -self.row_step * (window.y_max if y_up else window.y_min) - window.x_min
        self.painted = limits.Allowance(limits.PAINTED_PIXELS, "pixels painted in a frame", "draw fewer large shapes.")

    def as_rows(self, by_offset: Any) -> Any:
        """View an array with an entry for each offset in the shape of the picture."""
        return by_offset[:-1].reshape(-1, self._stride)[:, : self.window.width]

    def offset(self, x: Any, y: Any) -> Any:
        """Where a pixel is in memory. Offsets rise row by row from the top left."""
        return y * self.row_step + x + self._origin

    def row(self, y: Any) -> Any:
        """The row of the array that shows this y."""
        return self.window.y_max - y if self.y_up else y - self.window.y_min

    def drawn(self) -> Ints:
        """The offsets of the pixels that differ from the background."""
        return np.flatnonzero(self._flat[:-1] != self.background)

    def marked(self, mask: Any) -> Ints:
        """The offsets of the pixels that an array in the shape of the picture marks."""
        rows, columns = np.nonzero(mask)
        return rows * self._stride + columns

    def coordinates(self, offsets: Ints) -> tuple[Ints, Ints]:
        """The x and the y of the pixels at these offsets."""
        rows, columns = np.divmod(offsets, self._stride)
        return columns + self.window.x_min, self.window.y_max - rows if self.y_up else rows + self.window.y_min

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
        order = offsets.argsort(kind="stable")[: np.count_nonzero(offsets != self.nowhere)]
        place = np.arange(len(order))
        visit = place - np.maximum.accumulate(np.where(np.diff(offsets[order], prepend=-1) > 0, place, 0))
        owner = self.owner
        for turn in np.split(order[visit.argsort(kind="stable")], np.bincount(visit).cumsum()[:-1]):
            self.owner = owner[turn] if isinstance(owner, np.ndarray) else owner
            self._blend(offsets[turn], each[turn])
        return None

    def overwrite(self, offsets: Ints, value: Any) -> None:
        self._flat[offsets] = value  # of equal offsets, NumPy writes the last one last
        if self.owners is not None:
            self.owners[offsets] = self.owner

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
