"""Keep what lies between the two directions of an arc or a pie."""

from typing import Any, NamedTuple

import numpy as np

from scenelang.base.arrays import Bools, Floats, Ints, Points, points_of
from scenelang.model.geometry import BoxedEllipse
from scenelang.raster.pixels.batch import Batch
from scenelang.raster.pixels.spans import Runs

from .paths import Ellipses
from .regions import whole

_SLACK = 1e-9  # degrees, for the error of float arithmetic


class Sectors(NamedTuple):
    """One for each shape. Where the start is NaN, it is the whole turn."""

    centre: Points
    start: Floats
    sweep: Floats
    is_half_open: bool = False  # if so its end is left out, and the centre counts as 0°; if not, the centre is in

    @property
    def are_whole(self) -> bool:
        return bool(np.isnan(self.start).all())

    def hold(self, shape: Ints, x: Any, y: Any, degrees: Floats | None = None) -> Bools:
        """Whether each point, given from its shape's centre, is inside. Its direction may be known already."""
        degrees = directions(x, y) if degrees is None else degrees
        past_start = degrees - (self.start - _SLACK).take(shape)
        past_start -= 360 * np.floor(past_start / 360)
        if self.is_half_open:
            outside = past_start >= self.sweep.take(shape)
        else:
            outside = (past_start > (self.sweep + 2 * _SLACK).take(shape)) & ((x != 0) | (y != 0))
        inside: Bools = ~outside  # as NaN is
        return inside

    def cut(self, runs: Runs) -> Runs:
        """Along a row the answer changes only where the row meets an edge, so one test serves each stretch."""
        if self.are_whole:
            return runs
        shape, y, left, right = runs.where(runs.left <= runs.right)
        centre = self.centre.take(shape)
        rise = y - centre.imag
        edges = self.start - _SLACK, self.start + self.sweep + (-_SLACK if self.is_half_open else _SLACK)
        tangents = np.tan(np.radians(np.nan_to_num(edges, nan=90.0)))
        tangents[tangents == 0] = 1e-30
        meets = whole(centre.real + rise / tangents[:, shape] + 0.5)
        one, other = meets.min(0), meets.max(0)
        bounds = np.stack([left, one, one + 1, np.maximum(other, one + 1), other + 1, right + 1], 1)
        bounds = np.clip(bounds, left[:, None], right[:, None] + 1)
        first, stop = bounds[:, :-1].ravel(), bounds[:, 1:].ravel()
        some = np.flatnonzero(first < stop)
        run, first, stop = some // 5, first[some], stop[some]
        inside = self.hold(shape[run], first - centre.real[run], rise[run])
        return Runs(shape[run], y[run], first, stop - 1).where(inside)


def directions(x: Any, y: Any) -> Floats:
    degrees: Floats = np.degrees(np.arctan2(y + 0.0, x + 0.0))
    return degrees


def sectors_of(batch: Batch, is_fill: bool = False) -> Sectors:
    centre, _, _, start, sweep = Ellipses.of(batch)
    if batch.geometry is BoxedEllipse:  # a pie's radii must start at a pixel
        centre = points_of(centre.real // 1, centre.imag // 1)
    return Sectors(centre, start, sweep, is_half_open=is_fill and batch.style.kind == "pie")
