"""How far the pixels of outlines lie from their true curves, on which side, and where along them."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from scenelang.base.arrays import Floats, Points, concatenated
from scenelang.model.geometry import Ellipse, Polyline
from scenelang.model.shapes import Shape
from scenelang.raster.geometry import ideal
from scenelang.raster.pixels.batch import view_of
from scenelang.raster.pixels.grid import Grid

from .painter import covered, offsets_of

ANGLE = "angle in degrees"


class Deviations(NamedTuple):
    places: Points
    along: Floats
    error: Floats  # positive outside a closed outline, and else above its chord, as it is seen


def measured(shapes: Sequence[Shape], grid: Grid, places: Points | None = None) -> list[tuple[Shape, Points, Floats]]:
    """Each pixel is measured against the nearest curve that it was drawn for; any given `places`, against all."""
    found = list(_against_each(shapes, grid, places))
    if len(found) < 2:
        return found
    pixels, errors = (np.concatenate([entry[column] for entry in found]) for column in (1, 2))
    by_error, is_nearest = errors.argsort(kind="stable"), np.zeros(len(errors), bool)
    is_nearest[by_error[np.unique(pixels[by_error], return_index=True)[1]]] = True
    parts = np.split(is_nearest, np.cumsum([len(own) for _, own, _ in found])[:-1])
    return [(shape, own[kept], error[kept]) for (shape, own, error), kept in zip(found, parts, strict=True)]


def _against_each(shapes: Sequence[Shape], grid: Grid, places: Points | None) -> Iterator[tuple[Shape, Points, Floats]]:
    for shape in shapes:
        own = places
        if own is None:
            x, y = grid.coordinates(offsets_of(covered([shape.outline], view_of(grid))))
            own = x + 1j * y
        if (errors := ideal.distances(shape, own)) is not None:
            yield shape, own, errors


def deviations(shapes: Sequence[Shape], grid: Grid, places: Points | None = None) -> Deviations:
    """In order along the shapes, which follow one another."""
    found, before = [Deviations(np.zeros(0, complex), np.zeros(0), np.zeros(0))], 0.0
    measure = measure_of(shapes)
    for shape, own, errors in measured(shapes, grid, places):
        curve = ideal.true_curve(shape)
        along, side = _along_and_side(curve, own, grid.y_up) if len(curve) else (np.zeros(len(own)), np.ones(len(own)))
        geometry = shape.geometry
        if isinstance(geometry, Ellipse) and shape.style.kind != "pie" and not shape.exact:
            offset = own - complex(geometry.x, geometry.y)
            side = np.sign(np.hypot(offset.real * geometry.b, offset.imag * geometry.a) - geometry.a * geometry.b)
            side[side == 0] = 1  # a flat ellipse has only an outside
        if measure in ("x", "y"):
            along = own.real if measure == "x" else own.imag
        elif isinstance(geometry, Ellipse) and measure == ANGLE:
            start, sweep = geometry.sector or (0, 360)
            least = start - (360 - sweep) / 2 - 360 * (start + sweep > 360)  # an arc stays in one piece
            along = (np.angle(own - complex(geometry.x, geometry.y), deg=True) - least) % 360 + least
        order = along.argsort(kind="stable")
        found.append(Deviations(own[order], before + along[order], (side * errors)[order]))
        before += float(abs(np.diff(curve)).sum())
    return concatenated(found)


def measure_of(shapes: Sequence[Shape]) -> str:
    """What `along` counts."""
    geometry = shapes[0].geometry if len(shapes) == 1 else None
    if isinstance(geometry, Polyline) and len(geometry.points) == 2:
        (x0, y0), (x1, y1) = geometry.points
        return "y" if abs(y1 - y0) > abs(x1 - x0) else "x"
    return ANGLE if isinstance(geometry, Ellipse) else "distance along the outline"


def _along_and_side(curve: Points, places: Points, y_up: bool) -> tuple[Floats, Floats]:
    piece, share, _ = ideal.nearest_on(curve, places)
    moves = np.diff(curve, append=curve[-1])
    along = (abs(moves).cumsum() - abs(moves))[piece] + share * abs(moves)[piece]
    is_left = (moves[piece].conj() * (places - curve[piece])).imag >= 0
    chord = curve[-1] - curve[0]
    if abs(chord) < 1e-6:  # closed: the outside is on the left if it runs clockwise
        wants_left = (curve[:-1].conj() * curve[1:]).imag.sum() < 0
    else:
        wants_left = (chord.real if y_up else -chord.real, -chord.imag) > (0, 0)
    return along, np.where(is_left == wants_left, 1.0, -1.0)
