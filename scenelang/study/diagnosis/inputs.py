"""Inputs that bring faults to light, from the smallest up.

Lines go into every octant, with ties, away from the origin and across the axes. Among the radii are those at which
a circle's loop ends badly, or meets d = 0. The ellipses are wide, tall and thin.
"""

from collections.abc import Sequence

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import Choice

from .programs import Stroke

LINES = [
    (0, 0, 0, 0), (0, 0, 2, 1), (1, 1, 4, 1), (2, 1, 2, 5), (0, 0, 4, 4), (0, 0, 5, 2), (1, 2, 3, 7), (1, 6, 7, 3),
    (7, 4, 1, 2), (8, 1, 1, 4), (4, 8, 1, 1), (2, 9, 5, 1), (6, 1, 3, 9), (9, 3, 2, 3), (3, 8, 3, 1), (7, 1, 1, 7),
    (0, 0, 8, 3), (0, 0, 8, 4), (1, 1, 5, 9), (-5, -3, 4, 1), (-1, -2, -10, -6), (-2, 3, -6, -8), (20, 10, 30, 18),
    (2, 3, 9, 15), (10, 10, 2, 5), (0, 9, 12, 2), (3, 2, 20, 7), (5, 1, 24, 19), (1, 4, 24, 5), (25, 30, 14, 3),
    (3, 22, 10, 3), (17, 2, 9, 21), (2, 19, 27, 8), (4, 3, 35, 15), (40, 7, 3, 21),
]  # fmt: skip
CIRCLES = [
    *((0, 0, r) for r in (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 15, 17, 20, 23)),
    (20, 30, 5), (50, 50, 13), (40, 25, 16), (-7, 3, 14), (100, 60, 28), (0, 0, 37), (90, 120, 50), (200, 150, 134),
]  # fmt: skip
ELLIPSES = [
    *((0, 0, a, b) for a, b in [(2, 1), (3, 2), (2, 4), (5, 3), (4, 4), (3, 7), (7, 4), (8, 5), (8, 6), (6, 8)]),
    *((0, 0, a, b) for a, b in [(9, 2), (10, 7), (12, 1), (11, 11), (5, 13), (15, 9), (2, 16), (20, 7), (14, 19)]),
    (0, 0, 25, 4), (20, 30, 7, 5), (50, 50, 17, 12), (-9, 4, 9, 21), (100, 60, 40, 23),
]  # fmt: skip

NUMBERS: dict[Family, Sequence[tuple[int, ...]]] = {
    Family.LINE: LINES,
    Family.CIRCLE: CIRCLES,
    Family.ELLIPSE: ELLIPSES,
}
"""As the student's program reads them."""


def statement(family: Family, numbers: tuple[int, ...]) -> str:
    if family is Family.LINE:
        return "line {},{} -> {},{}".format(*numbers)
    size = "r={2}" if family is Family.CIRCLE else "a={2} b={3}"
    return f"{family} {size}{' at {0},{1}' if any(numbers[:2]) else ''}".format(*numbers)


def stroke(using: Choice, numbers: tuple[int, ...]) -> Stroke:
    if using.family is Family.LINE:
        return Stroke(using, numbers)
    return Stroke(using, (numbers[2], numbers[-1]), (numbers[0], numbers[1]))
