"""Curves given by control points, as functions of t from 0 to 1.

Points are complex numbers, x + yi, so that they add and scale as vectors. t is an array, and so is the result.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from scenelang.base.arrays import Floats, Ints, Points
from scenelang.base.rounding import exactly, snap

from .steps import Setup, Step, Steps


def bezier(control: Points, t: Floats) -> Points:
    """De Casteljau's method: go the fraction t along each side of the control polygon, until one point is left."""
    points: list[Points] = list(control)
    while len(points) > 1:
        points = [p + t * (q - p) for p, q in pairwise(points)]
    return points[0]


def casteljau(control: Sequence[complex], t: float = 0.5) -> Steps:
    """The points of each level of that method, for one t."""
    share, points = exactly(t), [(exactly(point.real), exactly(point.imag)) for point in control]
    yield Setup(t=share, degree=len(points) - 1)
    for level in range(1, len(points)):
        points = [(x + share * (u - x), y + share * (v - y)) for (x, y), (u, v) in pairwise(points)]
        for index, (x, y) in enumerate(points):
            yield Step(snap(x), snap(y), (level, index, x, y), probe=(float(x), float(y)))


def bspline(control: Points, t: Floats) -> Points:
    """The uniform cubic B-spline: each piece blends four neighbouring control points, and passes near them."""
    pieces = len(control) - 3
    i = np.minimum(np.floor(t * pieces).astype(int), pieces - 1)
    return bspline_piece(control, i, t * pieces - i)


def bspline_piece(control: Points, i: Ints, u: Floats) -> Points:
    """The point at u, from 0 to 1, of the piece whose first control point is number i."""
    return (
        (1 - u) ** 3 * control[i]
        + (3 * u**3 - 6 * u**2 + 4) * control[i + 1]
        + (-3 * u**3 + 3 * u**2 + 3 * u + 1) * control[i + 2]
        + u**3 * control[i + 3]
    ) / 6
