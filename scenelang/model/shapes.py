"""Shapes one at a time, as traces and comparisons take them. `display_list` holds many of them compactly."""

from typing import NamedTuple

from scenelang.algorithms.catalog import Choice
from scenelang.base.diagnostics import SceneError, Span

from .geometry import Curve, Geometry, Straight, sides
from .style import Style


class Shape(NamedTuple):
    geometry: Geometry
    style: Style
    color: int
    fill: int
    span: Span
    shades: tuple[tuple[int, ...], tuple[int, ...]] = (), ()  # of the outline and of the fill, if they have several
    exact: tuple[complex, ...] = ()  # if there are samples: its entries in the display list, which are not rounded


class Entrant(NamedTuple):
    """What one contender of a comparison draws."""

    name: str
    shapes: tuple[Shape, ...]
    color: int | None = None  # if its statement asked for one


class Contest(NamedTuple):
    """Several ways to draw one thing, to be shown in one image."""

    contenders: tuple[Entrant, ...]
    span: Span


def misfit(geometry: Geometry, choice: Choice) -> SceneError | None:
    """Why the algorithm cannot draw this geometry, if it cannot."""
    algorithm = choice.algorithm
    if isinstance(geometry, Curve) and len(geometry.control) < algorithm.fewest_points:
        message = f"'{choice.name}' needs {algorithm.fewest_points} points or more"
        return SceneError(message, hint="add points, or use bezier.")
    if isinstance(geometry, Curve) and len(geometry.control) > algorithm.most_points:
        message = f"this curve passes the limit of {algorithm.most_points:,} control points for '{choice.name}'"
        return SceneError(message, hint="'using bspline' takes any number.")
    along_x = sides(geometry) if choice.option("axis") == "x" and isinstance(geometry, Straight) else []
    if any(x0 == x1 and y0 != y1 for (x0, y0), (x1, y1) in along_x):
        hint = "there is no x to step along. Remove axis=x, or tilt the line."
        return SceneError("axis=x cannot draw a vertical line", hint=hint)
    return None
