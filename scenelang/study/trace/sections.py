"""A trace as the words and cells that every format shows."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, NamedTuple

from scenelang.base.rounding import snap

from . import layouts
from .matrices import Working
from .step_table import StepTable

CellRows = list[list[str]]

_LONGEST_LINE = 100
_SHOWN_OF_A_STACK = 8


class Section(NamedTuple):
    title: str
    line: int
    setup: list[str]
    notes: list[str]
    table: CellRows  # the header first
    matrices: list[tuple[str, CellRows]]
    about: StepTable | Working
    is_blank: bool

    @property
    def heading(self) -> str:
        return f"{self.title} (line {self.line})"

    @property
    def remarks(self) -> list[str]:
        return self.setup + self.notes


def sections(traces: Iterable[StepTable], most_rows: int | None = None) -> Iterator[Section]:
    shown = None
    for trace in traces:
        if trace.opens and trace.working:
            if shown != (trace.shape.span, trace.working.placement):  # the contenders of a comparison share theirs
                yield of_transform(trace, trace.working)
            shown = trace.shape.span, trace.working.placement
            if trace.layout.blank:
                continue  # the heading of its steps would give the answer away
        notes = trace.shown_notes
        if most_rows is not None and len(trace.steps) > most_rows:
            notes = [*notes, f"Only the first {most_rows} rows are shown."]
        rows = table(trace, most_rows)
        yield Section(trace.subject, trace.line, setup_lines(trace), notes, rows, [], trace, trace.layout.blank)


def of_transform(trace: StepTable, working: Working) -> Section:
    def answer(value: Any) -> str:
        return "" if trace.layout.blank else trace.written(value)

    rows = [
        [*map(trace.written, given), *map(answer, (x, y, snap(x), snap(y)))]
        for given, (x, y) in zip(working.given, working.points, strict=True)
    ]
    matrices = [
        (title.partition(":")[0] if trace.layout.blank else title, [list(map(answer, row)) for row in matrix])
        for title, matrix in working.matrices()
    ]
    header = ["given_x", "given_y", "exact_x", "exact_y", "x", "y"]
    notes = [working.problem(), working.convention()]
    return Section(working.title, trace.line, [], notes, [header, *rows], matrices, working, trace.layout.blank)


def setup_lines(trace: StepTable) -> list[str]:
    """The values are all on one line if they fit, and otherwise one a line."""
    values = setup_values(trace)
    joined = ", ".join(values)
    return ([joined] if 0 < len(joined) <= _LONGEST_LINE else values) + edge_lines(trace)


def setup_values(trace: StepTable) -> list[str]:
    return [f"{name} = {trace.written(value)}" for name, value in trace.shown_setup.items() if name != "edge_table"]


def edge_lines(trace: StepTable) -> list[str]:
    """The edge table of a fill, or on a worksheet room for it."""
    if trace.layout.blank and "edge_table" in trace.setup:
        return ["edge_table:", " ", " "]
    by_row = trace.shown_setup.get("edge_table", {})
    return [f"edge_table at y = {y}: {trace.written(edges)}" for y, edges in by_row.items()]


def table(trace: StepTable, most: int | None = None, pairs_pixels: bool = True) -> CellRows:
    """The header and the rows. With `pairs_pixels`, the pixel that a row chooses is one cell, as books have it."""
    found = list(islice(layouts.rows(trace), most))
    marked = any(mark for _, mark in found)
    names = layouts.columns(trace)
    if pairs_pixels and "k" in names and not trace.is_own:
        names = ["pixel" if name == "x" else name for name in names if name != "y"]

    def cell(cells: layouts.RowCells, name: str) -> str:
        if name == "pixel":
            return "" if cells["x"] is None else f"({cells['x']},{cells['y']})"
        if name == "stack" and cells[name]:
            top = " ".join(f"({x},{y})" for x, y in cells[name][-_SHOWN_OF_A_STACK:])
            return f"... {top}" if cells["depth"] > _SHOWN_OF_A_STACK else top
        return trace.written(cells[name])

    return [
        names + ["note"] * marked,
        *([cell(cells, name) for name in names] + [mark] * marked for cells, mark in found),
    ]
