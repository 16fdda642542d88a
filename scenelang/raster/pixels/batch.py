"""What a family is given: shapes that are drawn in the same way, and the view that they are drawn into."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from scenelang.base import limits
from scenelang.base.arrays import Bools, Floats, Ints, Points, points_of
from scenelang.base.rounding import snap
from scenelang.model.display_list import Table
from scenelang.model.geometry import Geometry
from scenelang.model.style import Style

from .framebuffer import Framebuffer
from .grid import Grid
from .spans import Spans, in_order, union


class View(NamedTuple):
    grid: Grid
    walked: limits.Allowance  # for the steps that have to be taken one by one
    framebuffer: Framebuffer | None = None  # a flood spreads through it; without one, it covers only its seed
    keeps_coverage: bool = False  # whether coloured spans still say theirs, which is otherwise only in their alpha


def view_of(grid: Grid, max_steps: int | None = None, framebuffer: Framebuffer | None = None) -> View:
    hint = "float lines, ellipses and dashed curves are worked out whole. Shrink them, or raise --max-steps."
    most = limits.raised(limits.WALKED_STEPS, max_steps)
    return View(grid, limits.Allowance(most, "steps walked one by one in a frame", hint), framebuffer)


class Batch(NamedTuple):
    table: Table
    geometry: type[Geometry]
    style: Style  # that of every row, but for its width and the clips that only mask
    width: Floats
    blends: bool  # if so, no pixel may come twice in one shape

    @property
    def size(self) -> int:
        return self.table.size

    def rows(self, which: Ints) -> "Batch":
        return self._replace(table=self.table.rows(which), width=self.width[which])

    def columns(self) -> Points:
        """`Table.columns`, with places and radii rounded unless there are samples."""
        return self.table.columns() if self.style.samples else snapped(self.table.columns())

    def gathered(self, pieces: Iterable[Spans]) -> Iterable[Spans]:
        """Spans that come in any order, and may overlap, as a family must give them."""
        if self.blends:
            return [union(pieces)]
        return pieces if self.size == 1 else [in_order(pieces)]


Rasterizer = Callable[[Batch, View], Iterable[Spans]]
"""Gives the spans of one row after those of another."""


def for_some(family: Rasterizer, batch: Batch, view: View, which: Bools) -> Iterator[Spans]:
    """The family's spans for some of the rows."""
    rows = np.flatnonzero(which)
    for spans in family(batch if which.all() else batch.rows(rows), view) if len(rows) else ():
        yield spans._replace(shapes=rows.take(spans.shapes))


def snapped(points: Points) -> Points:
    """The nearest pixels, as floats."""
    return points_of(np.floor(points.real + 0.5 + 1e-9), np.floor(points.imag + 0.5 + 1e-9))


def pixels(points: Points) -> tuple[Ints, Ints]:
    return snap(points.real), snap(points.imag)


def is_dash(dash: tuple[float, ...], position: Any) -> Bools:
    """Whether the pen is down at each of these distances along a walk."""
    ends = np.cumsum(dash)
    down: Bools = ends.searchsorted(position % ends[-1], "right") & 1 == 0
    return down
