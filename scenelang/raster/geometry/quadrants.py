"""One quadrant each of many circles or ellipses, in order from the +x axis to the +y axis."""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from scenelang.algorithms import circles, ellipses
from scenelang.algorithms.catalog import Choice
from scenelang.algorithms.steps import pixels_of
from scenelang.base.arrays import Ints, spread, starts
from scenelang.base.limits import Allowance

SMALL_RADIUS = 256
"""Work on a round shape up to this size counts for nothing."""
NUMPY_SPEEDUP = 32
"""So many steps that NumPy takes count as one that is walked."""

_APART = 2**24  # more than any radius: it keeps the quadrants apart where all their numbers are in one array

QuadrantPixels = tuple[Ints, Ints, Ints]
"""The quadrant that each pixel belongs to, x and y."""


class Listed:
    """Quadrants that are listed whole."""

    def __init__(self, which: Ints, x: Ints, y: Ints) -> None:
        self._x, self._y = x, y
        self.size = np.diff(which.searchsorted(np.arange(which[-1] + 2)))
        self._rising, self._falling = which * _APART + y, which * _APART - x
        self._first = self.size.cumsum() - self.size
        self.top = y[self._first + self.size - 1]
        self.on_x_axis, self.on_y_axis = (np.bincount(which[axis == 0], minlength=len(self.size)) for axis in (y, x))

    def near(self, boxes: Ints) -> tuple[Ints, Ints, Ints, Ints]:
        """The quadrant, the index, x and y of some of the pixels, among them all that are in each one's box."""
        x_min, y_min, x_max, y_max = np.clip(boxes, 0, _APART // 2)
        base = np.arange(len(self.size)) * _APART
        rising, falling = self._rising, self._falling
        first = np.maximum(rising.searchsorted(base + y_min), falling.searchsorted(base - x_max))
        stop = np.minimum(rising.searchsorted(base + y_max, "right"), falling.searchsorted(base - x_min, "right"))
        which, index = spread(first, stop - first)
        return which, index - self._first[which], self._x[index], self._y[index]

    def reach(self, which: Ints, y: Ints) -> Ints:
        """The last x that a fill covers in each of these rows."""
        return self._x[self._rising.searchsorted(which * _APART + y)]


class Circles:
    """The midpoint circle, whose octant is y = round(√(r² - x²)), worked out only where it is asked for."""

    def __init__(self, r: Ints) -> None:
        self.top = r
        self.on_x_axis = self.on_y_axis = np.ones(len(r), np.int64)
        near_diagonal = np.clip((r * math.sqrt(0.5)).astype(np.int64) + np.arange(-2, 3)[:, None], 0, r)
        self._octant = (near_diagonal * (near_diagonal <= _height(r, near_diagonal))).max(0) + 1
        self.size = 2 * self._octant - (_height(r, self._octant - 1) == self._octant - 1)

    def near(self, boxes: Ints) -> tuple[Ints, Ints, Ints, Ints]:
        x_min, y_min, x_max, y_max = boxes
        steep, y = spread(y_min, np.minimum(y_max + 1, self._octant) - y_min)
        flat, x = (column[::-1] for column in spread(x_min, np.minimum(x_max + 1, self.size - self._octant) - x_min))
        which, index = np.concatenate([steep, flat]), np.concatenate([y, self.size[flat] - 1 - x])
        x, y = np.concatenate([_height(self.top[steep], y), x]), np.concatenate([y, _height(self.top[flat], x)])
        order = which.argsort(kind="stable")
        return which[order], index[order], x[order], y[order]

    def reach(self, which: Ints, y: Ints) -> Ints:
        r = self.top.take(which)
        flat_part = np.sqrt(np.maximum(r * r - y * y + y - 1, 0)).astype(np.int64)
        return np.where(y < self._octant.take(which), _height(r, y), flat_part)


def _height(r: Ints, x: Ints) -> Ints:
    return (np.sqrt(r * r - x * x) + 0.5).astype(np.int64)


def has_quadrants(choice: Choice) -> bool:
    """Whether this module gives the pixels of a round shape. Any other is worked out whole, by `round_outlines`."""
    return choice.function in _NEAREST_CIRCLES or choice.function in _LISTERS


def quadrants(choice: Choice, across: Ints, up: Ints, walked: Allowance) -> Listed | Circles:
    """`across` and `up` are twice the radii, which are 1 or more.

    Where one is odd, pixels lie half a step further out than their numbers say.
    """
    if choice.function in _NEAREST_CIRCLES:
        return Circles(across // 2)
    steps = np.hypot(across, up)[np.maximum(across, up) > 2 * SMALL_RADIUS].astype(np.int64) // 2
    walked.spend(int((steps // (1 if _LISTERS[choice.function] is _walked else NUMPY_SPEEDUP)).sum()))
    return _listed(choice, tuple(across.tolist()), tuple(up.tolist()))


@lru_cache(maxsize=2)  # a fill and its outline need the same
def _listed(choice: Choice, across: tuple[int, ...], up: tuple[int, ...]) -> Listed:
    return Listed(*_LISTERS[choice.function](choice, np.array(across), np.array(up)))


def _columns(choice: Choice, across: Ints, up: Ints) -> QuadrantPixels:
    which, step = spread(0, across // 2 + 1)
    x = across[which] // 2 - step
    return which, x, _heights(across[which], up[which], x, True)


def _walked(choice: Choice, across: Ints, up: Ints) -> QuadrantPixels:
    walks = [pixels_of(choice.run(a, b)) for a, b in zip((across // 2).tolist(), (up // 2).tolist(), strict=True)]
    x, y = abs(np.concatenate(walks)).T
    return np.arange(len(walks)).repeat(list(map(len, walks))), x, y


def _heights(across: Ints, up: Ints, x: Ints, strictly: bool) -> Ints:
    """For each x, the largest y whose midpoint (x, y - ½) is inside the ellipse, or on it too unless `strictly`."""
    twice_x = 2 * x + (across & 1)
    height = up * np.sqrt(across * across - twice_x * twice_x) / (2 * across) + 0.5 * (1 - (up & 1))
    y: Ints = height.astype(np.int64)
    for i in np.flatnonzero((abs(height - np.round(height)) < 1e-7) & (height > 0)).tolist():  # too close for floats
        width, tall = int(across[i % len(across)]), int(up[i % len(up)])
        room = tall * tall * (width * width - int(twice_x[i]) ** 2) - strictly
        y[i] = (math.isqrt(max(room, 0)) // width + 1 - tall % 2) // 2
    return y


def _midpoint(choice: Choice, across: Ints, up: Ints) -> QuadrantPixels:
    """The pixels of `ellipses.midpoint`. The form that starts at the side is the same walk with x and y exchanged.

    In each region the walk makes for the nearest pixel, but can move only one step at a time across its direction.
    """
    from_side = choice.option("start") == "side"
    if from_side:
        across, up = up, across
    count = len(across)
    which, x = spread(0, across // 2 + 1)
    wide, tall = _of(across, which), _of(up, which)
    y = _running(np.maximum, np.where(x == 0, tall // 2, _heights(wide, tall, x, True) + x), which) - x
    # Twice the true coordinates, which keeps the products whole. At the largest radius they just fit in 64 bits.
    twice_x, twice_y = 2 * x + (wide & 1), 2 * y + (tall & 1)
    if from_side:
        left, right = twice_x, np.where(x == 0, tall, np.roll(twice_y, 1) - 2)
    else:
        left, right = (twice_x, twice_y) if choice.option("switch") == "pixel" else (twice_x + 2, twice_y - 1)
    past = np.flatnonzero((tall * tall * left >= wide * wide * right) | (x == wide // 2))
    turn = past[starts(which[past])]
    turn_x, turn_y = x[turn], y[turn]
    region_1 = np.flatnonzero(x < _of(turn_x, which))

    owner, down = spread(0, turn_y + 1)
    rows = _of(turn_y, owner) - down
    aim = np.maximum(_heights(_of(up, owner), _of(across, owner), rows, from_side), _of(turn_x, owner))
    aim[down == 0] = turn_x
    sideways = _running(np.minimum, aim - down, owner) + down
    reached = sideways[(turn_y + 1).cumsum() - 1]
    tipped, tip = spread(
        reached + 1, across // 2 - reached if choice.option("tips") == "closed" else np.zeros(count, int)
    )

    which = np.concatenate([which[region_1], owner, tipped])
    x, y = np.concatenate([x[region_1], sideways, tip]), np.concatenate([y[region_1], rows, 0 * tip])
    if from_side:
        x, y = y, x
    else:
        which, x, y = which[::-1], x[::-1], y[::-1]
    order = which.argsort(kind="stable") if count > 1 else slice(None)
    return which[order], x[order], y[order]


def _of(values: Ints, which: Ints) -> Ints:
    """Each pixel's value. A large ellipse comes alone, and then NumPy can spread the one value itself."""
    return values if len(values) == 1 else values.take(which)


def _running(extreme: Any, values: Ints, which: Ints) -> Ints:
    """The largest or the least value so far, starting afresh with each quadrant."""
    apart = which * (_APART if extreme is np.maximum else -_APART) if which[-1] else 0
    found: Ints = extreme.accumulate(values + apart) - apart
    return found


_NEAREST_CIRCLES = circles.midpoint, circles.bresenham_quadrant, circles.bresenham_octant
_LISTERS: dict[object, Callable[[Choice, Ints, Ints], QuadrantPixels]] = {
    circles.cartesian: _columns,
    ellipses.cartesian: _columns,
    ellipses.midpoint: _midpoint,
    ellipses.bresenham: _walked,
}
