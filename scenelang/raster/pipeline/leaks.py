"""Notice a boundary fill that runs through a smooth outline, whose pixels mostly have only a share of its colour."""

from collections.abc import Callable, Iterator
from itertools import islice

import numpy as np

from scenelang.model.display_list import table_of
from scenelang.model.geometry import Flood
from scenelang.model.scene import Scene, shapes_of
from scenelang.model.shapes import Shape
from scenelang.raster.pixels.batch import view_of
from scenelang.raster.pixels.framebuffer import Framebuffer

from .painter import Painter, covered, offsets_of

_SPECKS = 8  # pixels, which a sharp corner may wall off
_MOST_FLOODS = 12
_MOST_SHAPES = 5000


def leaking_floods(scene: Scene, make_blank: Callable[[], Framebuffer], max_steps: int | None) -> Iterator[Shape]:
    """Those that reach further than they would if every pixel of such outlines stopped them."""
    shapes = list(islice(shapes_of(scene.items), _MOST_SHAPES))
    if not any(map(_is_soft, shapes)):
        return
    blank = make_blank()
    owners = blank.owners
    assert owners is not None
    painter, before, painted, looked_at = Painter(blank, max_steps), list[Shape](), 0, 0
    for shape in shapes:
        until = shape.style.until if isinstance(shape.geometry, Flood) else None
        soft = [one.outline for one in before if one.color == until and _is_soft(one)] if until else []
        if soft and (looked_at := looked_at + 1) > _MOST_FLOODS:
            return
        if soft:
            painter.paint(table_of(before[painted:]))
            painted, walled = len(before), blank.copy()
            walls = offsets_of(covered(soft, view_of(blank, max_steps)))
            walls = walls[np.isin(owners[walls], [one.span[0] for one in soft])]  # not those that were painted over
            walled.overwrite(walls, until)
            reached, due = (covered([shape], view_of(blank, max_steps, some)) for some in (blank.copy(), walled))
            if due.pixel_count and len(np.setdiff1d(offsets_of(reached), np.r_[offsets_of(due), walls])) > _SPECKS:
                yield shape
        before.append(shape)


def _is_soft(shape: Shape) -> bool:
    return shape.style.samples > 1 or shape.style.using.algorithm.is_antialiased
