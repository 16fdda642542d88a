"""Which pixels a shape covers: its fill, then its outline."""

import math
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import chain
from typing import NamedTuple

import numpy as np

from .. import colors
from ..algorithms import fills
from ..algorithms.catalog import DEFAULTS
from ..algorithms.steps import pixels_of
from ..limits import Allowance
from ..scene import Box, Curve, Dot, Flood, Oval, Polygon, Polyline, Rect, Round, Shape, Text
from . import cutting, paths, rounds, straight
from .framebuffer import Framebuffer
from .ribbons import ribbon
from .runs import Runs, dots, is_dash, rows_of


class Layer(NamedTuple):
    color: int
    pieces: Iterable[Runs]
    is_outline: bool


class View(NamedTuple):
    """What is being drawn into."""

    window: Box
    y_up: bool
    walked: Allowance  # for the steps that have to be taken one by one
    framebuffer: Framebuffer | None = None  # a flood spreads through it; without one, it covers only its seed


def layers(whole: Shape, view: View) -> Iterator[Layer]:
    shape, window = whole, view.window
    if clips := whole.style.clips:
        cut, seen = cutting.cut_polygon(whole), cutting.visible(window, clips)
        if cut is None or seen is None:
            return
        shape, window = cut, seen
    for color, cover, is_outline in (shape.fill, _fill, False), (shape.color, _outline, True):
        if color >> 24 > 0:
            pieces = cover(shape, window, view)
            yield Layer(color, (cutting.masked(runs, clips) for runs in pieces) if clips else pieces, is_outline)


def _fill(shape: Shape, window: Box, view: View) -> Iterable[Runs]:
    geometry, style = shape.geometry, shape.style
    if isinstance(geometry, Round | Oval):
        return rounds.fill(geometry, style.using, window, view.walked)
    if isinstance(geometry, Rect):
        box = Box.around(geometry.points)
        y = rows_of(window, box.y_min, box.y_max)
        return [Runs(y, np.full(len(y), box.x_min), np.full(len(y), box.x_max)).within(window.x_min, window.x_max)]
    assert isinstance(geometry, Polygon), "no other shape has a fill"
    inside = straight.polygon_fill(geometry.points, style.rule, window)
    if style.kind == "polygon":
        return inside
    # A slanted rectangle still fills up to and including its outline.
    edge = style._replace(dash=(), using=DEFAULTS["line"] if style.using.name == "wu" else style.using)
    return chain(inside, straight.thin(cutting.pieces(shape, geometry), edge, window, view.walked))


def _outline(shape: Shape, window: Box, view: View) -> Iterable[Runs]:
    geometry, style = shape.geometry, shape.style
    if isinstance(geometry, Polyline | Polygon | Rect):
        pieces = cutting.pieces(shape, geometry)
        if style.width == 1:
            return straight.thin(pieces, style, window, view.walked)
        is_closed = geometry.points[0] == geometry.points[-1] or not isinstance(geometry, Polyline)
        return straight.wide(pieces, is_closed, style, window)
    if isinstance(geometry, Round | Oval):
        return rounds.stroke(geometry, style, window, view.walked)
    if isinstance(geometry, Dot):
        return [dots([x], [y]) for x, y in pixels_of(style.using.run(*geometry)) if window.holds(x, y)]
    if isinstance(geometry, Curve):
        # Dashes are counted from the start, so they need all of the curve.
        path = paths.of_curve(geometry, style.using, near=None if style.dash else window.grown(style.width + 8))
        view.walked.spend(len(path.points) // 8)
        if style.width > 1:
            return ribbon(path.points, False, style.width, style.dash, window)
        x, y, count, _ = paths.stroke(path, window)
        return [dots(x, y).where(is_dash(style.dash, count)) if style.dash else dots(x, y)]
    if isinstance(geometry, Text):
        from . import lettering  # loads Pillow's font support

        return lettering.glyphs(geometry, window, view.y_up)
    flooded = _flood(geometry, view.framebuffer) if view.framebuffer else dots([geometry.x], [geometry.y])
    return [flooded.cropped(window)]


def _flood(flood: Flood, framebuffer: Framebuffer) -> Runs:
    window = framebuffer.window
    if not window.holds(flood.x, flood.y):
        return dots([], [])
    seed_color = framebuffer.at(flood.x, flood.y)
    boundary = colors.CLEAR if flood.until == colors.NONE else flood.until

    @cache
    def open_runs(y: int) -> list[fills.Run]:
        if not window.y_min <= y <= window.y_max:
            return []
        row = framebuffer.packed[framebuffer.row(y)]
        is_open = np.zeros(len(row) + 2, bool)
        is_open[1:-1] = row == seed_color if boundary is None else row != boundary
        changes = np.flatnonzero(is_open[1:] != is_open[:-1]) + window.x_min
        return list(zip(changes[::2].tolist(), (changes[1::2] - 1).tolist(), strict=True))

    found = np.fromiter(
        chain.from_iterable((y, *run) for y, run in fills.flood(flood[:2], open_runs, flood.neighbors)), np.int64
    )
    return Runs(found[::3], found[1::3], found[2::3])


def bounds(shape: Shape, y_up: bool) -> Box | None:
    """A box that is sure to hold all of the shape's pixels, and not much more."""
    geometry, style = shape.geometry, shape.style
    margin = style.width // 2 + 2
    box: Box | None
    if isinstance(geometry, Polyline | Polygon | Rect):
        box = Box.around(geometry.points)
        if not style.using.is_exact:  # a float sum can drift by half of its last place at every step
            length = max(box.width, box.height)
            margin += math.ceil((length + 2) * min(1, 2**-22 * max(map(abs, box)))) + 2 * (max(map(abs, box)) >> 22)
    elif isinstance(geometry, Round) and geometry.sector is None:
        box = Box(-geometry.a, -geometry.b, geometry.a, geometry.b).moved(geometry.x, geometry.y)
    elif isinstance(geometry, Round | Oval):
        box = _arc_bounds(geometry, margin, shape.fill != colors.NONE)
    elif isinstance(geometry, Curve):
        box = paths.box_around(paths.of_curve(geometry, style.using).points)
    elif isinstance(geometry, Text):
        from . import lettering

        box = lettering.bounds(geometry, y_up)
    else:
        box = Box.around([(math.floor(geometry.x), math.floor(geometry.y))])
    return box and cutting.visible(box.grown(margin), style.clips)


def _arc_bounds(shape: Round | Oval, margin: int, with_centre: bool) -> Box:
    centre = complex(shape.x, shape.y)
    points = paths.of_ellipse(shape).points - centre
    if shape.sector is not None:
        # Seen from the centre, a pixel of the stroke may lie this far off the curve's own direction.
        slack = np.degrees((2 * margin + abs(np.diff(points)).max()) / np.maximum(abs(points), 1e-9))
        past_start = (np.angle(points, deg=True) - shape.sector.start + slack) % 360
        points = np.r_[points[past_start <= shape.sector.sweep + 2 * slack], [0j] * with_centre]
    return paths.box_around(points + centre)
