"""List the pixels that shapes set, with no framebuffer."""

import numpy as np

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import DEFAULTS
from scenelang.base.arrays import concatenated
from scenelang.model.display_list import Form, Table
from scenelang.model.geometry import Dot
from scenelang.model.scene import Listing
from scenelang.model.style import Style
from scenelang.raster.pixels.batch import pixels, view_of
from scenelang.raster.pixels.grid import Grid
from scenelang.raster.pixels.spans import in_order

from .measuring import measure
from .rasterizer import rasterize, slices

_PLAIN_POINT = Form(Dot, Style("point", DEFAULTS[Family.POINT]))


def listing(table: Table, max_steps: int | None = None) -> Listing:
    """In painting order."""
    if table.shared.forms == [_PLAIN_POINT]:  # as most algorithms draw; it takes a fortieth of the time
        rows = np.flatnonzero(table.color >> 24 > 0)
        return Listing(*pixels(table.points[rows]), (table.color[rows] >> 24) / 255, rows)
    found, skipped = [Listing.empty()], 0
    window = measure([table], max_steps)
    for part in slices(table) if window else ():
        assert window
        grid = Grid(window, y_up=True)
        for _, sources in rasterize(part, view_of(grid, max_steps)):
            for dots in in_order(sources).pixels():
                found.append(
                    Listing(*grid.coordinates(dots.start), (dots.colors >> 24) / 255, skipped + dots.shape // 2)
                )
        skipped += part.size
    return concatenated(found)
