"""The true curves that the pixels stand for, and how far pixels are from them."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from scenelang.algorithms.steps import Pixel
from scenelang.base.arrays import CHUNK, Floats, Ints, Points
from scenelang.model.display_list import table_of
from scenelang.model.geometry import Curve, Dot, Ellipse, Flood, Polyline, Rect, SlantedEllipse, Straight, Text, is_arc
from scenelang.model.shapes import Shape
from scenelang.model.style import Clip
from scenelang.raster.pixels.batch import Batch

from . import paths, sides
from .paths import Paths
from .sectors import sectors_of

_SMOOTH = 128  # pieces that a curve has at least, so that it shows no corners when it is magnified


class Guides(NamedTuple):
    curves: list[Points]  # a single point stands for itself
    helpers: list[Points]  # control polygons and clip windows


def guides(shapes: Iterable[Shape]) -> Guides:
    curves: dict[object, Points] = {}
    helpers: dict[object, Points] = {}
    for shape in shapes:
        how = isinstance(shape.geometry, Curve) and (shape.style.using, shape.style.tangents)
        key = shape.geometry, type(shape.geometry), shape.exact, how
        if key not in curves:
            curves[key] = true_curve(shape)
        if isinstance(shape.geometry, Curve):
            helpers[key[0]] = np.array(shape.geometry.control)
        helpers |= {clip: window_of(clip) for clip in shape.style.clips if clip not in helpers}
    return Guides([curve for curve in curves.values() if len(curve)], list(helpers.values()))


def alone(shape: Shape) -> Batch:
    """One shape as a batch, with its outline one pixel wide."""
    return Batch(table_of([shape]), type(shape.geometry), shape.style._replace(clips=()), np.ones(1), blends=False)


def flattened(shape: Shape, fewest: int = 0) -> Paths:
    """A curved shape as its outline follows it, in at least so many pieces."""
    return paths.of_batch(alone(shape), fewest=fewest)


def true_curve(shape: Shape) -> Points:
    """The shape's outline as a polyline, which is empty for text and floods."""
    geometry = shape.geometry
    if isinstance(geometry, Dot | Text | Flood):
        return np.array([complex(*geometry)] if isinstance(geometry, Dot) else [], complex)
    if isinstance(geometry, Straight):
        corners = sides.corners(alone(shape))[1] if shape.exact else _points(geometry.points)
        return corners if isinstance(geometry, Polyline) else np.append(corners, corners[0])
    return _arc(shape) if is_arc(geometry) else flattened(shape, _SMOOTH).points


def window_of(clip: Clip) -> Points:
    corners = clip.slanted or Rect(*clip.box).points
    return _points([*corners, corners[0]])


def _points(pixels: Iterable[Pixel]) -> Points:
    return np.array([complex(x, y) for x, y in pixels])


def _arc(shape: Shape) -> Points:
    points, sectors = flattened(shape, _SMOOTH).points, sectors_of(alone(shape))
    points = np.interp(np.arange(8 * len(points) - 7) / 8, np.arange(len(points)), points - sectors.centre)
    points = points[sectors.hold(np.zeros(len(points), np.int64), points.real, points.imag)]
    points = points[((np.angle(points, deg=True) - sectors.start + 1e-6) % 360).argsort(kind="stable")]
    ordered: Points = np.r_[0, points, 0] if shape.style.kind == "pie" else points
    return ordered + sectors.centre


def distances(shape: Shape, places: Points) -> Floats | None:
    """How far each place is from the shape's true curve, measured at right angles to it; None if it has none."""
    geometry = shape.geometry
    is_pie = shape.style.kind == "pie"
    if isinstance(geometry, Ellipse) and not is_pie and not shape.exact:
        offsets = places - complex(geometry.x, geometry.y)
        return _from_ellipse(geometry.a, geometry.b, abs(offsets.real), abs(offsets.imag))
    is_elliptic = isinstance(geometry, Ellipse | SlantedEllipse) and not is_pie
    curve = flattened(shape, _SMOOTH).points if is_elliptic else true_curve(shape)
    return from_polyline(curve, places) if len(curve) else None


def from_polyline(curve: Points, places: Points) -> Floats:
    return nearest_on(curve, places)[2]


def nearest_on(curve: Points, places: Points) -> tuple[Ints, Floats, Floats]:
    """For each place, the nearest piece of a polyline, the share of that piece which comes before it, and how far."""
    start, along = curve, np.diff(curve, append=curve[-1])
    squared = np.maximum(along.real**2 + along.imag**2, 1e-300)
    found = []
    for some in np.array_split(places[:, None], 1 + len(places) * len(curve) // (8 * CHUNK)):
        offsets = some - start
        t = np.clip((offsets * along.conj()).real, 0, squared) / squared
        gaps = abs(offsets - t * along)
        best = np.arange(len(some)), gaps.argmin(1)
        found.append((best[1], t[best], gaps[best]))
    piece, share, distance = map(np.concatenate, zip(*found, strict=True))
    return piece, share, distance


def _from_ellipse(a: int, b: int, x: Floats, y: Floats) -> Floats:
    # Within a quadrant the distance falls and then rises with the angle, so halving finds its least value.
    low, high = np.zeros(len(x)), np.full(len(x), np.pi / 2)
    for _ in range(55):
        t = (low + high) / 2
        falling = (b * b - a * a) * np.sin(t) * np.cos(t) + a * x * np.sin(t) - b * y * np.cos(t) < 0
        low, high = np.where(falling, t, low), np.where(falling, high, t)
    distance: Floats = np.hypot(a * np.cos(low) - x, b * np.sin(low) - y)
    return distance
