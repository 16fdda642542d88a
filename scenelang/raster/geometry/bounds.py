"""Boxes that are sure to hold shapes' pixels, and estimates of the work that they take. Boxes come as four rows."""

from typing import Any

import numpy as np

from scenelang.base.arrays import Floats, Ints, ends, points_of
from scenelang.model.geometry import (
    Box,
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
from scenelang.model.style import MITER_LIMIT
from scenelang.raster.pixels.batch import Batch

from . import paths, sides
from .paths import COUNTED_LENGTH, Ellipses

_THIN_PIXELS_A_SPAN = 8  # a pixel of a plain thin outline is that much less work than a span of anything else


def _margins(batch: Batch) -> Floats:
    style = batch.style
    return batch.width / 2 * (MITER_LIMIT if style.join == "miter" else 1.5 if style.cap == "square" else 1) + 2


def rough(batch: Batch, y_up: bool) -> Ints:
    table, kind = batch.table, batch.geometry
    if kind is Text:
        from scenelang.raster.shapes import text  # loads Pillow's font support

        return text.bounds(table, y_up)
    if kind is Ellipse or kind is SlantedEllipse:
        centre, u, v, _, _ = Ellipses.of(batch)
        reach = points_of(np.hypot(u.real, v.real), np.hypot(u.imag, v.imag))
        corners = np.array([centre - reach, centre + reach])
    elif kind is SlantedRoundedRect:
        centre, u, v, _, _ = table.columns()
        corners = centre + np.array([u + v, u - v, v - u, -u - v])
    elif kind is RoundedRect or kind is Flood:
        corners = table.columns()[: 2 if kind is RoundedRect else 1]
    elif (
        len(table.points) == batch.size * table.entries[0]
        and (table.entries == table.entries[0]).all()
        and table.entries[0] <= 8
    ):
        corners = table.columns()
    else:
        x, y, first = table.points.real, table.points.imag, table.first
        corners = np.array(
            [points_of(pick.reduceat(x, first), pick.reduceat(y, first)) for pick in (np.minimum, np.maximum)]
        )
    x, y = np.ascontiguousarray(corners.real), np.ascontiguousarray(corners.imag)
    boxes, margin = np.array([x.min(0), y.min(0), x.max(0), y.max(0)]), _margins(batch)
    if not batch.style.using.is_exact:  # a float sum can drift by half of its last place at every step
        length, furthest = (boxes[2:] - boxes[:2]).max(0) + 4, abs(boxes).max(0) + 1
        margin = margin + length * np.minimum(1, 2**-22 * furthest) + 2**-21 * furthest + 1
    boxes[:2] -= margin
    boxes[2:] += margin + 1
    whole: Ints = np.floor(boxes).astype(np.int64)
    return whole


def close(batch: Batch, has_fill: bool) -> Box | None:
    """A closer box for one curve or one arc, which may be far smaller than its control points or its ellipse."""
    if batch.geometry not in (Curve, Ellipse, SlantedEllipse):
        return None
    points, margin = paths.of_batch(batch).points, int(_margins(batch)[0]) + 1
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
    is_plain = kind in (Polyline, Polygon, Rect, Ellipse) and not (
        style.dash or style.samples or style.using.name == "wu"
    )
    thin = length / _THIN_PIXELS_A_SPAN if is_plain and not batch.blends else 2 * length
    wide = fineness * (length * (batch.width if style.dash else 1) + 2 * pieces * batch.width)
    return fineness * (length if kind is not Rect else height), np.where(
        (batch.width > 1) | bool(style.samples), wide, thin
    )
