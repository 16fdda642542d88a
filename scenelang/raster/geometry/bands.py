"""The band of some width round straight pieces: a bar along each, a joint at each bend, and a cap at each end."""

import math
from collections.abc import Iterator
from enum import Enum, auto
from typing import Any, NamedTuple

import numpy as np

from scenelang.base.arrays import (
    Bools,
    Floats,
    Ints,
    Points,
    ends,
    expand,
    head_of,
    next_in_group,
    picked,
    starts,
    sums_before,
)
from scenelang.model.style import MITER_LIMIT, Style
from scenelang.raster.pixels.batch import is_dash, pixels
from scenelang.raster.pixels.grid import Grid
from scenelang.raster.pixels.spans import Runs

from .paths import NUDGE, TOLERANCE
from .regions import UNBOUNDED, Slab, convex, cross, dot, solve
from .sides import Sides, steps

SAMPLE_NUDGE = -2.9e-7 - 1.1e-7j
"""A sample on the very edge of a true shape counts on the side of smaller x and y, as for a polygon."""

_SEAM = 1e-6  # the parts of a band overlap by this much
_AT_A_TIME = 16_384  # pieces


class Course(Enum):
    """What the pieces are."""

    STRAIGHT = auto()  # sides between pixels
    CURVED = auto()  # a flattened curve
    TRUE = auto()  # anything, with nothing rounded, on a grid of samples


class Nib(NamedTuple):
    """What a band is drawn with."""

    course: Course
    style: Style
    radius: Floats  # half the width, for each shape
    grid: Grid

    @property
    def nudge(self) -> complex:
        return SAMPLE_NUDGE if self.course is Course.TRUE else NUDGE

    def lengths(self, moves: Points) -> Floats:
        """As dashes count them."""
        return np.abs(moves) if self.course is Course.TRUE else steps(moves)

    def is_down(self, distance: Floats) -> Bools:
        if not self.style.dash:
            return np.ones(len(distance), bool)
        return is_dash(self.style.dash, distance + 1e-9 if self.course is Course.TRUE else np.floor(distance + 0.5))


def band(sides: Sides, is_closed: Bools, nib: Nib) -> Iterator[Runs]:
    """`is_closed` tells for each shape whether its last piece is joined to its first, if they meet."""
    is_long = abs(sides.q - sides.p) > 1e-9
    has_length = np.bincount(sides.shape[is_long], minlength=len(nib.radius)) > 0
    yield from _spots(sides.where(starts(sides.shape) & ~has_length[sides.shape]), nib)
    sides = sides if is_long.all() else sides.where(is_long)
    if not len(sides.shape):
        return
    following = next_in_group(sides.shape)
    is_joined = (abs(sides.p[following] - sides.q) <= 1e-6) & (is_closed[sides.shape] | ~ends(sides.shape))
    is_first = np.ones(len(following), bool)
    is_first[following[is_joined]] = False

    for first in range(0, len(following), _AT_A_TIME):
        some = sides.where(slice(first, first + _AT_A_TIME))
        yield from (_exact_bars if nib.course is Course.STRAIGHT else _bars)(some, nib)
    if is_joined.any():
        yield from _joints(sides, following, is_joined, is_first, nib)
    if nib.style.cap != "butt":
        yield from _caps(sides, is_first, ~is_joined, nib)


def _forward(sides: Sides) -> Points:
    return (sides.q - sides.p) / abs(sides.q - sides.p)


def _across(direction: Points, radius: Floats, nudge: complex) -> Slab:
    """Within the radius to either side of a line in this direction."""
    normal = 1j * direction
    return Slab(normal, dot(normal, nudge) - radius, dot(normal, nudge) + radius)


# Bars


def _exact_bars(sides: Sides, nib: Nib) -> Iterator[Runs]:
    """The pixels whose centres lie in the rectangle round each piece, worked out in whole numbers."""
    (x0, y0), (dx, dy) = pixels(sides.p), pixels(sides.q - sides.p)
    width, squared = (2 * nib.radius[sides.shape]).astype(np.int64), dx * dx + dy * dy
    # (nx, ny) is at right angles to the line, as long as the line, and points to the side that gets a tie.
    turn = np.where((dx > 0) | ((dx == 0) & (dy < 0)), 1, -1)
    nx, ny = -turn * dy, turn * dx
    twice_reach, is_exact = _root(width, squared)
    high = twice_reach // 2
    low = (is_exact & (twice_reach % 2 == 0)) - high

    def is_down(side: Ints, x: Ints, y: Ints) -> Bools:
        projected = dx[side] * (x - x0[side]) + dy[side] * (y - y0[side])
        along = projected * steps(sides.q - sides.p)[side] / squared[side]
        return is_dash(nib.style.dash, sides.before[side].astype(np.int64) + np.floor(along + 0.5).astype(np.int64))

    overhang = (width / 2 * abs(dx) / np.sqrt(squared) + 1e-6).astype(np.int64)
    for side, y in nib.grid.rows(y0 + np.minimum(dy, 0) - overhang, y0 + np.maximum(dy, 0) + overhang):
        rise, x = y - y0.take(side), x0.take(side)
        left, right = solve(low.take(side), high.take(side), nx.take(side), ny.take(side) * rise)
        first, last = solve(0, squared.take(side), dx.take(side), dy.take(side) * rise)
        runs = Runs(side, y, np.maximum(left, first) + x, np.minimum(right, last) + x)
        for some in nib.grid.cropped(runs).filtered(is_down) if nib.style.dash else [runs]:
            yield some.of(sides.shape)


def _root(width: Ints, squared: Ints) -> tuple[Ints, Bools]:
    """The whole part of width·√squared, and whether that is all of it."""
    product = (width * width) * squared.astype(np.float64)
    root = np.sqrt(product).astype(np.int64)
    is_exact: Bools = root.astype(np.float64) ** 2 == product
    for i in np.flatnonzero(product >= 2**50).tolist():  # too large for floats to call
        exact = int(width[i]) ** 2 * int(squared[i])
        root[i] = math.isqrt(exact)
        is_exact[i] = int(root[i]) ** 2 == exact
    return root, is_exact


def _bars(sides: Sides, nib: Nib) -> Iterator[Runs]:
    start, move, forward, radius = sides.p + nib.nudge, sides.q - sides.p, _forward(sides), nib.radius[sides.shape]
    overlap = 4 * abs(NUDGE) if nib.course is Course.CURVED else 0.0
    overhang, lengths = radius * abs(forward.real), nib.lengths(move)

    def between(side: Any, near: Any, far: Any) -> Iterator[Runs]:
        slabs = Slab(forward[side], near, far), _across(forward[side], radius[side], 0j)
        rises = near * forward.imag[side], far * forward.imag[side]
        below, above = np.minimum(*rises) - overhang[side], np.maximum(*rises) + overhang[side]
        return convex(nib.grid, start[side], below, above, slabs)

    def is_down(side: Ints, x: Ints, y: Ints) -> Bools:
        share = np.clip(((x + 1j * y - start[side]) / move[side]).real, 0, 1)
        return nib.is_down(sides.before[side] + share * lengths[side])

    if _has_long_dashes(nib):
        pattern = _Pattern(nib.style.dash)
        low, high = (pattern.edges_before(sides.before + along + 1e-9) for along in _in_view(sides, nib))
        for side, dash in expand((low - 1) >> 1, ((high + 1) >> 1) - ((low - 1) >> 1)):
            edges = pattern.edge(np.array([2 * dash, 2 * dash + 1])) - sides.before[side] - 1e-9
            near, far = np.clip(edges, 0, lengths[side])
            side, near, far = side[near < far], near[near < far], far[near < far]
            yield from (runs.of(sides.shape[side]) for runs in between(side, near, far))
        return
    for runs in between(slice(None), -overlap, abs(move) + overlap):
        for some in nib.grid.cropped(runs).filtered(is_down) if nib.style.dash else [runs]:
            yield some.of(sides.shape)


def _has_long_dashes(nib: Nib) -> bool:
    """Whether it is less work to cut a bar for each dash than to test each sample."""
    return nib.course is Course.TRUE and sum(nib.style.dash) >= len(nib.style.dash) > 0


class _Pattern:
    """The edges of dashes, numbered along the walk: an even one begins a dash."""

    def __init__(self, dash: tuple[float, ...]) -> None:
        *self._edges, self._period = np.r_[0, np.cumsum(dash)]

    def edges_before(self, distance: Floats) -> Ints:
        rounds, rest = np.divmod(distance, self._period)
        found: Ints = (rounds * len(self._edges)).astype(np.int64) + np.searchsorted(self._edges, rest)
        return found

    def edge(self, number: Ints) -> Floats:
        found: Floats = number // len(self._edges) * self._period + np.take(self._edges, number % len(self._edges))
        return found


def _in_view(sides: Sides, nib: Nib) -> Iterator[Floats]:
    """From where to where along each piece it may be seen, as dashes count."""
    window, move = nib.grid.window, sides.q - sides.p
    to_view = dot(_forward(sides), complex(window.x_min + window.x_max, window.y_min + window.y_max) / 2 - sides.p)
    reach = window.width + window.height + 2 * nib.radius[sides.shape]
    return (np.clip((to_view + sign * reach) / abs(move), 0, 1) * nib.lengths(move) for sign in (-1, 1))


# Joints


class _Bends(NamedTuple):
    shape: Ints
    at: Points
    before: Points  # the directions in which the pieces run
    after: Points
    radius: Floats

    def where(self, keep: Bools | slice) -> "_Bends":
        return picked(self, keep)


def _joints(sides: Sides, following: Ints, is_joined: Bools, is_first: Bools, nib: Nib) -> Iterator[Runs]:
    forward = _forward(sides)
    distance = sides.before[following]
    if nib.course is Course.CURVED:  # the bend that closes a curve belongs to its last dash, and a corner to its first
        distance = np.where(ends(sides.shape), sides.before + steps(sides.q - sides.p), distance)
    inner = np.flatnonzero(is_joined & nib.is_down(distance))
    inner = inner[abs(forward[inner] - forward[following[inner]]) > 1e-12]
    length: Floats = np.abs(sides.q - sides.p)
    starting = _nearby_end(sides.shape, sides.p, forward, length, is_first)
    ending = _nearby_end(sides.shape[::-1], sides.q[::-1], -forward[::-1], length[::-1], ~is_joined[::-1])
    for first in range(0, len(inner), _AT_A_TIME):
        some = inner[first : first + _AT_A_TIME]
        shape = sides.shape[some]
        bends = _Bends(shape, sides.q[some], forward[some], forward[following[some]], nib.radius[shape])
        cut_ends = [picked(starting, following[some]), picked(ending, len(following) - 1 - some)]
        is_corner = np.ones(len(some), bool) if sides.is_corner is None else sides.is_corner[some]
        is_free = np.minimum(cut_ends[0].distance, cut_ends[1].distance) >= bends.radius
        if nib.course is Course.STRAIGHT:
            bends = bends._replace(at=bends.at + (0.5 + 0.5j) * _is_shifted(bends, nib))
            # Where a dash turns a corner, it has the whole disc.
            is_disc = is_free & (bool(nib.style.dash) and nib.style.join == "round")
            yield from discs(shape[is_disc], bends.at[is_disc], nib)
            cut_ends = [picked(end, ~is_disc) for end in cut_ends if nib.style.cap == "butt"]
            yield from _wedges(bends.where(~is_disc), nib.style.join, nib, cut_ends)
            continue
        yield from _wedges(bends.where(is_corner), nib.style.join, nib, [])
        if nib.course is Course.TRUE:
            yield from _wedges(bends.where(~is_corner), "round", nib, [])
        else:
            yield from _bends_of_curve(bends.where(~is_corner), is_free[~is_corner], nib)


def _is_shifted(bends: _Bends, nib: Nib) -> Bools:
    """An even width lies half a pixel to one side of a level or an upright line, so a corner of two does as well."""
    turn = dot(bends.before, bends.after)
    is_corner = (turn == 0) | ((turn == -1) & (nib.style.kind == "rect"))
    shifted: Bools = is_corner & (bends.radius % 1 == 0) & (bends.before.real * bends.before.imag == 0)
    return shifted


class _CutEnd(NamedTuple):
    """For each piece, the last end that the walk has passed."""

    at: Points
    inwards: Points
    distance: Floats  # from there to the piece; infinite if there is no end
    is_ahead: Bools  # whether this piece, and all that are between, lead away from it


def _nearby_end(shape: Ints, start: Points, forward: Points, length: Floats, is_end: Bools) -> _CutEnd:
    end = head_of(is_end)
    turns_back = dot(forward, forward[end]) < 1e-9
    distance = np.where(is_end[end] & (shape[end] == shape), sums_before(length, is_end), np.inf)
    return _CutEnd(
        start[end], forward[end], distance, sums_before(turns_back.astype(np.int64), is_end) + turns_back == 0
    )


def _wedges(bends: _Bends, join: str, nib: Nib, cut_ends: list[_CutEnd]) -> Iterator[Runs]:
    """What closes the gap between two bars, on the outer side of their bend."""
    shape, at, before, after, radius = bends
    if not len(shape):
        return
    outwards = np.where(cross(before, after) > 0, -1j, 1j)
    one, other = outwards * before, outwards * after
    opening = abs(before + after) / 2  # the cosine of half the bend
    middle = np.where(opening > 0.5, one + other, before - after)
    middle /= abs(middle)

    nudge = nib.nudge
    slabs = [Slab(before, -_SEAM, UNBOUNDED), Slab(after, -UNBOUNDED, _SEAM), Slab(middle, -_SEAM, UNBOUNDED)]
    for end in cut_ends:
        is_near = end.is_ahead & (end.distance < radius)
        if is_near.any():
            slabs.append(
                Slab(end.inwards, np.where(is_near, dot(end.inwards, end.at - at) - _SEAM, -UNBOUNDED), UNBOUNDED)
            )
    tip = radius / np.maximum(opening, 1e-9)
    reach = radius
    if join != "round":
        is_mitred = (join == "miter") & (opening * MITER_LIMIT >= 1 - 1e-12)
        is_shifted = (nib.course is Course.STRAIGHT) & (at.real % 1 != 0)  # all four must treat a tie alike
        chord = radius * opening + np.where(is_shifted, _SEAM, dot(middle, nudge))
        slabs += [Slab(side, -UNBOUNDED, radius + dot(side, nudge)) for side in (one, other)]
        slabs.append(Slab(middle, -UNBOUNDED, np.where(is_mitred, UNBOUNDED, chord)))
        reach = np.where(is_mitred, tip, radius)
    heights = np.array([0 * radius, one.imag * radius, other.imag * radius, middle.imag * tip])
    below, above = np.maximum(heights.min(0), -reach), np.minimum(heights.max(0), reach)
    is_narrow = opening > 0.1
    below, above = np.where(is_narrow, below, -reach), np.where(is_narrow, above, reach)
    for runs in convex(nib.grid, at, below, above, slabs, (nudge, radius) if join == "round" else None):
        yield runs.of(shape)


def is_gentle(radius: Floats, opening: Floats) -> Bools:
    """Whether a chord will do for the outer side of a curve's bend. The opening is the cosine of half the bend."""
    return radius * (1 - opening) < 5 * TOLERANCE


def _bends_of_curve(bends: _Bends, is_free: Bools, nib: Nib) -> Iterator[Runs]:
    """A gentle bend gets a thin bar across it. A sharp one gets a disc if it is free of cut ends, or else a wedge."""
    opening = abs(bends.before + bends.after) / 2
    is_barred = is_gentle(bends.radius, opening)
    shape, at, before, after, radius = bends.where(is_barred)
    forward = (before + after) / abs(before + after)
    thickness = radius * abs(before - after) / 2
    slabs = Slab(forward, -thickness, thickness), _across(forward, radius * opening[is_barred], 0j)
    reach = radius * np.maximum(abs(before.real), abs(after.real))
    yield from (runs.of(shape) for runs in convex(nib.grid, at + NUDGE, -reach, reach, slabs))
    sharp = bends.where(~is_barred & is_free)
    yield from discs(sharp.shape, sharp.at, nib)
    yield from _wedges(bends.where(~is_barred & ~is_free), "round", nib, [])


# Ends


def discs(shape: Ints, centre: Points, nib: Nib) -> Iterator[Runs]:
    radius = nib.radius[shape]
    return (runs.of(shape) for runs in convex(nib.grid, centre, -radius, radius, [], (nib.nudge, radius)))


def caps(shape: Ints, end: Points, outwards: Points, nib: Nib) -> Iterator[Runs]:
    if nib.style.cap == "round":
        return discs(shape, end, nib)
    radius = nib.radius[shape]
    slabs = Slab(outwards, -1e-3, radius + dot(outwards, nib.nudge)), _across(outwards, radius, nib.nudge)
    return (runs.of(shape) for runs in convex(nib.grid, end, -1.5 * radius, 1.5 * radius, slabs))


def _spots(sides: Sides, nib: Nib) -> Iterator[Runs]:
    """A stroke of no length is a disc, or with square caps a square."""
    shape, at, _, _, _ = sides.where(nib.is_down(sides.before) | (nib.course is not Course.STRAIGHT))
    if not len(shape):
        return
    if nib.style.kind == "rect" and nib.course is Course.STRAIGHT:
        at = at + (0.5 + 0.5j) * (nib.radius[shape] % 1 == 0)
    if nib.style.cap != "square":
        yield from discs(shape, at, nib)
    else:
        yield from caps(np.tile(shape, 2), np.tile(at, 2), np.array([1 + 0j, -1]).repeat(len(shape)), nib)


def _caps(sides: Sides, is_first: Bools, is_last: Bools, nib: Nib) -> Iterator[Runs]:
    forward, lengths = _forward(sides), nib.lengths(sides.q - sides.p)
    first = is_first & nib.is_down(sides.before)
    last = is_last & nib.is_down(sides.before + lengths - 1e-6)
    yield from caps(sides.shape[first], sides.p[first], -forward[first], nib)
    yield from caps(sides.shape[last], sides.q[last], forward[last], nib)
    if not nib.style.dash:
        return

    move, (low, high), pattern = sides.q - sides.p, _in_view(sides, nib), _Pattern(nib.style.dash)
    half_pixel = 0.0 if nib.course is Course.TRUE else 0.5
    begin = pattern.edges_before(sides.before + low + np.where(is_first & (low == 0), 0, half_pixel))
    for side, number in expand(begin, pattern.edges_before(sides.before + high + half_pixel) - begin):
        distance = pattern.edge(number) - half_pixel
        share = np.clip((distance - sides.before[side]) / lengths[side], 0, 1)
        outwards = forward[side] * np.where(number & 1, 1, -1)
        yield from caps(sides.shape[side], sides.p[side] + share * move[side], outwards, nib)
