"""Paint a scene into a framebuffer, and measure a figure to learn how large its framebuffer must be."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from .. import limits
from ..diagnostics import SceneError, placed
from ..scene import END, START, Batch, Box, Contest, Flood, Item, Scene, Shape
from .batches import HairlinePainter, Hairlines
from .framebuffer import Framebuffer
from .layers import View, bounds, layers
from .runs import Ints, listing, union
from .stamps import Stamps
from .tally import Tally, tally

FIGURE_ADVICE = "a figure is as large as what is drawn. Add a canvas, such as 'canvas 640x480', to show a part of it."


class Rendering(NamedTuple):
    scene: Scene
    framebuffer: Framebuffer
    tallies: list[Tally]


def view_of(window: Box, y_up: bool, max_steps: int, framebuffer: Framebuffer | None = None) -> View:
    hint = "float precisions and large Bresenham ellipses cannot skip steps. Make them shorter, or raise --max-steps."
    walked = limits.Allowance(max(max_steps, limits.STEPS), "steps walked one by one in a frame", hint)
    return View(window, y_up, walked, framebuffer)


def render(scene: Scene, framebuffer: Framebuffer, max_steps: int) -> Rendering:
    painter = Painter(framebuffer, view_of(framebuffer.window, framebuffer.y_up, max_steps, framebuffer))
    for item in scene.items:
        painter.paint(item)
    return Rendering(scene, framebuffer, painter.tallies)


class Painter:
    def __init__(self, framebuffer: Framebuffer, view: View) -> None:
        self.framebuffer = framebuffer
        self.view = view
        self.tallies: list[Tally] = []
        self._stamps = Stamps(view)

    def paint(self, item: Item) -> None:
        if isinstance(item, Shape):
            self._shape(item)
        elif isinstance(item, Batch):
            self._batch(item)
        else:
            self._contest(item)

    def _shape(self, shape: Shape) -> None:
        framebuffer = self.framebuffer
        framebuffer.owner = shape.span[0]
        try:
            stamps = self._stamps.of(shape)
            if stamps is None:
                for layer in layers(shape, self.view):
                    framebuffer.paint(layer.color, layer.pieces)
            else:
                for stamp, x, y, color in stamps:
                    stamp.press(framebuffer, x, y, color)
        except SceneError as error:
            raise placed(error, shape.span) from None

    def _batch(self, batch: Batch) -> None:
        hairlines = Hairlines(batch)
        lines = HairlinePainter(hairlines, self.framebuffer) if len(hairlines.rows) else None
        others = Batch(batch.forms, batch.rows[~hairlines.included]).shapes()
        for included, start, stop in hairlines.stretches():
            if lines and included:
                try:
                    lines.paint(stop - start)
                except SceneError as error:
                    row = hairlines.rows[lines.painted]
                    raise placed(error, (int(row[START]), int(row[END]))) from None
            else:
                for _ in range(start, stop):
                    self._shape(next(others))

    def _contest(self, contest: Contest) -> None:
        try:
            result = tally(contest, [self._covered(entry.shapes) for entry in contest.contenders], self.framebuffer)
            self.framebuffer.painted.spend(len(result.x))
        except SceneError as error:
            raise placed(error, contest.span) from None
        self.framebuffer.owner = contest.span[0]
        result.paint(self.framebuffer)
        self.tallies.append(result)

    def _covered(self, shapes: tuple[Shape, ...]) -> Ints:
        # A flood has to meet the contender's own shapes, and no other contender's.
        floods = any(isinstance(shape.geometry, Flood) for shape in shapes)
        scratch = self.framebuffer.widened(self.framebuffer.window) if floods else None
        found = []
        for shape in shapes:
            for layer in layers(shape, self.view._replace(framebuffer=scratch)):
                found.append(union(layer.pieces))
                if scratch:
                    scratch.paint(layer.color, found[-1:])
        offsets: Ints = self.framebuffer.offset(*listing(union(runs._replace(coverage=None) for runs in found)))
        return offsets


def measure(items: Iterable[Item], max_steps: int, known: Box | None = None) -> Box | None:
    """The smallest box round `known` and all that is drawn, with y up."""
    view = view_of(Box(0, 0, 0, 0), True, max_steps)
    stamps = Stamps(view)

    def grown(box: Box | None, item: Item) -> Box | None:
        if isinstance(item, Shape):
            try:
                return _checked(Box.enclosing([box, *_extents(item, box, view, stamps)]))
            except SceneError as error:
                raise placed(error, item.span) from None
        if isinstance(item, Contest):
            rest: Iterable[Shape] = (shape for contender in item.contenders for shape in contender.shapes)
        else:
            hairlines = Hairlines(item)
            joined = Box.enclosing([box, hairlines.extent()])
            # Lines that are clipped, or among which one is too far out, are looked at one by one.
            is_done = not hairlines.clips and (joined is None or limits.fits_picture(joined.width, joined.height))
            box = joined if is_done else box
            rest = Batch(item.forms, item.rows[~(hairlines.included & np.bool_(is_done))]).shapes()
        for shape in rest:
            box = grown(box, shape)
        return box

    for item in items:
        known = grown(known, item)
    return known


def _extents(shape: Shape, known: Box | None, view: View, stamps: Stamps) -> list[Box | None]:
    rough = bounds(shape, view.y_up)
    if rough is None or (known and known.overlap(rough) == rough) or max(shape.color, shape.fill) >> 24 <= 0:
        return []
    if (found := stamps.of(shape)) is not None:
        return [stamp.box.moved(x, y) for stamp, x, y, _ in found]
    if max(rough.width, rough.height) > 4 * limits.SIDE:
        raise limits.picture_too_large("this figure", FIGURE_ADVICE)
    return [runs.extent() for layer in layers(shape, view._replace(window=rough)) for runs in layer.pieces]


def _checked(box: Box | None) -> Box | None:
    if box:
        limits.check_picture(box.width, box.height, "this figure", FIGURE_ADVICE)
    return box
