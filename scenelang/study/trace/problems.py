"""The tables of a trace, sorted into problems: one for each shape."""

from collections.abc import Iterable, Iterator
from copy import copy
from itertools import groupby
from typing import NamedTuple

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import DEFAULTS
from scenelang.algorithms.steps import Pixel
from scenelang.model.shapes import Shape

from .matrices import Working
from .step_table import StepTable


class Problem(NamedTuple):
    shape: Shape
    line: int
    working: Working | None
    tables: list[StepTable]

    def stages(self) -> Iterator[list[StepTable]]:
        """Each has one figure. So the sides of an outline make one, and every other table is alone."""
        groups = groupby(self.tables, lambda table: None if table.side and not table.cut else table)
        return (list(tables) for _, tables in groups)


def problems_of(traces: Iterable[StepTable]) -> list[Problem]:
    """A worksheet and its key have only what is asked."""
    found: list[Problem] = []
    shown = None
    for _, group in groupby(traces, lambda table: id(table.whole)):
        first, *_ = tables = list(group)
        transform = first.working and (first.shape.span, first.working.placement)
        working = first.working if first.opens and transform != shown else None  # contenders share theirs
        shown = transform
        if first.layout.is_exercise:
            tables = _asked(tables)
            while first.family is Family.FLOOD and found and _is_wall(found[-1], first):
                found.pop()
        if working or tables:
            found.append(Problem(first.whole, first.line, working, tables))
    return found


def _names_no_algorithm(shape: Shape) -> bool:
    return shape.style.using in DEFAULTS.values()


def _asked(tables: list[StepTable]) -> list[StepTable]:
    first = tables[0]
    if first.working or first.cut:
        return [table for table in tables if table.cut]
    return [first] if first.family is Family.FILL and _names_no_algorithm(first.whole) else tables


def _is_wall(problem: Problem, flood: StepTable) -> bool:
    """Whether the shape is there only to bound the flood."""

    def pixels(table: StepTable) -> set[Pixel]:
        return {(x, y) for step in table.steps for y, left, right in table.runs(step) for x in range(left, right + 1)}

    if not _names_no_algorithm(problem.shape):
        return False
    region, drawn = pixels(flood), set[Pixel]().union(*map(pixels, problem.tables))
    return any((x + i, y + j) in region for x, y in drawn for i in (-1, 0, 1) for j in (-1, 0, 1))


def as_one(sides: list[StepTable]) -> StepTable:
    """For a figure of the whole outline. At the end of a side nothing is decided."""
    whole = copy(sides[0])
    if whole.side and sides[1:]:
        whole.shape = whole.side.of
        ends = ([step._replace(candidates=(), probe=None, mark="") for step in side.steps[-1:]] for side in sides)
        whole.steps = [step for side, end in zip(sides, ends, strict=True) for step in side.steps[:-1] + end]
    return whole
