"""Ellipses round the origin, with the radii a along x and b along y.

F(x, y) = b²x² + a²y² - a²b² is negative inside the ellipse and positive outside. Python's integers keep
it exact at any size.
"""

import math
from collections.abc import Generator
from fractions import Fraction

from scenelang.base.rounding import snap

from .steps import TIP, Event, Pixel, Setup, Step, Steps, tie_if


def midpoint(a: int, b: int, switch: str = "midpoint", start: str = "top", tips: str = "closed") -> Steps:
    """Walk a quadrant in two regions, which meet where the slope is -1; d is F at the tested midpoint."""
    if a == 0 or b == 0:
        yield Setup(a=a, b=b)
        yield from (Step(x, y, (None, None, "along")) for x, y in _half_axis(a, b))
        return
    x, y = yield from (_from_top(a, b, switch) if start == "top" else _from_side(a, b))
    # A thin ellipse meets the axis before its tip.
    if tips == "closed" and start == "top":
        yield from (Step(rest, 0, (2, None, "right"), mark=TIP) for rest in range(x + 1, a + 1))
    elif tips == "closed":
        yield from (Step(0, rest, (2, None, "up"), mark=TIP) for rest in range(y + 1, b + 1))


def _from_top(a: int, b: int, switch: str) -> Generator[Event, None, Pixel]:
    aa, bb = a * a, b * b
    x, y = 0, b
    d = bb - aa * b + Fraction(aa, 4)  # F(x + 1, y - ½)
    yield Setup(a=a, b=b, d0=d)
    while bb * x < aa * y if switch == "pixel" else 2 * bb * (x + 1) < aa * (2 * y - 1):
        move = "right" if d < 0 else "diagonal"
        yield Step(x, y, (1, d, move), ((x + 1, y), (x + 1, y - 1)), (x + 1, y - 0.5), tie_if(d == 0))
        d += bb * (2 * x + 3)
        if move == "diagonal":
            d += aa * (2 - 2 * y)
            y -= 1
        x += 1

    d = bb * Fraction(2 * x + 1, 2) ** 2 + aa * (y - 1) ** 2 - aa * bb  # F(x + ½, y - 1)
    yield Setup(region2_d0=d)
    while True:
        move = "down" if d > 0 else "diagonal"
        yield Step(x, y, (2, d, move), ((x, y - 1), (x + 1, y - 1)), (x + 0.5, y - 1), tie_if(d == 0))
        if y == 0:
            return x, y
        d += aa * (3 - 2 * y)
        if move == "diagonal":
            d += bb * (2 * x + 2)
            x += 1
        y -= 1


def _from_side(a: int, b: int) -> Generator[Event, None, Pixel]:
    aa, bb = a * a, b * b
    x, y, tested_x = a, 0, a
    d = aa - bb * a + Fraction(bb, 4)  # F(x - ½, y + 1)
    yield Setup(a=a, b=b, d0=d)
    while bb * tested_x > aa * y:
        move = "up" if d < 0 else "diagonal"
        yield Step(x, y, (1, d, move), ((x, y + 1), (x - 1, y + 1)), (x - 0.5, y + 1), tie_if(d == 0))
        tested_x = x - 1
        d += aa * (2 * y + 3)
        if move == "diagonal":
            d += bb * (2 - 2 * x)
            x -= 1
        y += 1

    d = bb * (x - 1) ** 2 + aa * Fraction(2 * y + 1, 2) ** 2 - aa * bb  # F(x - 1, y + ½)
    yield Setup(region2_d0=d)
    while True:
        move = "diagonal" if d < 0 else "left"
        yield Step(x, y, (2, d, move), ((x - 1, y), (x - 1, y + 1)), (x - 1, y + 0.5), tie_if(d == 0))
        if x == 0:
            return x, y
        d += bb * (3 - 2 * x)
        if move == "diagonal":
            d += aa * (2 * y + 2)
            y += 1
        x -= 1


def bresenham(a: int, b: int) -> Steps:
    """Walk a quadrant from (-a, 0), with no regions; d is F at the diagonal candidate (x + 1, y + 1).

    x moves when the diagonal candidate is no worse than the upper one, d + F(x, y + 1) ≥ 0.
    y moves when it is no worse than the right one, d + F(x + 1, y) ≤ 0.
    """
    if a == 0 or b == 0:
        yield Setup(a=a, b=b)
        yield from (Step(-x, y, (None, "along")) for x, y in _half_axis(a, b))
        return
    aa, bb = a * a, b * b
    x, y, top = -a, 0, 0
    d = bb * (1 - 2 * a) + aa
    yield Setup(a=a, b=b, d0=d)
    while x <= 0:
        right_test, up_test = 2 * d - bb * (2 * x + 1), 2 * d - aa * (2 * y + 1)
        right, up = right_test >= 0, up_test <= 0
        move = "diagonal" if right and up else "right" if right else "up"
        candidates = (x + 1, y), (x + 1, y + 1), (x, y + 1)
        yield Step(x, y, (d, move), candidates, mark=tie_if(0 in (right_test, up_test)))
        top = y
        if right:
            d += bb * (2 * x + 3)
            x += 1
        if up:
            d += aa * (2 * y + 3)
            y += 1
    yield from (Step(0, rest, (None, "up"), mark=TIP) for rest in range(top + 1, b + 1))


def cartesian(a: int, b: int) -> Steps:
    """y = b√(1 - x²/a²) for each x. It leaves gaps at the sides, where y changes faster than x."""
    yield Setup(a=a, b=b)
    yield from columns(a, b)


def polar(a: int, b: int, step: float | None = None) -> Steps:
    """(a cos θ, b sin θ) for equal steps of θ."""
    yield Setup(a=a, b=b, step=polar_step(a, b, step))
    yield from angles(a, b, step)


def columns(a: int, b: int) -> Steps:
    """The upper half, a column at a time."""
    if a == 0:
        yield from (Step(0, y, (y,)) for y in range(b + 1))
        return
    for x in range(-a, a + 1):
        yield Step(x, height_at(a, b, x), (b * math.sqrt(a * a - x * x) / a,))


def height_at(a: int, b: int, x: int) -> int:
    """The height of the ellipse at x, rounded in whole numbers, so that no float can tip it. It is never a half."""
    return (math.isqrt(4 * b * b * (a * a - x * x)) + a) // (2 * a)


def angles(a: int, b: int, step: float | None) -> Steps:
    """The whole turn, an angle at a time."""
    if (a == 0) != (b == 0):
        yield from (Step(x, y, (None,)) for x in range(-a, a + 1) for y in range(-b, b + 1))
        return
    step = polar_step(a, b, step)
    for i in range(polar_count(step)):
        theta = math.radians(i * step)
        x, y = a * math.cos(theta), b * math.sin(theta)
        yield Step(snap(x), snap(y), (i * step,), mark=tie_if(any(abs(v % 1 - 0.5) <= 1e-9 for v in (x, y))))


def polar_step(a: int, b: int, step: float | None) -> float:
    """The step in degrees. By default it is 1/r radians, which moves at most one pixel and so leaves no gap."""
    if step is not None:
        return step
    return math.degrees(1 / max(a, b)) if a or b else 360.0


def polar_count(step: float) -> int:
    """How many multiples of the step lie in [0, 360)."""
    return math.ceil(360 / step - 1e-9)


def _half_axis(a: int, b: int) -> list[Pixel]:
    return [(x, y) for x in range(a + 1) for y in range(b + 1)]
