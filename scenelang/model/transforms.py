"""Affine transforms of the plane. Their numbers may be arrays, with an entry for each of many shapes."""

import math
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from scenelang.base.array_math import of_math
from scenelang.base.arrays import Floats

from .geometry import Sector

Transform: TypeAlias = tuple[Any, Any, Any, Any, Any, Any]
"""Where the x axis goes, where the y axis goes, and where the origin goes, each as x and y."""

IDENTITY: Transform = 1.0, 0.0, 0.0, 1.0, 0.0, 0.0

Amount: TypeAlias = float | tuple[float, ...]
"""The degrees of a `rotate`, or the x and y of a `translate`, a `scale` or a `shear`."""


class SimpleTransform(NamedTuple):
    """One that has a matrix of its own in a trace."""

    word: str
    amount: Amount
    matrix: Transform


class WrittenTransform(NamedTuple):
    """A statement, with its values worked out."""

    word: str
    amount: Amount | None
    points: tuple[tuple[float, ...], ...]


class Placement(NamedTuple):
    """The working of the transforms round a shape, in the order of their acting. Only a run for a trace keeps it."""

    steps: tuple[SimpleTransform, ...] = ()
    statements: tuple[WrittenTransform, ...] = ()
    whole: Transform = IDENTITY
    points: tuple[tuple[float, float], ...] = ()  # the shape's, as its statement gave them


def apply(transform: Transform, x: Any, y: Any) -> tuple[Any, Any]:
    xx, xy, yx, yy, ox, oy = transform
    return x * xx + y * yx + ox, x * xy + y * yy + oy


def after(outer: Transform, inner: Transform) -> Transform:
    xx, xy, yx, yy, ox, oy = outer
    a, b, c, d, e, f = inner
    return (
        a * xx + b * yx,
        a * xy + b * yy,
        c * xx + d * yx,
        c * xy + d * yy,
        e * xx + f * yx + ox,
        e * xy + f * yy + oy,
    )


def about(transform: Transform, x: Any, y: Any) -> Transform:
    """The same turn or stretch, but leaving x,y in place."""
    xx, xy, yx, yy, _, _ = transform
    return xx, xy, yx, yy, x - (x * xx + y * yx), y - (x * xy + y * yy)


def of_statement(word: str, amount: Any) -> Transform:
    """The transform of `translate`, `rotate`, `scale` or `shear`."""
    if word == "rotate":
        x, y = unit_vector(amount) if type(amount) is float else unit_vectors(amount)
        return x, y, -y, x, 0.0, 0.0
    x, y = amount
    if word == "scale":
        return x, 0.0, 0.0, y, 0.0, 0.0
    return (1.0, y, x, 1.0, 0.0, 0.0) if word == "shear" else (1.0, 0.0, 0.0, 1.0, x, y)


def reflection(dx: float, dy: float) -> Transform:
    """In the line through the origin that has this direction."""
    dx, dy = dx / max(abs(dx), abs(dy)), dy / max(abs(dx), abs(dy))
    cosine, sine = (dx * dx - dy * dy) / (dx * dx + dy * dy), 2 * dx * dy / (dx * dx + dy * dy)
    return cosine, sine, sine, -cosine, 0.0, 0.0


def only_moves(transform: Transform) -> Any:
    xx, xy, yx, yy, _, _ = transform
    return (xx == 1) & (xy == 0) & (yx == 0) & (yy == 1)


def keeps_axes(transform: Transform) -> Any:
    """Whether level and upright lines stay level or upright."""
    xx, xy, yx, yy, _, _ = transform
    straight, crossed = abs(xx) + abs(yy), abs(xy) + abs(yx)
    return (straight <= 1e-12 * crossed) | (crossed <= 1e-12 * straight)


def mirrors(transform: Transform) -> Any:
    xx, xy, yx, yy, _, _ = transform
    return xx * yy - xy * yx < 0


def turned_sector(transform: Transform, sector: Sector) -> Sector:
    """Where the directions of an arc go."""
    xx, xy, yx, yy, _, _ = transform
    edges = map(unit_vector, (sector.start, sector.start + sector.sweep))
    start, end = (math.degrees(math.atan2(x * xy + y * yy, x * xx + y * yx)) for x, y in edges)
    if mirrors(transform):
        start, end = end, start
    return Sector(start % 360, (end - start) % 360 if sector.sweep else 0)


@lru_cache(maxsize=512)
def unit_vector(degrees: float) -> tuple[float, float]:
    """The unit vector at an angle, exactly so on the axes."""
    quarters, rest = divmod(degrees % 360, 90)
    x, y = math.cos(math.radians(rest)), math.sin(math.radians(rest))
    if quarters % 2:
        x, y = 0.0 - y, x
    return (0.0 - x, 0.0 - y) if 2 <= quarters < 4 else (x, y)


def unit_vectors(degrees: Floats) -> tuple[Floats, Floats]:
    """The same for an array of angles."""
    quarters, rest = np.divmod(degrees % 360, 90)
    x, y = (of_math(function, rest * (math.pi / 180)) for function in (math.cos, math.sin))
    is_odd, is_turned = quarters % 2 == 1, (quarters >= 2) & (quarters < 4)
    x, y = np.where(is_odd, 0.0 - y, x), np.where(is_odd, x, y)
    return np.where(is_turned, 0.0 - x, x), np.where(is_turned, 0.0 - y, y)
