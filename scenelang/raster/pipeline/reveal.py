"""Draw a still scene bit by bit: pixel by pixel when it is small, shape by shape when it is large."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from scenelang.base.arrays import Ints
from scenelang.model.display_list import Table, table_of
from scenelang.model.scene import Item, Scene, one_by_one, shapes_of
from scenelang.model.shapes import Contest
from scenelang.raster.pixels.framebuffer import Framebuffer
from scenelang.raster.pixels.spans import Packed, in_order
from scenelang.raster.shapes import floods

from .painter import Painter, Rendering, offsets_of
from .rasterizer import rasterize

_SMALL = 500  # pixels
_MOST_FRAMES = 150
_SECONDS = 6.0
_SLOWEST, _QUICKEST, _LAST_HOLD = 0.3, 0.02, 1.5  # seconds for a frame


class Reveal(NamedTuple):
    durations: list[float]
    frames: Iterator[Rendering]  # each reuses the framebuffer of the one before


def reveal(whole: Rendering, max_steps: int | None) -> Reveal:
    scene, done = whole.scene, whole.framebuffer

    def painter() -> Painter:
        blank = Framebuffer(done.window, done.y_up, done.background)
        blank.packed[:] = done.background if scene.beneath is None else scene.beneath
        return Painter(blank, max_steps)

    shapes = sum(map(_size, scene.items))
    is_small = shapes <= _SMALL and len(done.drawn()) <= _SMALL
    if shapes == 1 or is_small or (shapes <= _SMALL and any(map(floods.is_ordered, shapes_of(scene.items)))):
        offsets, values = _edits(scene, painter())
        count = max(1, min(len(offsets), 2 * _SMALL if is_small else _MOST_FRAMES))
        states = _by_pixels(offsets, values, count, painter().framebuffer)
    else:
        count = min(shapes, _MOST_FRAMES)
        states = _by_shapes(scene, shapes, count, painter())
    durations = [min(max(_SECONDS / count, _QUICKEST), _SLOWEST)] * (count - 1) + [_LAST_HOLD]
    return Reveal(durations, (whole._replace(framebuffer=state) for state in states))


def _size(item: Item) -> int:
    return item.size if isinstance(item, Table) else 1


def _edits(scene: Scene, painter: Painter) -> tuple[Ints, Packed]:
    """Every change to a pixel, in the order of the walks."""
    framebuffer = painter.framebuffer
    offsets, values = [np.arange(0)], [np.zeros(0, np.uint32)]
    for item in one_by_one(scene.items):
        table = table_of(list(shapes_of([item])) if isinstance(item, Contest) else [item])
        touched = np.concatenate(
            [np.arange(0), *(offsets_of(in_order(sources)) for _, sources in rasterize(table, painter.view))]
        )
        if not isinstance(item, Contest) and floods.is_ordered(item):
            touched = framebuffer.offset(*np.array(floods.in_order(item, framebuffer), np.int64).reshape(-1, 2).T)
        touched = touched[np.sort(np.unique(touched, return_index=True)[1])]
        before = framebuffer.read(touched)
        painter.paint(item if isinstance(item, Contest) else table)
        offsets.append(touched[framebuffer.read(touched) != before])
        values.append(framebuffer.read(offsets[-1]))
    return np.concatenate(offsets), np.concatenate(values)


def _by_pixels(offsets: Ints, values: Packed, count: int, framebuffer: Framebuffer) -> Iterator[Framebuffer]:
    for some, colors in zip(np.array_split(offsets, count), np.array_split(values, count), strict=True):
        framebuffer.overwrite(some, colors)
        yield framebuffer


def _by_shapes(scene: Scene, shapes: int, count: int, painter: Painter) -> Iterator[Framebuffer]:
    stops = {shapes * frame // count for frame in range(1, count + 1)}
    painted = 0
    for item in scene.items:
        inside = sorted(stop - painted for stop in stops if 0 < stop - painted < _size(item))
        for start, stop in pairwise([0, *inside, _size(item)]):
            painter.paint(item.rows(slice(start, stop)) if isinstance(item, Table) else item)
            if painted + stop in stops:
                yield painter.framebuffer
        painted += _size(item)
