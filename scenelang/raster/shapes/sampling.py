"""Supersampling: the true shape is tested at N by N points in each pixel, and the share inside is the coverage.

The samples are the pixels of a grid that is N times as fine, so the shape is turned into spans on that grid as any
other is. The work goes with the length of its edge, and not with its area.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain
from typing import Any

import numpy as np

from scenelang.base.arrays import Points, starts
from scenelang.model.geometry import Ellipse, SlantedEllipse, SlantedRoundedRect
from scenelang.raster.geometry import bands, bounds, rings, sides
from scenelang.raster.geometry.bands import SAMPLE_NUDGE, Course, Nib
from scenelang.raster.geometry.paths import FINE_TOLERANCE, Ellipses
from scenelang.raster.geometry.sectors import Sectors
from scenelang.raster.pixels.batch import Batch, View, for_some
from scenelang.raster.pixels.coverage import Sampler
from scenelang.raster.pixels.grid import Grid
from scenelang.raster.pixels.spans import Runs, Spans, in_order

from . import curves, ellipses, polygons, strokes

_MOST_RUNS = 2_000_000  # of samples at a time; a shape that may have more is taken in bands of rows

Cover = Callable[[Grid], Iterable[Runs]]
"""Gives the samples that are inside, on a part of the fine grid."""


def _finer(points: Points, samples: int) -> Points:
    """Where points of the scene are on the fine grid."""
    return (points + (0.5 + 0.5j)) * samples - (0.5 + 0.5j)


def fills(batch: Batch, view: View) -> Iterator[Spans]:
    n = batch.style.samples
    if batch.geometry in (Ellipse, SlantedEllipse):
        shapes, sectors = _fine_ellipses(batch)
        return _coverage(lambda grid: map(sectors.cut, ellipses.inside(shapes, grid, SAMPLE_NUDGE)), batch, view)
    shape, corners = curves.flattened(batch, view)[:2] if batch.geometry is SlantedRoundedRect else sides.corners(batch)
    edges = polygons.Edges.of(shape, _finer(corners, n), are_whole=False)
    runs = np.minimum(edges.y1 - edges.y0, n * view.grid.window.height).sum() / 2
    return _coverage(lambda grid: polygons.scan(edges, batch.style.rule, grid), batch, view, runs)


def outlines(batch: Batch, view: View) -> Iterable[Spans]:
    style = batch.style
    if batch.geometry is not Ellipse or style.dash or style.kind == "pie":
        return _bands(batch, view)
    _, u, v, start, _ = shapes = Ellipses.of(batch)
    is_circle = (u.real == v.imag) & (np.isnan(start) | ((style.cap == "butt") & (2 * u.real >= batch.width)))
    is_oval = rings.suits(shapes) & ~is_circle
    ways = (_circles, is_circle), (_ovals, is_oval), (_bands, ~is_circle & ~is_oval)
    pieces = chain.from_iterable(for_some(family, batch, view, which) for family, which in ways)
    return pieces if any(which.all() for _, which in ways) else [in_order(pieces)]


def _circles(batch: Batch, view: View) -> Iterator[Spans]:
    circles, sectors = _fine_ellipses(batch)
    sectors = sectors._replace(centre=sectors.centre + SAMPLE_NUDGE)  # so that arcs which meet share no sample
    radius = batch.width * batch.style.samples / 2
    return _coverage(lambda grid: map(sectors.cut, _between_circles(circles, radius, grid)), batch, view)


def _ovals(batch: Batch, view: View) -> Iterator[Spans]:
    (shapes, _), n = _fine_ellipses(batch), batch.style.samples
    nib = partial(Nib, Course.TRUE, batch.style, batch.width * n / 2)
    return _coverage(lambda grid: rings.runs(shapes, n * FINE_TOLERANCE, nib(grid)), batch, view)


def _bands(batch: Batch, view: View) -> Iterator[Spans]:
    style, n = batch.style, batch.style.samples
    radius = batch.width * n / 2
    pieces, is_closed = strokes.centre_lines(batch, view)
    pieces = pieces._replace(p=_finer(pieces.p, n), q=_finer(pieces.q, n), before=pieces.before * n)
    nib = partial(Nib, Course.TRUE, style._replace(dash=tuple(length * n for length in style.dash)), radius)
    rows = np.minimum(abs((pieces.q - pieces.p).imag) + 2 * radius[pieces.shape], n * view.grid.window.height)
    is_one_bar = bool(starts(pieces.shape).all()) and style.cap == "butt" and not style.dash
    return _coverage(lambda grid: bands.band(pieces, is_closed, nib(grid)), batch, view, rows.sum(), not is_one_bar)


def _fine_ellipses(batch: Batch) -> tuple[Ellipses, Sectors]:
    centre, u, v, start, sweep = Ellipses.of(batch)
    n = batch.style.samples
    centre = _finer(centre, n)
    return Ellipses(centre, u * n, v * n, start, sweep), Sectors(centre, start, sweep, batch.style.kind == "pie")


def _between_circles(circles: Ellipses, half_width: Any, grid: Grid) -> Iterator[Runs]:
    outer, inner = circles.u.real + half_width, np.maximum(circles.u.real - half_width, 0)
    centre = circles.centre + SAMPLE_NUDGE
    for shape, y, left, right in ellipses.inside(circles._replace(u=outer + 0j, v=1j * outer), grid, SAMPLE_NUDGE):
        x, rise = centre.real.take(shape), y - centre.imag.take(shape)
        hole = np.sqrt(np.maximum((inner**2).take(shape) - rise**2, 0))
        first, last = np.ceil(x - hole).astype(np.int64), np.ceil(x + hole).astype(np.int64)
        yield Runs(shape, y, left, np.minimum(right, first - 1))
        yield Runs(shape, y, np.maximum(left, last), right)


def _coverage(cover: Cover, batch: Batch, view: View, runs: float = 0, may_overlap: bool = False) -> Iterator[Spans]:
    _, y_min, _, y_max = window = view.grid.window
    _, low, _, high = bounds.rough(batch)
    band = max(1, window.height // (1 + int(runs // _MOST_RUNS))) if batch.size == 1 else window.height
    for first in range(y_min, y_max + 1, band):
        rows = np.maximum(low, first), np.minimum(high, min(first + band - 1, y_max))
        if (rows[0] <= rows[1]).any():
            sampler = Sampler(batch.style.samples, view.grid, *rows)
            yield sampler.spans(cover(sampler.fine), may_overlap)
