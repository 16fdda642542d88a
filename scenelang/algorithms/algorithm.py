"""What a row of the catalog says about an algorithm."""

import math
from collections.abc import Callable, Mapping
from enum import Enum, StrEnum, auto
from typing import Any, NamedTuple

from scenelang.base import limits

from .curves import Blend
from .steps import Steps


class Family(StrEnum):
    """What an algorithm draws. Beside each is what its function takes, before its options."""

    POINT = auto()  # x, y, not rounded
    LINE = auto()  # x0, y0, x1, y1; dashes count its steps, so they must go in order from x0,y0
    CIRCLE = auto()  # r; it walks round 0,0
    ELLIPSE = auto()  # a, b; likewise
    CURVE = auto()  # the control points and an array of t; unlike the others, it gives points and no steps
    FILL = auto()  # a polygon's corners, and the rule
    FLOOD = auto()  # the seed, the set of pixels that it may enter, and the number of neighbours; it gives the order
    CLIP = auto()  # x0, y0, x1, y1, and the window


class Takes(Enum):
    """What an option's value is written as."""

    WORD = auto()
    FORMULA = auto()  # in quotes
    DIRECTIONS = auto()  # in quotes
    NUMBER = auto()
    WHOLE_NUMBER = auto()


class Option(NamedTuple):
    takes: Takes
    values: tuple[str, ...] = ()  # the default first; a number has its default in the function
    low: float = -math.inf
    high: float = math.inf
    unit: str = ""
    only_shows: bool = False  # if so it changes the trace and no pixel, and the function is not given it

    def spelled(self, value: str | float) -> str:
        if not isinstance(value, str):
            return f"{value:g}"
        return value if self.takes is Takes.WORD else f'"{value}"'


class Algorithm(NamedTuple):
    family: Family
    name: str
    summary: str
    function: Callable[..., Any]
    header: str  # the columns of its trace. A line with a `coverage` among them is antialiased.
    options: Mapping[str, Option] = {}
    mirrors: int = 1  # how many copies of the walked part make a round shape: 1, 2, 4 or 8
    variants: Mapping[tuple[str, str], "Algorithm"] = {}  # what an option with some value makes of it
    most_points: float = limits.CONTROL_POINTS  # of a curve
    takes_tangents: bool = False  # if so, its function is given those of the clause
    blend: Callable[..., Blend] | None = None  # takes what the function does, but one exact t
    construction: Callable[..., Steps] | None = None  # what a curve's trace shows, if not its pixels

    @property
    def columns(self) -> list[str]:
        return self.header.split()

    @property
    def is_antialiased(self) -> bool:
        return "coverage" in self.columns
