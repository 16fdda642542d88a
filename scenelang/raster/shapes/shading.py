"""The colour at each pixel of a shape that has a list of colours."""

from collections.abc import Callable
from functools import cache, lru_cache, partial
from itertools import chain
from typing import Any

import numpy as np

from scenelang.base.arrays import Floats, Ints, Points, ends, head_of, next_in_group, points_of, spread, starts
from scenelang.base.colors import NONE
from scenelang.model.geometry import Polygon, Polyline, Rect, RoundedRect, SlantedRoundedRect
from scenelang.model.style import MITER_LIMIT, ROUND_SHAPES, Style
from scenelang.raster.geometry import bands, sides
from scenelang.raster.geometry.bands import Course, Nib
from scenelang.raster.geometry.paths import Ellipses
from scenelang.raster.geometry.regions import cross, dot, whole
from scenelang.raster.geometry.sides import Sides
from scenelang.raster.pixels.batch import Batch, View
from scenelang.raster.pixels.spans import Packed, Spans, joined

from . import lines, polygons

Shader = Callable[[Ints, Ints, Ints], Floats]
"""Gives the four channels, in four rows, for pixels given by their shape, x and y."""


def shader(batch: Batch, shades: list[tuple[int, ...]], is_outline: bool, view: View) -> Callable[[Spans], Spans]:
    """Gives a function that colours spans of one pixel each."""
    shades = [_fading(shade) if NONE in shade else shade for shade in shades]
    if batch.geometry is Polygon and batch.style.kind == "rect":
        shades = [(first, first, second, second) for first, second in shades]
    channels = _channels(np.fromiter(chain.from_iterable(shades), np.int64))
    if batch.style.kind in ROUND_SHAPES:
        shade = _from_centre(batch, channels, np.array(list(map(len, shades))))
    elif batch.geometry in (Rect, RoundedRect, SlantedRoundedRect):
        shade = _by_rows(batch, channels)
    elif is_outline:
        shade = _along_sides(batch, channels, view)
    else:
        shade = _by_scan_lines(batch, channels, view)

    def colored(spans: Spans) -> Spans:
        levels = (shade(spans.shape, *view.grid.coordinates(spans.start)) + (0.5 + 1e-9)).astype(np.uint32)
        color: Packed = levels[0] | levels[1] << 8 | levels[2] << 16 | levels[3] << 24
        return spans._replace(color=color)

    return colored


def _fading(shade: tuple[int, ...]) -> tuple[int, ...]:
    """`none` takes the hue of the colour before it, so that the shading fades out and does not pass through grey."""
    hue, found = next((color for color in shade if color != NONE), 0), []
    for color in shade:
        hue = hue if color == NONE else color
        found.append(hue & 0xFFFFFF if color == NONE else color)
    return tuple(found)


def _channels(packed: Ints) -> Floats:
    return np.array([packed >> shift & 255 for shift in (0, 8, 16, 24)], np.float64)


def _mixed(channels: Floats, first: Ints, second: Ints, share: Floats) -> Floats:
    start = channels.take(first, axis=1)
    return start + (channels.take(second, axis=1) - start) * np.clip(share, 0, 1)


def _share(part: Floats, total: Floats) -> Floats:
    return part / np.where(total == 0, np.inf, total)


def _from_centre(batch: Batch, channels: Floats, counts: Ints) -> Shader:
    """The colours stand at equal steps from the centre to the edge."""
    if batch.geometry is Rect:  # an ellipse in a box that is too thin for one
        p, q = batch.columns()
        centre, u, v = (p + q) / 2, points_of((q - p).real / 2, 0), points_of(0, (q - p).imag / 2)
    else:
        centre, u, v, _, _ = Ellipses.of(batch._replace(width=np.ones(batch.size)))
    first, area = counts.cumsum() - counts, abs(cross(u, v))
    length = np.hypot(abs(u), abs(v))  # of one that is only a line

    def shade(shape: Ints, x: Ints, y: Ints) -> Floats:
        way, last = x + 1j * y - centre[shape], counts[shape] - 1
        out = _share(np.hypot(cross(way, v[shape]), cross(u[shape], way)), area[shape])
        place: Any = last * np.minimum(np.where(area[shape] > 1e-9, out, _share(abs(way), length[shape])), 1)
        before = np.minimum(place.astype(np.int64), last - 1)
        return _mixed(channels, first[shape] + before, first[shape] + before + 1, place - before)

    return shade


def _by_rows(batch: Batch, channels: Floats) -> Shader:
    """From the row of a rectangle's first corner to that of its second, however a transform has turned the rows."""
    along: Points = np.ones(batch.size, np.complex128)
    if batch.geometry is SlantedRoundedRect:
        centre, along, _, _, rise = batch.table.columns()
    else:
        p, q = batch.columns()[:2]
        centre, rise = (p + q) / 2, (q - p) / 2
    if batch.geometry is RoundedRect:
        way = batch.table.columns()[3]
        is_upright = abs(way.imag) >= abs(way.real)
        along, rise = np.where(is_upright, along, 1j), rise * np.sign(np.where(is_upright, way.imag, way.real))
    first_row, height = centre - rise, 2 * cross(along, rise)

    def shade(shape: Ints, x: Ints, y: Ints) -> Floats:
        share = _share(cross(along[shape], x + 1j * y - first_row[shape]), height[shape])
        return _mixed(channels, 2 * shape, 2 * shape + 1, share)

    return shade


def _by_scan_lines(batch: Batch, channels: Floats, view: View) -> Shader:
    """Gouraud's way: along the edges to each scan line, and then along its spans."""
    shape, p = sides.corners(batch, is_cut=False)
    following, heads, window = next_in_group(shape), np.flatnonzero(starts(shape)), view.grid.window
    q = p[following]
    low, high = np.minimum(p.imag, q.imag), np.maximum(p.imag, q.imag)
    bottom, top = np.minimum.reduceat(low, heads), np.maximum.reduceat(high, heads)
    # Pixels on the rim may lie in rows that the polygon does not reach. Those take the colours of its first or last.
    first_row = np.clip(whole(bottom) - 1, window.y_min, window.y_max)
    last_row = np.clip(whole(top) + 1, window.y_min, window.y_max)
    begin = np.maximum(np.where(low == bottom[shape], first_row[shape], polygons.rounded_up(low)), window.y_min)
    stop = np.minimum(np.where(high == top[shape], last_row[shape] + 1, polygons.rounded_up(high)), window.y_max + 1)
    is_flat = (top == bottom)[shape]
    stop = np.where((low < high) | is_flat, np.maximum(stop, begin), begin)

    def keys(owner: Ints, x: Ints, row: Ints) -> Ints:
        column = np.clip(x, window.x_min - 1, window.x_max + 1) - window.x_min + 1
        ordered: Ints = (owner * window.height + row - window.y_min) * (window.width + 2) + column
        return ordered

    @lru_cache(maxsize=1)
    def within(rows: tuple[int, int]) -> Shader:
        lowest, highest = np.clip(begin, *rows), np.clip(stop, *rows)
        edge, y = spread(lowest, highest - lowest)
        share = np.clip(_share(y - p.imag[edge], (q - p).imag[edge]), 0, 1)
        crossing = p.real[edge] + share * (q - p).real[edge]
        key = keys(shape[edge], polygons.rounded_up(crossing), y)
        order = np.lexsort((crossing, key))
        key, crossing = key[order], crossing[order]
        colors = _mixed(channels, edge[order], following[edge[order]], share[order])
        line = key // (window.width + 2)
        line_start, line_end = head_of(starts(line)), len(line) - 1 - head_of(starts(line[::-1]))[::-1]

        def shade(owner: Ints, x: Ints, row: Ints) -> Floats:
            wanted = keys(owner, x, row)
            left = np.maximum(key.searchsorted(wanted, "right") - 1, 0)
            left = np.minimum(left + (line[left] < wanted // (window.width + 2)), len(key) - 1)
            left = np.maximum(np.minimum(left, line_end[left] - 1), line_start[left])
            right = np.minimum(left + 1, line_end[left])
            return _mixed(colors, left, right, _share(x - crossing[left], crossing[right] - crossing[left]))

        return shade

    stretches = list(polygons.stretches_of_rows(begin, stop, int((stop - begin).sum())))

    def shade_any(owner: Ints, x: Ints, row: Ints) -> Floats:
        row = np.clip(row, first_row[owner], last_row[owner])
        if len(stretches) == 1:
            return within(stretches[0])(owner, x, row)
        stretch, colors = np.searchsorted([start for start, _ in stretches[1:]], row, "right"), np.empty((4, len(x)))
        for number in np.unique(stretch).tolist():
            some = stretch == number
            colors[:, some] = within(stretches[number])(owner[some], x[some], row[some])
        return colors

    return shade_any


def _along_sides(batch: Batch, channels: Floats, view: View) -> Shader:
    """A thin side goes by the share of its steps, and a band by the share of its length."""
    shape, corners = sides.corners(batch, is_cut=False)
    first = np.arange(len(shape)) if batch.geometry is not Polyline else np.flatnonzero(~ends(shape))
    second = next_in_group(shape)[first]
    p, move = corners[first], corners[second] - corners[first]
    is_thin = not batch.style.samples and batch.width[0] == 1
    is_steep = (abs(move.imag) > abs(move.real)) & (batch.style.using.option("axis") != "x")
    direction = np.where(is_steep, 1j, 1) if is_thin else move

    def share_of(side: Ints, x: Ints, y: Ints) -> Floats:
        return np.clip(_share(dot(x + 1j * y - p[side], direction[side]), dot(move, direction)[side]), 0, 1)

    if len(first) == batch.size:
        return lambda owner, x, y: _mixed(channels, first[owner], second[owner], share_of(owner, x, y))

    # Find the side that each pixel belongs to: the last that sets it, or else the nearest.
    grid, alone = view.grid, Sides(np.arange(len(first)), p, p + move, np.zeros(len(first)))
    if is_thin and not batch.style.clips and not batch.style.using.own:
        pieces = lines.along(alone, batch.style.using, (), view)
    else:
        reach = batch.width[shape[first]] / 2 * (MITER_LIMIT if batch.style.join == "miter" else 1.5) + 2
        nib = Nib(Course.TRUE, Style("line", batch.style.using, cap="round"), reach, grid)
        pieces = map(grid.spans, bands.band(alone, np.zeros(len(first), bool), nib))
    key, side, distance = np.arange(0), np.arange(0), np.zeros(0)
    waiting: list[Spans] = []
    for part in chain((part for piece in pieces for part in piece.pixels()), [None]):
        waiting += [part._replace(coverage=None)] if part else []
        if part is None or sum(len(spans.start) for spans in waiting) > max(len(key), 2**20):
            found, waiting = joined(waiting), []
            x, y = grid.coordinates(found.start)
            gap = abs(x + 1j * y - p[found.shape] - share_of(found.shape, x, y) * move[found.shape])
            key = np.r_[key, shape[first][found.shape] * grid.size + found.start]
            side, distance = (
                np.r_[side, found.shape],
                np.r_[distance, 0 * gap if is_thin and not batch.style.clips else gap],
            )
            best = np.lexsort((-side, distance, key))
            best = best[starts(key[best])]
            key, side, distance = key[best], side[best], distance[best]

    key, side = np.r_[key, -1], np.r_[side, 0]
    inside = cache(partial(_by_scan_lines, batch, channels, view))

    def shade(owner: Ints, x: Ints, y: Ints) -> Floats:
        wanted = owner * grid.size + grid.offset(x, y)
        place = key[:-1].searchsorted(wanted)
        colors = _mixed(channels, first[side[place]], second[side[place]], share_of(side[place], x, y))
        is_new = key[place] != wanted  # on an edge that a clip has added, which takes the colours of a fill
        if is_new.any():
            colors[:, is_new] = inside()(owner[is_new], x[is_new], y[is_new])
        return colors

    return shade
