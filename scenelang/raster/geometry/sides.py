"""Outlines as straight pieces."""

from typing import NamedTuple

import numpy as np

from scenelang.base.arrays import (
    Bools,
    Floats,
    Ints,
    Points,
    ends,
    next_in_group,
    picked,
    points_of,
    starts,
    sums_before,
)
from scenelang.model.geometry import Polygon, Polyline, Rect
from scenelang.model.shapes import cut_line, cut_polygon
from scenelang.raster.pixels.batch import Batch, pixels, snapped


class Sides(NamedTuple):
    """The pieces of one shape after those of another, each in the order of its walk."""

    shape: Ints
    p: Points
    q: Points
    before: Floats  # how far the walk has come at p, as dashes count it
    is_corner: Bools | None = None  # whether q is one, if some are only bends in a flattened curve

    def where(self, keep: Ints | Bools | slice) -> "Sides":
        return picked(self, keep)


def steps(moves: Points) -> Floats:
    """How many pixels a walk takes: a step is one, whether straight or diagonal."""
    return np.maximum(abs(moves.real), abs(moves.imag))


def through(shape: Ints, points: Points, is_closed: bool, is_true: bool) -> Sides:
    """The pieces between each shape's points. Distances are true lengths, or else steps."""
    if is_closed:
        following = next_in_group(shape)
        p, q = points, points.take(following)
    else:
        first = np.flatnonzero(~ends(shape))
        shape, p, q = shape.take(first), points.take(first), points.take(first + 1)
    return Sides(shape, p, q, sums_before(abs(q - p) if is_true else steps(q - p), starts(shape)))


def corners(batch: Batch, is_cut: bool = True) -> tuple[Ints, Points]:
    """The shape and the place of every corner: of a polygon, those that its clips leave."""
    table, style = batch.table, batch.style
    points = table.points if style.samples else snapped(table.points)
    if batch.geometry is Rect:
        p, q = points[::2], points[1::2]
        all_four = np.stack([p, points_of(q.real, p.imag), q, points_of(p.real, q.imag)], 1)
        return np.arange(table.size).repeat(4), all_four.ravel()
    if is_cut and style.clips and batch.geometry is Polygon and style.kind == "polygon":
        whole = (shape.geometry.points for shape in table.shapes() if isinstance(shape.geometry, Polygon))
        cut = [cut_polygon(polygon, style.clips) for polygon in whole]
        points = np.array([complex(*corner) for polygon in cut for corner in polygon], np.complex128)
        return np.arange(table.size).repeat(list(map(len, cut))), points
    return np.arange(table.size).repeat(table.entries), points


def of_batch(batch: Batch) -> Sides:
    """The sides of lines, rectangles or polygons, as their clips leave them."""
    style, along_x = batch.style, batch.style.using.option("axis") == "x"
    if batch.geometry is Polyline and len(batch.table.points) == 2 * batch.size:
        p, q = batch.columns()
        sides = Sides(np.arange(batch.size), p, q, np.zeros(batch.size))
    else:
        sides = through(*corners(batch), batch.geometry is not Polyline, bool(style.samples))
    if along_x and not style.samples:
        sides = sides._replace(before=sums_before(abs((sides.q - sides.p).real), starts(sides.shape)))
    if not style.clips or batch.geometry is not Polyline:
        return sides
    whole = zip(*(column.tolist() for column in (*pixels(sides.p), *pixels(sides.q))), strict=True)
    cut = [cut_line([(x0, y0), (x1, y1)], style.clips) for x0, y0, x1, y1 in whole]
    x0, y0, x1, y1 = np.array([segment for segment in cut if segment]).reshape(-1, 4).T
    sides, p = sides.where(np.array([bool(segment) for segment in cut])), points_of(x0, y0)
    skipped = abs((p - sides.p).real) if along_x else steps(p - sides.p)
    return Sides(sides.shape, p, points_of(x1, y1), sides.before + skipped)
