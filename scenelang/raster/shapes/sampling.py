"""Supersampling: the true shape is tested at N by N points in each pixel, and the share inside is the coverage.

The samples are the pixels of a grid that is N times as fine, so the shape is turned into spans on that grid as any
other is. The work goes with the length of its edge, and not with its area.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain

import numpy as np

from scenelang.base.arrays import Ints, Points, starts
from scenelang.model.geometry import Box, Ellipse, SlantedEllipse, SlantedRoundedRect
from scenelang.raster.geometry import bands, sides
from scenelang.raster.geometry.bands import SAMPLE_NUDGE, Course, Nib
from scenelang.raster.geometry.paths import Ellipses
from scenelang.raster.geometry.sectors import Sectors
from scenelang.raster.pixels.batch import Batch, View, for_some
from scenelang.raster.pixels.grid import Grid
from scenelang.raster.pixels.spans import Runs, Spans, in_order, union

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
        return _coverage(lambda grid: map(sectors.cut, ellipses.inside(shapes, grid, SAMPLE_NUDGE)), 0, batch, view)
    shape, corners = curves.flattened(batch, view)[:2] if batch.geometry is SlantedRoundedRect else sides.corners(batch)
    edges = polygons.Edges.of(shape, _finer(corners, n), are_whole=False)
    runs = np.minimum(edges.y1 - edges.y0, n * view.grid.window.height).sum() / 2
    return _coverage(lambda grid: polygons.scan(edges, batch.style.rule, grid), runs, batch, view)


def outlines(batch: Batch, view: View) -> Iterable[Spans]:
    style = batch.style
    if batch.geometry is not Ellipse or style.dash or style.kind == "pie":
        return _bands(batch, view)
    _, u, v, start, _ = Ellipses.of(batch)
    is_ring = (u.real == v.imag) & (np.isnan(start) | ((style.cap == "butt") & (2 * u.real >= batch.width)))
    if is_ring.all() or not is_ring.any():
        return (_rings if is_ring.all() else _bands)(batch, view)
    return [in_order(chain(for_some(_rings, batch, view, is_ring), for_some(_bands, batch, view, ~is_ring)))]


def _rings(batch: Batch, view: View) -> Iterator[Spans]:
    circles, sectors = _fine_ellipses(batch)
    sectors = sectors._replace(centre=sectors.centre + SAMPLE_NUDGE)  # so that arcs which meet share no sample
    radius = batch.width * batch.style.samples / 2
    return _coverage(lambda grid: map(sectors.cut, _between_circles(circles, radius, grid)), 0, batch, view)


def _bands(batch: Batch, view: View) -> Iterator[Spans]:
    style, n = batch.style, batch.style.samples
    radius = batch.width * n / 2
    pieces, is_closed = strokes.centre_lines(batch, view)
    pieces = pieces._replace(p=_finer(pieces.p, n), q=_finer(pieces.q, n), before=pieces.before * n)
    style = style._replace(dash=tuple(length * n for length in style.dash))
    rows = np.minimum(abs((pieces.q - pieces.p).imag) + 2 * radius[pieces.shape], n * view.grid.window.height)
    return _coverage(
        lambda grid: bands.band(pieces, is_closed, Nib(Course.TRUE, style, radius, grid)), rows.sum(), batch, view
    )


def _fine_ellipses(batch: Batch) -> tuple[Ellipses, Sectors]:
    centre, u, v, start, sweep = Ellipses.of(batch)
    n = batch.style.samples
    centre = _finer(centre, n)
    return Ellipses(centre, u * n, v * n, start, sweep), Sectors(centre, start, sweep, batch.style.kind == "pie")


def _between_circles(circles: Ellipses, half_width: np.ndarray, grid: Grid) -> Iterator[Runs]:
    outer, inner = circles.u.real + half_width, np.maximum(circles.u.real - half_width, 0)
    centre = circles.centre + SAMPLE_NUDGE
    for shape, y, left, right in ellipses.inside(circles._replace(u=outer + 0j, v=1j * outer), grid, SAMPLE_NUDGE):
        hole = np.sqrt(np.maximum(inner[shape] ** 2 - (y - centre.imag[shape]) ** 2, 0))
        first, last = (np.ceil(centre.real[shape] + side * hole).astype(np.int64) for side in (-1, 1))
        yield Runs(shape, y, left, np.minimum(right, first - 1))
        yield Runs(shape, y, np.maximum(left, last), right)


def _coverage(cover: Cover, runs: float, batch: Batch, view: View) -> Iterator[Spans]:
    n, (x_min, y_min, x_max, y_max) = batch.style.samples, view.grid.window
    height = y_max - y_min + 1
    band = max(1, height // (1 + int(runs // _MOST_RUNS))) if batch.size == 1 else height
    for low in range(y_min, y_max + 1, band):
        high = min(low + band - 1, y_max)
        fine = Grid(Box(n * x_min, n * low, n * x_max + n - 1, n * high + n - 1), y_up=False)
        yield _shares(fine.runs(union(map(fine.spans, cover(fine)))), n, view.grid)


def _shares(samples: Runs, n: int, grid: Grid) -> Spans:
    """Going along a row of pixels, each run of samples raises the count in two steps, and lowers it in two more."""
    x_min, y_min, _, _ = window = grid.window
    stride, count_bits = window.width + 2, 6
    row = (samples.shape * window.height + samples.y // n - y_min) * stride - x_min
    changes = []
    for edge, sign in (samples.left, 1), (samples.right + 1, -1):
        pixel = edge // n
        rest = edge - pixel * n
        changes += [
            (row + pixel << count_bits) + sign * (n - rest) + 32,
            (row + pixel + 1 << count_bits) + sign * rest + 32,
        ]
    ordered: Ints = np.sort(np.concatenate(changes))
    place, inside = ordered >> count_bits, ((ordered & 63) - 32).cumsum()
    last = np.flatnonzero(np.roll(starts(place), -1))
    place, inside = place[last], inside[last]
    some = np.flatnonzero(inside)
    line, x = np.divmod(place[some], stride)
    shape, y = np.divmod(line, window.height)
    runs = Runs(shape, y + y_min, x + x_min, x + x_min + place[some + 1] - place[some] - 1)
    return grid.spans(runs, inside[some] / (n * n))
