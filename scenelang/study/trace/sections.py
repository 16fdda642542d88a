"""A trace as the words and cells that every format shows."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, NamedTuple

from scenelang.algorithms.steps import snap

from . import layouts
from .matrices import Working
from .record import Trace

Grid = list[list[str]]

_LONGEST_LINE = 100
_SHOWN_OF_A_STACK = 8


class Section(NamedTuple):
    title: str
    line: int
    setup: list[str]
    notes: list[str]
    table: Grid  # the header first
    matrices: list[tuple[str, Grid]]
    about: Trace | Working
    is_blank: bool

    @property
    def heading(self) -> str:
        return f"{self.title} (line {self.line})"

    @property
    def remarks(self) -> list[str]:
        return self.setup + self.notes


def sections(traces: Iterable[Trace], most_rows: int | None = None) -> Iterator[Section]:
    shown = None
    for trace in traces:
        if trace._opens and trace._working:
            if shown != (trace._drawn.span, trace._working.placement):  # the contenders of a comparison share theirs
                yield of_transform(trace, trace._working)
            shown = trace._drawn.span, trace._working.placement
            if trace._layout.blank:
                continue  # the heading of its steps would give the answer away
        notes = trace.notes + [f"Only the first {most_rows} rows are shown."] * (
            most_rows is not None and len(trace._steps) > most_rows
        )
        yield Section(
            trace._title, trace.line, setup_lines(trace), notes, table(trace, most_rows), [], trace, trace._layout.blank
        )


def of_transform(trace: Trace, working: Working) -> Section:
    def answer(value: Any) -> str:
        return "" if trace._layout.blank else trace._written(value)

    rows = [
        [*map(trace._written, given), *map(answer, (x, y, snap(x), snap(y)))]
        for given, (x, y) in zip(working.given, working.points, strict=True)
    ]
    matrices = [
        (title.partition(":")[0] if trace._layout.blank else title, [list(map(answer, row)) for row in matrix])
        for title, matrix in working.matrices()
    ]
    header = ["given_x", "given_y", "exact_x", "exact_y", "x", "y"]
    return Section(
        working.title,
        trace.line,
        [],
        [working.problem(), working.convention()],
        [header, *rows],
        matrices,
        working,
        trace._layout.blank,
    )


def setup_lines(trace: Trace) -> list[str]:
    """All on one line if they fit, and otherwise one a line."""
    values, tables = [], []
    for name, value in trace._shown_setup.items():
        if isinstance(value, dict):
            tables += [f"{name} at y = {y}: {trace._written(entries)}" for y, entries in value.items()]
        else:
            values.append(f"{name} = {trace._written(value)}")
    tables += ["edge_table:", " ", " "] * (trace._layout.blank and "edge_table" in trace._setup)
    joined = ", ".join(values)
    return ([joined] if 0 < len(joined) <= _LONGEST_LINE else values) + tables


def table(trace: Trace, most: int | None = None, pairs_pixels: bool = True) -> Grid:
    """The header and the rows. With `pairs_pixels`, the pixel that a row chooses is one cell, as books have it."""
    found = list(islice(layouts.rows(trace._walk, trace._layout), most))
    marked = any(mark for _, mark in found)
    names = trace.columns
    if pairs_pixels and "k" in names:
        names = ["pixel" if name == "x" else name for name in names if name != "y"]

    def cell(cells: layouts.Cells, name: str) -> str:
        if name == "pixel":
            return "" if cells["x"] is None else f"({cells['x']},{cells['y']})"
        if name == "stack" and cells[name]:
            top = " ".join(f"({x},{y})" for x, y in cells[name][-_SHOWN_OF_A_STACK:])
            return f"... {top}" if cells["depth"] > _SHOWN_OF_A_STACK else top
        return trace._written(cells[name])

    return [
        names + ["note"] * marked,
        *([cell(cells, name) for name in names] + [mark] * marked for cells, mark in found),
    ]
