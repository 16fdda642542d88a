"""Curves, ellipses and round corners as fine polylines."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from scenelang.algorithms import curves
from scenelang.base.arrays import (
    CHUNK,
    Floats,
    Ints,
    Points,
    concatenated,
    ends,
    groups,
    picked,
    points_of,
    ranges,
    spread,
)
from scenelang.model.entries import WHOLE_TURN
from scenelang.model.geometry import Box, BoxedEllipse, Curve, Ellipse, RoundedRect, SlantedEllipse, SlantedRoundedRect
from scenelang.raster.pixels.batch import Batch

from .regions import cross

TOLERANCE = 0.02
"""How far, in pixels, a polyline may stray from its curve."""
FINE_TOLERANCE = 0.001
"""The same, where the true shape is sampled."""
NUDGE = 1.1e-5 + 2.9e-5j
"""Moves a curve off every exact tie, towards the larger x and y."""
COUNTED_LENGTH = 100_000
"""Dashes along a longer curve are measured, since counting would take every pixel."""

_HIGH_DEGREE = 12  # control points
_MOST_HALVINGS = 60  # only a curve with a jump in it comes to this

Parametric = Callable[[Ints, Floats], Points]
"""Gives the point of each of these shapes at each of these t, from 0 to 1."""


class Paths(NamedTuple):
    """The points of one shape after those of another."""

    shape: Ints
    points: Points
    t: Floats


def flatten(trace: Parametric, pieces: Ints, tolerance: float, near: Box | None = None) -> Paths:
    """Start with equal pieces of t, and halve each until it is straight enough or clear of `near`."""
    shape, step = spread(0, pieces + 1)
    t = np.where(ends(shape), 1.0, step * (1 / pieces).take(shape))
    found = [Paths(shape, trace(shape, t), t)]
    first = np.flatnonzero(~ends(shape))
    shape, t0, t1, p0, p1 = shape[first], t[first], t[first + 1], found[0].points[first], found[0].points[first + 1]
    while len(shape) and len(found) <= _MOST_HALVINGS:
        t = (t0 + t1) / 2
        middle, quarter = trace(shape, t), trace(shape, (t0 + t) / 2)  # an S-bend passes through the middle
        stray = np.maximum(abs(middle - (p0 + p1) * 0.5), abs(quarter - (3 * p0 + p1) * 0.25))
        bent = np.flatnonzero(stray > tolerance)
        if near:
            centre = complex(near.x_min + near.x_max, near.y_min + near.y_max) / 2
            reach = abs(p1[bent] - p0[bent]) + 8 * stray[bent] + near.width + near.height
            bent = bent[abs(middle[bent] - centre) <= reach]
        shape, t, middle = shape[bent], t[bent], middle[bent]
        found.append(Paths(shape, middle, t))
        shape, t0, t1 = np.tile(shape, 2), np.concatenate([t0[bent], t]), np.concatenate([t, t1[bent]])
        p0, p1 = np.concatenate([p0[bent], middle]), np.concatenate([middle, p1[bent]])
    return merged(found)


def merged(parts: list[Paths]) -> Paths:
    paths = concatenated(parts)
    return picked(paths, (2 * paths.shape + paths.t).argsort(kind="stable"))


def of_batch(batch: Batch, near: Box | None = None, fewest: int = 0) -> Paths:
    """The whole of each curve, ellipse or box with round corners, in at least so many pieces."""
    tolerance = FINE_TOLERANCE if batch.style.samples else TOLERANCE
    if batch.geometry is Curve:
        return flatten(_curves(batch), (fewest or 16) + 4 * batch.table.entries, tolerance, near)
    if batch.geometry in (RoundedRect, SlantedRoundedRect):
        return _boxes(batch, tolerance)
    return flatten(Ellipses.of(batch).trace, np.full(batch.size, fewest or 32), tolerance, near)


# Curves


def _curves(batch: Batch) -> Parametric:
    return _FAST_CURVES.get(batch.style.using.function, _one_by_one)(batch)


def _one_by_one(batch: Batch) -> Parametric:
    """The plain way: ask the algorithm's function about each curve."""
    controls = np.split(batch.table.points, batch.table.first[1:])

    def trace(shape: Ints, t: Floats) -> Points:
        points = np.empty(len(t), np.complex128)
        for places in groups(shape):
            points[places] = batch.style.along_curve(controls[shape[places[0]]], t[places])
        return points

    return trace


def _bsplines(batch: Batch) -> Parametric:
    control, first, counts = batch.table.points, batch.table.first, batch.table.entries
    degree = batch.style.using.degree
    assert degree

    def trace(shape: Ints, t: Floats) -> Points:
        i, u = curves.piece_at(t, counts.take(shape) - degree)
        return curves.bspline_piece(control, first.take(shape) + i, u, degree)

    return trace


def _beziers(batch: Batch) -> Parametric:
    control, first, counts = batch.table.points, batch.table.first, batch.table.entries

    def trace(shape: Ints, t: Floats) -> Points:
        points = np.empty(len(t), np.complex128)
        # Curves of one low degree go together, and each of a high degree alone.
        for places in groups(np.where(counts > _HIGH_DEGREE, -1 - np.arange(len(counts)), counts).take(shape)):
            count, start = counts[shape[places[0]]], first[shape[places]]
            if count > _HIGH_DEGREE:
                points[places] = bernstein(control[start[0] : start[0] + count], t[places])
            else:
                points[places] = curves.bezier(control[np.arange(count)[:, None] + start], t[places])
        return points

    return _polynomials(batch.table.columns()) if counts.min() == counts.max() <= 4 else trace


_FAST_CURVES: dict[object, Callable[[Batch], Parametric]] = {curves.bezier: _beziers, curves.bspline: _bsplines}


def _polynomials(control: Points) -> Parametric:
    """The commonest Bezier curves in powers of t, which takes a third of the work."""
    degree = len(control) - 1
    factors = [math.comb(degree, power) * np.diff(control, power, axis=0)[0] for power in range(degree + 1)]

    def trace(shape: Ints, t: Floats) -> Points:
        points: Points = factors[-1].take(shape)
        for factor in factors[-2::-1]:
            points *= t
            points += factor.take(shape)
        return points

    return trace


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


# Ellipses


class Ellipses(NamedTuple):
    """The points centre + u cos θ + v sin θ. An arc has a start and a sweep in degrees, and otherwise they are NaN."""

    centre: Points
    u: Points
    v: Points
    start: Floats
    sweep: Floats

    @staticmethod
    def of(batch: Batch) -> "Ellipses":
        raw, rounded = batch.table.columns(), batch.columns()
        if batch.geometry is SlantedEllipse:
            return Ellipses(rounded[0], raw[1], raw[2], raw[3].real, raw[3].imag)
        if batch.geometry is Ellipse:
            centre, radii, sector = rounded[0], rounded[1], raw[2]
        else:
            centre, radii, sector = (raw[0] + raw[1]) / 2, raw[2], raw[3]
            sector = sector if batch.geometry is BoxedEllipse else np.full(batch.size, WHOLE_TURN)
        a, b = radii.real, radii.imag
        # The extra row of an even width goes outside.
        growth = 0.5 * ((batch.width % 2 == 0) & (a > 0) & (b > 0) & (not batch.style.samples))
        return Ellipses(centre, points_of(a + growth, 0), points_of(0, b + growth), sector.real, sector.imag)

    def phase(self, degrees: Floats | float) -> Floats:
        """The θ at which each is seen in this direction from its centre."""
        direction = np.exp(1j * np.radians(degrees))
        found: Floats = np.arctan2(cross(self.u, direction), cross(direction, self.v))
        return found

    def trace(self, shape: Ints, t: Floats) -> Points:
        """The whole turn, from the +x side towards +y."""
        angle = np.arctan2(-self.u.imag, self.v.imag).take(shape) + 2 * math.pi * t
        points: Points = self.u.take(shape) * np.cos(angle) + self.v.take(shape) * np.sin(angle)
        return points + self.centre.take(shape)

    def stretch(self) -> tuple[Floats, Floats]:
        """The t at which each arc starts, and how much of t it takes. For a whole ellipse they are 0 and 1."""
        is_arc = ~np.isnan(self.start)
        first, last = self.phase(self.start), self.phase(self.start + self.sweep)
        share = (last - first) / math.tau % 1
        share = np.where((self.sweep < 90) & (share > 0.75), 0, share)  # an error of rounding must not wrap round
        return np.where(is_arc, (first - self.phase(0.0)) / math.tau % 1, 0), np.where(is_arc, share, 1)


# Round corners


def _boxes(batch: Batch, tolerance: float) -> Paths:
    if batch.geometry is SlantedRoundedRect:
        centre, u, v, roundness, _ = batch.table.columns()
        corner_u, corner_v = u * roundness.real, v * roundness.imag
    else:
        low, high, radii, _ = batch.table.columns()
        # As on any rectangle, the extra row of an even width goes on the side of larger x and y.
        centre = (low + high) / 2 + (0.5 + 0.5j) * (batch.width % 2 == 0)
        u, v = points_of((high - low).real / 2, 0), points_of(0, (high - low).imag / 2)
        corner_u, corner_v = points_of(radii.real, 0), points_of(0, radii.imag)
    reach = np.maximum(abs(corner_u), abs(corner_v)) + batch.width / 2
    pieces = np.ceil(math.pi / 2 * np.sqrt(reach / (8 * tolerance))).astype(np.int64) + 1
    shape = np.arange(batch.size).repeat(4 * (pieces + 1) + 1)
    quarter, step = np.divmod(ranges(0, 4 * (pieces + 1) + 1), (pieces + 1).take(shape))
    angle = (quarter + step / pieces.take(shape)) * (math.pi / 2)
    right, up = np.array([1, -1, -1, 1, 1]).take(quarter), np.array([1, 1, -1, -1, 1]).take(quarter)
    inner = centre.take(shape) + right * (u - corner_u).take(shape) + up * (v - corner_v).take(shape)
    points = inner + corner_u.take(shape) * np.cos(angle) + corner_v.take(shape) * np.sin(angle)
    return Paths(shape, points, angle / math.tau)


def box_around(points: Points) -> Box:
    x, y = points.real, points.imag
    return Box(math.floor(x.min()), math.floor(y.min()), math.ceil(x.max()), math.ceil(y.max()))
