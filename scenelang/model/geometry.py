"""Where shapes are: in scene coordinates, after transforms and rounding."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any, NamedTuple

from scenelang.algorithms.steps import Pixel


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


class Ellipse(NamedTuple):
    """A circle, or an ellipse that lies on its axes, or an arc of either."""

    x: int
    y: int
    a: int
    b: int
    sector: Sector | None = None


class SlantedEllipse(NamedTuple):
    """An ellipse that is turned off its axes: the points (x, y) + u cos t + v sin t, with v left of u."""

    x: int
    y: int
    u: complex
    v: complex
    sector: Sector | None = None


class BoxedEllipse(NamedTuple):
    """The ellipse in an upright box that has no middle pixel. Its radii are half the sides, so one ends in ½."""

    box: Box
    a: float
    b: float
    sector: Sector | None = None  # as it is seen from the one of the middle pixels that has the least x and y


class RoundedRect(NamedTuple):
    """An upright rectangle whose corners have the radii a and b."""

    box: Box
    a: float
    b: float
    rise: complex  # from the centre to the side of the second corner's row, which is the way that a shade runs


class SlantedRoundedRect(NamedTuple):
    """The same, turned off its axes or sampled: `u` and `v` lead from the centre to two of its sides."""

    centre: complex
    u: complex
    v: complex
    roundness: complex  # the share of u, and that of v, which the corners take
    rise: complex


class Curve(NamedTuple):
    control: tuple[complex, ...]


class Flood(NamedTuple):
    """Its seed."""

    x: int
    y: int


class Lettering(NamedTuple):
    """A field with the name of a clause gets that clause's value, as in `Style`."""

    text: str
    size: int = 16
    align: str = "left"
    valign: str = "baseline"
    font: str | None = None
    angle: float = 0  # anticlockwise, as it is seen
    bold: bool = False
    samples: int = 0  # 1 gives hard edges


class Text(NamedTuple):
    x: int
    y: int
    lettering: Lettering


Straight = Polyline | Polygon | Rect
Geometry = (
    Dot | Straight | Ellipse | SlantedEllipse | BoxedEllipse | RoundedRect | SlantedRoundedRect | Curve | Flood | Text
)


def sides(geometry: Straight) -> list[tuple[Pixel, Pixel]]:
    """The straight pieces of an outline, in the order of its walk."""
    points = geometry.points
    return list(pairwise(points if isinstance(geometry, Polyline) else (*points, points[0])))


def sector_of(geometry: Geometry) -> Sector | None:
    return geometry.sector if isinstance(geometry, Ellipse | SlantedEllipse | BoxedEllipse) else None


def is_arc(geometry: Geometry) -> bool:
    return sector_of(geometry) is not None
