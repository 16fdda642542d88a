"""Outlines that a user's own algorithm has plotted."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import DEFAULTS
from scenelang.base.arrays import Floats, Ints, concatenated, picked
from scenelang.model.geometry import Ellipse
from scenelang.raster.geometry import sides
from scenelang.raster.geometry.round_outlines import Rounds
from scenelang.raster.geometry.sectors import directions, sectors_of
from scenelang.raster.pixels.batch import Batch, View, is_dash
from scenelang.raster.pixels.spans import Spans, union

from . import ellipses, lines


class _Plotted(NamedTuple):
    shape: Ints
    x: Ints
    y: Ints
    coverage: Floats
    along: Floats  # as dashes count it


def outlines(batch: Batch, view: View) -> Iterable[Spans]:
    found = _plotted(batch)
    if batch.style.dash:
        found = picked(found, is_dash(batch.style.dash, found.along))
    is_soft = bool((found.coverage < 1).any())
    pieces = [view.grid.dots(found.shape, found.x, found.y, found.coverage if is_soft else None)]
    if batch.style.kind == "pie":
        radii = lines.along(ellipses.radii(by_default(batch), view), DEFAULTS[Family.LINE], batch.style.dash, view)
        pieces += (part._replace(coverage=np.ones(len(part.start)) if is_soft else None) for part in radii)
    return [union(pieces)] if batch.blends or is_soft or pieces[1:] else pieces


def by_default(batch: Batch) -> Batch:
    """For what the function does not draw: a fill, or the radii of a pie."""
    return batch._replace(style=batch.style._replace(using=DEFAULTS[batch.style.using.family]))


def widened(boxes: Ints, batch: Batch) -> Ints:
    """A faulty function may plot anywhere."""
    shape, x, y, *_ = _plotted(batch)
    for side, pick, places in zip(boxes, [np.minimum] * 2 + [np.maximum] * 2, (x, y, x, y), strict=True):
        pick.at(side, shape, places)
    return boxes


def _plotted(batch: Batch) -> _Plotted:
    nothing = _Plotted(np.arange(0), np.arange(0), np.arange(0), np.zeros(0), np.zeros(0))
    return concatenated([nothing, *(_rounds if batch.geometry is Ellipse else _sides)(batch)])


def _sides(batch: Batch) -> Iterator[_Plotted]:
    routine, found = batch.style.using.own, sides.of_batch(batch)
    assert routine
    for shape, p, q, before in zip(*(column.tolist() for column in found[:4]), strict=True):
        x, y, coverage, _ = routine.of((int(p.real), int(p.imag), int(q.real), int(q.imag)))
        yield _Plotted(np.full(len(x), shape), x, y, coverage, before + sides.steps(x + 1j * y - p))


def _rounds(batch: Batch) -> Iterator[_Plotted]:
    using, sectors = batch.style.using, sectors_of(batch)
    assert using.own
    for row, (cx, cy, a, b) in enumerate(np.transpose(Rounds.of(batch)[:4]).tolist()):
        x, y, coverage, _ = using.own.of((cx, cy, *using.radii(a, b)))
        shape, degrees = np.full(len(x), row), directions(x - cx, y - cy)
        rank = np.unique((degrees % 360).round(9) + 1j * np.hypot(x - cx, y - cy), return_inverse=True)[1]
        found = _Plotted(shape, x, y, coverage, rank.astype(np.float64))
        yield picked(found, sectors.hold(shape, x - cx, y - cy, degrees))
