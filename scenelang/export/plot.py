"""One framebuffer on a sheet, with its grid, numbered axes and ideal curves."""

from itertools import count
from typing import Any

import numpy as np

from scenelang.base import colors, limits
from scenelang.base.arrays import Points
from scenelang.model.geometry import Box
from scenelang.raster.geometry.ideal import Guides
from scenelang.raster.pixels.framebuffer import Framebuffer

from .sheet import INK, SOFT_INK, Bars, Cells, Label, Mark, Sheet, Strokes, text_width

SMALLEST_GRID_CELL = 6
HELPER_INK = colors.parse("#7b3fb8")
_GRID_INK = colors.parse("#80808060")
_HALO = colors.parse("#ffffffd0")
_TICK = 4


def fitting_zoom(window: Box, room: int = 800, most: int = 48) -> int:
    side = max(window.width, window.height)
    return min(max(room // side, 2 if side <= 1024 else 1), most)


def text_size_for(window: Box, zoom: int) -> int:
    return min(max(13, max(window.width, window.height) * zoom // 70), 40)


def numbered(low: int, high: int, room_needed: float) -> list[int]:
    """Round numbers from low to high that are at least `room_needed` cells apart."""
    step = next(s for power in count() for s in (10**power, 2 * 10**power, 5 * 10**power) if s >= room_needed)
    return list(range(-(-low // step) * step, high + 1, step)) or [low]


class Plot:
    """Marks are added to `sheet`, whose corner is that of the first pixel. `framed` then adds the axes."""

    def __init__(self, framebuffer: Framebuffer, zoom: int, unit: float = 1) -> None:
        """`unit` is what a pixel of the framebuffer stands for, if it serves only as graph paper."""
        self.framebuffer, self.window, self.zoom, self.unit = framebuffer, framebuffer.window, zoom, unit
        width, height = self.window.width * zoom, self.window.height * zoom
        limits.check_picture(width, height, "the zoomed picture", "use a smaller zoom.")
        self.sheet = Sheet(width, height, [Cells(0, 0, framebuffer.packed, framebuffer.background, zoom)])
        self.text_size = text_size_for(self.window, zoom)

    def corner(self, x: Any, y: Any) -> tuple[Any, Any]:
        """The top left of a pixel's square."""
        return (x - self.window.x_min) * self.zoom, self.framebuffer.row(y) * self.zoom

    def at(self, points: Any) -> Any:
        """Where points of the scene are on the sheet; both are complex numbers."""
        left, top = self.corner(points.real / self.unit, points.imag / self.unit)
        return left + 1j * top + (1 + 1j) * self.zoom / 2

    def shows(self, point: complex) -> bool:
        return bool(self.window.holds(round(point.real / self.unit), round(point.imag / self.unit)))

    def add_grid(self, through_centres: bool = False) -> None:
        if self.zoom >= SMALLEST_GRID_CELL:
            width, height, first = self.sheet.width, self.sheet.height, through_centres * (self.zoom // 2)
            upright = [(min(x, width - 1), 0, 1, height) for x in range(first, width + 1, self.zoom)]
            level = [(0, min(y, height - 1), width, 1) for y in range(first, height + 1, self.zoom)]
            self.sheet.marks.append(Bars(0, 0, upright + level, _GRID_INK))

    def add_guides(self, guides: Guides) -> None:
        weight = 2.0 if self.zoom >= 16 else 1.4 if self.zoom >= 4 else 1.0
        helpers = [dash for line in self._visible(guides.helpers) for dash in dashes(line)]
        corners = [np.array([p]) for line in guides.helpers for p in line]
        lines, spots = ([c for c in guides.curves if (len(c) == 1) == single] for single in (False, True))
        for found, ink, width in [
            (helpers, HELPER_INK, weight),
            (self._visible(corners), HELPER_INK, 3.5 * weight),
            (self._visible(lines), INK, weight),
            (self._visible(spots), INK, 3.5 * weight),
        ]:
            # The pale edge keeps a line visible over dark pixels.
            self.sheet.marks += [Strokes(0, 0, found, _HALO, width + weight), Strokes(0, 0, found, ink, width)]

    def _visible(self, lines: list[Points]) -> list[Points]:
        size = complex(self.sheet.width, self.sheet.height)
        return [part for line in lines for part in _clipped(self.at(line), size)]

    def trim(self) -> None:
        """Cut off the lines and drop the words that lie outside the window."""
        size, kept = complex(self.sheet.width, self.sheet.height), list[Mark]()
        for mark in self.sheet.marks:
            if isinstance(mark, Strokes):
                kept.append(mark._replace(lines=[part for line in mark.lines for part in _clipped(line, size)]))
            elif 0 <= mark.x <= size.real and 0 <= mark.y <= size.imag:
                kept.append(mark)
        self.sheet.marks = kept

    def framed(self, axes: bool, names: str = "xy") -> Sheet:
        if not axes:
            return self.sheet
        window, size, width, height = self.window, self.text_size, self.sheet.width, self.sheet.height
        ends = ([low, low + (self.unit < 1), high] for low, high in (window[::2], window[1::2]))
        x_room, y_room = (max(text_width(self._number(end), size) for end in some) for some in ends)
        left, top = max(y_room + _TICK + 4, x_room // 2), 2 * size
        frame = Sheet(left + width + max(x_room // 2, 0) + size + 4, top + height + _TICK + size + 6)
        frame.place(self.sheet, left, top)

        bars = [(-1, -1, width + 2, 1), (-1, height, width + 2, 1), (-1, 0, 1, height), (width, 0, 1, height)]
        baseline = top + height + _TICK + size + 1
        for x in numbered(window.x_min, window.x_max, (x_room + size * 0.6) / self.zoom):
            middle = self.corner(x, 0)[0] + self.zoom // 2
            bars.append((middle, height, 1, _TICK))
            frame.marks.append(Label(left + middle, baseline, self._number(x), size, SOFT_INK, "middle"))
        for y in numbered(window.y_min, window.y_max, size * 1.4 / self.zoom):
            middle = self.corner(0, y)[1] + self.zoom // 2
            bars.append((-_TICK, middle, _TICK, 1))
            level = top + middle + size * 3 // 8 + 1
            frame.marks.append(Label(left - _TICK - 3, level, self._number(y), size, SOFT_INK, "end"))
        frame.marks += [
            Bars(left, top, bars, SOFT_INK),
            Label(frame.width, baseline, names[0], size, INK, "end"),
            Label(left - _TICK - 3, size - 2, names[1], size, INK, "end"),
        ]
        return frame

    def _number(self, place: int) -> str:
        return f"{place * self.unit:.12g}"


def _clipped(line: Points, size: complex) -> list[Points]:
    """The parts of a polyline inside the rectangle from 0 to `size`."""
    inside = (line.real >= 0) & (line.imag >= 0) & (line.real <= size.real) & (line.imag <= size.imag)
    if inside.all() or len(line) == 1:
        return [line] if inside.all() else []
    start, along = line[:-1], np.diff(line)
    enter, leave = np.zeros(len(start)), np.ones(len(start))
    for origin, step, far in (start.real, along.real, size.real), (start.imag, along.imag, size.imag):
        step = np.where(step == 0, 1e-100, step)
        enter = np.maximum(enter, np.minimum(-origin / step, (far - origin) / step))
        leave = np.minimum(leave, np.maximum(-origin / step, (far - origin) / step))
    seen = np.flatnonzero(enter < leave)
    stretches = np.split(seen, np.flatnonzero(~inside[seen[1:]]) + 1) if len(seen) else []
    return [np.r_[start[s[0]] + enter[s[0]] * along[s[0]], start[s] + leave[s] * along[s]] for s in stretches]


def dashes(line: Points) -> list[Points]:
    length = np.r_[0, abs(np.diff(line)).cumsum()]
    return [np.interp([at, at + 6], length, line) for at in np.arange(0, length[-1], 11)]


def ring(centre: complex, radius: float) -> Points:
    return np.array(centre + radius * np.exp(2j * np.pi * np.arange(25) / 24), np.complex128)


def outline(left: int, top: int, width: int, height: int, weight: int) -> list[tuple[int, int, int, int]]:
    """The four bars just inside a rectangle."""
    level = [(left, y, width, weight) for y in (top, top + height - weight)]
    return level + [(x, top, weight, height) for x in (left, left + width - weight)]
