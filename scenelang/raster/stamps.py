"""Small circles, ellipses and rectangles are rasterized once for each size, and then stamped where they go."""

from typing import Any, NamedTuple

from .. import colors
from ..scene import Box, Rect, Round, Shape, Style
from .framebuffer import Framebuffer
from .layers import View, layers
from .runs import Ints, listing, union

_MOST_PIXELS = 16_384  # in one stamp
_MOST_KEPT = 2_000_000  # pixels in all of them


class Stamp(NamedTuple):
    """One layer of a shape, relative to the shape's own place."""

    x: Ints
    y: Ints
    box: Box
    offsets: Ints

    def press(self, framebuffer: Framebuffer, x: int, y: int, color: int) -> None:
        box, window, offsets = self.box, framebuffer.window, self.offsets
        # Only the sides that stick out are tested.
        inside: Any = True
        if x + box[0] < window[0]:
            inside = self.x >= window[0] - x
        if x + box[2] > window[2]:
            inside &= self.x <= window[2] - x
        if y + box[1] < window[1]:
            inside &= self.y >= window[1] - y
        if y + box[3] > window[3]:
            inside &= self.y <= window[3] - y
        framebuffer.put((offsets if inside is True else offsets[inside]) + framebuffer.offset(x, y), color)


class Stamps:
    def __init__(self, view: View) -> None:
        self._view = view
        self._made: dict[tuple[type, Style, int, int, bool], Stamp | None] = {}
        self._room = _MOST_KEPT

    def of(self, shape: Shape) -> list[tuple[Stamp, int, int, int]] | None:
        """Each layer's stamp with its x, y and colour, or None if the shape does not suit stamps."""
        geometry, style, color, fill, _ = shape
        if type(geometry) is Round and geometry.sector is None:
            x, y, p, q, _ = geometry
            across, up = 2 * p, 2 * q
        elif type(geometry) is Rect and style.using.is_exact:
            x, y, p, q = geometry.x0, geometry.y0, geometry.x1 - geometry.x0, geometry.y1 - geometry.y0
            across, up = abs(p), abs(q)
        else:
            return None
        pixels = 2 * (across + up + style.width) * style.width + (across * up if fill != colors.NONE else 0)
        if style.clips or pixels > _MOST_PIXELS:
            return None
        found = []
        for paint, is_outline in (fill, False), (color, True):
            if paint >> 24 > 0:
                key = type(geometry), style, p, q, is_outline
                stamp = self._made[key] if key in self._made else self._make(*key)
                if stamp is not None:
                    found.append((stamp, x, y, paint))
        return found

    def _make(self, kind: type, style: Style, p: int, q: int, is_outline: bool) -> Stamp | None:
        paints = (colors.BLACK, colors.NONE) if is_outline else (colors.NONE, colors.BLACK)
        view = self._view._replace(window=Box(-abs(p), -abs(q), abs(p), abs(q)).grown(style.width))
        (layer,) = layers(Shape(kind(0, 0, p, q), style, *paints, (0, 0)), view)
        runs = union(layer.pieces)
        (x, y), box = listing(runs), runs.extent()
        row_step = self._view.framebuffer.row_step if self._view.framebuffer else 0
        self._room -= len(x) + 100
        if self._room < 0:
            self._made, self._room = {}, _MOST_KEPT
        stamp = self._made[kind, style, p, q, is_outline] = box and Stamp(x, y, box, y * row_step + x)
        return stamp
