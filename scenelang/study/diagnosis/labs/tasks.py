"""Clipping and transforms as labs set them: corners go in, and corners come out."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from scenelang.model.shapes import Shape
from scenelang.model.transforms import Placement

Corner = tuple[float, float]


class Task(NamedTuple):
    """One line, one polygon, or some points."""

    given: Sequence[Corner]
    placement: Placement
    windows: Sequence[tuple[float, ...]]  # x_min, y_min, x_max, y_max; the innermost first
    is_closed: bool
    cutters: Sequence[str]  # the algorithms that the scene names


def tasks_of(shapes: Sequence[Shape]) -> Iterator[Task]:
    """The shapes must have their placements. Those that are neither moved nor clipped set no task."""
    for shape in shapes:
        kind, placement, windows = shape.style.kind, shape.style.placement, [clip.exact for clip in shape.style.clips]
        if placement and kind in ("point", "line", "polygon", "rect") and all(windows):
            pieces = pairwise(placement.points) if kind == "line" and windows else [placement.points]
            cutters = [clip.cutter.name for clip in shape.style.clips if clip.cutter]
            yield from (Task(points, placement, windows, kind in ("polygon", "rect"), cutters) for points in pieces)
