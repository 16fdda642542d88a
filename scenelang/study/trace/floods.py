"""What each traced flood may fill, which depends on all that was painted before it."""

from collections.abc import Callable, Iterator

from scenelang.algorithms.steps import Pixel
from scenelang.model.display_list import table_of
from scenelang.model.scene import Scene, one_by_one, shapes_of
from scenelang.model.shapes import Contest, Shape
from scenelang.raster.pipeline.painter import Painter
from scenelang.raster.shapes import floods
from scenelang.renderer import Renderer

Region = Callable[[], set[Pixel]]


def with_regions(renderer: Renderer, scene: Scene) -> Iterator[tuple[Shape, Region | None]]:
    """Every shape in order. A flood that names its algorithm comes with its region, to be asked for at once."""
    if not any(map(floods.is_ordered, shapes_of(scene.items))):
        yield from ((shape, None) for shape in shapes_of(scene.items))
        return
    painter = Painter(renderer.blank(scene), renderer.max_steps)
    waiting: list[Shape] = []
    for item in one_by_one(scene.items):
        if not isinstance(item, Contest):
            yield from _one(item, painter, waiting)
            continue
        _catch_up(painter, waiting)
        for contender in item.contenders:
            apart, waiting_apart = Painter(painter.framebuffer.copy(), renderer.max_steps), list[Shape]()
            yield from (pair for shape in contender.shapes for pair in _one(shape, apart, waiting_apart))
        painter.paint(item)


def _one(shape: Shape, painter: Painter, waiting: list[Shape]) -> Iterator[tuple[Shape, Region | None]]:
    def region() -> set[Pixel]:
        _catch_up(painter, waiting)
        return floods.region(shape, painter.framebuffer)

    yield shape, region if floods.is_ordered(shape) else None
    waiting.append(shape)


def _catch_up(painter: Painter, waiting: list[Shape]) -> None:
    if waiting:
        painter.paint(table_of(waiting))
        waiting.clear()
