"""How much room words and tables take on A4, in millimetres. Every format has a serif face of about these widths."""

import math
import unicodedata
from collections.abc import Iterable
from heapq import nlargest
from typing import NamedTuple

from .maths import glyphs_of
from .model import Column, Table

MARGIN = 18
WIDTH, HEIGHT = 210 - 2 * MARGIN, 297 - 2 * MARGIN
POINTS = 10.5
"""The size of the type."""
LINE = 4.6
PADDING = 1.5
"""On either side of a cell."""
LONGEST_WORD = 24
"""A longer one may be broken anywhere."""

_EM = POINTS * 25.4 / 72
_BOLD = 1.22
_NARROWEST_COLUMN, _SMALLEST_SCALE = 11, 0.8
_ROW, _ROW_TO_WRITE_IN = 5.3, 7
_MOST_KEPT_ROWS = 12
_ROOM_TO_WRITE_IN = 78  # rows are lower than that, if they would take more in all


class SetTable(NamedTuple):
    table: Table
    widths: list[float]
    scale: float  # of its type and its padding: less than 1 if nothing else makes it fit
    row_height: float  # the least

    @property
    def is_kept(self) -> bool:
        """On one page."""
        return len(self.table.rows) <= _MOST_KEPT_ROWS

    @property
    def height(self) -> float:
        header = self._lines([column.heading for column in self.table.columns], _BOLD)
        is_long = len(self.table.rows) * _ROW > HEIGHT
        body = [1] * len(self.table.rows) if is_long else map(self._lines, self.table.shown_rows())
        return sum(self.row_height + (lines - 1) * LINE for lines in (header, *body)) + LINE

    def _lines(self, cells: list[str], weight: float = 1) -> int:
        rooms = ((width / self.scale - 2 * PADDING) / weight for width in self.widths)
        return max(map(lines_of, cells, rooms))


def fitted(table: Table, room: float) -> SetTable:
    """Columns are as wide as their cells if there is room. Otherwise cells wrap, but never inside a number."""
    least, most = zip(*(_extremes(table, index, column) for index, column in enumerate(table.columns)), strict=True)
    scale = min(1, room / sum(least))
    share = min(1, max(0, room - sum(least)) / max(sum(most) - sum(least), 1e-9))
    widths = [scale * (low + share * (high - low)) for low, high in zip(least, most, strict=True)]
    is_blank = any(column.room for column in table.columns)
    to_write_in = min(_ROW_TO_WRITE_IN, _ROOM_TO_WRITE_IN / (len(table.rows) + 1))
    return SetTable(table, widths, scale, max(_ROW, to_write_in) if is_blank else _ROW * scale)


def legible(table: Table) -> list[SetTable]:
    """For the whole width. Rather than have tiny type it is parted, and each part repeats the first column."""
    whole, middle = fitted(table, WIDTH), len(table.columns) // 2 + 1
    if whole.scale >= _SMALLEST_SCALE or len(table.columns) <= 2:
        return [whole]
    left = Table(table.columns[:middle], [row[:middle] for row in table.rows])
    right = Table([table.columns[0], *table.columns[middle:]], [[row[0], *row[middle:]] for row in table.rows])
    return legible(left) + legible(right)


def _extremes(table: Table, index: int, column: Column) -> tuple[float, float]:
    """The least width of a column, and that at which nothing wraps."""
    cells = map(column.shown, nlargest(30, {row[index] for row in table.rows}, key=len))
    texts = [[_BOLD * width for width in _words(column.heading)], *map(_words, cells)]
    least, most = max(map(max, texts)) + 2 * PADDING, max(map(sum, texts)) + 2 * PADDING
    return max(least, min(0.75 * column.room, 2 * _NARROWEST_COLUMN)), max(most, column.room, _NARROWEST_COLUMN)


def stays_whole(formula: str) -> bool:
    """One of some `Equations` does, unless it is longer than half a line."""
    return width_of(formula) < 0.55 * WIDTH


def width_of(text: str) -> float:
    return sum(_words(text))


def lines_of(text: str, room: float) -> int:
    return lines_for(_words(text), room)


def lines_for(widths: Iterable[float], room: float) -> int:
    lines, left = 0, 0.0
    for width in widths:
        if width > left + 1e-6:
            lines, left = lines + 1, room
        left -= width
    return max(lines, 1)


def _words(text: str) -> list[float]:
    """The width of each stretch that cannot be broken, with the space after it."""
    widths, letters = [0.0], 0
    for glyphs in glyphs_of(text):
        for character in glyphs.text:
            widths[-1] += _EM * _ems(character) * (0.75 if glyphs.level else 1)
            letters += not character.isdigit()
            if character == " " or (letters >= LONGEST_WORD and type(text) is str):
                widths.append(0)
                letters = 0
    return [math.ceil(10 * width) / 10 for width in widths]


def _ems(character: str) -> float:
    if character in "0123456789/_":
        return 0.5
    if character in "→…" or unicodedata.east_asian_width(character) in "WF":
        return 1
    if character.isspace() or character in ",.()[]|′ijlt":
        return 0.36
    return 0.53 if character.islower() and character not in "mw" else 0.8
