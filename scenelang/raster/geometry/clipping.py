"""Mask a shape's pixels by its clip windows."""

from collections.abc import Sequence

import numpy as np

from scenelang.algorithms.steps import Pixel
from scenelang.base.arrays import Ints
from scenelang.model.display_list import Form
from scenelang.model.geometry import Polygon, sides
from scenelang.raster.pixels.grid import Grid
from scenelang.raster.pixels.spans import FAR, Runs, Spans

from .regions import solve


def boxes(forms: Sequence[Form]) -> Ints:
    """For each form, the part of the plane that its clips' upright boxes leave, as four rows."""
    found = np.empty((len(forms), 4), np.int64)
    found[:] = -FAR, -FAR, FAR, FAR
    for index, form in enumerate(forms):
        for clip in form.style.clips:
            found[index] = *np.maximum(found[index, :2], clip.box[:2]), *np.minimum(found[index, 2:], clip.box[2:])
    return found.T


def masked(spans: Spans, grid: Grid, forms: Sequence[Form], form_of_shape: Ints, form_boxes: Ints) -> Spans:
    """Keep what lies inside each shape's windows, edges included."""
    shape, y, left, right = grid.runs(spans)
    form = form_of_shape.take(shape)
    x_min, y_min, x_max, y_max = form_boxes[:, form]
    left, right = np.maximum(left, x_min), np.minimum(right, x_max)
    for number in np.unique(form_of_shape.take(spans.shapes)).tolist():
        for corners in filter(None, (clip.slanted for clip in forms[number].style.clips)):
            runs = np.flatnonzero(form == number)
            left[runs], right[runs] = _inside(corners, y[runs], left[runs], right[runs])
    right[(y < y_min) | (y > y_max)] = -FAR
    return grid.spans(Runs(shape, y, left, right), spans.coverage)


def _inside(corners: tuple[Pixel, ...], y: Ints, left: Ints, right: Ints) -> tuple[Ints, Ints]:
    edges = sides(Polygon(corners))
    turning = 1 if sum(p[0] * q[1] - q[0] * p[1] for p, q in edges) >= 0 else -1
    for (x0, y0), (x1, y1) in edges:
        # Inside is on the left of every edge, where the cross product is not negative.
        first, last = solve(0, 2**62, np.full(len(y), -turning * (y1 - y0)), turning * (x1 - x0) * (y - y0))
        left, right = np.maximum(left, first + x0), np.minimum(right, last + x0)
    return left, right
