"""What a scene draws, as tables of numbers: the one thing that the language and the renderer share."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .algorithms.steps import Pixel, snap
from .arrays import Bools, Ints, Points, ranges
from .scene import Canvas, Contest, Curve, Dot, Flood, Geometry, Oval, Rect, Round, Sector, Shape, Style, Text, Timing

_SHAPES_AT_A_TIME = 4096


class Form(NamedTuple):
    """All about a shape that is not a number. Many shapes share one."""

    geometry: type[Geometry]
    style: Style
    rivals: tuple[Style, ...] = ()  # for `using a, b`, while the scene runs: one style for each algorithm


class Lettering(NamedTuple):
    text: str
    size: int
    align: str
    font: str | None


class Table(NamedTuple):
    """Shapes in painting order, a row each. A row has `count` entries of `points`, none of them rounded yet.

    | Geometry | Entries |
    |---|---|
    | `Dot`, `Polyline`, `Polygon`, `Curve` | its points |
    | `Rect` | two opposite corners |
    | `Round` | the centre; a and b; an arc's start and sweep, or else NaN |
    | `Oval` | the centre; u; v; an arc's start and sweep, or else NaN |
    | `Flood` | the seed; the neighbours and the boundary's colour, or else NaN |
    | `Text` | its place; its index in `letterings` |
    """

    forms: list[Form]  # shared by all the tables of a frame, as `letterings` is
    letterings: list[Lettering]
    form: NDArray[np.int32]
    start: NDArray[np.int32]  # of the statement, in the source
    end: NDArray[np.int32]
    color: NDArray[np.int64]
    fill: NDArray[np.int64]
    count: NDArray[np.int64]  # type: ignore[assignment]
    points: Points

    @property
    def size(self) -> int:
        return len(self.form)

    @property
    def first(self) -> Ints:
        """Where each row's entries begin."""
        first: Ints = self.count.cumsum() - self.count
        return first

    def rows(self, which: Ints | Bools | slice) -> "Table":
        count = self.count[which]
        if isinstance(which, slice):
            skipped = int(self.count[: which.start or 0].sum())
            points = self.points[skipped : skipped + int(count.sum())]
        elif len(count) and (self.count == self.count[0]).all():
            points = self.points.reshape(self.size, -1)[which].ravel()
        else:
            points = self.points[ranges(self.first[which], count)]
        columns = (column[which] for column in (self.form, self.start, self.end, self.color, self.fill))
        return Table(self.forms, self.letterings, *columns, count, points)  # type: ignore[call-arg,arg-type]

    def shapes(self) -> Iterator[Shape]:
        for skipped in range(0, self.size, _SHAPES_AT_A_TIME):
            part = self.rows(slice(skipped, skipped + _SHAPES_AT_A_TIME))
            points, first = part.points.tolist(), 0
            for form, start, end, color, fill, count in zip(*(column.tolist() for column in part[2:8]), strict=True):
                kind, style, _ = self.forms[form]
                yield Shape(self._geometry(kind, points[first : first + count]), style, color, fill, (start, end))
                first += count

    def _geometry(self, kind: type[Geometry], entries: list[complex]) -> Geometry:
        if kind is Dot:
            return Dot(entries[0].real, entries[0].imag)
        if kind is Curve:
            return Curve(tuple(entries))
        if kind is Round:
            return Round(*_pixel(entries[0]), *_pixel(entries[1]), _sector(entries[2]))
        if kind is Oval:
            return Oval(*_pixel(entries[0]), entries[1], entries[2], _sector(entries[3]))
        if kind is Flood:
            until = None if math.isnan(entries[1].imag) else int(entries[1].imag)
            return Flood(*_pixel(entries[0]), int(entries[1].real), until)
        if kind is Text:
            text, size, align, font = self.letterings[int(entries[1].real)]
            return Text(*_pixel(entries[0]), text, size, align, font)
        if kind is Rect:
            return Rect(*_pixel(entries[0]), *_pixel(entries[1]))
        return kind(tuple(map(_pixel, entries)))  # type: ignore[call-arg,arg-type]


def _pixel(point: complex) -> Pixel:
    return snap(point.real), snap(point.imag)


def _sector(entry: complex) -> Sector | None:
    return None if math.isnan(entry.real) else Sector(entry.real, entry.imag)


def joined(tables: Sequence[Table]) -> Table:
    """The rows of tables from one frame, one table after another."""
    if len(tables) == 1:
        return tables[0]
    columns = (np.concatenate(column) for column in list(zip(*tables, strict=True))[2:])
    return Table(tables[0].forms, tables[0].letterings, *columns)


Item = Table | Shape | Contest


class Scene(NamedTuple):
    """One frame: what to paint, in order. Without a canvas it is a figure, as large as what is drawn."""

    items: list[Item]
    canvas: Canvas | None
    timing: Timing | None


def one_by_one(items: Iterable[Item]) -> Iterator[Shape | Contest]:
    for item in items:
        if isinstance(item, Table):
            yield from item.shapes()
        else:
            yield item


def shapes_of(items: Iterable[Item]) -> Iterator[Shape]:
    """Every shape, those of all contenders included."""
    for item in one_by_one(items):
        if isinstance(item, Contest):
            for contender in item.contenders:
                yield from contender.shapes
        else:
            yield item
