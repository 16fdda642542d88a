"""Curves and round shapes that are drawn by working out points at steps of t, and making each whole."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import product

import numpy as np

from scenelang.algorithms import curves
from scenelang.algorithms.steps import Pixel
from scenelang.base.arrays import Floats, Points
from scenelang.model.geometry import Curve, Ellipse
from scenelang.model.shapes import Shape
from scenelang.raster.geometry.ideal import from_polyline
from scenelang.study.diagnosis.explanations import NO_MISTAKE
from scenelang.study.diagnosis.loops import rounding
from scenelang.study.diagnosis.loops.model import Edit, edit
from scenelang.study.diagnosis.observations import MOST_SEARCHED, Observation
from scenelang.study.outlines import columns, distances

Whole = Callable[[Floats], Floats]

_CUT, _CUT_AFTER_HALF, _FLOORED, _ = rounding.WRONG
_WHOLES: dict[Edit | None, Whole] = {
    None: lambda v: np.floor(v + 0.5),
    _CUT: np.trunc,
    _CUT_AFTER_HALF: lambda v: np.trunc(v + 0.5),
    _FLOORED: np.floor,
}
_HAIR = 1e-3  # by which floats may miss a whole number
_GRAIN = 0.03  # and by which our own dense samples may miss a point of the curve
_STEP_COUNTS = [10, 20, 50, 100, 200, 500, 1000, *range(2, 201), 250, 400, 2000, 5000, 10_000]
_NO_BINOMIALS = edit("weights", 4, "The weights lack their binomial factors, such as 1, 3, 3, 1 for four points.")
_ONE_POINT_LESS = edit("weights", 5, "The last control point is not used. With n + 1 points, i runs from 0 to n.")
_INNER_EXCHANGED = edit("weights", 5, "The inner control points get each other's weights. Check the powers of t.")
_NO_END = edit("last_pixel", 1, "The loop misses t = 1, as a sum of floats may. Count i, and take t = i / n.")
_AS_IN_A_SCENE = "That is a convention: a scene sets the nearest pixel wherever the curve crosses a row or a column."
_PART_OF_THE_TURN = edit("symmetry", 3, "Only a part of the shape is drawn. Let the angle run through a whole turn.")
_DOTTED = edit("sampled", 2, "The step of the angle is so large that it leaves wide gaps. Take 1/r radians.")
_BY_ANGLE = edit("variant", 1, f"{NO_MISTAKE}: the shape is sampled at steps of the angle or of x.")


def explanations(observations: Sequence[Observation]) -> Iterator[tuple[Edit, ...]]:
    if not all(
        len(seen.shapes) == 1 and _is_plain(seen.shapes[0]) and 0 < len(seen.answer) < MOST_SEARCHED
        for seen in observations
    ):
        return
    if all(isinstance(seen.shapes[0].geometry, Curve) for seen in observations):
        for blend, (cut, whole) in product([None, _NO_BINOMIALS, _ONE_POINT_LESS, _INNER_EXCHANGED], _WHOLES.items()):
            if stepping := _stepping(observations, blend, whole):
                yield tuple(filter(None, (blend, cut, *stepping)))
    elif all(seen.is_one_stroke for seen in observations) and any(map(_is_no_walk, observations)):
        is_cut = any(map(_is_lopsided, observations))  # then even points that are not quite on the curve count
        for cut, whole in _WHOLES.items():
            if all(_is_on_round(seen, whole, 0.5 if cut and is_cut else _GRAIN) for seen in observations):
                yield tuple(filter(None, (cut, _what_is_left_out(observations)))) or (_BY_ANGLE,)
                return


def _is_plain(shape: Shape) -> bool:
    geometry = shape.geometry
    is_sampled = len(geometry.control) <= 30 if isinstance(geometry, Curve) else isinstance(geometry, Ellipse)
    return shape.is_bare and is_sampled


def _cells(points: Points, whole: Whole, slack: float = _HAIR) -> list[list[Pixel]]:
    """The pixels of the points, when those are moved a little towards each corner."""
    moved = (points + complex(*corner) for corner in product((-slack, slack), repeat=2))
    return [list(zip(*(whole(v).astype(int).tolist() for v in (p.real, p.imag)), strict=True)) for p in moved]


def _lies_on(seen: Observation, points: Points, whole: Whole, slack: float = _HAIR) -> bool:
    return seen.answer <= set().union(*_cells(points, whole, slack))


# Round shapes


def _is_no_walk(seen: Observation) -> bool:
    """A faulty midpoint loop also stays near the true curve. Samples differ by their gaps, or their doubled corners."""
    count = len(seen.pixels_of(seen.shapes))
    is_named = seen.strokes[0].using.name in ("polar", "cartesian")
    return is_named or count > 40 and not 0.88 * count < len(seen.answer) < 1.12 * count


def _is_lopsided(seen: Observation) -> bool:
    """Cutting makes a shape symmetrical about a point half a pixel from its centre."""
    centre_x, centre_y = seen.strokes[0].centre
    mirrored = [{(2 * centre_x - x - off, 2 * centre_y - y - off) for x, y in seen.answer} for off in (0, 1)]
    return len(mirrored[1] & seen.answer) > len(mirrored[0] & seen.answer)


def _is_on_round(seen: Observation, whole: Whole, slack: float) -> bool:
    """The centre may be added before the points are made whole, or after."""
    (stroke,), (a, b) = seen.strokes, seen.strokes[0].numbers
    angles = np.linspace(0, math.tau, 40 * stroke.length)
    offsets, centre = a * np.cos(angles) + 1j * b * np.sin(angles), complex(*stroke.centre)
    centred = seen._replace(answer={(x - stroke.centre[0], y - stroke.centre[1]) for x, y in seen.answer})
    is_on = _lies_on(seen, centre + offsets, whole, slack) or _lies_on(centred, offsets, whole, _GRAIN)
    return is_on and len(seen.answer) >= min(8, a + b)


def _what_is_left_out(observations: Sequence[Observation]) -> Edit | None:
    largest = max(observations, key=lambda seen: seen.strokes[0].length)
    due, radius = largest.pixels_of(largest.shapes), max(largest.strokes[0].numbers)
    if distances(columns(due), columns(largest.answer)).max() > 2 + radius / 3:
        return _PART_OF_THE_TURN
    return _DOTTED if 3 * len(largest.answer) < len(due) and radius < 200 else None


# Curves


def _points(shape: Shape, blend: Edit | None, t: Floats) -> Points:
    assert isinstance(shape.geometry, Curve)
    control, using = np.array(shape.geometry.control), shape.style.using
    if blend is None or using.function is not curves.bezier or len(control) < 3:
        return shape.style.along_curve(control, t)
    if blend is _INNER_EXCHANGED:
        return curves.bezier(np.r_[control[0], control[-2:0:-1], control[-1]], t)
    if blend is _ONE_POINT_LESS:
        return curves.bezier(control[:-1], t)
    return np.asarray(sum(point * t**i * (1 - t) ** (len(control) - 1 - i) for i, point in enumerate(control)))


def _stepping(observations: Sequence[Observation], blend: Edit | None, whole: Whole) -> list[Edit]:
    """How t advances, if the pixels can be this curve's."""

    def samples(seen: Observation, count: int) -> Points:
        return _points(seen.shapes[0], blend, np.linspace(0, 1, count + 1))

    def sampled(cost: float, how: str) -> Edit:
        return edit("sampled", cost, f"The curve is sampled at steps of t{how}. {_AS_IN_A_SCENE}")

    if all(_lies_on(seen, samples(seen, 20_000), whole, _GRAIN) for seen in observations):
        printed = [len(seen.order) - last for seen in observations[:1] for last in (1, 0) if len(seen.order) > 2]
        for count, has_end in product([*printed, *_STEP_COUNTS], (True, False)):
            if all(_is_just(seen, samples(seen, count)[: count + has_end], whole) for seen in observations):
                return [sampled(1, f", such as 1/{count}"), *[_NO_END] * (not has_end)]
        if all(len(seen.answer) > 15 and _has_both_ends(seen, samples(seen, 1)) for seen in observations):
            return [sampled(3, "")]
    for count in range(2, 101):
        if all(_is_joined(seen, samples(seen, count), whole) for seen in observations):
            return [sampled(2, f", such as 1/{count}, which are joined by lines")]
    return []


def _is_just(seen: Observation, points: Points, whole: Whole) -> bool:
    cells = _cells(points, whole)
    is_each_set = all(not seen.answer.isdisjoint(some) for some in zip(*cells, strict=True))
    return is_each_set and seen.answer <= set().union(*cells)


def _has_both_ends(seen: Observation, ends: Points) -> bool:
    x, y = columns(seen.answer)
    return bool(abs((x + 1j * y)[:, None] - ends).min(0).max() < 3)


def _is_joined(seen: Observation, points: Points, whole: Whole) -> bool:
    corners = whole(points.real + 1e-9) + 1j * whole(points.imag + 1e-9)
    if not seen.answer.issuperset((int(corner.real), int(corner.imag)) for corner in corners):
        return False
    (x, y), sides = columns(seen.answer), np.diff(corners)
    length = np.maximum(abs(sides.real), abs(sides.imag)).sum()
    return bool(len(x) >= 0.9 * length and from_polyline(corners, x + 1j * y).max() <= 0.5)
