"""What a scene draws, as tables of numbers."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from scenelang.base.arrays import Bools, Ints, Points, ranges
from scenelang.base.diagnostics import Span

from .entries import entries_of, geometry_of
from .geometry import Geometry, Lettering
from .shapes import Shape
from .style import Style

SHADED = 1 << 32
"""A colour from this value on stands for several: take it away to get their index in `Shared.shades`."""

_SHAPES_AT_A_TIME = 4096


class Tile(tuple[int, ...]):
    """Colours that repeat, row by row. Where a shape has one among its shades, it is not shaded but tiled."""

    width: int


class Form(NamedTuple):
    """All about a shape that is not a number. Many shapes share one."""

    geometry: type[Geometry]
    style: Style
    rivals: tuple[Style, ...] = ()  # for `using a, b`, while the scene runs: one style for each algorithm


class Shared(NamedTuple):
    """What the rows of a frame's tables refer to by number."""

    forms: list[Form]
    letterings: list[Lettering]
    shades: list[tuple[int, ...]]


class Table(NamedTuple):
    """Shapes in painting order, a row each. A row has so many `entries` in `points`; that module says which."""

    shared: Shared
    form: NDArray[np.int32]
    start: NDArray[np.int32]  # of the statement, in the source
    end: NDArray[np.int32]
    color: Ints
    fill: Ints
    entries: Ints
    points: Points

    @property
    def size(self) -> int:
        return len(self.form)

    @property
    def first(self) -> Ints:
        """Where each row's entries begin."""
        first: Ints = self.entries.cumsum() - self.entries
        return first

    @property
    def is_hatched(self) -> Bools:
        hatched: Bools = np.take([bool(form.style.hatch) for form in self.shared.forms], self.form)
        return hatched

    def span_of(self, row: Any) -> Span:
        return int(self.start[row]), int(self.end[row])

    def columns(self) -> Points:
        """For rows that all have the same number of entries: the first of each, the second of each, and so on."""
        return self.points.reshape(self.size, -1).T

    def rows(self, which: Ints | Bools | slice) -> "Table":
        if isinstance(which, slice):
            return self.stretch(which, int(self.entries[: which.start or 0].sum()))
        entries = self.entries[which]
        points = self.points.take(ranges(self.first[which], entries))
        form, start, end = self.form[which], self.start[which], self.end[which]
        return Table(self.shared, form, start, end, self.color[which], self.fill[which], entries, points)

    def stretch(self, rows: slice, first_entry: int) -> "Table":
        """Consecutive rows, whose entries are known to begin there."""
        entries = self.entries[rows]
        points = self.points[first_entry : first_entry + int(entries.sum())]
        form, start, end = self.form[rows], self.start[rows], self.end[rows]
        return Table(self.shared, form, start, end, self.color[rows], self.fill[rows], entries, points)

    def shapes(self) -> Iterator[Shape]:
        for skipped in range(0, self.size, _SHAPES_AT_A_TIME):
            part = self.rows(slice(skipped, skipped + _SHAPES_AT_A_TIME))
            points, first = part.points.tolist(), 0
            columns = part.form, part.start, part.end, part.color, part.fill, part.entries
            for form, start, end, color, fill, count in zip(*(column.tolist() for column in columns), strict=True):
                kind, style, _ = self.shared.forms[form]
                entries = points[first : first + count]
                first += count
                outline, inside = (self.shared.shades[c - SHADED] if c >= SHADED else () for c in (color, fill))
                color, fill = max(outline, default=color), max(inside, default=fill)  # the least transparent
                exact = tuple(entries) if style.samples else ()
                geometry = geometry_of(kind, entries, self.shared.letterings)
                yield Shape(geometry, style, color, fill, (start, end), (outline, inside), exact)


def table_of(shapes: Sequence[Shape]) -> Table:
    """The opposite of `Table.shapes`."""
    shared = Shared([], [], [])
    forms: dict[Form, int] = {}
    rows: list[tuple[int, ...]] = []
    points: list[complex] = []
    for shape in shapes:
        paints = []
        for plain, shades in zip((shape.color, shape.fill), shape.shades, strict=True):
            paints.append(SHADED + len(shared.shades) if shades else plain)
            shared.shades.extend([shades] if shades else [])
        entries = shape.exact or entries_of(shape.geometry, shared.letterings)
        form = forms.setdefault(Form(type(shape.geometry), shape.style), len(forms))
        rows.append((form, *shape.span, *paints, len(entries)))
        points += entries
    shared.forms.extend(forms)
    columns = np.array(rows, np.int64).reshape(-1, 6).T
    number, start, end = columns[:3].astype(np.int32)
    return Table(shared, number, start, end, columns[3], columns[4], columns[5], np.array(points, np.complex128))


def joined(tables: Sequence[Table]) -> Table:
    """The rows of tables from one frame, one table after another."""
    if len(tables) == 1:
        return tables[0]
    columns = (np.concatenate(column) for column in list(zip(*tables, strict=True))[1:])
    return Table(tables[0].shared, *columns)
