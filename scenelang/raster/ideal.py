"""The true curves that the pixels stand for, and how far pixels are from them."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from ..algorithms.curves import Points
from ..algorithms.steps import Pixel
from ..scene import Clip, Curve, Dot, Oval, Polygon, Polyline, Rect, Round, Shape
from . import paths
from .rounds import points_into
from .runs import CHUNK, Floats

_SMOOTH = 128  # pieces that a curve has at least, so that it shows no corners when it is magnified


class Guides(NamedTuple):
    curves: list[Points]  # a single point stands for itself
    helpers: list[Points]  # control polygons and clip windows


def guides(shapes: Iterable[Shape]) -> Guides:
    curves: dict[object, Points] = {}
    helpers: dict[object, Points] = {}
    for shape in shapes:
        key = shape.geometry, type(shape.geometry), isinstance(shape.geometry, Curve) and shape.style.using
        if key not in curves:
            curves[key] = true_curve(shape)
        if isinstance(shape.geometry, Curve):
            helpers[key[0]] = np.array(shape.geometry.control)
        helpers |= {clip: window_of(clip) for clip in shape.style.clips if clip not in helpers}
    return Guides([curve for curve in curves.values() if len(curve)], list(helpers.values()))


def true_curve(shape: Shape) -> Points:
    """The shape's outline as a polyline, which is empty for text and floods."""
    geometry = shape.geometry
    if isinstance(geometry, Polyline):
        return _points(geometry.points)
    if isinstance(geometry, Polygon | Rect):
        return _points([*geometry.points, geometry.points[0]])
    if isinstance(geometry, Round | Oval):
        return _arc(geometry)
    if isinstance(geometry, Curve):
        return paths.of_curve(geometry, shape.style.using, _SMOOTH).points
    return np.array([complex(*geometry)] if isinstance(geometry, Dot) else [], complex)


def window_of(clip: Clip) -> Points:
    corners = clip.slanted or Rect(*clip.box).points
    return _points([*corners, corners[0]])


def _points(pixels: Iterable[Pixel]) -> Points:
    return np.array([complex(x, y) for x, y in pixels])


def _arc(shape: Round | Oval) -> Points:
    points = paths.of_ellipse(shape, pieces=_SMOOTH).points
    if shape.sector is None:
        return points
    centre = complex(shape.x, shape.y)
    points = np.interp(np.arange(8 * len(points) - 7) / 8, np.arange(len(points)), points - centre)
    points = points[points_into(shape.sector, points.real, points.imag)]
    ordered: Points = points[((np.angle(points, deg=True) - shape.sector.start + 1e-6) % 360).argsort(kind="stable")]
    return ordered + centre


def distances(shape: Shape, places: Points) -> Floats | None:
    """How far each place is from the shape's true curve, measured at right angles to it; None if it has none."""
    geometry = shape.geometry
    if isinstance(geometry, Round):
        offsets = places - complex(geometry.x, geometry.y)
        return _from_ellipse(geometry.a, geometry.b, abs(offsets.real), abs(offsets.imag))
    curve = true_curve(shape._replace(geometry=geometry._replace(sector=None)) if isinstance(geometry, Oval) else shape)
    return from_polyline(curve, places) if len(curve) else None


def from_polyline(curve: Points, places: Points) -> Floats:
    start, along = curve, np.diff(curve, append=curve[-1])
    squared = np.maximum(along.real**2 + along.imag**2, 1e-300)
    found = []
    for some in np.array_split(places[:, None], 1 + len(places) * len(curve) // (8 * CHUNK)):
        offsets = some - start
        t = np.clip((offsets * along.conj()).real, 0, squared) / squared
        found.append(abs(offsets - t * along).min(1))
    return np.concatenate(found)


def _from_ellipse(a: int, b: int, x: Floats, y: Floats) -> Floats:
    # Within a quadrant the distance falls and then rises with the angle, so halving finds its least value.
    low, high = np.zeros(len(x)), np.full(len(x), np.pi / 2)
    for _ in range(55):
        t = (low + high) / 2
        falling = (b * b - a * a) * np.sin(t) * np.cos(t) + a * x * np.sin(t) - b * y * np.cos(t) < 0
        low, high = np.where(falling, t, low), np.where(falling, high, t)
    distance: Floats = np.hypot(a * np.cos(low) - x, b * np.sin(low) - y)
    return distance
