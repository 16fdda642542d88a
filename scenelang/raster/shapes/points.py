"""Single pixels."""

from collections.abc import Iterable

import numpy as np

from scenelang.algorithms.points import floored, rounded
from scenelang.algorithms.steps import pixels_of
from scenelang.raster.pixels.batch import Batch, View, pixels
from scenelang.raster.pixels.spans import Spans


def points(batch: Batch, view: View) -> Iterable[Spans]:
    places, choice, grid = batch.table.points, batch.style.using, view.grid
    if choice.function is rounded:
        x, y = pixels(places)
    elif choice.function is floored:
        x, y = (np.floor(part).astype(np.int64) for part in (places.real, places.imag))
    else:
        found = [pixels_of(choice.run(place.real, place.imag)) for place in places.tolist()]
        shape = np.arange(batch.size).repeat(list(map(len, found)))
        return [grid.dots(shape, *np.concatenate(found).T)]
    seen = np.flatnonzero(grid.window.holds(x, y))
    return [Spans(seen, np.ones(len(seen), np.int64), grid.offset(x, y).take(seen))]
