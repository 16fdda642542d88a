"""Paint a scene into a framebuffer."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from scenelang.base import colors
from scenelang.base.arrays import Ints, ranges
from scenelang.base.diagnostics import SceneError, placed
from scenelang.model.display_list import Table, table_of
from scenelang.model.geometry import Flood
from scenelang.model.scene import Item, Scene
from scenelang.model.shapes import Contest, Shape
from scenelang.raster.pixels.batch import View, view_of
from scenelang.raster.pixels.framebuffer import Framebuffer
from scenelang.raster.pixels.spans import Spans, in_order, union

from .comparison import Tally, tally
from .rasterizer import rasterize


class Rendering(NamedTuple):
    scene: Scene
    framebuffer: Framebuffer
    tallies: list[Tally]


class Painter:
    def __init__(self, framebuffer: Framebuffer, max_steps: int | None) -> None:
        self.framebuffer = framebuffer
        self.view = view_of(framebuffer, max_steps, framebuffer)
        self.tallies: list[Tally] = []

    def renew_limits(self) -> None:
        """The shapes of another frame begin."""
        self.framebuffer.painted.renew()
        self.view.walked.renew()

    def paint(self, item: Item) -> None:
        if isinstance(item, Table):
            self._table(item)
        else:
            self._contest(item)

    def _table(self, table: Table) -> None:
        framebuffer = self.framebuffer
        for part, sources in rasterize(table, self.view):
            try:
                framebuffer.paint(sources)
            except SceneError as error:
                raise placed(error, part.span_of(sources[0].shapes[-1] >> 1)) from None
            for dots in in_order(sources).pixels() if framebuffer.owners is not None else ():
                framebuffer.note_owner(dots.start, part.start[dots.shape >> 1])

    def _contest(self, contest: Contest) -> None:
        contest = self._without_shared_fill(contest)
        try:
            result = tally(contest, [self._set_by(entry.shapes) for entry in contest.contenders], self.framebuffer)
            self.framebuffer.painted.spend(len(result.x))
        except SceneError as error:
            raise placed(error, contest.span) from None
        result.paint(self.framebuffer)
        self.framebuffer.note_owner(self.framebuffer.offset(result.x, result.y), contest.span[0])
        self.tallies.append(with_coverage(result, self.view))

    def _without_shared_fill(self, contest: Contest) -> Contest:
        """A user's own algorithm draws no fill, and one would hide its outline. So that is painted first, as it is."""
        shapes = [shape for entrant in contest.contenders for shape in entrant.shapes]
        is_one_statement = all(len(entrant.shapes) == 1 for entrant in contest.contenders)
        if (
            not is_one_statement
            or len({shape.span for shape in shapes}) > 1
            or not any(shape.style.using.own for shape in shapes)
        ):
            return contest
        first = shapes[0]
        self._table(table_of([first._replace(color=colors.NONE, shades=((), first.shades[1]))]))
        outlines = (entrant._replace(shapes=(entrant.shapes[0].outline,)) for entrant in contest.contenders)
        return contest._replace(contenders=tuple(outlines))

    def _set_by(self, shapes: tuple[Shape, ...]) -> Ints:
        # A flood has to meet the contender's own shapes, and no other contender's.
        floods = any(isinstance(shape.geometry, Flood) for shape in shapes)
        return offsets_of(covered(shapes, self.view._replace(framebuffer=self.framebuffer.copy() if floods else None)))


def with_coverage(result: Tally, view: View) -> Tally:
    """Where a contender's shapes overlap, the largest coverage counts."""
    entrants = result.contest.contenders
    soft = [index for index, entrant in enumerate(entrants) if any(map(_may_be_soft, entrant.shapes))]
    if not soft:
        return result
    coverage = (result.setters >> np.arange(len(entrants))[:, None] & 1).astype(np.float64)
    offsets = view.grid.offset(result.x, result.y)
    for index in soft:
        spans = covered(entrants[index].shapes, view._replace(framebuffer=None, keeps_coverage=True))
        if spans.coverage is not None:
            _, mine, theirs = np.intersect1d(offsets, spans.start, assume_unique=True, return_indices=True)
            coverage[index, mine] *= spans.coverage[theirs]
    return result._replace(coverage=coverage) if (coverage % 1).any() else result


def _may_be_soft(shape: Shape) -> bool:
    using = shape.style.using
    return bool(shape.style.samples or using.own or using.algorithm.is_antialiased)


def covered(shapes: Sequence[Shape], view: View) -> Spans:
    """All that the shapes touch, in rising order and with no pixel twice. A framebuffer in the view is painted."""

    def pieces() -> Iterator[Spans]:
        for _, sources in rasterize(table_of(shapes), view):
            if view.framebuffer:
                view.framebuffer.paint(sources)
            yield from (Spans(np.zeros(1, np.int64), np.array([len(part.start)]), *part[2:5]) for part in sources)

    return union(pieces())


def offsets_of(spans: Spans) -> Ints:
    return spans.start if spans.length is None else ranges(spans.start, spans.length)
