"""An algorithm that the user wrote: a function of the scene, or one of Python's."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from scenelang.base import limits
from scenelang.base.arrays import Floats, Ints
from scenelang.base.diagnostics import SceneError, Span

from .algorithm import Family

Numbers = tuple[int, ...]
"""What one call is given."""

PARAMETERS = {Family.LINE: "x0, y0, x1, y1", Family.CIRCLE: "cx, cy, r", Family.ELLIPSE: "cx, cy, a, b"}
ADVICE = "it takes x0, y0, x1, y1 for a line, cx, cy, r for a circle, or cx, cy, a, b for an ellipse."

_RADIUS = re.compile(r"[abwh]|width|height|r_?[xyab12]|[xy]_?r|.*(radius|半径|半轴).*", re.IGNORECASE)


class Moment(NamedTuple):
    """Where a function stood when it plotted a pixel."""

    place: int  # in the source
    variables: dict[str, float]
    changing: set[str]  # those of them that some statement changes


class Walk(NamedTuple):
    """The pixels of one call, in the order in which they were plotted."""

    x: Ints
    y: Ints
    coverage: Floats
    moments: Sequence[Moment] = ()  # for each pixel, if the scene is traced

    def is_like(self, other: "Walk") -> bool:
        return all(map(np.array_equal, self[:3], other[:3])) and self.moments == other.moments


class Routine:
    """A function with what it has plotted. A shape is rasterized several times, but its function runs only once."""

    def __init__(self, walk: Callable[[Numbers], Walk], definition: Span = (0, 0)) -> None:
        self.walk = walk
        self.definition = definition
        self.known: dict[Numbers, Walk] = {}

    def of(self, numbers: Numbers) -> Walk:
        if numbers not in self.known:
            self.known[numbers] = self.walk(numbers)
        return self.known[numbers]


def families_for(name: str, parameters: Sequence[str]) -> list[Family]:
    """What a function can draw, the likeliest first. Only names tell a line's four numbers from an ellipse's."""
    if len(parameters) != 4:
        return [Family.CIRCLE] if len(parameters) == 3 else []
    is_ellipse = re.search("ellipse|oval|椭圆", name.lower()) or all(map(_RADIUS.fullmatch, parameters[2:]))
    return [Family.ELLIPSE, Family.LINE] if is_ellipse else [Family.LINE, Family.ELLIPSE]


def hidden_by(textbook: str, span: Span | None = None) -> SceneError:
    """The warning for a function that has a textbook algorithm's name."""
    message = f"'{textbook}' is the textbook's algorithm here, and not your function of that name"
    return SceneError(message, span, f"to use yours, rename it, as to my_{textbook}.")


def points_allowed(name: str, family: Family, numbers: Numbers, max_steps: int | None) -> limits.Allowance:
    """Enough to go over the shape's box several times, but few enough to stop a loop that has missed its end."""
    if family is Family.LINE:
        width, height = abs(numbers[2] - numbers[0]), abs(numbers[3] - numbers[1])
    else:
        width, height = 2 * numbers[2], 2 * numbers[-1]
    most = min(10_000 + 8 * (width + 2) * (height + 2), limits.SHAPES)
    hint = "see that its loop comes to an end in every direction, as one that steps past its last pixel does not."
    return limits.Allowance(limits.raised(most, max_steps), f"points for this call of '{name}'", hint)
