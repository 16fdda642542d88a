"""Refuse at once a scene that would pass the limit on painted pixels. Counting is far quicker than painting."""

from collections.abc import Sequence
from copy import copy

import numpy as np

from scenelang.base import colors
from scenelang.base.diagnostics import SceneError, placed
from scenelang.model.display_list import Table, table_of
from scenelang.model.geometry import Box
from scenelang.model.scene import Item
from scenelang.model.shapes import Contest
from scenelang.raster.pixels.batch import view_of
from scenelang.raster.pixels.framebuffer import Framebuffer

from .rasterizer import Sorted, rasterize, slices


def foresee(items: Sequence[Item], framebuffer: Framebuffer, max_steps: int | None) -> None:
    tables, allowance = [item for item in items if isinstance(item, Table)], copy(framebuffer.painted)
    compared = [shape for item in items if isinstance(item, Contest) for shape in item.contenders[0].shapes[:1]]
    if (len(compared) + sum(table.size for table in tables)) * framebuffer.size <= allowance.left:
        return
    tables = [_plain(table) for table in tables + ([table_of(compared)] if compared else [])]
    if sum(_most(part, framebuffer.window) for table in tables for part in slices(table)) <= allowance.left:
        return
    view = view_of(framebuffer, max_steps)
    for table in tables:
        for part, sources in rasterize(table, view):
            try:
                allowance.spend(sum(source.pixel_count for source in sources))
            except SceneError as error:
                raise placed(error, part.span_of(sources[0].shapes[-1] >> 1)) from None


def _plain(table: Table) -> Table:
    """With no pattern or shading, which are worked out pixel by pixel. So a hatch counts as much as a fill."""
    color, fill = np.minimum(table.color, colors.WHITE), np.minimum(table.fill, colors.WHITE)
    if (is_hatched := table.is_hatched).any():
        forms = [form._replace(style=form.style._replace(hatch=())) for form in table.shared.forms]
        table = table._replace(shared=table.shared._replace(forms=forms))
        fill[is_hatched] = colors.WHITE
    return table._replace(color=color, fill=fill)


def _most(table: Table, window: Box) -> float:
    """About the most pixels that its fills and its very wide outlines can have. Others take long only in millions."""
    is_wide = [form.style.width > 16 for form in table.shared.forms[: table.form.max() + 1]]
    rows = np.flatnonzero((table.fill > 0) | np.take(is_wide, table.form))
    if not len(rows):
        return 0
    boxes = Sorted.of(table.rows(rows)).boxes(y_up=True).T
    sides = np.minimum(boxes[:, 2:], window[2:]) - np.maximum(boxes[:, :2], window[:2]) + 1
    return float(np.maximum(sides, 0).prod(1).sum())
