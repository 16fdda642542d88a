"""The small circles, ellipses and rectangles of a batch: each size is rasterized once, and stamped where it goes."""

from typing import NamedTuple

import numpy as np

from .. import colors
from ..algorithms.steps import snap
from ..display_list import Table
from ..scene import Box, Rect, Round, Shape, Style
from .framebuffer import Framebuffer
from .layers import View, layers
from .queues import Queue
from .runs import Bools, Ints, listing, ranges, union

_MOST_PIXELS = 16_384  # in one stamp
_MOST_USED = 1_000_000  # pixels in all the stamps of a batch, or kept for later ones


class _Stamp(NamedTuple):
    """One layer of a shape, relative to its centre or its first corner."""

    x: Ints
    y: Ints
    box: Box


_EMPTY = _Stamp(np.arange(0), np.arange(0), Box(0, 0, 0, 0))


class StampMaker:
    def __init__(self, view: View) -> None:
        self._view = view
        self._made: dict[tuple[object, ...], list[_Stamp]] = {}
        self._room = _MOST_USED

    def make(self, kind: type, style: Style, p: int, q: int, has_fill: int, has_outline: int) -> list[_Stamp] | None:
        """The fill and the outline of a shape of this size, or None if it does not suit stamps."""
        across, up = (2 * p, 2 * q) if kind is Round else (abs(p), abs(q))
        if 2 * (across + up + style.width) * style.width + across * up * has_fill > _MOST_PIXELS:
            return None
        key = kind, style, p, q, has_fill, has_outline
        if key not in self._made:
            if self._room < 0:
                self._made, self._room = {}, _MOST_USED
            outline, fill = (colors.BLACK if wanted else colors.NONE for wanted in (has_outline, has_fill))
            view = self._view._replace(window=Box(0, 0, 0, 0).grown(max(across, up) + style.width))
            stamps = self._made[key] = [_EMPTY, _EMPTY]
            for layer in layers(Shape(kind(0, 0, p, q), style, outline, fill, (0, 0)), view):
                runs = union(layer.pieces)
                stamps[layer.is_outline] = _Stamp(*listing(runs), runs.extent() or _EMPTY.box)
                self._room -= 100 + len(stamps[layer.is_outline].x)
        return self._made[key]


class Stamped:
    """The rows of a batch that suit stamps. Each has two entries, its fill and then its outline."""

    def __init__(self, batch: Table, maker: StampMaker) -> None:
        # Float sums depend on where they start, and clips on where the shape is.
        suits = [kind in (Round, Rect) and style.using.is_exact and not style.clips for kind, style, _ in batch.forms]
        is_rect = np.array([form.geometry is Rect for form in batch.forms])[batch.form]
        is_whole = is_rect | np.isnan(batch.points[batch.first + batch.count - 1].real)
        self.included: Bools = np.array(suits)[batch.form] & is_whole
        rows, is_rect = batch.rows(self.included), is_rect[self.included]
        corner, other = rows.points[rows.first], rows.points[rows.first + 1]
        x, y, p, q = snap(np.array([corner.real, corner.imag, other.real, other.imag]))
        paints = np.stack([rows.fill, rows.color], 1)
        columns = rows.form, p - x * is_rect, q - y * is_rect, *(paints >= 1 << 24).T
        sizes: dict[tuple[int, ...], int] = {}
        size = np.array(
            [sizes.setdefault(key, len(sizes)) for key in zip(*np.array(columns).tolist(), strict=True)], int
        )

        self._stamps: list[_Stamp] = []
        is_made, room = np.zeros(len(sizes), bool), _MOST_USED
        for index, (own_form, *numbers) in enumerate(sizes):
            made = maker.make(*batch.forms[own_form][:2], *numbers) if room > 0 else None
            is_made[index] = made is not None
            self._stamps += made or [_EMPTY, _EMPTY]
            room -= sum(len(stamp.x) for stamp in made or ())
        kept = is_made[size]
        self.included[self.included] = kept
        self._stamp = (2 * size[kept, None] + [0, 1]).ravel()
        self._x, self._y, self._owners = (column[kept].repeat(2) for column in (x, y, rows.start))
        self._colors = paints[kept].ravel()
        self._sizes = np.array([len(stamp.x) for stamp in self._stamps], np.int64)
        boxes = np.array([stamp.box for stamp in self._stamps], np.int64).reshape(-1, 4)
        self._boxes = boxes[self._stamp].T + [self._x, self._y, self._x, self._y]

    def extent(self) -> Box | None:
        boxes = self._boxes[:, self._sizes[self._stamp] > 0]
        return Box(*boxes[:2].min(1).tolist(), *boxes[2:].max(1).tolist()) if boxes.size else None

    def queue(self, framebuffer: Framebuffer) -> Queue:
        window = framebuffer.window
        left, bottom, right, top = self._boxes
        is_seen = (left <= window.x_max) & (right >= window.x_min) & (bottom <= window.y_max) & (top >= window.y_min)
        is_cut = is_seen & ~(window.holds(left, bottom) & window.holds(right, top))
        counts, first = self._sizes[self._stamp] * is_seen, (self._sizes.cumsum() - self._sizes)[self._stamp]
        xs, ys = (np.concatenate([stamp[axis] for stamp in self._stamps]).astype(np.int32) for axis in (0, 1))
        relative, places = ys.astype(np.int64) * framebuffer.row_step + xs, framebuffer.offset(self._x, self._y)
        columns, rows = (self._x - window.x_min).astype(np.int32), (self._y - window.y_min).astype(np.int32)

        def offsets(part: slice) -> Ints:
            index = ranges(first[part], counts[part])
            found: Ints = relative.take(index)
            found += places[part].repeat(counts[part])
            if is_cut[part].any():
                # Seen as unsigned, a negative column or row is a very large one.
                outside = (xs.take(index) + columns[part].repeat(counts[part])).view(np.uint32) >= window.width
                outside |= (ys.take(index) + rows[part].repeat(counts[part])).view(np.uint32) >= window.height
                found[outside] = framebuffer.nowhere
            return found

        return Queue(framebuffer, offsets, counts, self._colors, self._owners, entries_a_row=2)
