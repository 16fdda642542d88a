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

_NEAR_ENOUGH = 0.85  # how far a sampled point may be from a pixel, so that no point between is more than 1 away
_COUNTED_LENGTH = 100_000  # dashes along a longer curve are measured, since counting would take every pixel


class Path(NamedTuple):
    points: Points
    t: Floats


def flatten(curve: Callable[[Floats], Points], pieces: int, near: Box | None = None) -> Path:
    """Start with equal pieces of t from 0 to 1, and halve each until it is straight enough or clear of `near`."""
    t = np.linspace(0, 1, pieces + 1)
    points = curve(t)
    found = [(points, t)]
    t0, t1, p0, p1 = t[:-1], t[1:], points[:-1], points[1:]
    while len(t0):
        t = (t0 + t1) / 2
        middle, quarter = np.split(curve(np.r_[t, (t0 + t) / 2]), 2)  # an S-bend passes through the middle
        stray = np.maximum(abs(middle - (p0 + p1) / 2), abs(quarter - (3 * p0 + p1) / 4))
        bent = stray > TOLERANCE
        if near:
            centre = complex(near.x_min + near.x_max, near.y_min + near.y_max) / 2
            bent &= abs(middle - centre) <= abs(p1 - p0) + 8 * stray + near.width + near.height
        t, middle = t[bent], middle[bent]
        found.append((middle, t))
        t0, t1, p0, p1 = np.r_[t0[bent], t], np.r_[t, t1[bent]], np.r_[p0[bent], middle], np.r_[middle, p1[bent]]
    points, t = (np.concatenate(column) for column in zip(*found, strict=True))
    return Path(points[t.argsort()], np.sort(t))


def of_curve(curve: Curve, choice: Choice, pieces: int = 16, near: Box | None = None) -> Path:
    control = np.array(curve.control)
    high_degree = choice.name == "bezier" and len(control) > 12
    return flatten(partial(bernstein if high_degree else choice.run, control), pieces + 4 * len(control), near)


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
    points, index = path.points + NUDGE, np.arange(len(path.points))

    def pixels_at(places: Floats) -> tuple[Floats, Points]:
        """Each place is the index of a piece plus the fraction along it. Repeats and far pixels are dropped."""
        exact = np.interp(places, index, points)
        pixels = snap(exact.real) + 1j * snap(exact.imag)
        keep = np.flatnonzero(near.holds(pixels.real, pixels.imag))
        keep = keep[np.diff(pixels[keep], prepend=FAR) != 0]
        return places[keep], pixels[keep]

    places, pixels = pixels_at(_crossings(points, near))
    places, pixels = pixels_at(_thinned(places, pixels, points, near.grown(-2)))
    x, y = pixels.real.astype(np.int64), pixels.imag.astype(np.int64)
    count = np.arange(len(x)) if is_counted else snap(np.interp(places, index, distances))
    seen = window.holds(x, y)
    return x[seen], y[seen], count[seen], np.interp(places[seen], index, path.t)


def _crossings(points: Points, near: Box) -> Floats:
    places = [np.array([0.0, len(points) - 1])]
    for along, low, high in (points.real, near.x_min, near.x_max), (points.imag, near.y_min, near.y_max):
        whole = np.floor(along).astype(np.int64)
        first = np.maximum(np.minimum(whole[:-1], whole[1:]) + 1, low)
        for piece, line in expand(first, np.minimum(np.maximum(whole[:-1], whole[1:]), high) - first + 1):
            places.append(piece + (line - along[piece]) / (along[piece + 1] - along[piece]))
    return np.sort(np.concatenate(places))


def _thinned(places: Floats, pixels: Points, points: Points, near: Box) -> Floats:
    """Drop the pixels that only thicken the stroke, but keep or add what a sharp turn needs to reach its tip."""
    if not len(places):
        return places
    # A pixel is spare when its two neighbours touch each other at a corner, and one of them can stand in for it.
    spare, across = np.zeros(len(places), bool), pixels[2:] - pixels[:-2]
    spare[1:-1] = (abs(across.real) == 1) & (abs(across.imag) == 1)
    exact = np.interp(places, np.arange(len(points)), points)
    spare &= np.minimum(abs(exact - np.roll(pixels, 1)), abs(exact - np.roll(pixels, -1))) < _NEAR_ENOUGH
    spare &= ~np.roll(spare, 1)
    kept = np.flatnonzero(~spare)

    steps = np.diff(points)
    turns = (steps.real[1:] * steps.real[:-1] <= 0) | (steps.imag[1:] * steps.imag[:-1] <= 0)
    tips = np.flatnonzero(turns & near.holds(points.real, points.imag)[1:-1]) + 1
    after = places[kept].searchsorted(tips)
    around = kept[np.clip([after - 1, after], 0, len(kept) - 1)]
    is_missed = abs(pixels[around] - points[tips]).min(0) > _NEAR_ENOUGH
    spare[np.minimum(around[0, is_missed] + 1, len(places) - 1)] = False
    return np.sort(np.r_[places[~spare], tips[is_missed]])


def box_around(points: Points) -> Box:
    x, y = points.real, points.imag
    return Box(math.floor(x.min()), math.floor(y.min()), math.ceil(x.max()), math.ceil(y.max()))
