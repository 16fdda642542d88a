"""Lines between two pixels, in all eight octants.

M and m are the larger and the smaller of |dx| and |dy|. A *straight* move goes along the longer axis
alone, and a *diagonal* move along both.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from scenelang.base.rounding import direction, nearest

from .steps import Pixel, Setup, Step, Steps, tie_if

# Each precision is a number type: every quotient, product and sum is rounded to it.
NUMBER: dict[str, Callable[[Any], Any]] = {"exact": Fraction, "double": np.float64, "single": np.float32}


def direct(
    x0: int, y0: int, x1: int, y1: int, precision: str = "exact", axis: str = "auto", halves: str = "up"
) -> Steps:
    """Work out y = kx + b for each x, and round it. A steep line trades the parts of x and y."""
    number = NUMBER[precision]
    steep = axis == "auto" and abs(y1 - y0) > abs(x1 - x0)
    u0, v0, u1, v1 = (y0, x0, y1, x1) if steep else (x0, y0, x1, y1)
    k = number(v1 - v0) / number(u1 - u0 or 1)
    b = number(v0) - k * number(u0)
    yield Setup(dx=x1 - x0, dy=y1 - y0, k=k, b=b)
    for u in range(u0, u1 + direction(u1 - u0), direction(u1 - u0)):
        exact = k * number(u) + b
        v = _rounded(exact, halves)
        x, y = (v, u) if steep else (u, v)
        yield Step(x, y, (exact,), mark=tie_if(exact % 1 == 0.5))


def dda(x0: int, y0: int, x1: int, y1: int, precision: str = "exact", axis: str = "auto", halves: str = "up") -> Steps:
    """The digital differential analyser: add the same small increments at every step, and round."""
    number = NUMBER[precision]
    dx, dy = x1 - x0, y1 - y0
    steps = abs(dx) if axis == "x" else max(abs(dx), abs(dy))
    x_increment, y_increment = number(dx) / number(steps or 1), number(dy) / number(steps or 1)
    yield Setup(dx=dx, dy=dy, steps=steps, x_increment=x_increment, y_increment=y_increment)
    x, y = number(x0), number(y0)
    for _ in range(steps + 1):
        yield Step(_rounded(x, halves), _rounded(y, halves), (x, y), mark=tie_if(0.5 in (x % 1, y % 1)))
        x += x_increment
        y += y_increment


def midpoint(x0: int, y0: int, x1: int, y1: int, ties: str = "below", start: str = "left") -> Steps:
    """Ask on which side of the line F(x, y) = ax + by + c = 0 the midpoint of the two candidates lies.

    d is 2F at that midpoint, which makes it whole. If the midpoint is on the side of the straight candidate, the line
    is nearer the diagonal one. At d = 0 the line passes through the midpoint, and `ties` decides.
    """
    x0, y0, x1, y1 = as_walked(x0, y0, x1, y1, start)
    a, b, c = y0 - y1, x1 - x0, x0 * y1 - x1 * y0
    moves = Moves.towards(x1 - x0, y1 - y0, ties)
    add_straight = 2 * (a * moves.straight[0] + b * moves.straight[1])
    add_diagonal = 2 * (a * moves.diagonal[0] + b * moves.diagonal[1])
    straight_side = direction(add_straight - add_diagonal)
    x, y, d = x0, y0, (add_straight + add_diagonal) // 2
    yield Setup(dx=b, dy=-a, a=a, b=b, c=c, d0=d, straight_increment=add_straight, diagonal_increment=add_diagonal)
    while (x, y) != (x1, y1):
        is_diagonal = moves.is_diagonal(d * straight_side)
        yield moves.step(x, y, (d,), is_diagonal, is_tie=d == 0)
        x, y = moves.after(x, y, is_diagonal)
        d += add_diagonal if is_diagonal else add_straight
    yield Step(x, y, (d, "end"))


def bresenham(
    x0: int, y0: int, x1: int, y1: int, ties: str = "diagonal", start: str = "left", precision: str = "exact"
) -> Steps:
    """Keep the line's distance from the last pixel as an error, and move diagonally when it passes a half.

    e is that distance less a half, and d = 2M(e + m/M) is the same test in whole numbers. At exact precision
    d decides; the float precisions decide by e, as the first version in most textbooks does.
    """
    x0, y0, x1, y1 = as_walked(x0, y0, x1, y1, start)
    dx, dy = x1 - x0, y1 - y0
    M, m = max(abs(dx), abs(dy)), min(abs(dx), abs(dy))
    moves, number = Moves.towards(dx, dy, ties), NUMBER[precision]
    x, y, d = x0, y0, 2 * m - M
    e, k = number(-0.5), number(m) / number(M or 1)
    yield Setup(dx=dx, dy=dy, d0=d, straight_increment=2 * m, diagonal_increment=2 * (m - M), e0=e, e_increment=k)
    for _ in range(M):
        is_diagonal = moves.is_diagonal(d if precision == "exact" else e + k)
        yield moves.step(x, y, (d, e), is_diagonal, is_tie=d == 0)
        x, y = moves.after(x, y, is_diagonal)
        d += 2 * (m - M) if is_diagonal else 2 * m
        e = e + k - 1 if is_diagonal else e + k
    yield Step(x, y, (d, e, "end"))


def wu(x0: int, y0: int, x1: int, y1: int) -> Steps:
    """Share each step between the two pixels on either side of the line: the nearer gets more."""
    steep = abs(y1 - y0) > abs(x1 - x0)
    u0, v0, u1, v1 = (y0, x0, y1, x1) if steep else (x0, y0, x1, y1)
    gradient = Fraction(v1 - v0, u1 - u0 or 1)
    yield Setup(dx=x1 - x0, dy=y1 - y0, gradient=gradient)
    for u in range(u0, u1 + direction(u1 - u0), direction(u1 - u0)):
        under, past = divmod(v0 + gradient * (u - u0), 1)
        for v, coverage in ((under, 1 - past), (under + 1, past)):
            if coverage:
                x, y = (v, u) if steep else (u, v)
                yield Step(x, y, (coverage,))


def _rounded(value: Any, halves: str) -> int:
    """floor(v + 0.5), with the half added in double when v is a float, as C does; or Python's `round`, or C's."""
    if halves == "even":
        return int(round(value if isinstance(value, Fraction) else float(value)))
    if halves == "away" and value < 0:
        return -_rounded(-value, "up")
    return nearest(value) if isinstance(value, Fraction) else math.floor(float(value) + 0.5)


def as_walked(x0: int, y0: int, x1: int, y1: int, start: str) -> tuple[int, int, int, int]:
    return (x1, y1, x0, y0) if start == "left" and x0 > x1 else (x0, y0, x1, y1)


class Moves(NamedTuple):
    """The two moves of one octant, and which of them a tie takes."""

    straight: Pixel
    diagonal: Pixel
    tie_is_diagonal: bool

    @staticmethod
    def towards(dx: int, dy: int, ties: str) -> "Moves":
        is_steep = abs(dy) > abs(dx)
        # The diagonal candidate is under a shallow line that is walked downwards, and a steep one walked upwards.
        diagonal_is_below = is_steep == (dy >= 0)
        tie_is_diagonal = diagonal_is_below if ties == "below" else ties == "diagonal"
        across, up = direction(dx), direction(dy)
        return Moves((0, up) if is_steep else (across, 0), (across, up), tie_is_diagonal)

    def is_diagonal(self, test: float) -> bool:
        return test > 0 or (test == 0 and self.tie_is_diagonal)

    def after(self, x: int, y: int, is_diagonal: bool) -> Pixel:
        across, up = self.diagonal if is_diagonal else self.straight
        return x + across, y + up

    def step(self, x: int, y: int, values: tuple[Any, ...], is_diagonal: bool, is_tie: bool) -> Step:
        one, other = self.after(x, y, False), self.after(x, y, True)
        between = (one[0] + other[0]) / 2, (one[1] + other[1]) / 2
        move = "diagonal" if is_diagonal else "straight"
        return Step(x, y, (*values, move), (one, other), between, tie_if(is_tie))
