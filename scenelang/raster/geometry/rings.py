"""The band round a whole, upright ellipse, from its outer and its inner edge alone.

It is the region that `bands` makes of the flattened ellipse. That polygon is convex and symmetrical, so in each row
the band is what lies between two widths, and one quadrant's sides give those.
"""

from collections.abc import Iterator

import numpy as np

from scenelang.base.arrays import Bools, Floats, Ints, Points, ends, spread, starts
from scenelang.raster.pixels.spans import Runs

from . import paths
from .bands import Course, Nib, is_gentle
from .paths import Ellipses
from .regions import dot, whole


def suits(ellipses: Ellipses) -> Bools:
    """At the tips of a thinner one, a bar may reach through it and beyond the other side's."""
    a, b = ellipses.u.real, ellipses.v.imag
    found: Bools = np.isnan(ellipses.start) & (np.minimum(a, b) ** 2 > np.maximum(a, b) / 4)
    return found


def runs(ellipses: Ellipses, tolerance: float, nib: Nib) -> Iterator[Runs]:
    """They do not overlap."""
    count, centre = len(nib.radius), ellipses.centre + nib.nudge
    round_origin = ellipses._replace(centre=0 * centre)
    shape, points, _ = paths.flatten(lambda which, t: round_origin.trace(which, t / 4), np.full(count, 8), tolerance)
    first = np.flatnonzero(~ends(shape))
    owner, p, q = shape.take(first), points.take(first), points.take(first + 1)
    normal = -1j * (q - p) / abs(q - p)
    out = normal * nib.radius.take(owner)
    rows = _Rows(centre.imag, ellipses.v.imag + nib.radius, nib)

    # At each corner the outer edge goes from one side's offset to the next's. Beyond an axis that is the mirror image.
    before, after = np.empty((2, len(shape)), np.complex128)
    before[first + 1], after[first] = out, out
    before[starts(shape)], after[ends(shape)] = after[starts(shape)].conj(), -before[ends(shape)].conj()
    radius = nib.radius.take(shape)
    is_chord = is_gentle(radius, abs(before + after) / (2 * radius)) & (nib.course is Course.CURVED)
    outer = np.full(len(rows.y), -1.0)
    np.maximum.at(outer, *rows.along(owner, p + out, q + out))
    np.maximum.at(outer, *rows.along(shape[is_chord], (points + before)[is_chord], (points + after)[is_chord]))
    # Any other corner has an arc of a disc, or on a curve with hard edges the whole of it.
    arc = before.imag, np.where(ends(shape), radius, after.imag)
    low, high = (-radius, radius) if nib.course is Course.CURVED else arc
    corner, row, rise = rows.between(shape, points.imag + low, points.imag + np.where(is_chord, -np.inf, high))
    room = radius.take(corner) ** 2 - (rise - points.imag.take(corner)) ** 2
    np.maximum.at(outer, row, points.real.take(corner) + np.sqrt(np.maximum(room, 0)))

    # The hole is what lies inside the inner offsets of all the sides.
    hole = np.full(len(rows.y), np.inf)
    np.minimum.at(hole, *rows.along(owner, p - out, q - out))
    top = np.minimum.reduceat(dot(p - out, normal) / normal.imag, np.flatnonzero(starts(owner)))
    has_hole = (abs(rows.y - centre.imag.take(rows.shape)) < top.take(rows.shape)) & (hole > 0) & (hole < np.inf)

    x = centre.real.take(rows.shape)
    left, right = -whole(outer - x), whole(x + outer)
    yield Runs(rows.shape, rows.y, left, np.where(has_hole, whole(x - hole), right))
    yield Runs(rows.shape, rows.y, -whole(-x - hole), right).where(has_hole)


class _Rows:
    """Those of the grid that some shapes reach, numbered through. A rise is a distance above or below a centre."""

    def __init__(self, centre_y: Floats, reach: Floats, nib: Nib) -> None:
        self._centre_y, self._window = centre_y, nib.grid.window
        low, count = self._visible(centre_y - reach - 1, centre_y + reach + 1)
        self.shape, self.y = spread(low, count)
        self._at_zero = count.cumsum() - count - low

    def _visible(self, low: Floats, high: Floats) -> tuple[Ints, Ints]:
        first = np.maximum(-whole(-low), self._window.y_min)
        return first, np.maximum(np.minimum(whole(high), self._window.y_max) - first + 1, 0)

    def between(self, shape: Ints, low: Floats, high: Floats) -> tuple[Ints, Ints, Floats]:
        """For the rows whose rise is in each range: the index of that range, their number and their rise."""
        centre, low = self._centre_y.take(shape), np.maximum(low, 0)
        above_and_below = np.append(centre + low, centre - high), np.append(centre + high, centre - low)
        which, y = spread(*self._visible(*above_and_below))
        which -= len(shape) * (which >= len(shape))
        return which, self._at_zero.take(shape).take(which) + y, abs(y - centre.take(which))

    def along(self, shape: Ints, p: Points, q: Points) -> tuple[Ints, Floats]:
        """The rows that rising segments cross, and the x at which they do."""
        slope = (q - p).real / np.maximum((q - p).imag, 1e-300)
        which, row, rise = self.between(shape, p.imag, q.imag)
        return row, p.real.take(which) + slope.take(which) * (rise - p.imag.take(which))
