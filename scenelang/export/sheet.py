"""A laid-out picture: a list of marks in image coordinates, with y down."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from scenelang.base import colors
from scenelang.base.arrays import Points
from scenelang.base.diagnostics import printable
from scenelang.raster.pixels.spans import Packed

INK = colors.parse("#1f2430")
SOFT_INK = colors.parse("#555c6b")


class Cells(NamedTuple):
    """A framebuffer, each pixel a square."""

    x: int
    y: int
    packed: Packed
    background: int
    zoom: int


class Bars(NamedTuple):
    """Rectangles on whole pixels, as left, top, width and height. Where they cross, they blend once."""

    x: int
    y: int
    boxes: list[tuple[int, int, int, int]]
    color: int


class Strokes(NamedTuple):
    """Smooth polylines with round ends."""

    x: int
    y: int
    lines: list[Points]
    color: int
    width: float


class Label(NamedTuple):
    x: int
    y: int  # of the baseline
    text: str
    size: int
    color: int = INK
    anchor: str = "start"  # or "middle" or "end"


Mark = Cells | Bars | Strokes | Label


class Sheet:
    def __init__(self, width: int = 0, height: int = 0, marks: Iterable[Mark] = ()) -> None:
        self.width = width
        self.height = height
        self.marks = list(marks)
        self.paper = colors.WHITE

    def place(self, other: "Sheet", x: int, y: int) -> None:
        self.marks += [mark._replace(x=mark.x + x, y=mark.y + y) for mark in other.marks]
        self.width, self.height = max(self.width, x + other.width), max(self.height, y + other.height)

    def bare_cells(self) -> Cells | None:
        """The first mark, if it is a framebuffer that covers the whole sheet."""
        first = self.marks[0]
        covers = isinstance(first, Cells) and first.packed.size * first.zoom**2 == self.width * self.height
        return first if isinstance(first, Cells) and covers else None

    def magnified(self, times: int) -> "Sheet":
        return Sheet(self.width * times, self.height * times, (_magnified(mark, times) for mark in self.marks))

    def padded(self, margin: int) -> "Sheet":
        outer = Sheet(self.width + 2 * margin, self.height + 2 * margin)
        outer.place(self, margin, margin)
        return outer


def _magnified(mark: Mark, times: int) -> Mark:
    mark = mark._replace(x=mark.x * times, y=mark.y * times)
    match mark:
        case Cells():
            return mark._replace(zoom=mark.zoom * times)
        case Bars():
            return mark._replace(boxes=[(x * times, y * times, w * times, h * times) for x, y, w, h in mark.boxes])
        case Strokes():
            return mark._replace(lines=[line * times for line in mark.lines], width=mark.width * times)
        case Label():
            return mark._replace(size=mark.size * times)


def stacked(sheets: Iterable[Sheet], gap: int) -> Sheet:
    return flowed(sheets, 0, gap, gap)


def flowed(sheets: Iterable[Sheet], width: int, gap: int, row_gap: int) -> Sheet:
    """Set sheets side by side, starting a new row when one would pass the width."""
    whole, x, y = Sheet(), 0, 0
    for sheet in sheets:
        if x and x + sheet.width > width:
            x, y = 0, whole.height + row_gap
        whole.place(sheet, x, y)
        x += sheet.width + gap
    return whole


def paragraph(text: str, size: int, width: int, color: int = INK) -> Sheet:
    lines: list[str] = []
    for word in printable(text).split():
        if lines and text_width(f"{lines[-1]} {word}", size) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    step = round(1.4 * size)
    labels = [Label(0, i * step + size + 1, line, size, color) for i, line in enumerate(lines)]
    return Sheet(max((text_width(line, size) for line in lines), default=0), step * len(lines), labels)


def font_runs(text: str) -> Iterator[tuple[str, str]]:
    """Split text into stretches that one font can draw, each after that font's path."""
    from scenelang.base import fonts  # loads Pillow's font support, which a plain picture does without

    for path, characters in groupby(text, fonts.find):
        stretch = "".join(characters)
        yield (path, stretch) if path else (fonts.BUILT_IN, "?" * len(stretch))


def text_width(text: str, size: int) -> int:
    from scenelang.base import fonts

    # Measured large, since a browser sets small text without rounding each letter's width.
    hinted, true = (
        sum(fonts.load(path, size * scale).getlength(stretch) for path, stretch in font_runs(text)) / scale
        for scale in (1, 8)
    )
    unknown = sum(fonts.find(character) is None for character in text)  # which an SVG's reader may set a square wide
    return int(max(hinted, true)) + 1 + unknown * size // 2
