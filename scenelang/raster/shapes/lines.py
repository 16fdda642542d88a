"""Straight outlines that are one pixel wide."""

from collections.abc import Iterable, Iterator

import numpy as np

from scenelang.algorithms.catalog import Choice
from scenelang.algorithms.steps import steps_of
from scenelang.base.arrays import Ints
from scenelang.raster.geometry import sides as straight
from scenelang.raster.geometry.line_kernel import Segments, has_closed_form, offsets_in_chunks, ties_advance
from scenelang.raster.geometry.sides import Sides
from scenelang.raster.pixels.batch import Batch, View, is_dash
from scenelang.raster.pixels.spans import Spans, union

_SIDES_AT_A_TIME = 16_384


def outlines(batch: Batch, view: View) -> Iterable[Spans]:
    sides, choice = straight.of_batch(batch), batch.style.using
    pieces = along(sides, choice, batch.style.dash, view)
    sides_meet = bool((sides.shape[1:] == sides.shape[:-1]).any())
    may_repeat = sides_meet or not has_closed_form(choice)
    return [union(pieces)] if may_repeat and (batch.blends or choice.algorithm.is_antialiased) else pieces


def along(sides: Sides, choice: Choice, dash: tuple[float, ...], view: View) -> Iterator[Spans]:
    """The pixels of each side in turn."""
    for first in range(0, len(sides.shape), _SIDES_AT_A_TIME):
        some = sides.where(slice(first, first + _SIDES_AT_A_TIME))
        ends = np.array([some.p.real, some.p.imag, some.q.real, some.q.imag], np.int64)
        yield from (_exact if has_closed_form(choice) else _walked)(some, ends, choice, dash, view)


def _exact(sides: Sides, ends: Ints, choice: Choice, dash: tuple[float, ...], view: View) -> Iterator[Spans]:
    grid = view.grid
    if choice.algorithm.is_antialiased:
        found = Segments(ends, None, grid.window.grown(1)).shared_pixels()
    elif choice.option("axis") == "x":
        found = Segments(ends, ends[3] > ends[1], grid.window, along_x=True).pixels()
    else:
        lines = Segments(ends, ties_advance(choice, ends), grid.window)
        if not dash:
            for part, offsets in offsets_in_chunks(lines, grid):
                yield Spans(sides.shape[part], lines.counts[part], offsets)
            return
        found = lines.pixels()
    before = sides.before.astype(np.int64)
    for line, step, x, y, coverage in found:
        down = np.flatnonzero(is_dash(dash, before.take(line) + step)) if dash else slice(None)
        yield grid.dots(sides.shape.take(line[down]), x[down], y[down], None if coverage is None else coverage[down])


def _walked(sides: Sides, ends: Ints, choice: Choice, dash: tuple[float, ...], view: View) -> Iterator[Spans]:
    """The plain way. Float sums drift, for one, and the only way to learn how far is to take every step."""
    algorithm = choice.algorithm
    for shape, before, (x0, y0, x1, y1) in zip(sides.shape, sides.before, ends.T.tolist(), strict=True):
        view.walked.spend(max(abs(x1 - x0), abs(y1 - y0)) + 1)
        steps = steps_of(choice.run(x0, y0, x1, y1))
        if algorithm.is_antialiased:
            cells = [step.cells(algorithm.columns) for step in steps]
            x, y = np.array([(row["x"], row["y"]) for row in cells]).T
            coverage = np.array([row["coverage"] for row in cells], np.float64)
            along = abs(y - y0) if abs(y1 - y0) > abs(x1 - x0) else abs(x - x0)
        else:
            is_backwards = x0 > x1 and choice.option("start") == "left"
            x, y = np.array([step.pixel for step in steps])[:: -1 if is_backwards else 1].T
            coverage, along = None, np.arange(len(x))
        down = np.flatnonzero(is_dash(dash, int(before) + along)) if dash else np.arange(len(x))
        yield view.grid.dots(np.full(len(down), shape), x[down], y[down], None if coverage is None else coverage[down])
