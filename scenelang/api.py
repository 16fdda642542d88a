"""The functions of the library."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from .base.decoding import read_source
from .base.diagnostics import SceneError, Source
from .language.program import Program
from .picture import Picture
from .renderer import Renderer

if TYPE_CHECKING:  # loaded on first use, so that rendering starts sooner
    from .study.check.checking import Check, Checks
    from .study.compare.comparing import Comparisons
    from .study.trace.traces import Traces

Params = Mapping[str, object] | None
Pixels = Iterable[Sequence[int]] | str | PathLike[str]


def render(
    source: str, params: Params = None, frame: int = 0, presses: Iterable[int] = (), *, max_steps: int | None = None
) -> Picture:
    """Draw one frame of a scene.

    `params` overrides the scene's `param` values, `presses` lists the frames at which the space bar is pressed,
    and `max_steps` is the limit on loop turns and calls. A bad scene raises `SceneError`.
    """
    return Picture(_renderer(source, params, presses, max_steps), frame)


def render_file(
    path: str | PathLike[str],
    params: Params = None,
    frame: int = 0,
    presses: Iterable[int] = (),
    *,
    encoding: str | None = None,
    max_steps: int | None = None,
) -> Picture:
    """As `render`, for a scene file. Its encoding is detected unless it is given."""
    return Picture(Renderer(Program(read_source(Path(path), encoding)), params, presses, max_steps), frame)


def trace(
    source: str,
    *,
    line: int | None = None,
    rows: str = "current",
    working: bool = False,
    fractions: bool = False,
    vectors: str = "column",
    blank: bool = False,
    params: Params = None,
    frame: int = 0,
    presses: Iterable[int] = (),
    max_steps: int | None = None,
) -> "Traces":
    """The steps of every shape, or of those that the statement on one `line` draws.

    The keywords from `rows` to `blank` lay the tables out, as the command's options do.
    """
    from .study.trace.layouts import Layout
    from .study.trace.traces import Traces

    layout = Layout(rows, working, fractions, vectors, blank)
    return Traces(_renderer(source, params, presses, max_steps), frame, line, layout)


def compare(
    source: str,
    using: Sequence[str] | None = None,
    *,
    params: Params = None,
    frame: int = 0,
    presses: Iterable[int] = (),
    max_steps: int | None = None,
) -> "Comparisons":
    """Report on the scene's comparisons, or on the whole scene drawn once with each algorithm in `using`."""
    from .study.compare.comparing import Comparisons

    return Comparisons(_renderer(source, params, presses, max_steps), frame, using)


def check(
    source: str,
    pixels: Pixels,
    *,
    params: Params = None,
    frame: int = 0,
    presses: Iterable[int] = (),
    max_steps: int | None = None,
) -> "Check":
    """Hold a program's pixels against the scene. They are (x, y) pairs, or the path of an answer file."""
    from .study.check.checking import Check, Expected
    from .study.check.reading import answers

    expected = Expected(_renderer(source, params, presses, max_steps), frame)
    if isinstance(pixels, str | PathLike):
        return Check(expected, partial(answers.read_file, Path(pixels)))
    return Check(expected, lambda _: answers.from_pairs(pixels))


def check_all(
    runs: Iterable[tuple[str, Pixels]],
    *,
    params: Params = None,
    frame: int = 0,
    presses: Iterable[int] = (),
    max_steps: int | None = None,
) -> "Checks":
    """Check several runs of one program, each a scene and its pixels, and name only causes that fit them all."""
    from .study.check.checking import Checks

    presses = list(presses)
    checks = [
        check(source, pixels, params=params, frame=frame, presses=presses, max_steps=max_steps)
        for source, pixels in runs
    ]
    if not checks:
        raise SceneError("there are no runs to check", hint='give pairs such as ("circle r=10", pixels).')
    return Checks(checks)


def _renderer(source: str, params: Params, presses: Iterable[int], max_steps: int | None) -> Renderer:
    if not isinstance(source, str):
        raise TypeError(f"the source must be a string of scene text, not {type(source).__name__}")
    return Renderer(Program(Source(source)), params, presses, max_steps)
