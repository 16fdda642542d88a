"""What the page's study pane shows: the steps of a statement, and the check of an answer."""

from binascii import a2b_base64
from itertools import islice
from typing import Any

from scenelang.base.diagnostics import SceneError
from scenelang.document.maths import in_unicode
from scenelang.document.text import side_by_side
from scenelang.raster.geometry.ideal import guides
from scenelang.renderer import Renderer
from scenelang.study.check.checking import Expected
from scenelang.study.check.submissions import check_bytes
from scenelang.study.trace import cells, layouts, pseudocode
from scenelang.study.trace.floods import with_regions
from scenelang.study.trace.step_table import StepTable, TableLayout
from scenelang.study.trace.tracing import Convention, trace_shapes

from .drawing import Json, of_guides

_MOST_TRACED_SHAPES, _MOST_ROWS, _MOST_DIFFERENCES = 12, 20_000, 20_000
_ROWS_WITH_SUMS = 2000
_CONVENTIONS = "d0", "switch"


def steps(renderer: Renderer, frame: int, options: Json) -> Json:
    source, scene = renderer.source, renderer.run(frame, is_quiet=True, keeps_working=True).scene
    on_line = (p for p in with_regions(renderer, scene) if source.line_of(p[0].span[0]) == options.get("line"))
    with source.reporting():
        traces = trace_shapes(
            islice(on_line, _MOST_TRACED_SHAPES), source, TableLayout(), _MOST_ROWS, convention(options)
        )
    return {"traces": list(map(_trace, traces))}


def convention(options: Json) -> Convention | None:
    """The page names one as it is written among an algorithm's options."""
    name, _, value = str(options.get("convention") or "").partition("=")
    return (name, value.strip('"')) if name in _CONVENTIONS else None


def _trace(trace: StepTable) -> Json:
    (cx, cy), using = trace.origin, trace.shape.style.using
    header, table = cells.keys(trace), cells.table(trace)
    code = pseudocode.of(trace)
    sums = list(islice(layouts.sums(trace), _ROWS_WITH_SUMS))
    steps = [
        {
            "cells": row,
            "pixel": (cx + step.x, cy + step.y),
            "runs": trace.runs(step),
            "candidates": [(cx + x, cy + y) for x, y in step.candidates],
            "probe": step.probe and (cx + step.probe[0], cy + step.probe[1]),
            "taken": pseudocode.taken(trace, code, index),
            "sum": sums[index] if index < len(sums) else "",
        }
        for index, (step, row) in enumerate(zip(trace.steps, table.rows, strict=True))
    ]
    options = using.algorithm.options
    name = next((name for name in _CONVENTIONS if name in options and "d" in header), None)
    forms = {value: f"{name}={options[name].spelled(value)}" for value in options[name].values} if name else {}
    setup = cells.setup(trace)
    outcome = [*filter(None, [setup.pop("region2_d0", "")]), *trace.results]  # which would spoil practice
    remarks = trace.working.in_lines(is_blank=False) if trace.opens and trace.working else []
    remarks += [*side_by_side(setup.values()), *cells.edge_table(trace), *trace.side_note, *trace.notes]
    return of_guides(guides([trace.shape])) | {
        "title": trace.subject,
        "remarks": list(map(in_unicode, filter(None, remarks))),
        "outcome": list(map(in_unicode, outcome)),
        "header": header,
        "headings": [in_unicode(column.heading) for column in table.columns],
        "steps": steps,
        "code": [line.text for line in code],
        "conventions": list(forms.values()),
        "convention": name and forms[using.option(name)],
        "family": using.family,
        "using": using.label,
    }


def check(renderer: Renderer, frame: int, options: Json) -> Json:
    name, expected = str(options.get("name") or "your output"), Expected(renderer, frame)
    data = from_base64(options.get("answer"))
    result = check_bytes(expected, data, name)
    missing, extra = result.missing[:_MOST_DIFFERENCES], result.extra[:_MOST_DIFFERENCES]
    return {"match": result.match, "missing": missing, "extra": extra, "report": result.to_text()}


def from_base64(text: Any) -> bytes:
    try:
        return a2b_base64(text)
    except (TypeError, ValueError):
        raise SceneError("the file did not arrive whole", hint="try again.") from None
