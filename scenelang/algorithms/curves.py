"""Curves given by control points, as functions of t from 0 to 1.

Points are complex numbers, x + yi, so that they add and scale as vectors. t is an array, and so is the result.
Beside each curve stands its `Blend`: the same point for one t, in exact numbers, as a student works it out.
"""

from collections.abc import Sequence
from itertools import pairwise
from math import comb, factorial
from typing import Any, NamedTuple

import numpy as np

from scenelang.base.arrays import Floats, Ints, Points
from scenelang.base.rounding import exactly, snap

from .steps import Setup, Step, Steps

CUBIC = 3


class Blend(NamedTuple):
    """A point of a curve is the sum of these terms, each times its weight."""

    weights: Sequence[Any]
    terms: Sequence[complex]
    piece: tuple[int, Any] | None = None  # if the curve has several: which, and how far along it


def piece_at(t: Any, pieces: Any) -> tuple[Any, Any]:
    """The pieces share t equally. Gives the one that holds t, counted from 0, and its own u from 0 to 1."""
    i = np.minimum(t * pieces, pieces - 1).astype(int) if np.ndim(t) else min(int(t * pieces), pieces - 1)
    return i, t * pieces - i


# Bezier curves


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


def bezier_blend(control: Sequence[complex], t: Any) -> Blend:
    """The weights are Bernstein's polynomials."""
    n = len(control) - 1
    return Blend([comb(n, i) * t**i * (1 - t) ** (n - i) for i in range(n + 1)], control)


# Uniform B-splines


def bspline(control: Points, t: Floats, degree: int = CUBIC) -> Points:
    """Each piece blends degree + 1 neighbouring control points, and passes near them."""
    return bspline_piece(control, *piece_at(t, len(control) - degree), degree)


def bspline_piece(control: Points, i: Ints, u: Floats, degree: int) -> Points:
    """The point at u of the piece whose first control point is number i."""
    total: Any = sum(weight * control[i + j] for j, weight in enumerate(_basis(u, degree)))
    return np.asarray(total / factorial(degree))


def _basis(u: Any, n: int) -> list[Any]:
    """The weights of a piece of degree n, times n!."""
    if n == CUBIC:
        return [(1 - u) ** 3, 3 * u**3 - 6 * u**2 + 4, -3 * u**3 + 3 * u**2 + 3 * u + 1, u**3]
    return [sum((-1) ** k * comb(n + 1, k) * (u + n - j - k) ** n for k in range(n - j + 1)) for j in range(n + 1)]


def bspline_blend(control: Sequence[complex], t: Any, degree: int = CUBIC) -> Blend:
    pieces = len(control) - degree
    i, u = piece_at(t, pieces)
    weights = [weight / factorial(degree) for weight in _basis(u, degree)]
    return Blend(weights, control[i : i + degree + 1], (i, u) if pieces > 1 else None)


# Hermite curves


def hermite(control: Points, t: Floats, tangents: Sequence[complex] = ()) -> Points:
    """From each point to the next, by the cubic that has the tangents of both."""
    i, u = piece_at(t, len(control) - 1)
    slopes = np.asarray(tangents or catmull_rom(control))
    h0, h1, h2, h3 = _hermite_weights(u)
    return np.asarray(h0 * control[i] + h1 * control[i + 1] + h2 * slopes[i] + h3 * slopes[i + 1])


def _hermite_weights(u: Any) -> list[Any]:
    return [2 * u**3 - 3 * u**2 + 1, -2 * u**3 + 3 * u**2, u**3 - 2 * u**2 + u, u**3 - u**2]


def catmull_rom(control: Any) -> Points:
    """The tangent at a point is half the way from the point before to the one after. At an end it is the side there."""
    return np.asarray(np.gradient(control))


def hermite_blend(control: Sequence[complex], t: Any, tangents: Sequence[complex] = ()) -> Blend:
    pieces = len(control) - 1
    i, u = piece_at(t, pieces)
    slopes = tangents or catmull_rom(control).tolist()
    return Blend(_hermite_weights(u), [*control[i : i + 2], *slopes[i : i + 2]], (i, u) if pieces > 1 else None)
