"""Lay translucent colours over pixels, in order: pixel by pixel, or shape by shape."""

from itertools import pairwise
from typing import Any

import numpy as np

from scenelang.base import colors
from scenelang.base.arrays import Ints, head_of, starts

from .spans import Packed, Spans

_FEW_PIXELS = 24  # a round of NumPy calls takes as long as Python does for so many
_BOX_NANOSECONDS, _BOX_PIXEL, _BOX_SPAN, _SCATTERED_PIXEL = 8000, 1.5, 25, 10
_LARGEST_BOX = 2**15  # pixels at a time
_LANES = np.uint64(0x0001_0001_0001_0001)  # a 1 in each channel of 16 bits


def scattered(flat: Packed, offsets: Ints, color: Packed, is_on_opaque: bool) -> None:
    """In rounds: the first visit to every pixel, then the second, and so on."""
    over = over_opaque if is_on_opaque else over_any
    offsets, color = offsets[::-1].copy(), color[::-1].copy()  # of equal offsets the last write wins, and so the first
    number = np.arange(len(offsets), dtype=np.uint32)
    while len(offsets):
        under = flat.take(offsets)
        flat[offsets] = number[: len(offsets)]
        later = np.flatnonzero(flat.take(offsets) != number[: len(offsets)])
        flat[offsets] = over(color, under)
        is_crowded = 4 * len(later) > 3 * len(offsets)
        offsets, color = offsets.take(later), color.take(later)
        if is_crowded:
            return _crowded(flat, offsets[::-1], color[::-1], over)
    return None


def _crowded(flat: Packed, offsets: Ints, color: Packed, over: Any) -> None:
    """Sorting finds all the rounds at once. Those that few pixels are left for go one by one."""
    order = offsets.argsort(kind="stable")
    visit = np.arange(len(order)) - head_of(starts(offsets[order]))
    order, sizes = order[visit.argsort(kind="stable")], np.bincount(visit)
    bounds = [0, *sizes[sizes > _FEW_PIXELS].cumsum().tolist()]
    for first, stop in pairwise(bounds):
        turn = order[first:stop]
        flat[offsets[turn]] = over(color[turn], flat[offsets[turn]])
    pixels, rest = flat.data, order[bounds[-1] :]
    for offset, source in zip(offsets[rest].tolist(), color[rest].tolist(), strict=True):
        pixels[offset] = over_one(source, pixels[offset])


def by_boxes(rows: Packed, spans: Spans) -> bool:
    """Blend each group over the whole of its box at once, on an opaque picture, if that is quicker and they are apart.

    Outside its spans the alpha is 0. `rows` has a row for each row of offsets.
    """
    start, length, color, sizes = spans.start, spans.lengths, spans.colors, spans.sizes
    saved = _SCATTERED_PIXEL * length.sum() - _BOX_NANOSECONDS * len(sizes) - _BOX_SPAN * len(start)
    if saved < _BOX_PIXEL * length.sum() or not sizes.all():
        return False
    heads, row = sizes.cumsum() - sizes, start // rows.shape[1]
    column = start - row * rows.shape[1]
    top, left = np.minimum.reduceat(row, heads), np.minimum.reduceat(column, heads)
    height, width = np.maximum.reduceat(row, heads) + 1 - top, np.maximum.reduceat(column + length, heads) - left
    area = height * width
    if saved < _BOX_PIXEL * area.sum():
        return False
    # The boxes are laid end to end, and each span comes after a gap.
    place = (area.cumsum() - area - top * width - left).repeat(sizes) + row * width.repeat(sizes) + column
    order = place.argsort(kind="stable")
    place, length, color = place.take(order), length.take(order), color.take(order)
    edges = np.stack([place, place + length], 1).ravel()
    if (edges[1:] < edges[:-1]).any():
        return False
    _blend_boxes(rows, np.array([top, left, height, width]).T.tolist(), np.r_[0, edges, area.sum()], color)
    return True


def _blend_boxes(rows: Packed, boxes: list[list[int]], edges: Ints, color: Packed) -> None:
    """`edges` cut the boxes, laid end to end, into gaps and spans by turns."""
    alpha = (color >> 24).astype(np.uint64)
    keeps, adds = np.empty((2, len(edges) - 1), np.uint64)
    keeps[::2], keeps[1::2] = 255 * _LANES, (255 - alpha) * _LANES
    adds[::2] = 0
    adds[1::2] = (color | colors.BLACK).view(np.uint8).astype(np.uint16).view(np.uint64) * alpha + 127 * _LANES
    bands = []
    for top, left, height, width in boxes:
        box, step = rows[top : top + height, left : left + width], max(1, _LARGEST_BOX // width)
        bands += [box[row : row + step] for row in range(0, height, step)]
    bounds = np.cumsum([0, *(band.size for band in bands)])
    begins, ends = bounds[:-1], bounds[1:]
    places = np.array([begins, ends, edges.searchsorted(begins, "right"), edges.searchsorted(ends)])
    for band, (begin, end, first, last) in zip(bands, places.T.tolist(), strict=True):
        cuts, mine = edges[first - 1 : last + 1].copy(), slice(first - 1, last)
        cuts[0], cuts[-1] = begin, end
        counts = cuts[1:] - cuts[:-1]
        total = band.copy().view(np.uint8).ravel().astype(np.uint16)
        total *= keeps[mine].repeat(counts).view(np.uint16)
        total += adds[mine].repeat(counts).view(np.uint16)
        total //= 255
        band[:] = total.astype(np.uint8).view(np.uint32).reshape(band.shape)


def over_one(source: int, under: int) -> int:
    if under < colors.BLACK:
        return int(over_any(source, under))
    alpha, rest = source >> 24, 255 - (source >> 24)
    red = ((source & 255) * alpha + (under & 255) * rest + 127) // 255
    green = ((source >> 8 & 255) * alpha + (under >> 8 & 255) * rest + 127) // 255
    blue = ((source >> 16 & 255) * alpha + (under >> 16 & 255) * rest + 127) // 255
    return colors.BLACK | red | green << 8 | blue << 16


def over_opaque(source: Packed, under: Packed) -> Any:
    """Source over an opaque colour, to the nearest value. Every byte is worked on alike."""
    alpha = ((source >> 24) * np.uint32(0x01010101)).view(np.uint8).astype(np.uint16)
    total = np.ascontiguousarray(source).view(np.uint8).astype(np.uint16)
    total *= alpha
    alpha ^= 255
    alpha *= under.view(np.uint8).astype(np.uint16)
    total += alpha
    total += 127
    total //= 255
    return total.astype(np.uint8).view(np.uint32) | colors.BLACK


def over_any(source: Any, under: Any) -> Any:
    """Source over a colour that may itself be translucent."""
    *top, top_alpha = colors.unpack(source)
    *bottom, bottom_alpha = colors.unpack(under)
    top_share, bottom_share = 255 * top_alpha, bottom_alpha * (255 - top_alpha)
    total = top_share + bottom_share
    divisor = 2 * (total + (total == 0))
    red, green, blue = (
        (2 * (t * top_share + b * bottom_share) + total) // divisor for t, b in zip(top, bottom, strict=True)
    )
    return colors.pack(red, green, blue, (total + 127) // 255)
