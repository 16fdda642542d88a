"""What the page's study pane shows: the steps of a statement, and the check of an answer."""

from binascii import a2b_base64
from itertools import islice
from typing import Any

from scenelang.algorithms.catalog import spelled
from scenelang.base.diagnostics import SceneError
from scenelang.model.geometry import Ellipse
from scenelang.raster.geometry.ideal import guides
from scenelang.renderer import Renderer
from scenelang.study.check.checking import Check, Expected
from scenelang.study.check.reading import answers
from scenelang.study.trace import layouts, pseudocode, sections, tables
from scenelang.study.trace.floods import with_regions
from scenelang.study.trace.layouts import Layout
from scenelang.study.trace.record import Trace
from scenelang.study.trace.tracing import Convention, trace_shapes

from .drawing import Json, of_guides

_MOST_TRACED_SHAPES, _MOST_ROWS, _MOST_DIFFERENCES = 12, 20_000, 20_000
_ROWS_WITH_SUMS = 2000


def steps(renderer: Renderer, frame: int, options: Json) -> Json:
    source, scene = renderer.source, renderer.run(frame, is_quiet=True, keeps_working=True).scene
    on_line = (p for p in with_regions(renderer, scene) if source.line_of(p[0].span[0]) == options.get("line"))
    with source.reporting():
        traces = trace_shapes(islice(on_line, _MOST_TRACED_SHAPES), source, Layout(), _MOST_ROWS, convention(options))
    return {"traces": list(map(_trace, traces))}


def convention(options: Json) -> Convention | None:
    """The page names one as it is written among an algorithm's options."""
    name, _, value = str(options.get("convention") or "").partition("=")
    return (name, value.strip('"')) if name in ("d0", "switch") else None


def _trace(trace: Trace) -> Json:
    geometry, using = trace._drawn.geometry, trace._drawn.style.using
    cx, cy = geometry[:2] if isinstance(geometry, Ellipse) else (0, 0)
    header, *rows = sections.table(trace)
    code = pseudocode.lines(trace)
    worked = islice(layouts.rows(trace._walk, Layout(working=True)), _ROWS_WITH_SUMS)
    sums = [cells.get("working", "") for cells, _ in worked]
    steps = [
        {
            "cells": cells,
            "pixel": (cx + step.x, cy + step.y),
            "runs": trace._runs(step),
            "candidates": [(cx + x, cy + y) for x, y in step.candidates],
            "probe": step.probe and (cx + step.probe[0], cy + step.probe[1]),
            "taken": pseudocode.taken(trace, code, step),
            "sum": sums[index] if index < len(sums) else "",
        }
        for index, (step, cells) in enumerate(zip(trace._steps, rows, strict=True))
    ]
    option = next((name for name in ("d0", "switch") if name in using.algorithm.options and "d" in header), None)
    forms = [f"{option}={spelled(option, word)}" for word in using.algorithm.options[option]] if option else []
    return of_guides(guides([trace._drawn])) | {
        "title": trace._title,
        "remarks": tables.remarks(trace),
        "header": header,
        "steps": steps,
        "code": [line.text for line in code],
        "conventions": forms,
        "convention": option and f"{option}={spelled(option, using.option(option))}",
        "family": using.family,
        "using": using.label,
    }


def check(renderer: Renderer, frame: int, options: Json) -> Json:
    name, expected = str(options.get("name") or "your output"), Expected(renderer, frame)
    data = from_base64(options.get("answer"))
    result = Check(expected, lambda scene: answers.read(data, name, None, scene))
    missing, extra = result.missing[:_MOST_DIFFERENCES], result.extra[:_MOST_DIFFERENCES]
    return {"match": result.match, "missing": missing, "extra": extra, "report": result.to_text()}


def from_base64(text: Any) -> bytes:
    try:
        return a2b_base64(text)
    except (TypeError, ValueError):
        raise SceneError("the file did not arrive whole", hint="try again.") from None
