"""Wide outlines, and the bands round true curves: which pieces each kind of shape gives to `bands`."""

import math
from collections.abc import Iterable, Iterator
from itertools import chain

import numpy as np

from scenelang.base.arrays import Bools, Ints, Points, concatenated, ends, expand, starts
from scenelang.base.rounding import snap
from scenelang.model.geometry import Box, BoxedEllipse, Curve, Ellipse, Polygon, Polyline, Rect, SlantedEllipse
from scenelang.raster.geometry import bands, paths, rings
from scenelang.raster.geometry import sides as straight
from scenelang.raster.geometry.bands import Course, Nib
from scenelang.raster.geometry.paths import Ellipses, Paths
from scenelang.raster.geometry.regions import cross
from scenelang.raster.geometry.sectors import sectors_of
from scenelang.raster.geometry.sides import Sides
from scenelang.raster.pixels.batch import Batch, View, for_some, is_dash, pixels
from scenelang.raster.pixels.grid import Grid
from scenelang.raster.pixels.spans import FAR, Runs, Spans, union

from . import curves

STRAIGHT = Polyline, Polygon, Rect

_WORTH_STAMPING = 16  # shapes
_SMALL = 256  # pixels
_TOWARDS_AN_END = 2.0 ** -np.arange(6, 15)  # shares of a turn: ever shorter pieces, so the last is along the tangent


def outlines(batch: Batch, view: View) -> Iterable[Spans]:
    if batch.geometry in (Rect, Ellipse) and batch.size >= _WORTH_STAMPING:
        # A shape is the same wherever it stands, so many of one small size need only one worked out.
        origin, second = batch.columns()[:2]
        size = second - origin * (batch.geometry is Rect)
        is_whole = batch.geometry is Rect or sectors_of(batch).are_whole
        if is_whole and max(abs(size).max(), batch.width.max()) <= _SMALL:
            key = (size.real * 4 * _SMALL + size.imag) * 2 * _SMALL + batch.width
            _, examples, which = np.unique(key, return_index=True, return_inverse=True)
            if 2 * len(examples) <= batch.size:
                return _stamped(batch.rows(examples), origin[examples], which, origin, view)
    return _each(batch, view)


def _stamped(examples: Batch, their_origin: Points, which: Ints, origin: Points, view: View) -> Iterator[Spans]:
    entries = examples.columns().copy()
    entries[: 2 if examples.geometry is Rect else 1] -= their_origin
    examples = examples._replace(table=examples.table._replace(points=entries.T.ravel()))
    around, grid = Grid(Box(0, 0, 0, 0).grown(4 * _SMALL), y_up=False), view.grid
    stamps = around.runs(union(_each(examples._replace(blends=False), view._replace(grid=around))))
    counts, (x, y) = np.bincount(stamps.shape, minlength=examples.size), pixels(origin)
    for shape, index in expand((counts.cumsum() - counts)[which], counts[which]):
        across, rows = x.take(shape), y.take(shape) + stamps.y.take(index)
        right = np.where(
            (rows >= grid.window.y_min) & (rows <= grid.window.y_max), across + stamps.right.take(index), -FAR
        )
        yield grid.spans(Runs(shape, rows, across + stamps.left.take(index), right))


def _each(batch: Batch, view: View) -> Iterable[Spans]:
    style = batch.style
    if batch.geometry is not Ellipse or style.kind == "pie" or (style.dash and style.cap != "butt"):
        return batch.gathered(_bands(batch, view))
    a, b = pixels(batch.table.columns()[1])
    is_oval = rings.suits(Ellipses.of(batch)) & (a != b) & (not style.dash)
    ways = (_circles, a == b), (_ovals, is_oval), (_bands, (a != b) & ~is_oval)
    return batch.gathered(chain.from_iterable(for_some(family, batch, view, which) for family, which in ways))


def _ovals(batch: Batch, view: View) -> Iterator[Spans]:
    nib = Nib(Course.CURVED, batch.style, batch.width / 2, view.grid)
    return map(view.grid.spans, rings.runs(Ellipses.of(batch), paths.TOLERANCE, nib))


def _bands(batch: Batch, view: View) -> Iterator[Spans]:
    course = Course.STRAIGHT if batch.geometry in STRAIGHT else Course.CURVED
    found = bands.band(*centre_lines(batch, view), Nib(course, batch.style, batch.width / 2, view.grid))
    if batch.geometry in (Ellipse, SlantedEllipse):
        # An ellipse that is only a line has no tangents, so its arcs are cut by their directions.
        sectors = sectors_of(batch)
        found = map(sectors._replace(start=np.where(_is_flat(Ellipses.of(batch)), sectors.start, math.nan)).cut, found)
    return map(view.grid.spans, found)


def centre_lines(batch: Batch, view: View) -> tuple[Sides, Bools]:
    """The pieces that a band goes round, and for each shape whether they close."""
    if batch.geometry in STRAIGHT:
        first = batch.table.first
        (x0, y0), (x1, y1) = (pixels(batch.table.points[end]) for end in (first, first + batch.table.entries - 1))
        return straight.of_batch(batch), ((x0 == x1) & (y0 == y1)) | (batch.geometry is not Polyline)
    found = curves.flattened(batch, view)
    if batch.geometry in (Ellipse, SlantedEllipse, BoxedEllipse) and not sectors_of(batch).are_whole:
        return _arcs(batch, found)
    return _pieces(found, bool(batch.style.samples)), np.full(batch.size, batch.geometry is not Curve)


def _pieces(found: Paths, is_true: bool) -> Sides:
    sides = straight.through(found.shape, found.points, is_closed=False, is_true=is_true)
    return sides._replace(is_corner=np.zeros(len(sides.shape), bool))


def _is_flat(ellipses: Ellipses) -> Bools:
    flat: Bools = abs(cross(ellipses.u, ellipses.v)) < 1e-9
    return flat


def _arcs(batch: Batch, whole: Paths) -> tuple[Sides, Bools]:
    """The stretch of each ellipse between its two directions, with a pie's radii. Dashes still count from +x."""
    ellipses = Ellipses.of(batch)
    is_cut = ~np.isnan(ellipses.start) & ~_is_flat(ellipses)
    first, share = ellipses._replace(start=np.where(is_cut, ellipses.start, math.nan)).stretch()
    share = np.maximum(share, 1e-9)
    cut = np.flatnonzero(is_cut)
    inwards = np.minimum(np.r_[0, _TOWARDS_AN_END], share[cut, None] / 2)
    t = (first[cut, None] + np.hstack([inwards, share[cut, None] - inwards])).ravel() % 1
    shape = cut.repeat(2 * inwards.shape[1])
    found = paths.merged([whole, Paths(shape, ellipses.trace(shape, t), t)])
    sides = _pieces(found, bool(batch.style.samples))
    middle = ((found.t[:-1] + found.t[1:]) / 2)[~ends(found.shape)[:-1]]
    along = (middle - first[sides.shape]) % 1
    kept = np.flatnonzero((along < share[sides.shape]) & (abs(sides.q - sides.p) > 1e-9) | ~is_cut[sides.shape])
    sides = sides.where(
        kept[(2 * sides.shape + np.where(is_cut[sides.shape], along, middle))[kept].argsort(kind="stable")]
    )
    if batch.style.kind != "pie":
        return sides, ~is_cut

    opening, closing = (sides.where(at(sides.shape) & is_cut[sides.shape]) for at in (starts, ends))
    centre, count = ellipses.centre[opening.shape], len(opening.shape)
    parts = (
        Sides(opening.shape, centre, opening.p, np.zeros(count), np.ones(count, bool)),
        sides._replace(is_corner=ends(sides.shape) & is_cut[sides.shape]),
        Sides(closing.shape, closing.q, centre, np.zeros(count), np.ones(count, bool)),
    )
    sides = concatenated(parts)
    return sides.where(sides.shape.argsort(kind="stable")), np.ones(batch.size, bool)


def _circles(batch: Batch, view: View) -> Iterator[Spans]:
    """The pixels between two circles whose radii end in a half, so that no pixel's centre is on either."""
    grid, style, sectors = view.grid, batch.style, sectors_of(batch)
    (centre_x, radius, _), (centre_y, _, _) = pixels(np.nan_to_num(batch.table.columns()))
    width = batch.width.astype(np.int64)
    outer = radius + width // 2

    def reach(r: Ints, rise: Ints) -> Ints:
        room = np.where(r >= 0, r * (r + 1) - rise * rise, -1)
        return np.where(room >= 0, np.sqrt(np.maximum(room, 0)).astype(np.int64), -1)

    def is_down(shape: Ints, x: Ints, y: Ints) -> Bools:
        # Each pixel goes by the count of the thin outline's pixel in the same direction.
        r = radius[shape]
        quarter = np.round(2 * (r / math.sqrt(2)))
        quarters, angle = np.divmod(np.arctan2(y - centre_y[shape], x - centre_x[shape]) % math.tau, math.pi / 2)
        within = np.where(angle < math.pi / 4, r * np.sin(angle), quarter - r * np.cos(angle))
        return is_dash(style.dash, snap(quarters * quarter + within))

    for shape, y in grid.rows(centre_y - outer, centre_y + outer):
        rise, x = y - centre_y[shape], centre_x[shape]
        far, near = reach(outer[shape], rise), reach((outer - width)[shape], rise) + 1
        halves = Runs(np.tile(shape, 2), np.tile(y, 2), np.r_[x + near, x - far], np.r_[x + far, x - near])
        runs = sectors.cut(grid.cropped(halves))
        yield from map(grid.spans, runs.filtered(is_down) if style.dash else [runs])
    if style.cap != "butt" and not sectors.are_whole:
        ellipses, arcs = Ellipses.of(batch), np.flatnonzero(~np.isnan(sectors.start))
        nib = Nib(Course.CURVED, style, batch.width / 2, grid)
        for degrees, turning in (sectors.start, -1j), (sectors.start + sectors.sweep, 1j):
            direction = np.exp(1j * np.radians(degrees[arcs]))
            end = (ellipses.centre[arcs] + ellipses.u[arcs] * direction).round(9)
            yield from map(grid.spans, bands.caps(arcs, end, turning * direction, nib))
