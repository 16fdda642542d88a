"""Thin outlines and fills of circles, ellipses, arcs, pies, and upright boxes with round corners."""

from collections.abc import Iterable, Iterator
from itertools import chain

import numpy as np

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import DEFAULTS
from scenelang.base.arrays import Ints, chunks, points_of, ranges, spread, starts
from scenelang.model.geometry import RoundedRect, SlantedEllipse
from scenelang.raster.geometry import paths, round_outlines
from scenelang.raster.geometry.paths import Ellipses
from scenelang.raster.geometry.regions import cross, whole
from scenelang.raster.geometry.round_outlines import Outlines, Rounds
from scenelang.raster.geometry.sectors import Sectors, directions, sectors_of
from scenelang.raster.geometry.sides import Sides
from scenelang.raster.pixels.batch import Batch, Rasterizer, View, for_some, is_dash, pixels
from scenelang.raster.pixels.grid import Grid
from scenelang.raster.pixels.spans import Runs, Spans

from . import curves, lines


def _by_corners(family: Rasterizer) -> Rasterizer:
    """Circular corners have an algorithm of their own, so rectangles with them are drawn apart from the others."""

    def draw(batch: Batch, view: View) -> Iterable[Spans]:
        if batch.geometry is RoundedRect:
            rounds = Rounds.of(batch)
            is_circular = rounds.a == rounds.b
            if is_circular.any() and not is_circular.all():
                parts = (for_some(family, batch, view, which) for which in (is_circular, ~is_circular))
                return batch.gathered(chain.from_iterable(parts))
        return family(batch, view)

    return draw


# Outlines


@_by_corners
def outlines(batch: Batch, view: View) -> Iterable[Spans]:
    pieces = _curved_part(batch, view, sectors_of(batch))
    if batch.style.kind == "pie":
        straight = radii(batch, view)
    elif batch.geometry is RoundedRect:
        straight = _long_sides(batch, view)
    else:
        may_repeat = batch.geometry is SlantedEllipse or round_outlines.is_walked_whole(batch)
        return batch.gathered(pieces) if may_repeat else pieces
    return batch.gathered(chain(pieces, lines.along(straight, DEFAULTS[Family.LINE], batch.style.dash, view)))


def _around_centres(batch: Batch, view: View, is_whole: bool = False) -> tuple[Outlines, Ints, Ints, Ints]:
    """The outlines of the different sizes, and for each row the number of its size, and the x and y of its centre."""
    window = curves.EVERYWHERE if is_whole else view.grid.window
    if batch.geometry is SlantedEllipse:
        shape, x, y, _, counted = curves.walk(paths.of_batch(batch), window)
        centre_x, centre_y = pixels(batch.table.columns()[0])
        found = Outlines(shape, x - centre_x[shape], y - centre_y[shape], counted)
        return found, np.arange(batch.size), centre_x, centre_y
    rounds = Rounds.of(batch)
    examples, size = rounds.sizes()
    sizes = rounds.where(examples)
    return round_outlines.outlines(batch, sizes, sizes.views(window), view.walked), size, rounds.x, rounds.y


def _curved_part(batch: Batch, view: View, sectors: Sectors) -> Iterator[Spans]:
    grid, window = view.grid, view.grid.window
    found, size, centre_x, centre_y = _around_centres(batch, view)
    if batch.style.dash:
        found = found.where(is_dash(batch.style.dash, found.counted))
    if not len(found.x):
        return
    lengths = np.bincount(found.which, minlength=size.max() + 1)
    heads = lengths.cumsum() - lengths
    first, counts = heads[size], lengths[size]
    reach = np.maximum.reduceat(np.maximum(abs(found.x), abs(found.y)), np.minimum(heads, len(found.x) - 1))[size]
    is_cut = ~(window.holds(centre_x - reach, centre_y - reach) & window.holds(centre_x + reach, centre_y + reach))
    relative, centres = found.y * grid.row_step + found.x, grid.offset(centre_x, centre_y)
    degrees = None if sectors.are_whole else directions(found.x, found.y)
    for part in chunks(counts):
        shapes, sizes = np.arange(part.start, part.stop), counts[part]
        index = ranges(first[part], sizes)
        offsets = relative.take(index)
        offsets += centres[part].repeat(sizes)
        if degrees is None and not is_cut[part].any():
            yield Spans(shapes, sizes, offsets)
            continue
        if degrees is None:
            kept = np.ones(len(index), bool)
        else:
            kept = sectors.hold(shapes.repeat(sizes), found.x.take(index), found.y.take(index), degrees.take(index))
        cut, bounds = np.flatnonzero(is_cut[part]), sizes.cumsum()
        doubtful = ranges((bounds - sizes)[cut], sizes[cut])
        x = found.x.take(index.take(doubtful)) + centre_x[part][cut].repeat(sizes[cut])
        y = found.y.take(index.take(doubtful)) + centre_y[part][cut].repeat(sizes[cut])
        kept[doubtful[~window.holds(x, y)]] = False
        dropped = np.diff(np.flatnonzero(~kept).searchsorted(bounds), prepend=0)
        yield Spans(shapes, sizes - dropped, offsets[kept])


def radii(batch: Batch, view: View) -> Sides:
    """A pie's radii lead to the pixels of the whole outline that are nearest in direction, so neighbours share them."""
    found, size, centre_x, centre_y = _around_centres(batch, view, is_whole=True)
    _, start, sweep, _ = sectors_of(batch)
    lengths = np.bincount(found.which, minlength=size.max() + 1)
    sliced = np.flatnonzero(~np.isnan(start))
    pie, index = spread((lengths.cumsum() - lengths)[size[sliced]], lengths[size[sliced]])
    tips, heads = points_of(found.x, found.y)[index], np.flatnonzero(starts(pie))
    degrees = directions(found.x, found.y)[index]
    chosen = []
    for edge in start[sliced], (start + sweep)[sliced]:
        # Of pixels in one direction the furthest counts, and the centre has no direction.
        miss = np.where(tips == 0, 90, abs((degrees - edge[pie] + 180) % 360 - 180).round(7)) - 1e-14 * abs(tips)
        best = np.flatnonzero(miss == np.minimum.reduceat(miss, heads)[pie]) if len(pie) else pie
        best = best[starts(pie[best])]
        chosen.append(np.where(miss[best] < 89.5, tips[best], 0))
    shape = sliced.repeat(2)
    centre = points_of(centre_x, centre_y)[shape]
    return Sides(shape, centre, centre + np.stack(chosen, 1).ravel(), np.zeros(len(shape)))


def _long_sides(batch: Batch, view: View) -> Sides:
    """What lies between the round corners of a rectangle."""
    rounds = x, y, a, b, gap_x, gap_y = Rounds.of(batch)
    examples, size = rounds.sizes()
    sizes = rounds.where(examples)
    parts = round_outlines.quadrants_of(batch, sizes, view.walked)
    half = round_outlines.halves(parts, sizes)[1][size]
    top = points_of(gap_x - 1, gap_y + b), points_of(1, gap_y + b), parts.size[size]
    left = points_of(-a, gap_y - 1), points_of(-a, 1), half - (gap_y - 1)
    p, q, before = (np.stack(pair, 1) for pair in zip(top, left, strict=True))
    origin, gap = points_of(x, y)[:, None], points_of(gap_x, gap_y)[:, None]
    p, q = (origin + np.hstack([end, gap - end]) for end in (p, q))
    before = np.hstack([before, before + half[:, None]]).astype(np.float64)
    sides = Sides(np.arange(batch.size).repeat(4), p.ravel(), q.ravel(), before.ravel())
    return sides.where(np.stack([gap_x, gap_y, gap_x, gap_y], 1).ravel() > 1)


# Fills


@_by_corners
def fills(batch: Batch, view: View) -> Iterable[Spans]:
    """Everything up to and including the pixels of the thin outline."""
    batch = batch._replace(style=batch.style._replace(dash=()), width=np.ones(batch.size))
    if batch.geometry is SlantedEllipse:
        return batch.gathered(chain(_true_inside(batch, view), _rim(batch, view)))
    rounds = Rounds.of(batch)
    is_missed = rounds.misses(rounds.views(view.grid.window))
    ways = (_rim, rounds.is_flat), (_true_inside, is_missed), (_up_to_outline, ~rounds.is_flat & ~is_missed)
    pieces = chain.from_iterable(for_some(family, batch, view, which) for family, which in ways)
    return pieces if any(which.all() for _, which in ways) else batch.gathered(pieces)


def _rim(batch: Batch, view: View) -> Iterator[Spans]:
    return _curved_part(batch, view, sectors_of(batch, is_fill=True))


def _true_inside(batch: Batch, view: View) -> Iterator[Spans]:
    sectors = sectors_of(batch, is_fill=True)
    return (view.grid.spans(sectors.cut(runs)) for runs in inside(Ellipses.of(batch), view.grid))


def inside(ellipses: Ellipses, grid: Grid, nudge: complex = 0j) -> Iterator[Runs]:
    """The pixels whose centres are in the true ellipses: on them too, unless a nudge decides."""
    centre, u, v = ellipses.centre + nudge, ellipses.u, ellipses.v
    height = np.maximum(np.hypot(u.imag, v.imag), 1e-300)
    lean, half_width = (u.real * u.imag + v.real * v.imag) / height, abs(cross(u, v)) / height
    for shape, y in grid.rows(-whole(height - centre.imag), whole(centre.imag + height)):
        rise = (y - centre.imag.take(shape)) / height.take(shape)
        middle = centre.real.take(shape) + rise * lean.take(shape)
        half = np.sqrt(np.maximum(1 - rise * rise, 0)) * half_width.take(shape) + (0 if nudge else 1e-9)
        yield Runs(shape, y, np.ceil(middle - half).astype(np.int64), np.floor(middle + half).astype(np.int64))


def _up_to_outline(batch: Batch, view: View) -> Iterator[Spans]:
    grid, rounds, sectors = view.grid, Rounds.of(batch), sectors_of(batch, is_fill=True)
    examples, size = rounds.sizes()
    sizes = rounds.where(examples)
    if round_outlines.is_walked_whole(batch):
        lefts, rights = _rows_of_whole(batch, sizes, view)
        middle_row = (2 * sizes.b + 1).cumsum() - sizes.b - 1
        for shape, y in grid.rows(rounds.y - rounds.b, rounds.y + rounds.b):
            row, x = middle_row[size[shape]] + y - rounds.y[shape], rounds.x[shape]
            yield grid.spans(sectors.cut(Runs(shape, y, x + lefts[row], x + rights[row])))
        return
    parts = round_outlines.quadrants_of(batch, sizes, view.walked)
    top = parts.top[size]
    for shape, y in grid.rows(rounds.y - top, rounds.y + rounds.gap_y + top):
        rise, x = y - rounds.y.take(shape), rounds.x.take(shape)
        reach = parts.reach(size.take(shape), np.maximum(np.maximum(-rise, rise - rounds.gap_y.take(shape)), 0))
        yield grid.spans(sectors.cut(Runs(shape, y, x - reach, x + rounds.gap_x.take(shape) + reach)))


def _rows_of_whole(batch: Batch, sizes: Rounds, view: View) -> tuple[Ints, Ints]:
    """For every row of each size, how far the true ellipse or its outline's pixels reach to either side."""
    which, y = spread(-sizes.b, 2 * sizes.b + 1)
    right = whole(np.sqrt(1 - (y / sizes.b[which]) ** 2) * sizes.a[which] + 1e-9)
    left = -right
    found = round_outlines.whole_outlines(sizes, batch.style.using, view.walked)
    found = found.where(abs(found.y) <= sizes.b[found.which])
    row = np.flatnonzero(y == 0)[found.which] + found.y
    np.minimum.at(left, row, found.x)
    np.maximum.at(right, row, found.x)
    return left, right
