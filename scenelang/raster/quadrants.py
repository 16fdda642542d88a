"""One quadrant of a circle or an ellipse, in order from the +x axis to the +y axis."""

import math
from functools import lru_cache
from typing import Any

import numpy as np

from ..algorithms.catalog import Choice
from ..algorithms.steps import pixels_of
from ..limits import Allowance
from ..scene import Box
from .runs import Ints

_WALKED_RADIUS = 256  # a circle up to this size is walked by its own algorithm; a closed form takes over beyond
NUMPY_SPEEDUP = 32
"""So many steps that NumPy takes count as one that is walked."""


class Table:
    """A quadrant that is listed whole."""

    def __init__(self, x: Ints, y: Ints) -> None:
        self.x, self.y = x, y
        self.size = len(x)
        self.top = int(y[-1])
        self.on_x_axis, self.on_y_axis = int(np.count_nonzero(y == 0)), int(np.count_nonzero(x == 0))

    def near(self, box: Box) -> tuple[Ints, Ints, Ints]:
        """The index, x and y of some of the pixels, among them all that are in the box."""
        backwards = self.x[::-1]
        first = max(self.y.searchsorted(box.y_min), self.size - backwards.searchsorted(box.x_max, "right"))
        stop = min(self.y.searchsorted(box.y_max, "right"), self.size - backwards.searchsorted(box.x_min))
        return np.arange(first, stop), self.x[first:stop], self.y[first:stop]

    def reach(self, y: Ints) -> Ints:
        """The last x that a fill covers in each of these rows."""
        return self.x[self.y.searchsorted(y)]


class LargeCircle:
    """The midpoint circle, whose octant is y = round(√(r² - x²)), worked out only where it is asked for."""

    on_x_axis = on_y_axis = 1

    def __init__(self, r: int) -> None:
        self.top = r
        near_diagonal = np.arange(math.isqrt(r * r // 2) - 2, math.isqrt(r * r // 2) + 3)
        self._octant = int(near_diagonal[near_diagonal <= self._height(near_diagonal)][-1]) + 1
        self.size = 2 * self._octant - int(self._height(self._octant - 1) == self._octant - 1)

    def _height(self, x: Any) -> Any:
        return np.floor(np.sqrt(self.top**2 - x * x) + 0.5).astype(np.int64)

    def near(self, box: Box) -> tuple[Ints, Ints, Ints]:
        y = np.arange(box.y_min, min(box.y_max + 1, self._octant))
        x = np.arange(box.x_min, min(box.x_max + 1, self.size - self._octant))[::-1]
        return np.r_[y, self.size - 1 - x], np.r_[self._height(y), x], np.r_[y, self._height(x)]

    def reach(self, y: Ints) -> Ints:
        flat_part = np.sqrt(np.maximum(self.top**2 - y * y + y - 1, 0)).astype(np.int64)
        return np.where(y < self._octant, self._height(y), flat_part)


def quadrant(choice: Choice, a: int, b: int, walked: Allowance) -> Table | LargeCircle:
    """For any algorithm but `polar`, which is not symmetrical, and for radii that are not zero."""
    if choice.family == "circle" and choice.name != "cartesian" and a > _WALKED_RADIUS:
        return LargeCircle(a)
    if max(a, b) > _WALKED_RADIUS:
        walked.spend(int(math.hypot(a, b)) // (1 if choice.name == "bresenham" else NUMPY_SPEEDUP))
    return _table(choice, a, b)


@lru_cache(maxsize=4)
def _table(choice: Choice, a: int, b: int) -> Table:
    if choice.name == "cartesian":
        x = np.arange(a, -1, -1)
        return Table(x, _heights(a, b, x, True))
    if choice.family == "ellipse" and choice.name == "midpoint":
        return _midpoint_ellipse(choice, a, b)
    pixels = abs(np.array(pixels_of(choice.run_round(a, b))))
    if choice.algorithm.mirrors == 8:
        pixels = np.r_[pixels, pixels[::-1, ::-1][int(pixels[-1, 0] == pixels[-1, 1]) :]]
    x, y = (pixels if pixels[0, 1] == 0 else pixels[::-1]).T
    return Table(x, y)


def _heights(a: int, b: int, x: Ints, strictly: bool) -> Ints:
    """For each x, the largest y whose midpoint (x, y - ½) is inside the ellipse, or on it too unless `strictly`."""
    height = b * np.sqrt(a * a - x * x) / a + 0.5
    y: Ints = np.floor(height).astype(np.int64)
    for i in np.flatnonzero(abs(height - np.round(height)) < 1e-7).tolist():  # too close for floats to call
        y[i] = (math.isqrt(max(4 * b * b * (a * a - int(x[i]) ** 2) - strictly, 0)) + a) // (2 * a)
    return y


def _midpoint_ellipse(choice: Choice, a: int, b: int) -> Table:
    """The pixels of `ellipses.midpoint`. The form that starts at the side is the same walk with x and y exchanged.

    In each region the walk makes for the nearest pixel, but can move only one step at a time across its direction.
    """
    from_side = choice.option("start") == "side"
    if from_side:
        a, b = b, a
    x = np.arange(a + 1)
    y = np.maximum.accumulate(_heights(a, b, x, True) + x) - x
    if from_side:
        in_region_1 = b * b * x < a * a * np.r_[b, y[:-1] - 1]
    else:
        in_region_1 = (
            b * b * x < a * a * y if choice.option("switch") == "pixel" else 2 * b * b * (x + 1) < a * a * (2 * y - 1)
        )
    turn = int(in_region_1.argmin())

    down = np.arange(y[turn] + 1)
    aim = np.maximum(_heights(b, a, y[turn] - down, from_side), turn)
    aim[0] = turn
    across = np.minimum.accumulate(aim - down) + down
    tip = np.arange(across[-1] + 1, a + 1 if choice.option("tips") == "closed" else 0)
    x, y = np.r_[x[:turn], across, tip], np.r_[y[:turn], y[turn] - down, 0 * tip]
    return Table(y, x) if from_side else Table(x[::-1].copy(), y[::-1].copy())
