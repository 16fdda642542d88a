"""The tables of a trace, sorted into problems: one for each shape."""

from collections.abc import Iterable, Iterator, Sequence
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
    walls: Sequence[Shape] = ()  # of a flood in an exercise, where they are no problems of their own

    def stages(self) -> Iterator[list[StepTable]]:
        """Each has one figure. So the sides of an outline make one, and every other table is alone."""
        groups = groupby(self.tables, lambda table: None if table.side and not table.cut else table)
        return (list(tables) for _, tables in groups)


def problems_of(traces: Iterable[StepTable]) -> list[Problem]:
    """A worksheet and its key have only what is asked."""
    found: list[Problem] = []
    before = None
    for _, group in groupby(traces, lambda table: id(table.whole)):
        first, *_ = tables = list(group)
        style = first.whole.style
        setting = (first.whole.span, style.placement, style.clips) if first.working or first.cut else None
        is_repeated, before = setting is not None and setting == before, setting  # as by the next contender
        working, walls = first.working if first.opens and not is_repeated else None, []
        if first.layout.is_exercise:
            tables = [] if is_repeated else _asked(tables)
            walls = _taken_walls(found, first) if first.family is Family.FLOOD and not first.working else []
        if working or tables:
            found.append(Problem(first.whole, first.line, working, tables, walls))
    return found


def _asked(tables: list[StepTable]) -> list[StepTable]:
    first = tables[0]
    if first.working or first.cut:
        return [table for table in tables if table.cut]
    return [first] if first.family is Family.FILL and first.whole.style.using in DEFAULTS.values() else tables


def _taken_walls(problems: list[Problem], flood: StepTable) -> list[Shape]:
    """Take off the end of the list the shapes that are there only to bound the flood."""

    def pixels(*tables: StepTable) -> set[Pixel]:
        runs = (run for table in tables for step in table.steps for run in table.runs(step))
        return {(x, y) for y, left, right in runs for x in range(left, right + 1)}

    def is_wall(tables: list[StepTable]) -> bool:
        near = ((x + i, y + j) for x, y in pixels(*tables) for i in (-1, 0, 1) for j in (-1, 0, 1))
        return not region.isdisjoint(near) and not tables[0].names_algorithm

    region, walls = pixels(flood), list[Shape]()
    while problems and is_wall(problems[-1].tables):
        walls.insert(0, problems.pop().shape)
    return walls


def as_one(sides: list[StepTable]) -> StepTable:
    """For a figure of the whole outline. At the end of a side nothing is decided."""
    whole = copy(sides[0])
    if whole.side and sides[1:]:
        whole.shape = whole.side.of
        ends = ([step._replace(candidates=(), probe=None, mark="") for step in side.steps[-1:]] for side in sides)
        whole.steps = [step for side, end in zip(sides, ends, strict=True) for step in side.steps[:-1] + end]
    return whole
