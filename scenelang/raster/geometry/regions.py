"""The pixel centres inside convex regions, of which wide strokes are made."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from scenelang.base.arrays import Floats, Ints, Points
from scenelang.raster.pixels.grid import Grid
from scenelang.raster.pixels.spans import FAR, Runs

UNBOUNDED = 1e18


class Slab(NamedTuple):
    """For each region, the points whose distance from its centre along a unit vector lies between two values."""

    direction: Points
    low: Any
    high: Any


def convex(
    grid: Grid,
    centre: Points,
    below: Floats,
    above: Floats,
    slabs: Sequence[Slab],
    disc: tuple[complex, Floats] | None = None,
) -> Iterator[Runs]:
    """The runs of regions that lie in all their slabs, and in a disc of some offset from the centre and some radius.

    A region reaches no further than `below` and `above` from its centre's y. A run's shape is its region's index.
    """
    if not len(centre):
        return
    terms = []
    for direction, low, high in slabs:
        across = np.where(abs(direction.real) < 1e-30, 1e-30, direction.real)
        ends = low / across, high / across
        terms.append((np.minimum(*ends), np.maximum(*ends), direction.imag / across))
    low_y, high_y = (whole(centre.imag + reach) for reach in (below - 1e-3, above + 1e-3))
    for region, y in grid.rows(low_y + 1, high_y):
        rise = y - centre.imag.take(region)
        left: Any = -float(FAR)
        right: Any = float(FAR)
        if disc:
            offset, radius = disc
            room = radius.take(region) ** 2 - (rise - offset.imag) ** 2
            half = np.where(room >= 0, np.sqrt(abs(room)), -1.0)
            left, right = offset.real - half, offset.real + half
        for first, last, slope in terms:
            shift = slope.take(region) * rise
            left, right = np.maximum(left, first.take(region) - shift), np.minimum(right, last.take(region) - shift)
        x = centre.real.take(region)
        yield Runs(region, y, -whole(-(x + left)), whole(x + right))


def whole(values: Any) -> Ints:
    """The floor, or a value beyond any coordinate."""
    floors: Ints = np.floor(np.maximum(np.minimum(values, FAR), -FAR)).astype(np.int64)
    return floors


def dot(p: Any, q: Any) -> Any:
    return p.real * q.real + p.imag * q.imag


def cross(p: Any, q: Any) -> Any:
    return p.real * q.imag - p.imag * q.real


def solve(low: Any, high: Any, factor: Ints, term: Ints) -> tuple[Ints, Ints]:
    """The first and the last whole x with low ≤ factor·x + term ≤ high."""
    is_falling, size = factor < 0, np.maximum(abs(factor), 1)
    over_low, under_high = (term - low) // size, (high - term) // size
    first, last = -np.where(is_falling, under_high, over_low), np.where(is_falling, over_low, under_high)
    level = np.flatnonzero(factor == 0)
    last[level] = np.where((over_low[level] >= 0) & (under_high[level] >= 0), FAR, -FAR)
    first[level] = -last[level]
    return first, last
