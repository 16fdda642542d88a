"""Single pixels."""

from collections.abc import Iterable

import numpy as np

from scenelang.raster.pixels.batch import Batch, View, pixels
from scenelang.raster.pixels.spans import Spans


def points(batch: Batch, view: View) -> Iterable[Spans]:
    places, grid = batch.table.points, view.grid
    if batch.style.using.name == "floor":
        x, y = (np.floor(part).astype(np.int64) for part in (places.real, places.imag))
    else:
        x, y = pixels(places)
    seen = np.flatnonzero(grid.window.holds(x, y))
    return [Spans(seen, np.ones(len(seen), np.int64), grid.offset(x, y).take(seen))]
