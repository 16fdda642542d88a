"""How the display list keeps a geometry: as a few complex numbers, x + yi, none of them rounded yet.

| Geometry | Entries |
|---|---|
| `Dot`, `Polyline`, `Polygon`, `Curve`, `Flood` | its points |
| `Rect` | two opposite corners |
| `Ellipse` | the centre; a and b; an arc's start and sweep, or else WHOLE_TURN |
| `SlantedEllipse` | the centre; u; v; the same |
| `BoxedEllipse` | the least and the greatest corner; a and b; the sector, as for `Ellipse` |
| `RoundedRect` | the same, but the rise for the sector |
| `SlantedRoundedRect` | its five fields |
| `Text` | its place; the index of its lettering |
"""

import math
from collections.abc import Callable, Sequence
from typing import assert_never

from scenelang.algorithms.steps import Pixel
from scenelang.base.rounding import snap

from .geometry import (
    Box,
    BoxedEllipse,
    Curve,
    Dot,
    Ellipse,
    Flood,
    Geometry,
    Lettering,
    Polygon,
    Polyline,
    Rect,
    RoundedRect,
    Sector,
    SlantedEllipse,
    SlantedRoundedRect,
    Text,
)

WHOLE_TURN = complex(math.nan, math.nan)


def entries_of(geometry: Geometry, letterings: list[Lettering]) -> Sequence[complex]:
    """A text's lettering is added to the list."""
    match geometry:
        case Dot(x, y) | Flood(x, y):
            return [complex(x, y)]
        case Polyline(points) | Polygon(points):
            return [complex(*point) for point in points]
        case Rect():
            return _corners(geometry)
        case Ellipse(x, y, a, b, sector):
            return complex(x, y), complex(a, b), _entry_of(sector)
        case SlantedEllipse(x, y, u, v, sector):
            return complex(x, y), u, v, _entry_of(sector)
        case BoxedEllipse(box, a, b, sector):
            return *_corners(box), complex(a, b), _entry_of(sector)
        case RoundedRect(box, a, b, rise):
            return *_corners(box), complex(a, b), rise
        case SlantedRoundedRect():
            return geometry
        case Curve(control):
            return control
        case Text(x, y, lettering):
            letterings.append(lettering)
            return complex(x, y), len(letterings) - 1
        case _:
            assert_never(geometry)


def geometry_of(kind: type[Geometry], entries: list[complex], letterings: list[Lettering]) -> Geometry:
    if kind is Text:
        place, index = entries
        return Text(*_pixel(place), letterings[int(index.real)])
    return _MAKERS[kind](*entries)


_MAKERS: dict[type[Geometry], Callable[..., Geometry]] = {
    Dot: lambda point: Dot(point.real, point.imag),
    Flood: lambda seed: Flood(*_pixel(seed)),
    Polyline: lambda *points: Polyline(tuple(map(_pixel, points))),
    Polygon: lambda *points: Polygon(tuple(map(_pixel, points))),
    Rect: lambda p, q: Rect(*_box(p, q)),
    Ellipse: lambda centre, radii, sector: Ellipse(*_pixel(centre), *_pixel(radii), _sector(sector)),
    SlantedEllipse: lambda centre, u, v, sector: SlantedEllipse(*_pixel(centre), u, v, _sector(sector)),
    BoxedEllipse: lambda p, q, radii, sector: BoxedEllipse(_box(p, q), radii.real, radii.imag, _sector(sector)),
    RoundedRect: lambda p, q, radii, rise: RoundedRect(_box(p, q), radii.real, radii.imag, rise),
    SlantedRoundedRect: SlantedRoundedRect,
    Curve: lambda *control: Curve(control),
}


def _pixel(point: complex) -> Pixel:
    return snap(point.real), snap(point.imag)


def _box(p: complex, q: complex) -> Box:
    return Box(*_pixel(p), *_pixel(q))


def _corners(box: Box | Rect) -> tuple[complex, complex]:
    x0, y0, x1, y1 = box
    return complex(x0, y0), complex(x1, y1)


def _entry_of(sector: Sector | None) -> complex:
    return complex(*sector) if sector else WHOLE_TURN


def _sector(entry: complex) -> Sector | None:
    return None if math.isnan(entry.real) else Sector(entry.real, entry.imag)
