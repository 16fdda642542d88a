"""Outlines and fills of circles, ellipses and arcs."""

import math
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from ..algorithms import ellipses
from ..algorithms.catalog import Choice
from ..algorithms.steps import snap
from ..limits import Allowance
from ..scene import Box, Oval, Round, Sector, Style
from . import paths
from .quadrants import NUMPY_SPEEDUP, quadrant
from .ribbons import ribbon
from .runs import FAR, Bools, Ints, Runs, dots, is_dash, rows_of


def stroke(shape: Round | Oval, style: Style, window: Box, walked: Allowance) -> Iterable[Runs]:
    if style.width == 1:
        x, y, count = _outline(shape, style.using, window, walked)
        runs = dots(x, y)
        pieces: Iterable[Runs] = [runs.where(is_dash(style.dash, count)) if style.dash else runs]
    elif isinstance(shape, Round) and shape.a == shape.b:
        pieces = _ring(shape, style, window)
    else:
        # As on a ring, the extra row of an even width goes outside.
        flat = isinstance(shape, Round) and 0 in (shape.a, shape.b)
        path = paths.of_ellipse(shape, 0.5 if style.width % 2 == 0 and not flat else 0)
        pieces = ribbon(path.points, True, style.width, style.dash, window)
    return _in_sector(pieces, shape)


def fill(shape: Round | Oval, choice: Choice, window: Box, walked: Allowance) -> Iterable[Runs]:
    """Everything up to and including the pixels of the thin outline."""
    if isinstance(shape, Oval):
        pieces = [_true_inside(shape, window), dots(*_outline(shape, choice, window, walked)[:2])]
    elif 0 in (shape.a, shape.b):
        pieces = [dots(*_outline(shape, choice, window, walked)[:2])]
    elif _misses_outline(shape, window):
        pieces = [_true_inside(shape, window)]
    elif choice.name == "polar":
        x, y = _polar(shape, choice, walked)
        inside = _true_inside(shape, window._replace(x_min=-FAR, x_max=FAR))
        rows = rows_of(window, shape.y - shape.b, shape.y + shape.b)
        left, right = np.full(len(rows), FAR), np.full(len(rows), -FAR)
        for runs in inside, dots(x + shape.x, y + shape.y).cropped(window._replace(x_min=-FAR, x_max=FAR)):
            np.minimum.at(left, rows.searchsorted(runs.y), runs.left)
            np.maximum.at(right, rows.searchsorted(runs.y), runs.right)
        pieces = [Runs(rows, left, right).within(window.x_min, window.x_max)]
    else:
        part = quadrant(choice, shape.a, shape.b, walked)
        rows = rows_of(window, shape.y - part.top, shape.y + part.top)
        reach = part.reach(abs(rows - shape.y))
        pieces = [Runs(rows, shape.x - reach, shape.x + reach).within(window.x_min, window.x_max)]
    return _in_sector(pieces, shape)


def points_into(sector: Sector, x: Any, y: Any) -> Bools:
    """Whether the direction of each (x, y) lies in the sector, ends included. The centre lies in every one."""
    past_start = (np.degrees(np.arctan2(y, x)) - sector.start + 1e-9) % 360
    inside: Bools = (past_start <= sector.sweep + 2e-9) | ((x == 0) & (y == 0))
    return inside


def _in_sector(pieces: Iterable[Runs], shape: Round | Oval) -> Iterator[Runs]:
    sector = shape.sector
    for runs in pieces:
        if sector is None:
            yield runs
        else:
            yield from runs.filtered(lambda x, y, _: points_into(sector, x - shape.x, y - shape.y))


def _outline(shape: Round | Oval, choice: Choice, window: Box, walked: Allowance) -> tuple[Ints, Ints, Ints]:
    """x, y and the count along the walk, for the visible pixels, in order from +x towards +y."""
    if isinstance(shape, Oval):
        return paths.stroke(paths.of_ellipse(shape), window)[:3]
    view = window.moved(-shape.x, -shape.y)
    if 0 in (shape.a, shape.b):
        x = np.arange(min(shape.a, view.x_max), max(-shape.a, view.x_min) - 1, -1)
        y = np.arange(min(shape.b, view.y_max), max(-shape.b, view.y_min) - 1, -1)
        x, y = x.repeat(len(y)), np.tile(y, len(x))
        count = shape.a - x + shape.b - y
    elif _misses_outline(shape, window):
        x = y = count = np.arange(0)
    elif choice.name == "polar":
        x, y = _polar(shape, choice, walked)
        count = np.arange(len(x))
    else:
        x, y, count = _mirrored(shape, choice, view, walked)
    seen = view.holds(x, y)
    return x[seen] + shape.x, y[seen] + shape.y, count[seen]


def _folded(view: Box) -> Box:
    """The box of |x| and |y| for all the pixels of the view."""
    nearest = max(view.x_min, -view.x_max, 0), max(view.y_min, -view.y_max, 0)
    return Box(*nearest, max(view.x_max, -view.x_min), max(view.y_max, -view.y_min))


def _mirrored(shape: Round, choice: Choice, view: Box, walked: Allowance) -> tuple[Ints, Ints, Ints]:
    part = quadrant(choice, shape.a, shape.b, walked)
    i, x, y = part.near(_folded(view))
    # The upper half takes the pixels on +x and +y, and the lower half is the same half turned round.
    first, second = x > 0, np.flatnonzero(y > 0)[::-1]
    first_size = part.size - part.on_y_axis
    x, y = np.concatenate([x[first], -x[second]]), np.concatenate([y[first], y[second]])
    count = np.concatenate([i[first], first_size + part.size - 1 - i[second]])
    half = first_size + part.size - part.on_x_axis
    return np.concatenate([x, -x]), np.concatenate([y, -y]), np.concatenate([count, count + half])


def _polar(shape: Round, choice: Choice, walked: Allowance) -> tuple[Ints, Ints]:
    """The pixels of `ellipses.angles`, without repeats."""
    step = ellipses.polar_step(shape.a, shape.b, choice.option("step"))
    count = ellipses.polar_count(step)
    walked.spend(count // NUMPY_SPEEDUP)
    theta = np.radians(np.arange(count) * step)
    x, y = snap(shape.a * np.cos(theta)), snap(shape.b * np.sin(theta))
    new = np.r_[True, (np.diff(x) != 0) | (np.diff(y) != 0)]
    return x[new], y[new]


def _misses_outline(shape: Round, window: Box) -> bool:
    """Whether the window lies well inside or well outside the ellipse."""
    box = _folded(window.moved(-shape.x, -shape.y).grown(3))
    low, high = (math.hypot(x / shape.a, y / shape.b) for x, y in (box[:2], box[2:]))
    return low > 1 or high < 1


def _true_inside(shape: Round | Oval, window: Box) -> Runs:
    """The pixels whose centres are in the true ellipse."""
    u, v = (complex(shape.a), 1j * shape.b) if isinstance(shape, Round) else (shape.u, shape.v)
    height = math.hypot(u.imag, v.imag)
    y = rows_of(window, shape.y - int(height), shape.y + int(height))
    rise = (y - shape.y) / height
    middle = shape.x + rise * (u.real * u.imag + v.real * v.imag) / height
    half = np.sqrt(np.maximum(1 - rise * rise, 0)) * abs((u.conjugate() * v).imag) / height + 1e-9
    left, right = np.ceil(middle - half).astype(np.int64), np.floor(middle + half).astype(np.int64)
    return Runs(y, left, right).within(window.x_min, window.x_max)


def _ring(circle: Round, style: Style, window: Box) -> Iterator[Runs]:
    """The pixels between two circles whose radii end in a half, so that no pixel's centre is on either."""
    outer = circle.a + style.width // 2
    inner = outer - style.width
    y = rows_of(window, circle.y - outer, circle.y + outer)

    def reach(r: int) -> Ints:
        room = r * (r + 1) - (y - circle.y) ** 2 if r >= 0 else np.full(len(y), -1)
        return np.where(room >= 0, np.sqrt(np.maximum(room, 0)).astype(np.int64), -1)

    def pen_down(x: Ints, y: Ints, _: Ints) -> Bools:
        # Each pixel goes by the count of the thin outline's pixel in the same direction.
        eighth = circle.a / math.sqrt(2)
        quarters, angle = np.divmod(np.arctan2(y - circle.y, x - circle.x) % (2 * math.pi), math.pi / 2)
        within = np.where(angle < math.pi / 4, circle.a * np.sin(angle), round(2 * eighth) - circle.a * np.cos(angle))
        return is_dash(style.dash, snap(quarters * round(2 * eighth) + within))

    far, near = reach(outer), reach(inner) + 1
    runs = Runs(np.tile(y, 2), circle.x + np.r_[near, -far], circle.x + np.r_[far, -near])
    runs = runs.within(window.x_min, window.x_max)
    yield from runs.filtered(pen_down) if style.dash else [runs]
