"""A small chart with numbered axes."""

import math
from collections.abc import Sequence
from typing import Any

from scenelang.base import colors

from .plot import numbered, outline
from .sheet import INK, SOFT_INK, Bars, Label, Sheet, text_width

_SIZE = 13
_LEFT = 48
_RULE_INK = colors.parse("#80808040")
_PAD = 8  # between the frame and the least or the greatest x

Range = tuple[float, float]


class Chart:
    """Marks are added to `sheet`, and `framed` then adds the axes."""

    def __init__(self, width: int, height: int, across: Range, up: Range) -> None:
        self.sheet = Sheet(width, height)
        self.across, self.up = across, up
        self.unit = (width - 2 * _PAD) / (across[1] - across[0] or 1)

    def at(self, x: Any, y: Any) -> Any:
        """As complex numbers."""
        low, high = self.up
        return _PAD + (x - self.across[0]) * self.unit + 1j * (high - y) / (high - low) * (self.sheet.height - 1)

    def round_heights(self) -> list[int]:
        low, high = self.up
        return numbered(-int(-low), int(high), 1.8 * _SIZE * (high - low) / self.sheet.height)

    def framed(self, heights: Sequence[float], x_name: str = "", x_step: int | None = None) -> Sheet:
        width, height = self.sheet.width, self.sheet.height
        low, high = math.ceil(self.across[0]), math.floor(self.across[1])
        room = max(text_width(str(end), _SIZE) for end in (low, high)) + 2 * _SIZE
        ticks = range(low, high + 1, x_step) if x_step else numbered(low, high, room / self.unit)
        frame = Sheet(_LEFT + width + _SIZE, height + (_SIZE + 10) * (2 if x_name else 1))
        bars = outline(-1, -1, width + 2, height + 2, 1)
        for x in ticks:
            place = round(self.at(x, 0).real)
            bars.append((place, height, 1, 4))
            frame.marks.append(Label(_LEFT + place, height + _SIZE + 5, str(x), _SIZE, SOFT_INK, "middle"))
        for y in heights:
            place = round(self.at(0, y).imag)
            frame.marks.append(Bars(_LEFT, place, [(0, 0, width, 1)], _RULE_INK if y else SOFT_INK))
            frame.marks.append(Label(_LEFT - 7, place + 5, f"{y:g}", _SIZE, SOFT_INK, "end"))
        frame.marks.append(Bars(_LEFT, 0, bars, SOFT_INK))
        frame.place(self.sheet, _LEFT, 0)
        frame.marks += [Label(_LEFT + width // 2, frame.height - 5, x_name, _SIZE, INK, "middle")] * bool(x_name)
        return frame
