"""From a point with real coordinates to one pixel."""

import math

from scenelang.base.rounding import snap

from .steps import Step, Steps, tie_if


def rounded(x: float, y: float) -> Steps:
    """The pixel whose centre is nearest; halves go up."""
    tied = any(abs(v - math.floor(v) - 0.5) <= 1e-9 for v in (x, y))
    yield Step(snap(x), snap(y), (x, y), mark=tie_if(tied))


def floored(x: float, y: float) -> Steps:
    """The whole numbers at or below x and y."""
    yield Step(math.floor(x), math.floor(y), (x, y))
