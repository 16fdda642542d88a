"""Shapes one at a time, as traces and comparisons take them. `display_list` holds many of them compactly."""

from typing import NamedTuple

import numpy as np

from scenelang.algorithms.catalog import Choice
from scenelang.base import limits
from scenelang.base.diagnostics import SceneError, Span

from .geometry import Curve, Geometry, Polygon, Polyline, Rect, sides
from .style import Style


class Shape(NamedTuple):
    geometry: Geometry
    style: Style
    color: int
    fill: int
    span: Span
    shades: tuple[tuple[int, ...], tuple[int, ...]] = (), ()  # of the outline and of the fill, if they have several
    exact: tuple[complex, ...] = ()  # if there are samples: its entries in the display list, which are not rounded


class Contender(NamedTuple):
    name: str
    shapes: tuple[Shape, ...]
    color: int | None = None  # if its statement asked for one


class Contest(NamedTuple):
    """Several ways to draw one thing, to be shown in one image."""

    contenders: tuple[Contender, ...]
    span: Span


def misfit(geometry: Geometry, choice: Choice) -> SceneError | None:
    """Why the algorithm cannot draw this geometry, if it cannot."""
    if isinstance(geometry, Curve) and choice.name == "bspline" and len(geometry.control) < 4:
        return SceneError("a B-spline needs 4 points or more", hint="add points, or use bezier.")
    if isinstance(geometry, Curve) and choice.name != "bspline" and len(geometry.control) > limits.BEZIER_POINTS:
        message = f"this Bezier curve passes the limit of {limits.BEZIER_POINTS:,} control points"
        return SceneError(message, hint="'using bspline' takes any number.")
    pieces = (
        sides(geometry) if ("axis", "x") in choice.given and isinstance(geometry, Polyline | Polygon | Rect) else []
    )
    if any(np.any((x0 == x1) & (y0 != y1)) for (x0, y0), (x1, y1) in pieces):
        hint = "there is no x to step along. Remove axis=x, or tilt the line."
        return SceneError("axis=x cannot draw a vertical line", hint=hint)
    return None
