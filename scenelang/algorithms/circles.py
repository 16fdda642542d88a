"""Circles round the origin. Each walks a part, which the catalog says how to mirror."""

from . import ellipses
from .steps import Setup, Step, Steps


def midpoint(r: int) -> Steps:
    """Walk the octant from (0, r) to the diagonal.

    d is x² + y² - r² at the midpoint (x + 1, y - ½), less a quarter that cannot change its sign.
    Negative means that the midpoint is inside, so the circle passes nearer the upper candidate.
    """
    x, y, d = 0, r, 1 - r
    yield Setup(r=r, d0=d)
    while x <= y:
        yield Step(x, y, (d, "right" if d < 0 else "diagonal"), ((x + 1, y), (x + 1, y - 1)), (x + 1, y - 0.5))
        if d < 0:
            d += 2 * x + 3
        else:
            d += 2 * (x - y) + 5
            y -= 1
        x += 1


def bresenham_octant(r: int) -> Steps:
    """Walk the octant from (0, r) to the diagonal. d is the sum of x² + y² - r² at the two candidates."""
    x, y, d = 0, r, 3 - 2 * r
    yield Setup(r=r, d0=d)
    while x <= y:
        yield Step(x, y, (d, "right" if d < 0 else "diagonal"), ((x + 1, y), (x + 1, y - 1)))
        if d < 0:
            d += 4 * x + 6
        else:
            d += 4 * (x - y) + 10
            y -= 1
        x += 1


def bresenham_quadrant(r: int) -> Steps:
    """Walk the quadrant from (0, r) to (r, 0), moving right (H), diagonally (D) or down (V).

    d is x² + y² - r² at the diagonal candidate. If that pixel is inside the circle the choice is between
    H and D, if outside between D and V, and the one whose squared radius is nearer r² wins.
    """
    x, y, d = 0, r, 2 * (1 - r)
    yield Setup(r=r, d0=d)
    while y >= 0:
        if d < 0 and 2 * (d + y) - 1 <= 0:
            move = "H"
        elif d > 0 and 2 * (d - x) - 1 >= 0:
            move = "V"
        else:
            move = "D"
        yield Step(x, y, (d, move), ((x + 1, y), (x + 1, y - 1), (x, y - 1)))
        if move != "V":
            d += 2 * x + 3
            x += 1
        if move != "H":
            d += 3 - 2 * y
            y -= 1


def cartesian(r: int) -> Steps:
    """y = √(r² - x²) for each x. It leaves gaps at the sides, where y changes faster than x."""
    yield Setup(r=r)
    yield from ellipses.columns(r, r)


def polar(r: int, step: float | None = None) -> Steps:
    """(r cos θ, r sin θ) for equal steps of θ."""
    yield Setup(r=r, step=ellipses.polar_step(r, r, step))
    yield from ellipses.angles(r, r, step)
