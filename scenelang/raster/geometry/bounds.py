"""Boxes that are sure to hold shapes' pixels, and estimates of the work that they take. Boxes come as four rows."""

from typing import Any

import numpy as np

from scenelang.algorithms import curves
from scenelang.algorithms.algorithm import Family
from scenelang.base.arrays import Floats, Ints, Points, ends, points_of, starts
from scenelang.model.geometry import (
    Box,
    BoxedEllipse,
    Curve,
    Dot,
    Ellipse,
    Flood,
    Polygon,
    Polyline,
    Rect,
    RoundedRect,
    SlantedEllipse,
    SlantedRoundedRect,
    Text,
)
from scenelang.raster.pixels.batch import Batch

from . import paths, sides
from .line_kernel import has_closed_form
from .paths import COUNTED_LENGTH, Ellipses

_THIN_PIXELS_A_SPAN = 8  # a pixel of a plain thin outline is that much less work than a span of anything else
_FEW_POINTS = 8
_WITHIN_THEIR_POINTS = curves.bezier, curves.bspline


def rough(batch: Batch) -> Ints:
    """For any shapes but text."""
    corners = _hull(batch)
    x, y = np.ascontiguousarray(corners.real), np.ascontiguousarray(corners.imag)
    boxes, margin = np.array([x.min(0), y.min(0), x.max(0), y.max(0)]), batch.style.reach(batch.width)
    if batch.style.using.family is Family.LINE and not has_closed_form(batch.style.using):
        # A float sum can drift by half of its last place at every step.
        length, furthest = (boxes[2:] - boxes[:2]).max(0) + 4, abs(boxes).max(0) + 1
        margin = margin + length * np.minimum(1, 2**-22 * furthest) + 2**-21 * furthest + 1
    boxes[:2] -= margin
    boxes[2:] += margin + 1
    whole: Ints = np.floor(boxes).astype(np.int64)
    return whole


def _hull(batch: Batch) -> Points:
    """Rows of points, so that each shape lies within the box round its column."""
    table, kind = batch.table, batch.geometry
    if kind is Ellipse or kind is SlantedEllipse:
        centre, u, v, _, _ = Ellipses.of(batch)
        reach = points_of(np.hypot(u.real, v.real), np.hypot(u.imag, v.imag))
        return np.array([centre - reach, centre + reach])
    if kind is SlantedRoundedRect:
        centre, u, v, _, _ = table.columns()
        return np.array([centre + corner for corner in (u + v, u - v, v - u, -u - v)])
    if kind is RoundedRect or kind is BoxedEllipse:
        return table.columns()[:2]
    if kind is Curve and batch.style.using.function not in _WITHIN_THEIR_POINTS:
        found = paths.of_batch(batch)
        return _extremes(found.points, np.flatnonzero(starts(found.shape)))
    if table.entries[0] <= _FEW_POINTS and (table.entries == table.entries[0]).all():
        return table.columns()
    return _extremes(table.points, table.first)


def _extremes(points: Points, first: Ints) -> Points:
    x, y = points.real, points.imag
    return np.array([points_of(pick.reduceat(x, first), pick.reduceat(y, first)) for pick in (np.minimum, np.maximum)])


def close(batch: Batch, has_fill: bool) -> Box | None:
    """A closer box for one curve or one arc, which may be far smaller than its control points or its ellipse."""
    if batch.geometry not in (Curve, Ellipse, SlantedEllipse) or batch.style.using.own:
        return None
    points, margin = paths.of_batch(batch).points, int(batch.style.reach(batch.width)[0]) + 1
    if batch.geometry is not Curve:
        (centre,), _, _, (start,), (sweep,) = Ellipses.of(batch)
        if not np.isnan(start):
            # Seen from the centre, a pixel of the stroke may lie this far off the curve's own direction.
            slack = np.degrees((2 * margin + abs(np.diff(points)).max()) / np.maximum(abs(points - centre), 1e-9))
            past_start = (np.angle(points - centre, deg=True) - start + slack) % 360
            points = points[past_start <= sweep + 2 * slack]
            points = np.append(points, centre) if has_fill or batch.style.kind == "pie" else points
    return paths.box_around(points).grown(margin)


def efforts(batch: Batch, boxes: Ints, window: Box) -> tuple[Floats, Floats]:
    """About how many spans each shape's fill takes, and its outline."""
    style, kind, table = batch.style, batch.geometry, batch.table
    whole_width, whole_height = np.maximum(boxes[2:] - boxes[:2] + 1.0, 0)
    width, height = np.minimum(whole_width, window.width), np.minimum(whole_height, window.height)
    if kind is Text:
        return height, width * height / 4
    fineness = 3 * style.samples or 1
    if kind in (Polyline, Polygon, Curve):
        length = np.maximum(width, height) * (table.entries - (kind is not Polygon))
        if len(table.points) > 4 * table.size:  # many points: most of the sides are probably short
            moves = np.minimum(sides.steps(np.diff(table.points, append=0)), window.width + window.height)
            moves[ends(np.arange(table.size).repeat(table.entries))] = 0
            length = np.add.reduceat(moves + 1, table.first) + width + height
        if kind is Curve:
            length = np.maximum(length, np.minimum(whole_width + whole_height, COUNTED_LENGTH)) + 20 * table.entries
        pieces: Any = table.entries
    elif kind in (Dot, Flood, Rect):
        length, pieces = 2 * (width + height), 4
    else:  # these may be worked out whole
        length = 2 * (whole_width + whole_height) + 360 / (style.using.option("step") or 360)
        pieces = 30 + 10 * np.sqrt(whole_width + whole_height) * (4 if style.samples else 1)
    is_plain = kind in (Polyline, Polygon, Rect, Ellipse) and not style.dash and not batch.blends
    thin = length / _THIN_PIXELS_A_SPAN if is_plain and not style.using.algorithm.is_antialiased else 2 * length
    wide = fineness * (length * (batch.width if style.dash else 1) + 2 * pieces * batch.width)
    fill = fineness * (height if kind is Rect else length)
    if kind is Ellipse:  # a fill has a run in each row, and a plain ring two
        fill = fineness * height if style.samples else fill
        if not style.dash and (style.samples or batch.width[0] > 1):
            from . import rings  # with `bands`, which thin shapes start sooner without

            wide = np.where(rings.suits(Ellipses.of(batch)), fineness * whole_height + pieces / 8, wide)
    return fill, wide if style.samples else np.where(batch.width > 1, wide, thin)
