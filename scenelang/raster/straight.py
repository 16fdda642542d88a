"""Outlines made of straight pieces, and polygon fills."""

import math
from collections.abc import Iterator

import numpy as np

from ..algorithms.clipping import Segment
from ..algorithms.steps import Pixel, pixels_of
from ..limits import Allowance
from ..scene import Box, Style
from .ribbons import discs
from .runs import CHUNK, Ints, Runs, dots, expand, is_dash, rows_of, solve
from .segments import Segments, ties_advance

Pieces = list[tuple[Segment, int]]


def thin(pieces: Pieces, style: Style, window: Box, walked: Allowance) -> Iterator[Runs]:
    if not pieces:
        return
    choice = style.using
    if not choice.is_exact:
        yield from _walked(pieces, style, window, walked)
        return
    ends = np.array([segment for segment, _ in pieces]).T
    if choice.name == "wu":
        found = Segments(ends, None, window.grown(1)).shared_pixels()
    elif choice.option("axis") == "x":
        found = Segments(ends, ends[3] > ends[1], window, along_x=True).pixels()
    else:
        found = Segments(ends, ties_advance(choice, ends), window).pixels()
    before = np.array([count for _, count in pieces])
    for runs, line, step in found:
        if style.dash:
            runs = runs.where(is_dash(style.dash, before[line] + step))
        yield runs if runs.coverage is None else runs.cropped(window)


def _walked(pieces: Pieces, style: Style, window: Box, walked: Allowance) -> Iterator[Runs]:
    """Float sums drift, and the only way to learn how far is to take every step."""
    for (x0, y0, x1, y1), before in pieces:
        walked.spend(max(abs(x1 - x0), abs(y1 - y0)) + 1)
        pixels = np.array(pixels_of(style.using.run(x0, y0, x1, y1)))
        if x0 > x1 and style.using.option("start") == "left":
            pixels = pixels[::-1]
        runs = dots(*pixels.T)
        yield (runs.where(is_dash(style.dash, before + np.arange(len(pixels)))) if style.dash else runs).cropped(window)


def wide(pieces: Pieces, closed: bool, style: Style, window: Box) -> Iterator[Runs]:
    long = [piece for piece in pieces if piece[0][:2] != piece[0][2:]]
    for segment, before in long:
        yield from _bar(segment, before, style, window)
    following = zip(long, long[1:] + long[: int(closed)], strict=False)
    joints = [after for (segment, _), after in following if segment[2:] == after[0][:2]] if long else pieces[:1]
    centres = [complex(*segment[:2]) for segment, before in joints if not style.dash or is_dash(style.dash, before)]
    if centres:
        yield from discs(np.array(centres), style.width, window)


def _bar(segment: Segment, before: int, style: Style, window: Box) -> Iterator[Runs]:
    """The pixels whose centres lie in the rectangle round one piece, worked out in whole numbers."""
    x0, y0, x1, y1 = segment
    dx, dy = x1 - x0, y1 - y0
    squared = dx * dx + dy * dy
    y = rows_of(window, min(y0, y1) - style.width // 2, max(y0, y1) + style.width // 2)
    # (nx, ny) is at right angles to the line, as long as the line, and points to the side that gets a tie.
    nx, ny = (-dy, dx) if (dx, -dy) > (0, 0) else (dy, -dx)
    twice_reach = math.isqrt(style.width**2 * squared)
    on_edge = twice_reach**2 == style.width**2 * squared and twice_reach % 2 == 0
    rise = y - y0
    left, right = solve(on_edge - twice_reach // 2, twice_reach // 2, nx, ny * rise)
    first, last = solve(0, squared, dx, dy * rise)
    runs = Runs(y, np.maximum(left, first) + x0, np.minimum(right, last) + x0).within(window.x_min, window.x_max)
    if not style.dash:
        yield runs
        return

    def pen_down(x: Ints, y: Ints, _: Ints) -> np.ndarray:
        along = (dx * (x - x0) + dy * (y - y0)) * float(max(abs(dx), abs(dy))) / float(squared)
        return is_dash(style.dash, before + np.floor(along + 0.5).astype(np.int64))

    yield from runs.filtered(pen_down)


def polygon_fill(points: tuple[Pixel, ...], rule: str, window: Box) -> Iterator[Runs]:
    """The spans of `fills.scanline`, for the visible rows only."""
    start = np.array(points)
    end = np.roll(start, -1, axis=0)
    rises = end[:, 1] > start[:, 1]
    (x0, y0), (x1, y1) = np.where(rises, start.T, end.T), np.where(rises, end.T, start.T)
    rows = rows_of(window, int(y0.min()), int(y1.max()) - 1)
    band = max(1, 32 * CHUNK // len(points))
    for low in rows[::band].tolist():
        first = np.maximum(y0, low)
        crossings = list(expand(first, np.minimum(y1, min(low + band, window.y_max + 1)) - first))
        edge, y = (np.concatenate(column) for column in zip(*crossings, strict=True))
        x = x0[edge] - (y - y0[edge]) * (x0 - x1)[edge] // (y1 - y0)[edge]  # the crossing, rounded up
        order = np.lexsort((x, y))
        x, y, winding = x[order], y[order], np.where(rises[edge[order]], 1, -1).cumsum()
        opens = np.flatnonzero(winding % 2 if rule == "evenodd" else winding)
        yield Runs(y[opens], x[opens], x[opens + 1] - 1).within(window.x_min, window.x_max)
