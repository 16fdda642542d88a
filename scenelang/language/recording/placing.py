"""Where shapes land, and what a transform makes of them: their geometry, and their entries in the display list."""

import math
from collections.abc import Sequence
from itertools import islice
from typing import Any, NamedTuple, get_args

import numpy as np

from scenelang.base import colors, limits
from scenelang.base.arrays import Bools, Floats, Ints, Points, each, points_of
from scenelang.base.diagnostics import SceneError
from scenelang.base.rounding import snap
from scenelang.language.runtime import values
from scenelang.language.words import statements
from scenelang.model import transforms
from scenelang.model.display_list import SHADED
from scenelang.model.entries import WHOLE_TURN
from scenelang.model.geometry import (
    BoxedEllipse,
    Curve,
    Dot,
    Ellipse,
    Flood,
    Geometry,
    Polygon,
    Polyline,
    Rect,
    RoundedRect,
    Sector,
    SlantedEllipse,
    SlantedRoundedRect,
)
from scenelang.model.style import ROUND_SHAPES
from scenelang.model.transforms import IDENTITY, Transform

from . import stage
from .columns import Column, Drawn, each_row, filled, settled, varies

GEOMETRIES: tuple[type[Geometry], ...] = get_args(Geometry)

_THROUGH_POINTS = {"point": Dot, "flood": Flood, "line": Polyline, "polygon": Polygon, "curve": Curve, "rect": Rect}


class Located(NamedTuple):
    geometry: Column  # an index in GEOMETRIES
    points: Points
    entries: Ints
    is_circular: Column = False  # whether it was given by one radius
    is_stretched: Column = False  # whether it was, and yet has two


class BadOperand(SceneError):
    """The fault is with one of a statement's points."""

    def __init__(self, error: SceneError, index: int) -> None:
        super().__init__(error.message, hint=error.hint)
        self.index = index


_Case = tuple[Any, type[Geometry], Sequence[Any]]
"""For which rows it holds, and the geometry and the entries that they then have."""


def place(drawn: Drawn, y_up: bool) -> Located:
    if drawn.kind in ROUND_SHAPES and not len(drawn.x):
        return _rounds(drawn, y_up)
    keyword = statements.STATEMENTS[drawn.kind]
    # A box's other two corners come from the given ones before any transform.
    transform = IDENTITY if drawn.kind in ("rect", *ROUND_SHAPES) else _for_each(drawn.transform, drawn.counts)
    points = _landed(transform, drawn.x, drawn.y, are_operands=True)
    if drawn.counts.min() < keyword.fewest_points or drawn.counts.max() > keyword.most_points:
        raise stage.wrong_count(drawn.kind, int(drawn.counts[0]), keyword.fewest_points, keyword.most_points)
    if drawn.kind in ROUND_SHAPES:
        return _boxed_ellipses(drawn, _sectors(drawn, y_up))
    if drawn.kind == "rect" and (drawn.transform is not IDENTITY or drawn.setting("radius") is not None):
        return _rects(drawn)
    return Located(GEOMETRIES.index(_THROUGH_POINTS[drawn.kind]), points, drawn.counts)


def chosen(*cases: _Case) -> Located:
    """For each row, the first case that holds. The last must hold for all."""
    size = len(cases[-1][2][0])
    which = np.array([np.broadcast_to(holds, size) for holds, _, _ in cases]).argmax(0)
    entries = np.array([len(columns) for _, _, columns in cases])[which]
    points = np.empty((size, entries.max()), np.complex128)
    for number in np.flatnonzero(np.bincount(which)).tolist():
        for index, column in enumerate(cases[number][2]):
            np.copyto(points[:, index], column, where=which == number)
    geometry = np.array([GEOMETRIES.index(kind) for _, kind, _ in cases])[which]
    return Located(geometry, points[np.arange(entries.max()) < entries[:, None]], entries)


def centres(drawn: Drawn) -> Points:
    return _landed(drawn.transform, drawn.numbers("at x", 0), drawn.numbers("at y", 0))


def vectors(drawn: Drawn, given: Column) -> Column:
    """Each row's tuple of vectors, which its transform turns and stretches, but does not move."""
    if not given:
        return given
    found = []
    rows = zip(each_row(given), *map(each_row, drawn.transform[:4]), strict=False)
    for some, xx, xy, yx, yy in islice(rows, drawn.size):
        points = np.array(some, complex)
        found.append(tuple(_landed((xx, xy, yx, yy, 0.0, 0.0), points.real, points.imag).tolist()))
    return found


def _for_each(transform: Transform, counts: Ints | int) -> Transform:
    """The rows' transforms, for each of their points."""
    if not any(map(varies, transform)):
        return transform
    return tuple(part.repeat(counts) if varies(part) else part for part in transform)


def _landed(transform: Transform, x: Floats, y: Floats, are_operands: bool = False) -> Points:
    points = points_of(x, y) if transform is IDENTITY else points_of(*transforms.apply(transform, x, y))
    numbers = points.view(np.float64)
    if len(points) and not (numbers.min() >= -limits.COORDINATE and numbers.max() <= limits.COORDINATE):
        index = int((abs(numbers) <= limits.COORDINATE).argmin()) // 2
        error = stage.beyond_limit(*numbers[2 * index : 2 * index + 2].tolist())
        assert error
        raise BadOperand(error, index) if are_operands else error
    return points


def _radii(a: Floats, b: Floats) -> Points:
    for radii in a, b:
        values.between(float(radii.max()), 0, limits.RADIUS, "a radius")
    return points_of(a, b)


# Shapes that are given by a box


class _Boxes(NamedTuple):
    corners: Points  # four rows, after the transform
    half_sides: Points  # before it
    is_slanted: Bools
    is_sampled: Bools
    low: Points  # of the pixels of an upright one
    high: Points

    @staticmethod
    def of(drawn: Drawn) -> "_Boxes":
        x, y = drawn.x.reshape(-1, 2), drawn.y.reshape(-1, 2)
        corners = _landed(_for_each(drawn.transform, 4), x[:, [0, 1, 1, 0]].ravel(), y[:, [0, 0, 1, 1]].ravel())
        corners = corners.reshape(-1, 4).T
        is_slanted = ~filled(drawn.size, transforms.keeps_axes(drawn.transform), bool)
        across, up = snap(corners[::2].real), snap(corners[::2].imag)
        low, high = points_of(across.min(0), up.min(0)), points_of(across.max(0), up.max(0))
        half_sides = points_of(abs(x[:, 1] - x[:, 0]) / 2, abs(y[:, 1] - y[:, 0]) / 2)
        return _Boxes(corners, half_sides, is_slanted, drawn.numbers("samples", 0) > 0, low, high)

    def axes(self) -> tuple[Points, Points, Points]:
        """The centre, and the ways from it to the middles of two sides, the second on the left of the first."""
        p, q, r, _ = self.corners
        u, v = (q - p) / 2, (r - q) / 2
        return (p + r) / 2, u, np.where((u.conj() * v).imag < 0, -v, v)


def _rects(drawn: Drawn) -> Located:
    boxes = _Boxes.of(drawn)
    corners, half_sides, is_slanted, is_sampled, low, high = boxes
    # A shade runs from row to row, so a rectangle that has one and lies on its side needs all four corners.
    color, fill = (filled(drawn.size, drawn.setting(name, colors.NONE), np.int64) for name in ("color", "fill"))
    is_shaded = np.maximum(color, fill) >= SHADED
    lies_on_side = is_shaded & (abs((corners[1] - corners[0]).imag) + abs((corners[2] - corners[1]).real) > 1e-9)
    plain: list[_Case] = [(is_slanted | lies_on_side, Polygon, list(corners)), (True, Rect, list(corners[::2]))]
    if drawn.setting("radius") is None:
        return chosen(*plain)

    radius = np.minimum(drawn.numbers("radius", 0), np.minimum(half_sides.real, half_sides.imag))
    roundness = points_of(*(radius / np.maximum(half, 1e-300) for half in (half_sides.real, half_sides.imag)))
    centre, u, v = boxes.axes()
    corner = u * roundness.real, v * roundness.imag
    true_radii = _radii(np.hypot(corner[0].real, corner[1].real), np.hypot(corner[0].imag, corner[1].imag))
    a = np.minimum(snap(true_radii.real), (high - low).real // 2)
    b = np.minimum(snap(true_radii.imag), (high - low).imag // 2)
    is_circular = snap(true_radii.real) == snap(true_radii.imag)
    a, b = np.where(is_circular, np.minimum(a, b), a), np.where(is_circular, np.minimum(a, b), b)
    rise = (corners[2] - corners[1]) / 2
    slanted = (radius > 0) & (is_slanted | is_sampled), SlantedRoundedRect, [centre, u, v, roundness, rise]
    return chosen(slanted, ((a > 0) & (b > 0), RoundedRect, [low, high, points_of(a, b), rise]), *plain)


def _boxed_ellipses(drawn: Drawn, sectors: Points) -> Located:
    boxes = _Boxes.of(drawn)
    _, _, is_slanted, is_sampled, low, high = boxes
    centre, u, v = boxes.axes()
    true_radii, radii = _radii(np.hypot(u.real, v.real), np.hypot(u.imag, v.imag)), (high - low) / 2
    is_free = is_slanted | is_sampled
    has_middle_pixel = (radii.real % 1 == 0) & (radii.imag % 1 == 0)
    is_thin = np.minimum(radii.real, radii.imag) < 1  # too thin to have an inside
    whole_radii = points_of(radii.real // 1, radii.imag // 1)
    return chosen(
        (_is_slanted_ellipse(u, v, true_radii) & is_slanted, SlantedEllipse, [centre, u, v, sectors]),
        (is_free, Ellipse, [centre, true_radii, sectors]),
        (has_middle_pixel, Ellipse, [low + radii, radii, sectors]),
        (is_thin & (drawn.kind == "ellipse"), Rect, [low, high]),
        (is_thin, Ellipse, [low + whole_radii, whole_radii, sectors]),
        (True, BoxedEllipse, [low, high, radii, sectors]),
    )


# Shapes that are given by a centre and radii


def _given_radii(drawn: Drawn) -> tuple[Floats, Floats, Column]:
    """a and b, and whether they are both r."""
    kind, r = drawn.kind, drawn.numbers("r")
    if kind == "circle":
        return _given(kind, "r", r), r, True
    a, b = drawn.numbers("a"), drawn.numbers("b")
    if "r" in drawn.clauses and {"a", "b"} & drawn.clauses.keys():
        message = f"{'an arc' if kind == 'arc' else 'a pie'} takes r, or a and b, but not both"
        raise SceneError(message, hint=statements.usage(kind))
    if kind == "ellipse" or {"a", "b"} & drawn.clauses.keys():
        return _given(kind, "a", a), _given(kind, "b", b), False
    is_circular = ~np.isnan(r) | (np.isnan(a) & np.isnan(b))
    _given(kind, "r", r[is_circular])
    a, b = np.where(is_circular, r, a), np.where(is_circular, r, b)
    return _given(kind, "a", a), _given(kind, "b", b), settled(is_circular)


def _given(kind: str, word: str, numbers: Floats) -> Floats:
    if np.isnan(numbers).any():
        raise SceneError(f"this {kind} has no '{word}'", hint=statements.usage(kind))
    return numbers


def is_clockwise(drawn: Drawn, y_up: bool) -> Bools:
    """Whether angles count that way as they are seen. Unless a clause says, they count from +x towards +y."""
    clockwise: Bools = filled(drawn.size, drawn.setting("clockwise", not y_up), bool)
    return clockwise


def _sectors(drawn: Drawn, y_up: bool) -> Points:
    """As the transforms leave them."""
    if drawn.kind not in ("arc", "pie"):
        return np.full(drawn.size, WHOLE_TURN)
    start, end = (_given(drawn.kind, word, drawn.numbers(word)) for word in ("from", "to"))
    start, end = np.where(is_clockwise(drawn, y_up) == y_up, [-end, -start], [start, end])
    sweep = (end - start) % 360
    sectors = points_of(start % 360, np.where(sweep < 360 - 1e-9, sweep, 0))
    sectors[abs(end - start) >= 360 - 1e-9] = WHOLE_TURN
    is_turned = ~filled(drawn.size, transforms.only_moves(drawn.transform), bool)
    for row in np.flatnonzero(is_turned & ~np.isnan(sectors.real)).tolist():
        matrix: Any = tuple(float(part[row]) if varies(part) else part for part in drawn.transform)
        sector = Sector(float(sectors[row].real), float(sectors[row].imag))
        sectors[row] = complex(*transforms.turned_sector(matrix, sector))
    return sectors


def _is_slanted_ellipse(u: Points, v: Points, radii: Points) -> Bools:
    """An ellipse is upright when, along it, x and y are uncorrelated."""
    a, b = radii.real, radii.imag
    is_slanted: Bools = abs(u.real * u.imag + v.real * v.imag) > 1e-12 * (a * a + b * b)
    return is_slanted


def _rounds(drawn: Drawn, y_up: bool) -> Located:
    a, b, is_circular = _given_radii(drawn)
    sectors, centre, transform = _sectors(drawn, y_up), centres(drawn), drawn.transform
    is_turned = ~filled(drawn.size, transforms.only_moves(transform), bool)
    if not is_turned.any():
        entries = np.stack([centre, _radii(a, b), sectors], 1).ravel()
        return Located(GEOMETRIES.index(Ellipse), entries, np.full(drawn.size, 3), is_circular)

    xx, xy, yx, yy, _, _ = transform
    u, v = points_of(a * xx, a * xy), points_of(b * yx, b * yy)
    a = np.where(is_turned, each(math.hypot, u.real, v.real), a)
    b = np.where(is_turned, each(math.hypot, u.imag, v.imag), b)
    radii = _radii(a, b)
    is_slanted, v = _is_slanted_ellipse(u, v, radii), np.where(transforms.mirrors(transform), -v, v)
    placed = chosen((is_slanted, SlantedEllipse, [centre, u, v, sectors]), (True, Ellipse, [centre, radii, sectors]))
    return placed._replace(is_circular=is_circular, is_stretched=is_circular & ~is_slanted & (snap(a) != snap(b)))
