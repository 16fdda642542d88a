"""Wide strokes along a flattened curve, and round joints."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..algorithms.curves import Points
from ..scene import Box
from .paths import NUDGE, TOLERANCE, pixel_distances
from .runs import FAR, Floats, Ints, Runs, expand, is_dash


def discs(centres: Points, width: int, window: Box) -> Iterator[Runs]:
    centres, radius = centres + NUDGE, width / 2
    for disc, y in _rows(centres.imag - radius, centres.imag + radius, window):
        half = np.sqrt(np.maximum(radius**2 - (y - centres.imag[disc]) ** 2, 0))
        yield _between(y, centres.real[disc] - half, centres.real[disc] + half).within(window.x_min, window.x_max)


def ribbon(points: Points, closed: bool, width: int, dash: tuple[int, ...], window: Box) -> Iterator[Runs]:
    """A rectangle along each piece, and something to close the wedge at each bend."""
    points = points[np.r_[True, abs(np.diff(points)) > 1e-9]]
    if len(points) == 1:
        yield from discs(points, width, window)
        return
    distance = pixel_distances(points)
    start, end = points[:-1] + NUDGE, points[1:] + NUDGE
    forward = (end - start) / abs(end - start)
    side, overlap = 1j * forward * width / 2, forward * 4 * abs(NUDGE)
    bars = np.array([start - overlap + side, end + overlap + side, end + overlap - side, start - overlap - side])
    for runs, bar in _quadrilaterals(bars, window):
        if not dash:
            yield runs
            continue

        def pen_down(x: Ints, y: Ints, run: Ints, bar: Ints = bar) -> Any:
            i = bar[run]
            along = np.clip(((x + 1j * y - start[i]) / (end[i] - start[i])).real, 0, 1)
            return _is_down(dash, distance[i] + along * (distance[i + 1] - distance[i]))

        yield from runs.filtered(pen_down)

    bends = np.arange(len(start) - (not closed))
    bends = bends[_is_down(dash, distance[bends + 1])] if dash else bends
    at, before, after = end[bends], side[bends], side[(bends + 1) % len(side)]
    # A disc would bulge past a square end nearby, so gentle bends get the flat wedge that hardly differs from it.
    gentle = width / 2 - abs(before + after) / 2 < 5 * TOLERANCE
    wedges = np.array([at + before, at + after, at - before, at - after])[:, gentle]
    yield from (runs for runs, _ in _quadrilaterals(wedges, window))
    yield from discs(at[~gentle] - NUDGE, width, window)


def _is_down(dash: tuple[int, ...], distance: Floats) -> Any:
    return is_dash(dash, np.floor(distance + 0.5).astype(np.int64))


def _quadrilaterals(corners: Points, window: Box) -> Iterator[tuple[Runs, Ints]]:
    """The runs inside convex shapes, each a column of four corners, and the shape that each run belongs to."""
    near = np.flatnonzero((corners.real.max(0) >= window.x_min) & (corners.real.min(0) <= window.x_max))
    corners = corners[:, near]
    for shape, y in _rows(corners.imag.min(0), corners.imag.max(0), window):
        p = corners[:, shape]
        q = np.roll(p, -1, axis=0)
        crosses = (p.imag <= y) != (q.imag <= y)
        x = p.real + (y - p.imag) * (q - p).real / np.where(crosses, (q - p).imag, 1)
        runs = _between(y, np.where(crosses, x, FAR).min(0), np.where(crosses, x, -FAR).max(0))
        seen = np.maximum(runs.left, window.x_min) <= np.minimum(runs.right, window.x_max)
        yield runs.within(window.x_min, window.x_max), near[shape[seen]]


def _rows(low: Floats, high: Floats, window: Box) -> Iterator[tuple[Ints, Ints]]:
    first = np.maximum(np.ceil(low).astype(np.int64), window.y_min)
    return expand(first, np.minimum(np.floor(high).astype(np.int64), window.y_max) - first + 1)


def _between(y: Ints, left: Floats, right: Floats) -> Runs:
    return Runs(y, np.ceil(left).astype(np.int64), np.floor(right).astype(np.int64))
