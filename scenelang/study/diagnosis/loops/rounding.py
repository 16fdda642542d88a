"""The ways in which programs make a number whole."""

import math
from collections.abc import Callable

from .model import edit

Rounding = Callable[[float], int]


def half_up(value: float) -> int:
    return math.floor(value + 0.5)


def half_away(value: float) -> int:
    return int(math.copysign(math.floor(abs(value) + 0.5), value))


def _cast_after_half(value: float) -> int:
    return int(value + 0.5)


_WRITE = "write floor(v + 0.5)."

RIGHT: dict[Rounding, float] = {half_up: 0, round: 0.5, half_away: 1.5}
WRONG = [
    edit(
        "truncation",
        2.5,
        f"Values are cut to whole numbers, not rounded. Where your code has int(v) or (int)v, {_WRITE}",
        whole=int,
    ),
    edit(
        "truncation",
        3.5,
        f"Negative values are rounded wrongly, because int(v + 0.5) cuts towards zero. Instead {_WRITE}",
        whole=_cast_after_half,
    ),
    edit(
        "truncation",
        5,
        f"Values are rounded down, not to the nearest. Where your code has floor(v), {_WRITE}",
        whole=math.floor,
    ),
    edit(
        "truncation",
        6.5,
        f"Values are rounded up, not to the nearest. Where your code has ceil(v), {_WRITE}",
        whole=math.ceil,
    ),
]
