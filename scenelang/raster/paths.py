"""Curves as fine polylines, and the one-pixel stroke along such a polyline."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from ..algorithms.catalog import Choice
from ..algorithms.curves import Points
from ..algorithms.steps import snap
from ..scene import Box, Curve, Oval, Round
from .runs import CHUNK, FAR, Floats, Ints, expand

TOLERANCE = 0.02
"""How far, in pixels, a polyline may stray from its curve."""
NUDGE = 1.1e-5 + 2.9e-5j
"""Moves a curve off every exact tie, towards the larger x and y."""

_COUNTED_LENGTH = 100_000  # dashes along a longer curve are measured, since counting would take every pixel


class Path(NamedTuple):
    points: Points
    t: Floats


def flatten(curve: Callable[[Floats], Points], pieces: int) -> Path:
    """Start with equal pieces of t from 0 to 1, and halve each until it is straight enough."""
    t = np.linspace(0, 1, pieces + 1)
    points = curve(t)
    found = [(points, t)]
    t0, t1, p0, p1 = t[:-1], t[1:], points[:-1], points[1:]
    while len(t0):
        t = (t0 + t1) / 2
        middle, quarter = np.split(curve(np.r_[t, (t0 + t) / 2]), 2)  # an S-bend passes through the middle
        bent = np.maximum(abs(middle - (p0 + p1) / 2), abs(quarter - (3 * p0 + p1) / 4)) > TOLERANCE
        t, middle = t[bent], middle[bent]
        found.append((middle, t))
        t0, t1, p0, p1 = np.r_[t0[bent], t], np.r_[t, t1[bent]], np.r_[p0[bent], middle], np.r_[middle, p1[bent]]
    points, t = (np.concatenate(column) for column in zip(*found, strict=True))
    return Path(points[t.argsort()], np.sort(t))


def of_curve(curve: Curve, choice: Choice, pieces: int = 16) -> Path:
    control = np.array(curve.control)
    high_degree = choice.name == "bezier" and len(control) > 12
    return flatten(partial(bernstein if high_degree else choice.run, control), pieces + 4 * len(control))


def bernstein(control: Points, t: Floats) -> Points:
    """The points of `curves.bezier` as weighted means, in time that grows with the degree and not its square."""
    n = len(control) - 1
    k = np.arange(n + 1)
    log_binomial = np.array([math.lgamma(n + 1) - math.lgamma(i + 1) - math.lgamma(n - i + 1) for i in range(n + 1)])
    parts = []
    for some in np.array_split(t[:, None], 1 + len(t) * n // (8 * CHUNK)):
        logs = np.log(np.maximum(some, 1e-300)), np.log(np.maximum(1 - some, 1e-300))
        weights = np.exp(np.maximum(log_binomial + k * logs[0] + (n - k) * logs[1], -600))
        parts.append(weights @ control / weights.sum(1))
    return np.concatenate(parts)


def of_ellipse(ellipse: Round | Oval, growth: float = 0, pieces: int = 32) -> Path:
    """The whole turn, from the +x side towards +y."""
    u, v = (
        (ellipse.a + growth + 0j, 1j * (ellipse.b + growth)) if isinstance(ellipse, Round) else (ellipse.u, ellipse.v)
    )
    first = math.atan2(-u.imag, v.imag)

    def point(t: Floats) -> Points:
        angle = first + 2 * math.pi * t
        return u * np.cos(angle) + v * np.sin(angle) + complex(ellipse.x, ellipse.y)

    return flatten(point, pieces)


def pixel_distances(points: Points) -> Floats:
    """How many pixels a walk takes to each point: a step is one, whether straight or diagonal."""
    steps = np.diff(points, prepend=points[0])
    distances: Floats = np.maximum(abs(steps.real), abs(steps.imag)).cumsum()
    return distances


def stroke(path: Path, window: Box) -> tuple[Ints, Ints, Ints, Floats]:
    """x, y, the count along the walk, and t, for the pixels of a thin unbroken stroke.

    Wherever the curve crosses a line through a row or a column of pixel centres, the nearest pixel is set.
    """
    distances = pixel_distances(path.points)
    is_counted = distances[-1] <= _COUNTED_LENGTH
    near = Box(-FAR, -FAR, FAR, FAR) if is_counted else window.grown(4)
    points = path.points + NUDGE
    places = [np.array([0.0, len(points) - 1])]  # the index of a piece, plus the fraction along it
    for along, low, high in (points.real, near.x_min, near.x_max), (points.imag, near.y_min, near.y_max):
        whole = np.floor(along).astype(np.int64)
        first = np.maximum(np.minimum(whole[:-1], whole[1:]) + 1, low)
        for piece, line in expand(first, np.minimum(np.maximum(whole[:-1], whole[1:]), high) - first + 1):
            places.append(piece + (line - along[piece]) / (along[piece + 1] - along[piece]))
    place, index = np.sort(np.concatenate(places)), np.arange(len(points))
    crossings = np.interp(place, index, points)
    x, y = snap(crossings.real), snap(crossings.imag)

    keep = np.flatnonzero(near.holds(x, y))
    keep = keep[(np.diff(x[keep], prepend=FAR) != 0) | (np.diff(y[keep], prepend=FAR) != 0)]
    # A pixel whose two neighbours touch each other at a corner only thickens the stroke.
    corner = np.zeros(len(keep), bool)
    corner[1:-1] = (abs(x[keep[2:]] - x[keep[:-2]]) == 1) & (abs(y[keep[2:]] - y[keep[:-2]]) == 1)
    keep = keep[~corner | np.roll(corner, 1)]

    x, y, place = x[keep], y[keep], place[keep]
    count = np.arange(len(keep)) if is_counted else snap(np.interp(place, index, distances))
    seen = window.holds(x, y)
    return x[seen], y[seen], count[seen], np.interp(place[seen], index, path.t)


def box_around(points: Points) -> Box:
    x, y = points.real, points.imag
    return Box(math.floor(x.min()), math.floor(y.min()), math.ceil(x.max()), math.ceil(y.max()))
