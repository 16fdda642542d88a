"""The thin outlines of upright round shapes, each round its own centre. Shapes of one small size share theirs."""

from typing import NamedTuple

import numpy as np

from scenelang.algorithms import circles, ellipses
from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import DEFAULTS, Choice
from scenelang.algorithms.steps import pixels_of
from scenelang.base.arrays import Bools, Ints, concatenated, head_of, picked, spread, starts
from scenelang.base.limits import Allowance
from scenelang.base.rounding import snap
from scenelang.model.geometry import Box, BoxedEllipse, Ellipse
from scenelang.raster.pixels.batch import Batch, pixels
from scenelang.raster.pixels.spans import FAR

from .quadrants import NUMPY_SPEEDUP, SMALL_RADIUS, Circles, Listed, has_quadrants, quadrants
from .sectors import directions

POLAR = circles.polar, ellipses.polar


class Rounds(NamedTuple):
    """Four quadrants with radii a and b, which may be pulled apart. x,y is the centre of the one at least x and y."""

    x: Ints
    y: Ints
    a: Ints
    b: Ints
    gap_x: Ints
    gap_y: Ints

    @staticmethod
    def of(batch: Batch) -> "Rounds":
        first, second, third = batch.table.columns()[:3]
        if batch.geometry is Ellipse:
            return Rounds(*pixels(first), *pixels(second), *np.zeros((2, batch.size), np.int64))
        (x_min, y_min), (x_max, y_max) = pixels(first), pixels(second)
        a, b = third.real.astype(np.int64), third.imag.astype(np.int64)
        return Rounds(x_min + a, y_min + b, a, b, x_max - x_min - 2 * a, y_max - y_min - 2 * b)

    def where(self, keep: Ints | Bools) -> "Rounds":
        return picked(self, keep)

    @property
    def is_flat(self) -> Bools:
        flat: Bools = (self.a == 0) | (self.b == 0)
        return flat

    @property
    def is_large(self) -> Bools:
        large: Bools = np.maximum.reduce(self[2:]) > SMALL_RADIUS
        return large

    def sizes(self) -> tuple[Ints, Ints]:
        """A row for each different size, and the number of each row's size. Large shapes are all different."""
        packed = self.a | self.b << 9 | self.gap_x << 18 | self.gap_y << 27
        key = np.where(self.is_large, FAR + np.arange(len(packed)), packed)
        _, examples, numbers = np.unique(key, return_index=True, return_inverse=True)
        return examples, numbers

    def views(self, window: Box) -> Ints:
        """For each, as four rows, the box round its centre outside which nothing need be worked out."""
        relative = np.array(window)[:, None] - [self.x, self.y, self.x, self.y]
        is_partial = self.is_large & (self.gap_x == 0) & (self.gap_y == 0)
        return np.where(is_partial, relative, np.array([-FAR, -FAR, FAR, FAR])[:, None])

    def misses(self, views: Ints) -> Bools:
        """Whether each view lies well inside or well outside its ellipse."""
        x_min, y_min, x_max, y_max = _folded(views + np.array([-3, -3, 3, 3])[:, None])
        a, b = np.maximum(self.a, 1), np.maximum(self.b, 1)
        missed: Bools = ~self.is_flat & ((np.hypot(x_min / a, y_min / b) > 1) | (np.hypot(x_max / a, y_max / b) < 1))
        return missed


class Outlines(NamedTuple):
    """The pixels of one outline after those of another, each from +x towards +y."""

    which: Ints
    x: Ints
    y: Ints
    counted: Ints  # how many pixels come before it

    def where(self, keep: Ints | Bools) -> "Outlines":
        return picked(self, keep)


def _folded(views: Ints) -> Ints:
    """The boxes of |x| and |y| for all the pixels of the views."""
    low, high = views[:2], views[2:]
    return np.concatenate([np.maximum(np.maximum(low, -high), 0), np.maximum(high, -low)])


def quadrants_of(batch: Batch, rounds: Rounds, walked: Allowance) -> Listed | Circles:
    if batch.geometry is Ellipse:
        return quadrants(batch.style.using, 2 * rounds.a, 2 * rounds.b, walked)
    if batch.geometry is BoxedEllipse:
        return quadrants(DEFAULTS[Family.ELLIPSE], 2 * rounds.a + rounds.gap_x, 2 * rounds.b + rounds.gap_y, walked)
    are_circles = bool((rounds.a == rounds.b).all())
    return quadrants(DEFAULTS[Family.CIRCLE if are_circles else Family.ELLIPSE], 2 * rounds.a, 2 * rounds.b, walked)


def outlines(batch: Batch, rounds: Rounds, views: Ints, walked: Allowance) -> Outlines:
    """Every pixel that is in the views, and perhaps others. A long side between two corners is left out."""
    parts = [Outlines(*np.zeros((4, 0), np.int64))]
    flat, curved = np.flatnonzero(rounds.is_flat), np.flatnonzero(~rounds.is_flat & ~rounds.misses(views))
    if len(flat):
        found = _flat(rounds.where(flat), views[:, flat])
        parts.append(found._replace(which=flat[found.which]))
    if len(curved):
        some = rounds.where(curved)
        if is_walked_whole(batch):
            found = whole_outlines(some, batch.style.using, walked)
        else:
            is_whole = (np.maximum(some.a, some.b) > SMALL_RADIUS) & (views[2, curved] - views[0, curved] > 2**30)
            walked.spend(int((some.a + some.b)[is_whole].sum()) // 4)
            found = _mirrored(quadrants_of(batch, some, walked), some, views[:, curved])
        parts.append(found._replace(which=curved[found.which]))
    found = concatenated(parts) if len(parts) != 2 else parts[1]
    return found.where(found.which.argsort(kind="stable"))


def _flat(rounds: Rounds, views: Ints) -> Outlines:
    """With a radius of zero, an ellipse is a line along the other."""
    is_level, radius = rounds.b == 0, rounds.a + rounds.b
    low, high = np.where(is_level, views[0], views[1]), np.where(is_level, views[2], views[3])
    first = np.maximum(radius - high, 0)
    which, counted = spread(first, np.minimum(radius - low, 2 * radius) - first + 1)
    along = radius[which] - counted
    return Outlines(which, along * is_level[which], along * ~is_level[which], counted)


def halves(parts: Listed | Circles, rounds: Rounds) -> tuple[Ints, Ints]:
    """How many pixels an outline has before its second quadrant, and before its third."""
    first = parts.size + np.where(rounds.gap_x > 0, rounds.gap_x - 1, -parts.on_y_axis)
    return first, first + parts.size + np.where(rounds.gap_y > 0, rounds.gap_y - 1, -parts.on_x_axis)


def _mirrored(parts: Listed | Circles, rounds: Rounds, views: Ints) -> Outlines:
    which, index, x, y = parts.near(_folded(views))
    gap_x, gap_y = rounds.gap_x[which], rounds.gap_y[which]
    before_second, before_third = halves(parts, rounds)
    # The upper half takes the pixels on +x and +y, and the lower half is the same half turned round.
    first, second = np.flatnonzero(x + gap_x > 0), np.flatnonzero(y + gap_y > 0)[::-1]
    backwards = (before_second + parts.size - 1)[which] - index
    counted, x = np.concatenate([index[first], backwards[second]]), np.concatenate([(x + gap_x)[first], -x[second]])
    both = np.concatenate([first, second])
    which, y = which[both], (y + gap_y)[both]
    lower = which, gap_x[both] - x, gap_y[both] - y, counted + before_third[which]
    return Outlines(*map(np.concatenate, zip((which, x, y, counted), lower, strict=True)))


def is_walked_whole(batch: Batch) -> bool:
    return batch.geometry is Ellipse and not has_quadrants(batch.style.using)


def whole_outlines(rounds: Rounds, choice: Choice, walked: Allowance) -> Outlines:
    """The plain way: take the algorithm's steps, and mirror them."""
    if choice.function in POLAR:
        return _polar(rounds, choice, walked)
    parts = []
    for which, (a, b) in enumerate(zip(rounds.a.tolist(), rounds.b.tolist(), strict=True)):
        walked.spend(a + b)
        found = {copy for pixel in pixels_of(choice.run(*choice.radii(a, b))) for copy in choice.mirrored(*pixel)}
        x, y = np.array(sorted(found)).T
        order = (directions(x, y) % 360).argsort(kind="stable")
        parts.append(Outlines(np.full(len(x), which), x[order], y[order], np.arange(len(x))))
    return concatenated(parts)


def _polar(rounds: Rounds, choice: Choice, walked: Allowance) -> Outlines:
    """The pixels of `ellipses.angles`, without repeats."""
    radii = zip(rounds.a.tolist(), rounds.b.tolist(), strict=True)
    steps = [ellipses.polar_step(a, b, choice.option("step")) for a, b in radii]
    counts = np.array([ellipses.polar_count(step) for step in steps])
    walked.spend(int((counts // NUMPY_SPEEDUP).sum()))
    which, turn = spread(0, counts)
    theta = np.radians(turn * np.array(steps)[which])
    x, y = snap(rounds.a[which] * np.cos(theta)), snap(rounds.b[which] * np.sin(theta))
    new = starts(which) | starts(x) | starts(y)
    return Outlines(which[new], x[new], y[new], np.arange(np.count_nonzero(new)) - head_of(starts(which[new])))
