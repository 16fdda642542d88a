"""The functions of the library, and with them every other public name."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .base.decoding import read_source
from .base.diagnostics import SceneError, Source
from .base.diagnostics import SceneWarning as SceneWarning
from .base.keys import GivenPress
from .frame_exhibit import FrameExhibit
from .language.program import Program
from .renderer import Renderer
from .results import Check, Checks, Comparisons, Picture, Traces
from .results import Trace as Trace
from .study.records import Comparison as Comparison

if TYPE_CHECKING:  # loaded on first use, so that rendering starts sooner
    from .study.check.checking import CheckReport

Params = Mapping[str, object] | None
Presses = Iterable[GivenPress]
Pixels = Iterable[Sequence[float]] | str | PathLike[str]


def render(
    source: str, params: Params = None, frame: int = 0, presses: Presses = (), *, max_steps: int | None = None
) -> Picture:
    """Draw one frame of a scene.

    `params` overrides the scene's `param` values. `presses` lists the frames at which the space bar is pressed,
    and pairs such as (40, "up") for other keys. `max_steps` is the limit on loop turns and calls. A bad scene raises
    `SceneError`.
    """
    return Picture(FrameExhibit(_renderer(source, params, presses, max_steps), frame))


def render_file(
    path: str | PathLike[str],
    params: Params = None,
    frame: int = 0,
    presses: Presses = (),
    *,
    encoding: str | None = None,
    max_steps: int | None = None,
) -> Picture:
    """As `render`, for a scene file. Its encoding is detected unless it is given."""
    program = Program(read_source(Path(path), encoding))
    return Picture(FrameExhibit(Renderer(program, params, presses, max_steps), frame))


def trace(
    source: str,
    *,
    line: int | None = None,
    rows: str = "current",
    working: bool = False,
    fractions: bool = False,
    vectors: str = "column",
    blank: bool = False,
    key: bool = False,
    at: Iterable[float] = (),
    params: Params = None,
    frame: int = 0,
    presses: Presses = (),
    max_steps: int | None = None,
) -> Traces:
    """The steps of every shape, or of those that the statement on one `line` draws.

    The keywords from `rows` to `at` lay the tables out, as the command's options do.
    """
    from .study.trace.step_table import TableLayout
    from .study.trace.traces import TraceReport

    layout = TableLayout(rows, working, fractions, vectors, blank, key, at)
    return Traces(TraceReport(_renderer(source, params, presses, max_steps), frame, line, layout))


def compare(
    source: str,
    using: Sequence[str | Callable[..., Iterable[Sequence[float]]]] | None = None,
    *,
    params: Params = None,
    frame: int = 0,
    presses: Presses = (),
    max_steps: int | None = None,
) -> Comparisons:
    """Report on the scene's comparisons, or on the whole scene drawn once with each algorithm in `using`.

    One may be the name of a function of the scene, or a Python function that gives x, y pairs. It takes
    x0, y0, x1, y1 for a line, cx, cy, r for a circle, or cx, cy, a, b for an ellipse.
    """
    from .study.compare.comparing import ComparisonReport

    return Comparisons(ComparisonReport(_renderer(source, params, presses, max_steps), frame, using))


def check(
    source: str,
    pixels: Pixels,
    *,
    params: Params = None,
    frame: int = 0,
    presses: Presses = (),
    max_steps: int | None = None,
) -> Check:
    """Hold a program's pixels against the scene. They are (x, y) pairs, or the path of an answer file."""
    return Check(_checked(_renderer(source, params, presses, max_steps), frame, pixels))


def check_all(
    runs: Iterable[tuple[str, Pixels]],
    *,
    params: Params = None,
    frame: int = 0,
    presses: Presses = (),
    max_steps: int | None = None,
) -> Checks:
    """Check several runs of one program, each a scene and its pixels, and name the causes that fit them together."""
    from .study.check.checking import Series

    presses = list(presses)
    checks = [_checked(_renderer(source, params, presses, max_steps), frame, pixels) for source, pixels in runs]
    if not checks:
        raise SceneError("there are no runs to check", hint='give pairs such as ("circle r=10", pixels).')
    return Checks(Series(checks))


def load_ipython_extension(ipython: Any) -> None:
    """Called by `%load_ext scenelang`."""
    from .notebook import scene

    ipython.register_magic_function(scene, "cell")


def _checked(renderer: Renderer, frame: int, pixels: Pixels) -> "CheckReport":
    from .study.check.checking import Expected
    from .study.check.submissions import check_file, check_pairs

    expected = Expected(renderer, frame)
    return check_file(expected, Path(pixels)) if isinstance(pixels, str | PathLike) else check_pairs(expected, pixels)


def _renderer(source: str, params: Params, presses: Presses, max_steps: int | None) -> Renderer:
    if not isinstance(source, str):
        raise TypeError(f"the source must be a string of scene text, not {type(source).__name__}")
    return Renderer(Program(Source(source)), params, presses, max_steps)
