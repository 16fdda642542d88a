"""What each command does."""

import argparse
import shutil
import sys
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from scenelang.algorithms.algorithm import Family, Option
from scenelang.algorithms.catalog import DEFAULTS, FAMILIES
from scenelang.base.decoding import decode, read_source, read_stream
from scenelang.base.diagnostics import SceneError, Source
from scenelang.export.exhibit import Exhibit
from scenelang.export.look import Look
from scenelang.frame_exhibit import FrameExhibit
from scenelang.language.program import Program
from scenelang.renderer import Renderer

from .terminal import is_terminal

if TYPE_CHECKING:  # loaded on first use, so that rendering starts sooner
    from scenelang.study.report import Report

STDIN = "<stdin>"
_ANIMATED = (".gif", ".apng")


def compute(options: argparse.Namespace, progress: Callable[[float], None] | None = None) -> "FrameExhibit | Report":
    """The picture, traces or comparisons that the options ask for."""
    renderer = renderer_of(options)
    renderer.progress = progress or renderer.progress
    frame = options.frame or 0
    if options.command == "render":
        return FrameExhibit(renderer, frame, alone=options.frame is not None)
    if options.command == "trace":
        from scenelang.study.trace.step_table import TableLayout
        from scenelang.study.trace.traces import TraceReport

        return TraceReport(
            renderer, frame, options.line, TableLayout(*(getattr(options, name) for name in TableLayout._fields))
        )
    if options.shape:
        from scenelang.study.compare.sweep_report import SweepReport

        return SweepReport(renderer, frame, Family(options.shape), options.using, options.up_to)
    from scenelang.study.compare.comparing import ComparisonReport

    assert options.command == "compare", options.command
    return ComparisonReport(renderer, frame, options.using)


def renderer_of(options: argparse.Namespace) -> Renderer:
    return Renderer(Program(_source(options)), dict(options.set), options.press, options.max_steps)


def _source(options: argparse.Namespace) -> Source:
    if options.source is not None:
        return Source(options.source)
    if options.scene == "-":
        return decode(standard_input(), STDIN, None, options.encoding)
    return read_source(Path(options.scene), options.encoding)


def standard_input() -> bytes:
    if sys.stdin is None:
        raise SceneError("there is no standard input to read", hint="name a file instead of -.")
    return read_stream(sys.stdin.buffer, "the standard input")


def look_of(options: argparse.Namespace) -> Look:
    return Look(**{name: getattr(options, name) for name in Look._fields if hasattr(options, name)}).checked()


def check_request(options: argparse.Namespace) -> None:
    """Refuse options that would be ignored, before any long work."""
    kinds = {path.suffix.lower() for path in options.output} | {f".{options.format}"}
    if getattr(options, "animate", False) and kinds.isdisjoint(_ANIMATED):
        raise SceneError("--animate needs an animated output", hint="add -o drawing.gif or -o drawing.apng.")
    if options.command == "render" and options.format not in (None, "text", "svg", "csv") and is_terminal(sys.stdout):
        hint = f"write it to a file with -o picture.{options.format}."
        raise SceneError(f"a terminal cannot show {options.format.upper()} data", hint=hint)


def save(result: Exhibit, options: argparse.Namespace) -> None:
    result.save(options.output, look_of(options))


def print_result(result: "FrameExhibit | Report", options: argparse.Namespace) -> None:
    """Reports are always printed; pictures and traces only when they go nowhere else, or a format is named."""
    if options.command in ("render", "trace") and options.output and not options.format:
        return
    name, look = options.format or "text", look_of(options)
    with result.source.reporting():
        if isinstance(result, FrameExhibit):
            result.formats(look)[".txt" if name == "text" else f".{name}"](sys.stdout.buffer)
        else:
            preview = result.preview(look) if name == "text" and not options.output else ""
            sys.stdout.write(result.to_text(name, look, preview))
    sys.stdout.flush()


def remark_on(picture: Exhibit, options: argparse.Namespace) -> None:
    """Say why a picture may not look like much."""
    if not isinstance(picture, FrameExhibit):
        return
    picture.warn_if_blank()
    framebuffer = picture.rendering.framebuffer
    is_printed = not options.output and options.format in (None, "text") and is_terminal(sys.stdout)
    if is_printed and framebuffer.window.width * (1 if options.plain else 2) > shutil.get_terminal_size().columns:
        picture.source.warn("the text grid is wider than this window", hint="add -o picture.png to get a picture.")


def algorithm_list() -> str:
    lines = []
    users = {
        "line": "line, rect and polygon",
        "fill": "polygon, for its fill",
        "clip": "clip and viewport",
        "circle": "circle, and arc with r",
        "ellipse": "ellipse, and arc with a and b",
    }
    for family, algorithms in FAMILIES.items():
        lines += ["", f"{users.get(family, family)}:"]
        for name, algorithm in algorithms.items():
            is_default = family in DEFAULTS and DEFAULTS[family].name == name
            lines.append(f"  {name:<20}{algorithm.summary}{' (default)' * is_default}")
            options = [f"{key}={_values(option)}" for key, option in algorithm.options.items()]
            lines += [" " * 22 + "  ".join(options)] * bool(options)
    closing = "Options go in brackets, and the first value is the default: using bresenham(ties=straight, start=first)"
    return "\n".join([*lines[1:], "", closing, ""])


def _values(option: Option) -> str:
    return "|".join(map(option.spelled, option.values)) or option.unit.upper() or f"{option.low:g}..{option.high:g}"
