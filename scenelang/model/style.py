"""How a shape is drawn, apart from its place and its colours."""

from typing import Any, NamedTuple

from scenelang.algorithms.catalog import Choice
from scenelang.algorithms.steps import Pixel

from .geometry import Box

MITER_LIMIT = 4
"""As in SVG: a miter that would be longer than so many widths is a bevel."""


class Clip(NamedTuple):
    """A clip window, and the algorithm that cuts lines to it; without one it is only a mask."""

    box: Box
    cutter: Choice | None = None
    slanted: tuple[Pixel, ...] = ()  # its corners, when a transform has turned it off its axes


class Placement(NamedTuple):
    """The working of the transforms round a shape. Only a run for a trace keeps it."""

    steps: tuple[
        tuple[str, Any, tuple[float, ...]], ...
    ]  # a word, its amount and its transform, in the order of acting
    statements: tuple[tuple[str, Any, tuple[Any, ...]], ...]  # which made those: a word, any amount, and any points
    whole: tuple[float, ...]
    points: tuple[tuple[float, float], ...]  # as the statement gave them


class Style(NamedTuple):
    """How a shape is drawn, apart from its colours."""

    kind: str  # the word that began its statement
    using: Choice
    width: float = 1  # whole, unless there are samples
    dash: tuple[float, ...] = ()  # lengths on and off, an even number of them
    rule: str = "evenodd"
    clips: tuple[Clip, ...] = ()  # innermost first
    cap: str = "butt"
    join: str = "round"
    samples: int = 0  # across a pixel, if the true shape is sampled and no algorithm draws it
    placement: Placement | None = None
