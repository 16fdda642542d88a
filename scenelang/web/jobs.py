"""What the page asks for: a frame, the steps of a statement, a check, or a file. These run in a worker."""

import io
from collections.abc import Callable
from contextlib import redirect_stderr
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from scenelang.base.diagnostics import SceneError, Source, place_of, trail_of, warnings_sent_to
from scenelang.base.keys import Press
from scenelang.export.look import Look
from scenelang.frame_exhibit import FrameExhibit
from scenelang.language.program import Program
from scenelang.model.scene import Timing
from scenelang.renderer import Renderer
from scenelang.study.trace.step_table import TableLayout
from scenelang.study.trace.traces import TraceReport

from . import drawing, lessons
from .drawing import Json

_MOST_PRINTED = 20_000  # characters


class Job(NamedTuple):
    page: str
    source: str
    path: Path | None
    params: tuple[tuple[str, float], ...]
    presses: tuple[Press, ...]
    frame: int
    options: Json


def perform(name: str, request: Job) -> Json:
    warnings: list[str] = []
    printed = io.StringIO()
    try:
        with warnings_sent_to(warnings.append), redirect_stderr(printed):
            renderer = _renderer(request.source, request.path, request.params)
            renderer.press(request.presses)
            renderer.source.forget_warnings()
            renderer.forget_printing()
            result = _JOBS[name](renderer, request.frame, request.options) | {"warnings": warnings}
    except SceneError as error:
        result = describe(error)
        if name == "check":
            result["report"] = str(error)  # which may be about a line of the answer
    text = printed.getvalue()
    return result | ({"printed": text if len(text) <= _MOST_PRINTED else f"...{text[-_MOST_PRINTED:]}"} if text else {})


def describe(error: SceneError) -> Json:
    start, end = place_of(error) or (0, 0)
    fields = {"message": error.message, "hint": error.hint, "line": error.line, "column": error.column}
    return {"error": fields | {"length": end - start, "trail": trail_of(error)}}


def warm_up() -> None:
    perform("frame", Job("", "for i in 0..1 { line 0,0 -> i,sin(i) color red }", None, (), (), 0, {}))


@lru_cache(maxsize=1)
def _program(source: str, path: Path | None) -> Program:
    return Program(Source(source, path.name if path else "scene", path))


@lru_cache(maxsize=1)
def _renderer(source: str, path: Path | None, params: tuple[tuple[str, float], ...]) -> Renderer:
    """It carries a scene's state from one job to the next."""
    return Renderer(_program(source, path), dict(params))


def _download(renderer: Renderer, frame: int, options: Json) -> Json:
    extension = "." + options["format"]
    if isinstance(line := options.get("line"), int):
        traces = TraceReport(renderer, frame, line, TableLayout(), lessons.convention(options))
        return {"data": traces.encoded(extension, Look())}
    if extension in (".html", ".docx", ".csv"):
        raise SceneError("only steps can be downloaded in this format", hint="pick a statement under Steps.")
    picture = FrameExhibit(renderer, frame)
    if renderer.presses and extension == ".gif":
        _cover_the_game(picture, [press.frame for press in renderer.presses])
    look = Look(None, options.get("grid"), options.get("axes"), options.get("ideal"), animate=picture.timing is None)
    return {"data": picture.encoded(extension, look)}


def _cover_the_game(picture: FrameExhibit, presses: list[int]) -> None:
    """A game goes on past its frames. It is then saved from a second before its first press to two after its last."""
    frames, fps = picture.timing or Timing(0, 30)
    if max(presses) >= frames:
        picture.first_frame = max(0, min(presses) - round(fps))
        picture.timing = Timing(max(presses) + round(2 * fps) + 1 - picture.first_frame, fps)


_JOBS: dict[str, Callable[[Renderer, int, Json], Json]] = {
    "frame": drawing.frame,
    "steps": lessons.steps,
    "check": lessons.check,
    "download": _download,
}
