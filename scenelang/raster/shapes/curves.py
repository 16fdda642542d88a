"""The one-pixel stroke along a curve, a turned ellipse, or a turned box with round corners.

Wherever the curve crosses a line through a row or a column of pixel centres, the nearest pixel is set.
"""

from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

import numpy as np

from scenelang.base.arrays import (
    Bools,
    Floats,
    Ints,
    Points,
    concatenated,
    ends,
    head_of,
    picked,
    spread,
    starts,
    sums_before,
)
from scenelang.base.rounding import snap
from scenelang.model.geometry import Box, Curve
from scenelang.raster.geometry import paths
from scenelang.raster.geometry.paths import COUNTED_LENGTH, NUDGE, Paths
from scenelang.raster.geometry.regions import whole
from scenelang.raster.geometry.sides import steps
from scenelang.raster.pixels.batch import Batch, View, is_dash, snapped
from scenelang.raster.pixels.spans import FAR, Spans, union

from . import polygons

EVERYWHERE = Box(-FAR, -FAR, FAR, FAR)

_NEAR_ENOUGH = 0.85  # how far a sampled point may be from a pixel, so that no point between is more than 1 away


class CurvePixels(NamedTuple):
    """The pixels of each stroke in order."""

    shape: Ints
    x: Ints
    y: Ints
    place: Floats  # the index of a piece of the paths, plus the fraction along it
    counted: Ints  # how many pixels come before it


class _Marks(NamedTuple):
    """Points of the paths, each with the pixel that is nearest."""

    place: Floats
    exact: Points
    shape: Ints
    pixel: Points

    def where(self, keep: Ints) -> "_Marks":
        return picked(self, keep)


def flattened(batch: Batch, view: View) -> Paths:
    """Dashes are counted from the start, so they need all of a curve. Otherwise only what is near the view counts."""
    is_cut_short = not batch.style.dash and (batch.geometry is Curve or batch.style.samples)
    found = paths.of_batch(batch, view.grid.window.grown(int(batch.width.max()) + 8) if is_cut_short else None)
    if batch.geometry is Curve:
        view.walked.spend(int((np.bincount(found.shape) // 8).sum()))
    return found


def outlines(batch: Batch, view: View) -> Iterable[Spans]:
    shape, x, y, _, counted = walk(flattened(batch, view), view.grid.window)
    down = is_dash(batch.style.dash, counted) if batch.style.dash else slice(None)
    spans = view.grid.dots(shape[down], x[down], y[down])
    return [union([spans]) if batch.blends else spans]


def fills(batch: Batch, view: View) -> Iterable[Spans]:
    """Everything up to and including the pixels of the thin outline."""
    grid, found = view.grid, paths.of_batch(batch._replace(width=np.ones(batch.size)))
    inside = polygons.scan(polygons.Edges.of(found.shape, found.points, are_whole=False), "nonzero", grid)
    return batch.gathered(chain(map(grid.spans, inside), [grid.dots(*walk(found, grid.window)[:3])]))


def distances(found: Paths) -> Floats:
    """How many pixels a walk takes to each point."""
    moves = steps(np.diff(found.points, append=0))
    return sums_before(np.where(ends(found.shape), 0, moves), starts(found.shape))


def walk(found: Paths, window: Box) -> CurvePixels:
    """It includes every pixel that is in the window, and perhaps others."""
    points, along = found.points + NUDGE, distances(found)
    is_long = along[ends(found.shape)] > COUNTED_LENGTH
    near = window.grown(4)

    def is_near(shape: Ints, places: Points, box: Box) -> Bools:
        close: Bools = box.holds(places.real, places.imag) | ~is_long.take(shape)
        return close

    def distinct(marks: _Marks) -> _Marks:
        if is_long.any():
            marks = marks.where(np.flatnonzero(is_near(marks.shape, marks.pixel, near)))
        return marks.where(np.flatnonzero(starts(marks.pixel) | starts(marks.shape)))

    def marks_at(place: Floats) -> _Marks:
        piece = place.astype(np.int64)
        exact = points.take(piece) + np.diff(points, append=0).take(piece) * (place - piece)
        return _Marks(place, exact, found.shape.take(piece), snapped(exact))

    marks = distinct(marks_at(_crossings(found.shape, points, is_long.take(found.shape), near)))
    tips = _tips(found.shape, points)
    tips = tips[is_near(found.shape[tips], points[tips], near.grown(-2))]
    kept, missed = _thinned(marks, marks_at(tips.astype(np.float64)))
    if len(missed.place):
        marks = concatenated([marks.where(kept), missed])
        kept = marks.place.argsort(kind="stable")
    place, _, shape, pixel = distinct(marks.where(kept))
    counted = np.arange(len(shape)) - head_of(starts(shape))
    if is_long.any():
        counted = np.where(is_long.take(shape), snap(np.interp(place, np.arange(len(along)), along)), counted)
    return CurvePixels(shape, pixel.real.astype(np.int64), pixel.imag.astype(np.int64), place, counted)


def _crossings(shape: Ints, points: Points, is_long: Bools, near: Box) -> Floats:
    is_last = ends(shape)
    places = [np.flatnonzero(starts(shape) | is_last).astype(np.float64)]
    for along, low, high in (points.real, near.x_min, near.x_max), (points.imag, near.y_min, near.y_max):
        cell = np.where(is_long, np.clip(whole(along), low - 1, high), whole(along))
        move = np.where(is_last, 0, np.diff(cell, append=0))
        piece, step = spread(0, abs(move))
        line = (cell + (move > 0)).take(piece) + np.sign(move).take(piece) * step
        places.append(piece + (line - along.take(piece)) / np.diff(along, append=0).take(piece))
    return np.sort(np.concatenate(places), kind="stable")


def _tips(shape: Ints, points: Points) -> Ints:
    """The points at which a path turns back in x or in y."""
    moves = np.diff(points)
    turns = (moves.real[1:] * moves.real[:-1] <= 0) | (moves.imag[1:] * moves.imag[:-1] <= 0)
    return np.flatnonzero(turns & (shape[2:] == shape[:-2])) + 1


def _thinned(marks: _Marks, tips: _Marks) -> tuple[Ints, _Marks]:
    """Drop the pixels that only thicken the stroke, but keep or add what a sharp turn needs to reach its tip.

    Returns the marks to keep, and the tips to add.
    """
    place, exact, shape, pixel = marks
    # A pixel is spare when its two neighbours touch each other at a corner, and one of them can stand in for it.
    across = pixel[2:] - pixel[:-2]
    corner = np.flatnonzero((abs(across.real) == 1) & (abs(across.imag) == 1) & (shape[2:] == shape[:-2])) + 1
    nearest = np.minimum(abs(exact[corner] - pixel[corner - 1]), abs(exact[corner] - pixel[corner + 1]))
    spare = np.zeros(len(place), bool)
    spare[corner[nearest < _NEAR_ENOUGH]] = True
    spare &= ~np.roll(spare, 1)
    kept = np.flatnonzero(~spare)

    first, stop = (shape.take(kept).searchsorted(tips.shape, side) for side in ("left", "right"))
    has_marks = np.flatnonzero(first < stop)
    tips, first, stop = tips.where(has_marks), first[has_marks], stop[has_marks]
    after = place.take(kept).searchsorted(tips.place)
    around = kept[np.clip([after - 1, after], first, stop - 1)]
    is_missed = abs(pixel[around] - tips.exact).min(0) > _NEAR_ENOUGH
    spare[np.minimum(around[0, is_missed] + 1, len(place) - 1)] = False
    return np.flatnonzero(~spare), tips.where(np.flatnonzero(is_missed))
