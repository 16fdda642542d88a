"""Collect what a scene draws.

Compiled code only adds each shape's values to a Python list. Thousands at a time are then turned into a table.
"""

import sys
from collections.abc import Callable
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from scenelang.base import limits
from scenelang.base.diagnostics import SceneError, Source, placed
from scenelang.language.syntax.nodes import Draw
from scenelang.language.words.statements import STATEMENTS
from scenelang.model.display_list import Table, joined
from scenelang.model.style import ShapeWord

from .columns import Column, Drawn, parts_of, varies
from .placing import BadOperand
from .shapes import TableMaker
from .stage import Stage

_MOST_WAITING = 16_384
_MOST_WAITING_VALUES = 1_000_000


class RowLayout(NamedTuple):
    """The order of a shape's values: its statement, the stage, its operands, and then these settings.

    An operand is x and y. But that of `text` is a string, and the only operand of a `line`, a `polygon` or a
    `curve` is a `PointList`.
    """

    kind: ShapeWord
    operands: int
    settings: tuple[str, ...]

    @staticmethod
    def of(statement: Draw) -> "RowLayout":
        settings = chain.from_iterable(parts_of(name) for name, _ in statement.clauses)
        return RowLayout(statement.kind, len(statement.operands), tuple(settings))

    @property
    def has_path(self) -> bool:
        return self.operands == 1 and STATEMENTS[self.kind].takes_a_list

    @property
    def width(self) -> int:
        return 2 + self.operands * (1 if self.kind == "text" or self.has_path else 2) + len(self.settings)


class Misdrawn(Exception):
    """A shape that was drawn some time ago has turned out to be wrong."""

    def __init__(self, error: SceneError, number: int) -> None:
        self.error = error
        self.number = number  # how many shapes came before it


class Recorder:
    def __init__(self, source: Source, layouts: list[RowLayout], most_shapes: int) -> None:
        self.maker = TableMaker(source)
        self.tables: list[Table] = []
        self.waiting: list[list[Any]] = [[] for _ in layouts]
        """For each layout, the values of one shape after another."""
        self.order: list[int] = []
        """The layout of each waiting shape."""
        self.allowance = limits.Allowance(most_shapes, "shapes in a frame", limits.RAISE_STEPS)
        self.layouts = layouts
        self._unprinted: list[tuple[int, str]] = []  # each with the number of waiting shapes that came before it

    @property
    def count(self) -> int:
        return self.allowance.limit - self.allowance.left + len(self.order)

    def last_settings(self) -> dict[str, Any]:
        """Those of the statement that has just drawn."""
        layout = self.order[-1]
        return dict(zip(reversed(self.layouts[layout].settings), reversed(self.waiting[layout]), strict=False))

    def foresee(self, count: int) -> None:
        self.allowance.foresee(len(self.order) + count)

    def print(self, text: str) -> None:
        """A wrong shape must stop the scene before it prints any more, so the text waits with the shapes."""
        self._unprinted.append((len(self.order), text))
        if not self.order:
            self._print_waiting(0)

    def _print_waiting(self, sound_shapes: int) -> None:
        text = "".join(printed for before, printed in self._unprinted if before <= sound_shapes)
        self._unprinted.clear()
        if text and sys.stderr is not None:
            sys.stderr.write(text)

    def tidy(self) -> None:
        if self._unprinted or len(self.order) > _MOST_WAITING or self._holds_much():
            self.flush()

    def _holds_much(self) -> bool:
        in_use = [(layout, values) for layout, values in zip(self.layouts, self.waiting, strict=True) if values]
        paths = (path for layout, values in in_use if layout.has_path for path in values[2 :: layout.width])
        return sum(len(path.coordinates) for path in paths) + sum(len(row) for _, row in in_use) > _MOST_WAITING_VALUES

    def add(self, table: Table) -> None:
        """Add shapes that were drawn after all the others."""
        self.flush()
        try:
            self.allowance.spend(table.size)
        except SceneError as error:
            raise placed(error, table.span_of(-1)) from None
        self.tables.append(table)

    def flush(self) -> None:
        if not self.order:
            return
        try:
            table = self._table(self.order)
            self._print_waiting(len(self.order))
        except SceneError:
            sound = self._count_sound()
            self._print_waiting(sound)
            raise self._fault_after(sound) from None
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
        layout, width = self.layouts[number], self.layouts[number].width
        columns = [self.waiting[number][first * width + index : stop * width : width] for index in range(width)]
        return self.maker.table(_drawn(layout, columns))

    def _count_sound(self) -> int:
        """How many waiting shapes come before the first that is wrong."""
        good, bad = 0, len(self.order)
        while bad - good > 1:
            middle = (good + bad) // 2
            try:
                self._table(self.order[:middle])
                good = middle
            except SceneError:
                bad = middle
        return good

    def _fault_after(self, good: int) -> Misdrawn:
        number = self.order[good]
        row = self.order[:good].count(number)
        statement: Draw = self.waiting[number][row * self.layouts[number].width]
        try:
            self._rows(number, row, row + 1)
        except SceneError as error:
            culprit = statement.operands[error.index % len(statement.operands)] if type(error) is BadOperand else None
            plain = SceneError(error.message, (culprit or statement).span, error.hint)
            return Misdrawn(plain, self.count - len(self.order) + good)
        raise AssertionError("shapes are wrong one by one, or not at all")


def _drawn(layout: RowLayout, columns: list[list[Any]]) -> Drawn:
    first_setting = len(columns) - len(layout.settings)
    statements, stages, *operands = columns[:first_setting]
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
    start = [one.start for one in statements] if varies(statement) else statement.start
    end = [one.end for one in statements] if varies(statement) else statement.end
    clauses = dict(zip(layout.settings, map(_shared, columns[first_setting:]), strict=True))
    stages = stages if varies(_shared(stages)) else stages[:1]
    return Drawn(
        layout.kind, size, start, end, x=numbers[0], y=numbers[1], counts=counts, text=text, clauses=clauses,
        pen=_reader(_shared([stage.pen for stage in stages])),
        transform=_transform_of(stages),
        clips=_shared([stage.clips for stage in stages]),
        placement=_shared([stage.placement for stage in stages]),
    )  # fmt: skip


def _transform_of(stages: list[Stage]) -> Column:
    transform = _shared([stage.transform for stage in stages])
    if varies(transform):
        return tuple(np.fromiter(chain.from_iterable(transform), np.float64).reshape(-1, 6).T)
    return transform


def _shared(column: list[Any]) -> Column:
    """The one value of a column, or else the column itself."""
    first = column[0]
    return first if first == column[-1] and column.count(first) == len(column) else column


def _reader(pens: Column) -> Callable[[str, Any], Column]:
    if type(pens) is not list:
        return pens.get  # type: ignore[no-any-return]
    return lambda name, default: _shared([pen.get(name, default) for pen in pens])
