"""Hatching and tiles. Both are anchored at 0,0 and no transform moves them, so those of neighbours join."""

from collections.abc import Callable, Sequence

import numpy as np

from scenelang.base import colors
from scenelang.base.rounding import snap
from scenelang.model.display_list import Tile
from scenelang.model.style import Style
from scenelang.model.transforms import unit_vector
from scenelang.raster.pixels.grid import Grid
from scenelang.raster.pixels.spans import Spans


def hatched(style: Style, grid: Grid, dots: Spans) -> Spans:
    """The pixels that lie on its lines. Those are a whole number of pixels apart, so that all look alike."""
    x, y = grid.coordinates(dots.start)
    coverage = np.zeros(len(x))
    for dx, dy in map(unit_vector, style.hatch):
        is_steep = abs(dy) > abs(dx) + 1e-9
        along, across, slope = (y, x, dx / dy) if is_steep else (x, y, dy / dx)
        step = snap(style.gap / max(abs(dx), abs(dy)))
        if style.samples > 1:  # two pixels share each step, as in Wu's line
            distance = abs((across - along * slope + step / 2) % step - step / 2)
            coverage = np.maximum(coverage, (1 - distance).round(9))
        else:
            coverage[(across - snap(along * slope)) % step == 0] = 1
    return dots._replace(coverage=coverage if dots.coverage is None else coverage * dots.coverage).where(coverage > 0)


def tiler(tiles: Sequence[Tile], grid: Grid) -> Callable[[Spans], Spans]:
    """For shapes that have these tiles. A tile's first row is on top, whichever way y points."""
    firsts: dict[Tile, int] = {}
    inks: list[int] = []
    for tile in tiles:
        if firsts.setdefault(tile, len(inks)) == len(inks):
            inks += tile
    first, width, height = np.array([(firsts[tile], tile.width, len(tile) // tile.width) for tile in tiles]).T
    all_inks = np.array(inks)

    def colored(dots: Spans) -> Spans:
        (x, y), shape = grid.coordinates(dots.start), dots.shape
        row = (-1 - y if grid.y_up else y) % height.take(shape)
        color = all_inks.take(first.take(shape) + row * width.take(shape) + x % width.take(shape))
        return dots._replace(color=color.astype(np.uint32)).where(color != colors.NONE)

    return colored
