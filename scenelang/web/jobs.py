"""What the page asks for: a frame, the steps of a statement, or a file. These run in a worker."""

from binascii import b2a_base64
from collections.abc import Callable
from functools import lru_cache
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from .. import colors
from ..arrays import Points
from ..diagnostics import SceneError, Source, shortened, warnings_sent_to
from ..display_list import Scene, Table, shapes_of
from ..export.layout import all_of, set_name, showing
from ..export.look import Look
from ..film import Film
from ..language.program import Program
from ..picture import Picture
from ..raster.comparison import NEUTRAL, Tally
from ..raster.framebuffer import Framebuffer
from ..raster.ideal import Guides, guides
from ..raster.painter import Rendering
from ..raster.spans import Packed
from ..scene import Flood, Round, Style, Text
from ..study.compare.comparing import comparison, report
from ..study.trace import sections, tables
from ..study.trace.floods import with_regions
from ..study.trace.layouts import Layout
from ..study.trace.record import Trace
from ..study.trace.tracing import trace_shapes

Json = dict[str, Any]

# More than these would slow the page, and nobody could look at them all.
_MOST_GUIDES, _MOST_STATEMENTS, _MOST_TRACED_SHAPES, _MOST_ROWS, _MOST_COMPARISONS = 3000, 200, 12, 20_000, 6


class Request(NamedTuple):
    page: str
    source: str
    path: Path | None
    params: tuple[tuple[str, float], ...]
    presses: tuple[int, ...]
    frame: int
    options: Json


def perform(name: str, request: Request) -> Json:
    warnings: list[str] = []
    try:
        with warnings_sent_to(warnings.append):
            film = _film(request.source, request.path, request.params, request.presses)
            film.source.forget_warnings()
            return _JOBS[name](film, request) | {"warnings": warnings}
    except SceneError as error:
        return describe(error)


def describe(error: SceneError) -> Json:
    start, end = error._span or (0, 0)
    fields = {key: getattr(error, key) for key in ("message", "hint", "line", "column")}
    return {"error": fields | {"length": end - start, "trail": error._steps_there}}


def warm_up() -> None:
    perform("frame", Request("", "for i in 0..1 { line 0,0 -> i,sin(i) color red }", None, (), (), 0, {}))


@lru_cache(maxsize=1)
def _program(source: str, path: Path | None) -> Program:
    return Program(Source(source, path.name if path else "scene", path))


@lru_cache(maxsize=1)
def _film(source: str, path: Path | None, params: tuple[tuple[str, float], ...], presses: tuple[int, ...]) -> Film:
    return Film(_program(source, path), dict(params), presses)


def _frame(film: Film, request: Request) -> Json:
    """While an animation plays, the page asks for no `details`."""
    details = bool(request.options.get("details"))
    scene, parameters, reads_presses = film.run(request.frame)
    rendering = film.render(scene, keep_owners=details)
    framebuffer, canvas = rendering.framebuffer, scene.canvas
    look = Look().settled(canvas, bool(rendering.tallies))
    wants_ideal = look.ideal if request.options.get("ideal") is None else request.options["ideal"]
    lines = guides(islice(shapes_of(scene.items), _MOST_GUIDES if wants_ideal else 0))
    result = {
        "image": _run_lengths(framebuffer.packed),
        "box": framebuffer.window,
        "yUp": framebuffer.y_up,
        "usual": {"grid": look.grid, "axes": look.axes, "ideal": look.ideal},
        **_guides(lines),
        "splits": _splits(rendering),
        "timing": scene.timing and scene.timing._asdict(),
        "readsPresses": reads_presses,
        "parameters": [parameter._asdict() for parameter in parameters],
    }
    if details:
        result["owners"] = _run_lengths(_owner_lines(framebuffer, film.source))
        result["statements"] = _statements(scene, film.source)
        result["comparisons"] = [_comparison(tally, framebuffer) for tally in rendering.tallies[:_MOST_COMPARISONS]]
    return result


def _run_lengths(cells: Packed) -> str:
    """An image as pairs of 32-bit numbers, a start and a value, in base64. PNG takes too long for a game."""
    flat = cells.reshape(-1)
    starts = np.flatnonzero(np.r_[True, flat[1:] != flat[:-1]])
    return b2a_base64(np.stack([starts, flat[starts]], 1).astype("<u4").tobytes(), newline=False).decode()


def _guides(lines: Guides) -> Json:
    return {"curves": [_flat(line) for line in lines.curves], "helpers": [_flat(line) for line in lines.helpers]}


def _flat(line: Points) -> list[float]:
    numbers: list[float] = np.stack([line.real, line.imag], 1).round(3).ravel().tolist()
    return numbers


def _owner_lines(framebuffer: Framebuffer, source: Source) -> Packed:
    """For each pixel, the line of the statement that set it, or 0."""
    owners = framebuffer.as_rows(framebuffer.owners)
    line_ends = np.flatnonzero(np.frombuffer(source.text.encode("utf-32-le", "surrogatepass"), "<u4") == ord("\n"))
    lines = np.zeros(owners.shape, np.uint32)
    lines[owners >= 0] = line_ends.searchsorted(owners[owners >= 0]) + 1
    return lines


def _has_steps(geometry: type, style: Style) -> bool:
    return geometry not in (Text, Flood) or style.using.family == "flood"


def _statements(scene: Scene, source: Source) -> list[Json]:
    """The lines that have steps to show."""
    starts: set[int] = set()
    for item in scene.items:
        if isinstance(item, Table):
            has_steps = np.array([_has_steps(form.geometry, form.style) for form in item.shared.forms])
            starts.update(np.unique(item.start[has_steps[item.form]]).tolist())
        else:
            starts.update(shape.span[0] for shape in shapes_of([item]) if _has_steps(type(shape.geometry), shape.style))
    found = {source.line_of(start): start for start in sorted(starts)[:_MOST_STATEMENTS][::-1]}
    texts = {line: source.text[start : start + 61].partition("\n")[0] for line, start in sorted(found.items())}
    return [{"line": line, "text": shortened(text, 60)} for line, text in texts.items()]


def _splits(rendering: Rendering) -> list[Json]:
    return [
        {
            "x": x.tolist(),
            "y": y.tolist(),
            "name": set_name(tally, setters),
            "colors": [colors.to_hex(tally.color_of(i)) for i in tally.members(setters)],
        }
        for tally in rendering.tallies
        for setters, x, y in showing(rendering.framebuffer, tally)
    ]


def _comparison(tally: Tally, framebuffer: Framebuffer) -> Json:
    entry = comparison(tally, framebuffer)
    legend = [(NEUTRAL, f"set by {all_of(tally)}"), *((tally.color_of(i), n) for i, n in enumerate(tally.names))]
    return {
        "title": entry.title,
        "verdict": entry.verdict,
        "legend": [(colors.to_hex(color), name) for color, name in legend],
        "report": report(entry, with_verdict=False),
    }


def _steps(film: Film, request: Request) -> Json:
    source, scene = film.source, film.run(request.frame, keeps_working=True).scene
    on_line = (p for p in with_regions(film, scene) if source.line_of(p[0].span[0]) == request.options.get("line"))
    with source.reporting():
        traces = trace_shapes(islice(on_line, _MOST_TRACED_SHAPES), source, Layout(), _MOST_ROWS)
    return {"traces": list(map(_trace, traces))}


def _trace(trace: Trace) -> Json:
    geometry = trace._drawn.geometry
    cx, cy = geometry[:2] if isinstance(geometry, Round) else (0, 0)
    header, *rows = sections.table(trace)
    steps = [
        {
            "cells": cells,
            "pixel": (cx + step.x, cy + step.y),
            "runs": trace._runs(step),
            "candidates": [(cx + x, cy + y) for x, y in step.candidates],
            "probe": step.probe and (cx + step.probe[0], cy + step.probe[1]),
        }
        for step, cells in zip(trace._steps, rows, strict=True)
    ]
    curves = _guides(guides([trace._drawn]))
    return {"title": trace._title, "remarks": tables.remarks(trace), "header": header, "steps": steps} | curves


def _download(film: Film, request: Request) -> Json:
    picture, options = Picture(film, request.frame), request.options
    look = Look(None, options.get("grid"), options.get("axes"), options.get("ideal"), animate=picture._timing is None)
    return {"data": picture._encoded("." + options["format"], look)}


_JOBS: dict[str, Callable[[Film, Request], Json]] = {"frame": _frame, "steps": _steps, "download": _download}
