"""Paint a scene into a framebuffer, and measure a figure to learn how large its framebuffer must be."""

from collections.abc import Iterable
from itertools import islice, pairwise
from typing import NamedTuple

import numpy as np

from .. import limits
from ..diagnostics import SceneError, Span, placed
from ..display_list import Item, Scene, Table
from ..scene import Box, Contest, Flood, Shape
from .framebuffer import Framebuffer
from .hairlines import Hairlines
from .layers import View, bounds, layers
from .runs import Ints, listing, union
from .stamps import Stamped, StampMaker
from .tally import Tally, tally

FIGURE_ADVICE = "a figure is as large as what is drawn. Add a canvas, such as 'canvas 640x480', to show a part of it."


class Rendering(NamedTuple):
    scene: Scene
    framebuffer: Framebuffer
    tallies: list[Tally]


def view_of(window: Box, y_up: bool, max_steps: int | None, framebuffer: Framebuffer | None = None) -> View:
    hint = "float lines, ellipses and dashed curves are worked out whole. Shrink them, or raise --max-steps."
    walked = limits.Allowance(limits.raised(limits.WALKED_STEPS, max_steps), "steps walked one by one in a frame", hint)
    return View(window, y_up, walked, framebuffer)


def render(scene: Scene, framebuffer: Framebuffer, max_steps: int | None) -> Rendering:
    painter = Painter(framebuffer, view_of(framebuffer.window, framebuffer.y_up, max_steps, framebuffer))
    for item in scene.items:
        painter.paint(item)
    return Rendering(scene, framebuffer, painter.tallies)


class Painter:
    def __init__(self, framebuffer: Framebuffer, view: View) -> None:
        self.framebuffer = framebuffer
        self.view = view
        self.tallies: list[Tally] = []
        self._stamps = StampMaker(view)
        self._span = (0, 0)

    def paint(self, item: Item) -> None:
        try:
            if isinstance(item, Shape):
                self._shape(item)
            elif isinstance(item, Table):
                self._batch(item)
            else:
                self._contest(item)
        except SceneError as error:
            raise placed(error, self._span) from None

    def _begin(self, span: Span) -> None:
        """Note which statement is being painted."""
        self._span = span
        self.framebuffer.owner = span[0]

    def _shape(self, shape: Shape) -> None:
        self._begin(shape.span)
        for layer in layers(shape, self.view):
            self.framebuffer.paint(layer.color, layer.pieces)

    def _batch(self, batch: Table) -> None:
        kernels = Hairlines(batch), Stamped(batch, self._stamps)
        queues = [None, *(kernel.queue(self.framebuffer) if kernel.included.any() else None for kernel in kernels)]
        which = kernels[0].included + 2 * kernels[1].included
        others = batch.rows(which == 0).shapes()
        for start, stop in pairwise([*np.flatnonzero(np.diff(which, prepend=-1)).tolist(), len(which)]):
            if queue := queues[which[start]]:
                self._begin((int(batch.start[start]), int(batch.end[start])))
                queue.paint(stop - start)
            else:
                for shape in islice(others, stop - start):
                    self._shape(shape)

    def _contest(self, contest: Contest) -> None:
        self._begin(contest.span)
        result = tally(contest, [self._covered(entry.shapes) for entry in contest.contenders], self.framebuffer)
        self.framebuffer.painted.spend(len(result.x))
        result.paint(self.framebuffer)
        self.tallies.append(result)

    def _covered(self, shapes: tuple[Shape, ...]) -> Ints:
        # A flood has to meet the contender's own shapes, and no other contender's.
        floods = any(isinstance(shape.geometry, Flood) for shape in shapes)
        scratch = self.framebuffer.copy() if floods else None
        found = []
        for shape in shapes:
            for layer in layers(shape, self.view._replace(framebuffer=scratch)):
                found.append(union(layer.pieces))
                if scratch:
                    scratch.paint(layer.color, found[-1:])
        offsets: Ints = self.framebuffer.offset(*listing(union(runs._replace(coverage=None) for runs in found)))
        return offsets


def measure(items: Iterable[Item], max_steps: int | None, known: Box | None = None) -> Box | None:
    """The smallest box round `known` and all that is drawn, with y up."""
    view = view_of(Box(0, 0, 0, 0), True, max_steps)
    stamps = StampMaker(view)

    def grown(box: Box | None, item: Item) -> Box | None:
        if isinstance(item, Shape):
            try:
                return _checked(Box.enclosing([box, *_extents(item, box, view)]))
            except SceneError as error:
                raise placed(error, item.span) from None
        if isinstance(item, Contest):
            rest: Iterable[Shape] = (shape for contender in item.contenders for shape in contender.shapes)
        else:
            left = np.ones(item.size, bool)
            hairlines = Hairlines(item)
            kernels: list[Hairlines | Stamped] = [Stamped(item, stamps)]
            for kernel in kernels if hairlines.clips else [*kernels, hairlines]:
                # If one of them is too far out, they are looked at one by one, to learn which.
                joined = Box.enclosing([box, kernel.extent()])
                if joined and limits.fits_picture(joined.width, joined.height):
                    box, left = joined, left & ~kernel.included
            rest = item.rows(left).shapes()
        for shape in rest:
            box = grown(box, shape)
        return box

    for item in items:
        known = grown(known, item)
    return known


def _extents(shape: Shape, known: Box | None, view: View) -> list[Box | None]:
    rough = bounds(shape, view.y_up)
    if rough is None or (known and known.overlap(rough) == rough) or max(shape.color, shape.fill) >> 24 <= 0:
        return []
    if max(rough.width, rough.height) > 4 * limits.SIDE:
        raise limits.picture_too_large("this figure", FIGURE_ADVICE)
    return [runs.extent() for layer in layers(shape, view._replace(window=rough)) for runs in layer.pieces]


def _checked(box: Box | None) -> Box | None:
    if box:
        limits.check_picture(box.width, box.height, "this figure", FIGURE_ADVICE)
    return box
