"""The functions of the library."""

from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from .decoding import read_bytes, read_source
from .diagnostics import Source
from .film import Film
from .language.program import Program
from .picture import Picture

if TYPE_CHECKING:  # loaded on first use, so that rendering starts sooner
    from .study.checking import Check
    from .study.comparing import Comparisons
    from .study.traces import Traces

Params = Mapping[str, object] | None


def render(
    source: str, params: Params = None, frame: int = 0, presses: Iterable[int] = (), *, max_steps: int | None = None
) -> Picture:
    """Draw one frame of a scene.

    `params` overrides the scene's `param` values, `presses` lists the frames at which the space bar is pressed,
    and `max_steps` is the limit on loop turns and calls. A bad scene raises `SceneError`.
    """
    return Picture(_film(source, params, presses, max_steps), frame)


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
    return Picture(Film(Program(read_source(Path(path), encoding)), params, presses, max_steps), frame)


def trace(
    source: str,
    *,
    line: int | None = None,
    params: Params = None,
    frame: int = 0,
    presses: Iterable[int] = (),
    max_steps: int | None = None,
) -> "Traces":
    """The steps of every shape, or of those that the statement on one `line` draws."""
    from .study.traces import Traces

    return Traces(_film(source, params, presses, max_steps), frame, line)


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
    from .study.comparing import Comparisons

    return Comparisons(_film(source, params, presses, max_steps), frame, using)


def check(
    source: str,
    pixels: Iterable[Sequence[int]] | str | PathLike[str],
    *,
    params: Params = None,
    frame: int = 0,
    presses: Iterable[int] = (),
    max_steps: int | None = None,
) -> "Check":
    """Hold a program's pixels against the scene. They are (x, y) pairs, or the path of an answer file."""
    from .study import answers
    from .study.checking import Check

    film = _film(source, params, presses, max_steps)
    if isinstance(pixels, str | PathLike):
        path = Path(pixels)
        return Check(
            film, lambda scene: answers.read(read_bytes(path, answers.MOST_BYTES), str(path), path, scene), frame
        )
    return Check(film, lambda _: answers.from_pairs(pixels), frame)


def _film(source: str, params: Params, presses: Iterable[int], max_steps: int | None) -> Film:
    if not isinstance(source, str):
        raise TypeError(f"the source must be a string of scene text, not {type(source).__name__}")
    return Film(Program(Source(source)), params, presses, max_steps)
