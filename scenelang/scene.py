"""Resolved shapes, one at a time. `display_list` holds many of them compactly.

Everything here is in scene coordinates, after transforms and rounding. Nothing here knows any syntax.
"""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from . import limits
from .algorithms.catalog import Choice
from .algorithms.steps import Pixel
from .diagnostics import SceneError, Span

MITER_LIMIT = 4
"""As in SVG: a miter that would be longer than so many widths is a bevel."""


class Box(NamedTuple):
    """An upright rectangle of pixels, edges included."""

    x_min: int
    y_min: int
    x_max: int
    y_max: int

    @staticmethod
    def around(pixels: Iterable[Pixel]) -> "Box":
        xs, ys = zip(*pixels, strict=True)
        return Box(min(xs), min(ys), max(xs), max(ys))

    @staticmethod
    def enclosing(boxes: Iterable["Box | None"]) -> "Box | None":
        corners = [corner for box in boxes if box for corner in (box[:2], box[2:])]
        return Box.around(corners) if corners else None

    @property
    def width(self) -> int:
        return self.x_max - self.x_min + 1

    @property
    def height(self) -> int:
        return self.y_max - self.y_min + 1

    def holds(self, x: Any, y: Any) -> Any:
        """Whether the pixel is inside; for arrays, whether each is."""
        return (x >= self.x_min) & (x <= self.x_max) & (y >= self.y_min) & (y <= self.y_max)

    def grown(self, margin: int) -> "Box":
        return Box(self.x_min - margin, self.y_min - margin, self.x_max + margin, self.y_max + margin)

    def moved(self, dx: int, dy: int) -> "Box":
        return Box(self.x_min + dx, self.y_min + dy, self.x_max + dx, self.y_max + dy)

    def joined(self, other: "Box") -> "Box":
        return Box.around([self[:2], self[2:], other[:2], other[2:]])

    def overlap(self, other: "Box") -> "Box | None":
        box = Box(*map(max, self[:2], other[:2]), *map(min, self[2:], other[2:]))
        return box if box.width > 0 and box.height > 0 else None


class Sector(NamedTuple):
    """The directions from `start` through `sweep` degrees, turning from +x towards +y."""

    start: float
    sweep: float


class Dot(NamedTuple):
    x: float
    y: float


class Polyline(NamedTuple):
    points: tuple[Pixel, ...]


class Polygon(NamedTuple):
    points: tuple[Pixel, ...]


class Rect(NamedTuple):
    x0: int
    y0: int
    x1: int
    y1: int

    @property
    def points(self) -> tuple[Pixel, ...]:
        return (self.x0, self.y0), (self.x1, self.y0), (self.x1, self.y1), (self.x0, self.y1)


class Round(NamedTuple):
    """A circle, or an ellipse that lies on its axes, or an arc of either."""

    x: int
    y: int
    a: int
    b: int
    sector: Sector | None = None


class Oval(NamedTuple):
    """An ellipse that is turned off its axes: the points (x, y) + u cos t + v sin t, with v left of u."""

    x: int
    y: int
    u: complex
    v: complex
    sector: Sector | None = None


class Rounded(NamedTuple):
    """An upright box with round corners. It is an ellipse if the radii are half its sides, and they may end in ½."""

    x_min: int
    y_min: int
    x_max: int
    y_max: int
    a: float
    b: float
    rise: complex  # from the centre to the side of the second corner's row, which is the way that a shade runs


class Turned(NamedTuple):
    """A box with round corners that is turned off its axes: `u` and `v` lead from the centre to two of its sides."""

    centre: complex
    u: complex
    v: complex
    roundness: complex  # the share of u, and that of v, which the corners take
    rise: complex  # as for `Rounded`


class Curve(NamedTuple):
    control: tuple[complex, ...]


class Flood(NamedTuple):
    x: int
    y: int
    neighbors: int
    until: int | None


class Text(NamedTuple):
    x: int
    y: int
    text: str
    size: int
    align: str
    font: str | None
    valign: str


Geometry = Dot | Polyline | Polygon | Rect | Round | Oval | Rounded | Turned | Curve | Flood | Text


def sides(geometry: Polyline | Polygon | Rect) -> list[tuple[Pixel, Pixel]]:
    """The straight pieces of an outline, in the order of its walk."""
    points = geometry.points
    return list(pairwise(points if isinstance(geometry, Polyline) else (*points, points[0])))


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


class Clip(NamedTuple):
    """A clip window, and the algorithm that cuts lines to it; without one it is only a mask."""

    box: Box
    cutter: Choice | None = None
    slanted: tuple[Pixel, ...] = ()  # its corners, when a transform has turned it off its axes


class Placement(NamedTuple):
    """The working of the transforms round a shape. Only a run for a trace keeps it."""

    steps: tuple[
        tuple[str, Any, tuple[float, ...]], ...
    ]  # a word, its amount and its transform, in the order of acting
    statements: tuple[tuple[str, Any, tuple[Any, ...]], ...]  # which made those: a word, any amount, and any points
    whole: tuple[float, ...]
    points: tuple[tuple[float, float], ...]  # as the statement gave them


class Style(NamedTuple):
    """How a shape is drawn, apart from its colours."""

    kind: str  # the word that began its statement
    using: Choice
    width: float = 1  # whole, unless there are samples
    dash: tuple[float, ...] = ()  # lengths on and off, an even number of them
    rule: str = "evenodd"
    clips: tuple[Clip, ...] = ()  # innermost first
    cap: str = "butt"
    join: str = "round"
    samples: int = 0  # across a pixel, if the true shape is sampled and no algorithm draws it
    placement: Placement | None = None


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


class Canvas(NamedTuple):
    box: Box
    y_up: bool
    background: int
    zoom: int = 1
    grid: bool = False
    axes: bool = False


class Timing(NamedTuple):
    frames: int
    fps: float
