"""Traces for programs: as CSV, as JSON, and as the library's attributes. Their keys never change."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from typing import Any

from scenelang.algorithms.steps import TIE, TIP
from scenelang.document.prose import Advice
from scenelang.study.wording import plain

from . import cells, layouts
from .step_table import StepTable

_FRACTION = re.compile(r"-?[0-9]+/[0-9]+")


def to_csv(traces: Sequence[StepTable]) -> str:
    """One table for all the traces. Each one's first row also holds its set-up values, remarks and transform."""
    columns = [*dict.fromkeys(column for trace in traces for column in layouts.columns(trace))]
    columns += ["note", "line", "shape", "algorithm", "setup", *["transform"] * any(trace.working for trace in traces)]
    file = io.StringIO()
    writer = csv.DictWriter(file, columns, lineterminator="\n")
    writer.writeheader()
    for trace in traces:
        names = layouts.columns(trace)
        about = {"line": trace.line, "shape": trace.shape.style.kind, "algorithm": trace.algorithm}
        opening = {"setup": _setup(trace)}
        if trace.opens and trace.working:
            opening["transform"] = " ".join(trace.working.in_lines(trace.layout.blank))
        for index, (values, mark) in enumerate(layouts.rows(trace)):
            row = {name: _not_a_date(cells.cell(trace, values, name)) for name in names}
            writer.writerow(row | {"note": mark} | about | ({} if index else opening))
    return file.getvalue()


def _not_a_date(cell: str) -> str:
    """A spreadsheet reads 2/5 as a day in February. After a tab it is text, which `Fraction` still reads."""
    return f"\t{cell}" if _FRACTION.fullmatch(cell) else cell


def _setup(trace: StepTable) -> str:
    setup = dict(trace.shown_setup)
    edges = [f"edge_table at y = {y}: {trace.written(edges)}" for y, edges in setup.pop("edge_table", {}).items()]
    values = ", ".join(f"{name} = {trace.written(value)}" for name, value in setup.items())
    notes = (note for note in trace.all_notes if not isinstance(note, Advice))
    return "; ".join(filter(None, [trace.title * trace.layout.blank, values, *edges, *notes]))


def as_data(trace: StepTable, with_steps: bool = True) -> dict[str, Any]:
    is_blank = trace.layout.blank
    return {
        "line": trace.line,
        "shape": trace.shape.style.kind,
        "algorithm": trace.algorithm,
        "setup": plain(trace.shown_setup),
        "notes": list(map(str, trace.all_notes)),
        "steps": list(plain_rows(trace)) if with_steps else None,
        "title": trace.title,
        "exact_points": plain(trace.remainder) if trace.cut and not is_blank else None,
        "transform": trace.working.data() if trace.working and not is_blank else None,
    }


def plain_rows(trace: StepTable) -> Iterator[dict[str, Any]]:
    for values, mark in layouts.rows(trace):
        row = {column: plain(value) for column, value in values.items()} | {"tie": mark == TIE}
        yield row | {"tip": True} if mark == TIP else row
