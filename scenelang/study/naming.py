"""Shapes and algorithms as a sentence names them."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import repeat
from typing import Any, assert_never

import numpy as np

from scenelang.algorithms import circles, clipping, curves, ellipses, fills, lines, seed_fills
from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import Choice
from scenelang.algorithms.points import floored, rounded
from scenelang.base.rounding import exactly
from scenelang.document.prose import Formula, Phrase, listing, parts_of, said
from scenelang.model.geometry import (
    BoxedEllipse,
    Curve,
    Dot,
    Ellipse,
    Flood,
    Polygon,
    Polyline,
    Rect,
    RoundedRect,
    Sector,
    SlantedEllipse,
    SlantedRoundedRect,
    Text,
    sector_of,
)
from scenelang.model.shapes import Shape

from .wording import written

ExactPoints = Sequence[tuple[Any, Any]]

_MOST_POINTS = 26
_BEZIER = Phrase(["Bézier"], "Bezier")
_FUNCTIONS: dict[str, list[object]] = {
    "rounding": [rounded],
    "rounding down": [floored],
    "the line's equation": [lines.direct],
    "the DDA algorithm": [lines.dda],
    "the midpoint algorithm": [lines.midpoint, circles.midpoint, ellipses.midpoint],
    "Bresenham's algorithm": [
        lines.bresenham,
        circles.bresenham_octant,
        circles.bresenham_quadrant,
        ellipses.bresenham,
    ],
    "Wu's algorithm": [lines.wu],
    "the Cartesian equation": [circles.cartesian, ellipses.cartesian],
    "the polar equation": [circles.polar, ellipses.polar],
    "the scan-line algorithm": [fills.scanline],
    "the recursive seed fill": [seed_fills.recursive],
    "the seed fill with a stack": [seed_fills.stack],
    "the scan-line seed fill": [seed_fills.spans],
    "the Cohen-Sutherland algorithm": [clipping.cohen_sutherland],
    "the Liang-Barsky algorithm": [clipping.liang_barsky],
    "midpoint subdivision": [clipping.subdivision],
    "the Sutherland-Hodgman algorithm": [clipping.line_by_edges],
}


def algorithm_name(choice: Choice) -> str:
    if choice.own:
        return f"the function {choice.name}"
    return next((name for name, functions in _FUNCTIONS.items() if choice.function in functions), choice.label)


def number(value: Any, as_fraction: bool = False) -> str:
    """What a problem gives must be exact, so a sixth is 1/6, and a decimal has all its places."""
    simple, decimal = exactly(float(value)), round(float(value), 9)
    is_decimal = abs(decimal - value) <= 1e-15 * max(1, abs(decimal))
    if isinstance(simple, Fraction) and (not is_decimal or (as_fraction and simple.denominator <= 10)):
        return str(simple)
    return np.format_float_positional(decimal + 0, trim="-") if is_decimal else written(value)


def point(x: Any, y: Any) -> str:
    return points([(x, y)])


def points(some: ExactPoints, names: Sequence[str] = ()) -> str:
    return first_of(len(some), _each(some[:_MOST_POINTS], names))


def first_of(count: int, shown: Sequence[str]) -> str:
    """A list that says how many of the `count` it leaves out."""
    return listing([*shown, f"{count - len(shown):,} more"] if count > len(shown) else shown)


def _each(some: ExactPoints, names: Sequence[str]) -> list[str]:
    """If one number needs a fraction, all are fractions."""
    as_fractions = any("/" in number(value) for one in some for value in one)
    pairs = (f"({number(x, as_fractions)}, {number(y, as_fractions)})" for x, y in some)
    return [Formula(name + pair) for name, pair in zip(names or repeat(""), pairs, strict=False)]


def of_points(kind: str, some: ExactPoints, names: Sequence[str] = ()) -> str:
    """A shape of which only the points that it was given matter."""
    if kind == "line" and len(some) == 2:
        start, end = _each(some, names)
        return said("the line from {start} to {end}", start=start, end=end)
    templates = {
        "point": "the point {points}",
        "line": "the lines through {points}",
        "polygon": f"the {'triangle' if len(some) == 3 else 'polygon'} with the corners {{points}}",
        "rect": "the rectangle with the corners {points}",
        "curve": "the control points {points}",
        "flood": "the seed {points}",
    }
    otherwise = "the centre {points} of the {kind}" if len(some) == 1 else "the corners {points} of the {kind}'s box"
    return said(templates.get(kind, otherwise), points=points(some, names), kind=kind)


def named(shape: Shape) -> str:
    geometry, kind = shape.geometry, shape.style.kind
    match geometry:
        case Dot():
            return of_points(kind, [geometry])
        case Polyline():  # which may be one side of another kind
            return of_points("line", geometry.points)
        case Polygon() | Rect():
            return of_points(kind, geometry.points)
        case Ellipse(x, y, a) if shape.style.using.family is Family.CIRCLE:
            return said("the circle of radius ${r}$ about {centre}", r=a, centre=point(x, y))
        case Ellipse(x, y, a, b):
            return said("the ellipse with $a = {a}$ and $b = {b}$ about {centre}", a=a, b=b, centre=point(x, y))
        case BoxedEllipse(box):
            return said("the ellipse in the box from {p} to {q}", p=point(*box[:2]), q=point(*box[2:]))
        case RoundedRect(box):
            return said("the rounded rectangle from {p} to {q}", p=point(*box[:2]), q=point(*box[2:]))
        case SlantedEllipse(x, y, u, v):
            radii = points([(u.real, u.imag), (v.real, v.imag)])
            return said("the ellipse about {centre} with the conjugate radii {radii}", centre=point(x, y), radii=radii)
        case SlantedRoundedRect(centre):
            return said("the rounded rectangle about {centre}", centre=point(centre.real, centre.imag))
        case Curve():
            return _curve(geometry, shape)
        case Flood(x, y):
            return said("the region round {seed}", seed=point(x, y))
        case Text(x, y):
            return said("the text at {place}", place=point(x, y))
        case _:
            assert_never(geometry)


def _curve(curve: Curve, shape: Shape) -> str:
    def numbered(letter: str, some: Sequence[complex]) -> str:
        return points([(one.real, one.imag) for one in some], [f"{letter}{i} = " for i in range(_MOST_POINTS)])

    using, control, tangents = shape.style.using, numbered("P", curve.control), shape.style.tangents
    if using.function is curves.bezier:
        return said("the {Bezier} curve with the control points {p}", Bezier=_BEZIER, p=control)
    if using.function is curves.bspline:
        return said("the uniform B-spline of degree {n} with the control points {p}", n=using.degree, p=control)
    if using.function is curves.hermite and tangents:
        return said("the Hermite curve through {p}, with the tangents {t}", p=control, t=numbered("T", tangents))
    if using.function is curves.hermite:
        return said("the Catmull-Rom spline through {p}", p=control)
    return said("the {name} curve with the control points {p}", name=using.label, p=control)


def in_common(shape: Shape) -> str:
    """As `named`, but true whichever algorithm draws it."""
    geometry, kind = shape.geometry, shape.style.kind
    if isinstance(geometry, Curve):
        return of_points(kind, [(one.real, one.imag) for one in geometry.control])
    if sector := sector_of(geometry):
        return said("the {kind} {angles} of {whole}", kind=kind, angles=angles(sector), whole=named(shape))
    return named(shape)


def degrees(angle: float) -> str:
    return said("${angle}${sign}", angle=number(angle), sign=Phrase(["°"], " degrees"))


def angles(sector: Sector) -> str:
    return said("from {start} to {end}", start=degrees(sector.start), end=degrees(sector.start + sector.sweep))


def capitalized(phrase: str) -> str:
    first, *rest = parts_of(phrase)
    return Phrase([first[0].upper() + first[1:], *rest], phrase[0].upper() + phrase[1:])
