"""Apply a shape's clip windows: cut its geometry first, and mask its pixels after."""

from collections.abc import Callable, Generator
from typing import Any

import numpy as np

from ..algorithms import clipping
from ..algorithms.clipping import Segment
from ..algorithms.steps import Event, Pixel, outcome
from ..scene import Box, Clip, Polygon, Polyline, Rect, Shape, sides
from .runs import Runs, solve

Runner = Callable[[Clip, Generator[Event, None, Any]], Any]
"""Runs a clipping algorithm to its result. A trace passes one that also keeps the steps."""


def _silently(clip: Clip, walk: Generator[Event, None, Any]) -> Any:
    return outcome(walk)


def cut_line(segment: Segment, clips: tuple[Clip, ...], run: Runner = _silently) -> Segment | None:
    left: Segment | None = segment
    for clip in clips:
        if left and clip.cutter:
            left = run(clip, clip.cutter.run(*left, clip.box))
    return left


def cut_polygon(shape: Shape, run: Runner = _silently) -> Shape | None:
    """The shape, with its corners cut if it is a polygon. None if nothing is left."""
    if shape.style.kind != "polygon" or not isinstance(shape.geometry, Polygon):
        return shape
    points = shape.geometry.points
    for clip in shape.style.clips:
        if points and clip.cutter:
            points = tuple(run(clip, clipping.sutherland_hodgman(points, clip.box)))
    return shape._replace(geometry=Polygon(points)) if points else None


def pieces(shape: Shape, geometry: Polyline | Polygon | Rect) -> list[tuple[Segment, int]]:
    """The straight pieces to draw, each with the number of pixels that the uncut walk passes before it."""
    along_x = shape.style.using.option("axis") == "x"
    cuts = isinstance(geometry, Polyline) and any(clip.cutter for clip in shape.style.clips)

    def length(p: Pixel, q: Pixel) -> int:
        return abs(q[0] - p[0]) if along_x else max(abs(q[0] - p[0]), abs(q[1] - p[1]))

    found, walked = [], 0
    for p, q in sides(geometry):
        if not cuts:
            found.append((p + q, walked))
        elif left := cut_line(p + q, shape.style.clips):
            found.append((left, walked + length(p, left[:2])))
        walked += length(p, q)
    return found


def visible(window: Box, clips: tuple[Clip, ...]) -> Box | None:
    """The part of the window that the clips' upright boxes leave."""
    left: Box | None = window
    for clip in clips:
        left = left and left.overlap(clip.box)
    return left


def masked(runs: Runs, clips: tuple[Clip, ...]) -> Runs:
    """Keep what lies inside every slanted window, edges included."""
    for clip in clips:
        if clip.slanted:
            edges = sides(Polygon(clip.slanted))
            turning = 1 if sum(p[0] * q[1] - q[0] * p[1] for p, q in edges) >= 0 else -1
            for (x0, y0), (x1, y1) in edges:
                # Inside is on the left of every edge, where the cross product is not negative.
                term = turning * (x1 - x0) * (runs.y - y0)
                left, right = solve(0, 2**62, -turning * (y1 - y0), term)
                runs = runs.within(np.maximum(left, -(2**61)) + x0, np.minimum(right, 2**61) + x0)
    return runs
