"""Learn how large the framebuffer of a figure must be."""

from collections.abc import Iterable
from itertools import chain

import numpy as np

from scenelang.base import limits
from scenelang.base.arrays import Ints
from scenelang.base.diagnostics import SceneError, placed
from scenelang.model.display_list import Table, table_of
from scenelang.model.geometry import Box
from scenelang.model.scene import Item, shapes_of
from scenelang.raster.geometry import bounds
from scenelang.raster.pixels.batch import View, view_of
from scenelang.raster.pixels.grid import Grid

from .rasterizer import Sorted, rasterize, slices

FIGURE_ADVICE = "a figure is as large as what is drawn. Add a canvas, such as 'canvas 640x480', to show a part of it."

_FEW = 16  # shapes


def measure(items: Iterable[Item], max_steps: int | None, known: Box | None = None) -> Box | None:
    """The smallest box round `known` and all that is drawn, with y up."""
    view = view_of(Grid(Box(0, 0, 0, 0), y_up=True), max_steps)
    for item in items:
        for table in slices(item if isinstance(item, Table) else table_of(list(shapes_of([item])))):
            known = _grown(known, table, view)
    return known


def _grown(known: Box | None, table: Table, view: View) -> Box | None:
    shapes = Sorted.of(table)
    boxes = shapes.boxes(y_up=True)
    rows = np.flatnonzero((boxes[:2] <= boxes[2:]).all(0) & (np.maximum(table.color, table.fill) >> 24 > 0))
    rows = _sticking_out(rows, boxes, known)
    if not len(rows):
        return known
    window = Box(*boxes[:2, rows].min(1).tolist(), *boxes[2:, rows].max(1).tolist())
    whole = window.joined(known or window)
    if limits.fits_picture(whole.width, whole.height):
        # The outermost few go first, and then most others are seen to lie inside.
        if len(rows) > _FEW:
            outermost = np.unique(np.r_[boxes[:2, rows].argmin(1), boxes[2:, rows].argmax(1)])
            known = _with_pixels(known, table.rows(rows[outermost]), window, view)
            rows = _sticking_out(rows, boxes, known)
        return _with_pixels(known, table.rows(rows), window, view)
    if len(rows) > 1:  # halve them, to learn which is the first that is too far out
        for half in np.array_split(rows, 2):
            known = _grown(known, table.rows(half), view)
        return known

    batch = shapes.batch(rows)
    try:
        close = window.overlap(
            bounds.close(batch, has_fill=batch.table.fill[0] >= 0 or bool(batch.style.hatch)) or window
        )
        if close and max(close.width, close.height) > 4 * limits.SIDE:
            raise limits.picture_too_large("this figure", FIGURE_ADVICE)
        known = _with_pixels(known, batch.table, close, view) if close else known
        if known:
            limits.check_picture(known.width, known.height, "this figure", FIGURE_ADVICE)
    except SceneError as error:
        raise placed(error, batch.table.span_of(0)) from None
    return known


def _sticking_out(rows: Ints, boxes: Ints, known: Box | None) -> Ints:
    return rows[~(known.holds(*boxes[:2, rows]) & known.holds(*boxes[2:, rows]))] if known else rows


def _with_pixels(known: Box | None, table: Table, window: Box, view: View) -> Box | None:
    grid = Grid(window, y_up=True)
    for spans in chain.from_iterable(sources for _, sources in rasterize(table, view._replace(grid=grid))):
        _, y, left, right = grid.runs(spans)
        known = Box.enclosing([known, Box(int(left.min()), int(y.min()), int(right.max()), int(y.max()))])
    return known
