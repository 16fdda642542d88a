"""Collect what a scene draws.

Compiled code only adds each shape's values to a Python list. Thousands at a time are then turned into a table.
"""

from collections.abc import Callable
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from scenelang.base import limits
from scenelang.base.diagnostics import SceneError, Source, placed
from scenelang.language.syntax.nodes import Draw
from scenelang.model.display_list import Table, joined

from .columns import Column, Drawn
from .placing import BadOperand
from .shapes import Resolver

_MOST_WAITING = 16_384
_MOST_WAITING_VALUES = 1_000_000

TAKES_A_LIST = ("line", "polygon", "curve")


class Layout(NamedTuple):
    """The order of a shape's values: its statement, the stage, its operands, and then these settings.

    An operand is x and y. But that of `text` is a string, and the only operand of a `line`, a `polygon` or a
    `curve` is a `Path`. `at` is two settings.
    """

    kind: str
    operands: int
    settings: tuple[str, ...]

    @staticmethod
    def of(statement: Draw) -> "Layout":
        names = [name for name, _ in statement.clauses]
        settings = chain.from_iterable(("at x", "at y") if name == "at" else (name,) for name in names)
        return Layout(statement.kind, len(statement.operands), tuple(settings))

    @property
    def has_path(self) -> bool:
        return self.operands == 1 and self.kind in TAKES_A_LIST

    @property
    def width(self) -> int:
        return 2 + self.operands * (1 if self.kind == "text" or self.has_path else 2) + len(self.settings)


class Misdrawn(Exception):
    """A shape that was drawn some time ago has turned out to be wrong."""

    def __init__(self, error: SceneError, number: int) -> None:
        self.error = error
        self.number = number  # how many shapes came before it


class Recorder:
    def __init__(self, source: Source, layouts: list[Layout], most_shapes: int) -> None:
        self.resolver = Resolver(source)
        self.tables: list[Table] = []
        self.waiting: list[list[Any]] = [[] for _ in layouts]
        """For each layout, the values of one shape after another."""
        self.order: list[int] = []
        """The layout of each waiting shape."""
        self.allowance = limits.Allowance(most_shapes, "shapes in a frame", limits.RAISE_STEPS)
        self._layouts = layouts

    @property
    def count(self) -> int:
        return self.allowance.limit - self.allowance.left + len(self.order)

    def foresee(self, count: int) -> None:
        self.allowance.foresee(len(self.order) + count)

    def tidy(self) -> None:
        if len(self.order) > _MOST_WAITING or self._holds_much():
            self.flush()

    def _holds_much(self) -> bool:
        in_use = [(layout, values) for layout, values in zip(self._layouts, self.waiting, strict=True) if values]
        paths = (path for layout, values in in_use if layout.has_path for path in values[2 :: layout.width])
        return sum(len(path.coordinates) for path in paths) + sum(len(own) for _, own in in_use) > _MOST_WAITING_VALUES

    def add(self, table: Table) -> None:
        """Add shapes that were drawn after all the others."""
        self.flush()
        try:
            self.allowance.spend(table.size)
        except SceneError as error:
            raise placed(error, (int(table.start[-1]), int(table.end[-1]))) from None
        self.tables.append(table)

    def flush(self) -> None:
        if not self.order:
            return
        try:
            table = self._table(self.order)
        except SceneError:
            raise self._first_fault() from None
        finally:
            for values in self.waiting:
                values.clear()
            self.order.clear()
        self.add(table)

    def _table(self, order: list[int]) -> Table:
        """The table of the first so many waiting shapes."""
        if order.count(order[0]) == len(order):
            return self._rows(order[0], 0, len(order))
        layout = np.array(order)
        counts = enumerate(np.bincount(layout).tolist())
        table = joined([self._rows(number, 0, count) for number, count in counts if count])
        places = np.empty(len(order), np.int64)
        places[layout.argsort(kind="stable")] = np.arange(len(order))
        return table.rows(places)

    def _rows(self, number: int, first: int, stop: int) -> Table:
        layout, width = self._layouts[number], self._layouts[number].width
        columns = [self.waiting[number][first * width + index : stop * width : width] for index in range(width)]
        return self.resolver.table(_drawn(layout, columns))

    def _first_fault(self) -> Misdrawn:
        good, bad = 0, len(self.order)
        while bad - good > 1:
            middle = (good + bad) // 2
            try:
                self._table(self.order[:middle])
                good = middle
            except SceneError:
                bad = middle
        number = self.order[good]
        row = self.order[:good].count(number)
        statement: Draw = self.waiting[number][row * self._layouts[number].width]
        try:
            self._rows(number, row, row + 1)
        except SceneError as error:
            culprit = statement.operands[error.index % len(statement.operands)] if type(error) is BadOperand else None
            plain = SceneError(error.message, (culprit or statement).span, error.hint)
            return Misdrawn(plain, self.count - len(self.order) + good)
        raise AssertionError("shapes are wrong one by one, or not at all")


def _drawn(layout: Layout, columns: list[list[Any]]) -> Drawn:
    statements, stages = columns[:2]
    operands, own = columns[2 : len(columns) - len(layout.settings)], columns[len(columns) - len(layout.settings) :]
    size = len(statements)
    counts, numbers, text = np.full(size, layout.operands), np.empty((2, 0)), None
    if layout.kind == "text":
        text = operands[0]
    elif layout.has_path:
        counts = np.array([len(path.coordinates) // 2 for path in operands[0]])
        coordinates = chain.from_iterable(path.coordinates for path in operands[0])
        numbers = np.fromiter(coordinates, np.float64).reshape(-1, 2).T
    elif operands:
        by_operand = np.array([np.fromiter(column, np.float64, size) for column in operands])
        numbers = by_operand.T.reshape(-1, 2).T

    statement = _shared(statements)
    start, end = (
        ([s.start for s in statements], [s.end for s in statements]) if statement is statements else statement.span
    )
    stage = _shared(stages)
    pens, transform, clips = (_shared(list(part)) for part in zip(*stages, strict=True)) if stage is stages else stage
    if type(transform) is list:
        transform = tuple(np.fromiter(chain.from_iterable(transform), np.float64, 6 * size).reshape(-1, 6).T)
    settings = dict(zip(layout.settings, map(_shared, own), strict=True))
    return Drawn(
        layout.kind, size, start, end, numbers[0], numbers[1], counts, text, settings, _reader(pens), transform, clips
    )


def _shared(column: list[Any]) -> Column:
    """The one value of a column, or else the column itself."""
    first = column[0]
    return first if first == column[-1] and column.count(first) == len(column) else column


def _reader(pens: Column) -> Callable[[str, Any], Column]:
    if type(pens) is not list:
        return pens.get  # type: ignore[no-any-return]
    return lambda name, default: _shared([pen.get(name, default) for pen in pens])
