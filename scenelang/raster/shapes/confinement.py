"""Keep a fill inside its own opaque, solid outline.

A fill reaches up to the thin outline, or to a pie's true angles. A wide outline goes round another curve, and a pie's
radii lead to whole pixels, so a pixel of the fill could otherwise show beyond them.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from scenelang.base import colors
from scenelang.base.arrays import Bools
from scenelang.model.display_list import SHADED
from scenelang.raster.geometry.sectors import Sectors, directions, sectors_of
from scenelang.raster.pixels.batch import Batch, View
from scenelang.raster.pixels.spans import Spans, common, union

from . import ellipses, polygons, strokes


def confined(fills: Iterable[Spans], batch: Batch, view: View) -> Iterator[Spans]:
    is_opaque, grid = _is_opaque(batch), view.grid
    if not is_opaque.any():
        yield from fills
    elif batch.width[0] == 1:
        sectors = _between_radii(batch, view)
        sectors = sectors._replace(start=np.where(is_opaque, sectors.start, np.nan))
        yield from (grid.spans(sectors.cut(grid.runs(spans))) for spans in fills)
    else:
        sides, _ = strokes.centre_lines(batch, view)
        inside = polygons.scan(polygons.Edges.of(sides.shape, sides.p, are_whole=False), "nonzero", grid)
        free = np.flatnonzero(~is_opaque)
        everywhere = Spans.of(free, 0 * free, np.full(len(free), grid.size))
        allowed = union([everywhere, *map(grid.spans, inside)])
        yield from (common(spans, allowed) for spans in fills)


def _is_opaque(batch: Batch) -> Bools:
    paints, shades = batch.table.color.copy(), batch.table.shared.shades
    paints[paints >= SHADED] = [min(shades[paint - SHADED]) for paint in paints[paints >= SHADED].tolist()]
    return paints >= colors.BLACK


def _between_radii(batch: Batch, view: View) -> Sectors:
    sectors, radii = sectors_of(batch), ellipses.radii(batch, view)
    start, sweep, sliced = sectors.start.copy(), sectors.sweep.copy(), radii.shape[::2]
    tips = (radii.q - radii.p).reshape(-1, 2).T
    edges = np.array([start[sliced], (start + sweep)[sliced]])
    turns = np.where(tips == 0, 0, (directions(tips.real, tips.imag) - edges + 180) % 360 - 180)
    start[sliced] += turns[0]
    sweep[sliced] += turns[1] - turns[0]
    return sectors._replace(start=start, sweep=sweep)
