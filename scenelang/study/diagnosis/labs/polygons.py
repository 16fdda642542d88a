"""Filled shapes: the scan line fill with each convention and usual fault, held against the answer."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import product, repeat
from typing import Any

from scenelang.algorithms.steps import Pixel
from scenelang.base import colors
from scenelang.model.geometry import Box, Polygon, sides
from scenelang.model.shapes import Shape
from scenelang.study.diagnosis.loops.model import Edit, Parts, changes_of, edit
from scenelang.study.diagnosis.loops.rounding import half_up
from scenelang.study.diagnosis.observations import MOST_SEARCHED, Observation

NO_BOUNDARY = edit(
    "boundary", 1, "Only the fill is listed, without its boundary. List the outline's pixels too.", outline="without"
)

_HAIR = 1e-4  # by which a crossing that was added up in floats may miss a whole number or a half
_MOST_EDITS = 4
_PASSES = {None: [(1, 0)], "upper": [(0, 1)], "both": [(1, 0), (0, 1)], "twice": [(1, 1)], "neither": [(1, 0)]}
"""For each pass over a row, whether an edge counts at its lower end, and whether at its upper one."""
_ROWS = "The scene counts an edge for y_min <= y < y_max."
_SPANS = "The scene fills left <= x < right, so that neighbours do not overlap."
_UP = "A span should run from ceil(left) to ceil(right) - 1."
_NOTCH = "Each row is filled from its first crossing to its last, so a notch is filled. Fill between pairs."
_WHOLE_SLOPE = "An edge's dx / dy is a division of whole numbers. Make one side a float."
_CHOICES = [
    [
        edit("edges", 2, f"The top edge is filled too. {_ROWS}", rows="both"),
        edit("edges", 3, f"The top edge is filled, and the bottom one is not. {_ROWS}", rows="upper"),
        edit("edges", 4, f"Neither the top edge nor the bottom one is filled. {_ROWS}", rows="neither"),
        edit("crossings", 4, f"A corner counts for both its edges, which upsets the pairs. {_ROWS}", rows="twice"),
        edit("edges", 4, "Pixels are tested at x + 1/2, y + 1/2. In a scene a pixel's centre is at x,y.", shift=0.5),
    ],
    [
        edit("truncation", 2, f"Crossings are cut to whole numbers. {_UP}", whole=math.floor),
        edit("crossings", 2.5, f"Crossings are rounded to the nearest pixel, even outwards. {_UP}", whole=half_up),
    ],
    [
        edit("edges", 1.5, f"The right edge is filled too. {_SPANS}", right="last"),
        edit("edges", 2, f"Pixels exactly on the right edge are filled too. {_SPANS}", right="on"),
        edit("edges", 4, f"Pixels exactly on the left edge are left out. {_SPANS}", right="neither"),
    ],
    [
        edit("notch", 3, _NOTCH, pairs="outer"),
        edit("crossings", 4, "A row's crossings are paired without being sorted by x. Sort them.", pairs="unsorted"),
        edit("crossings", 5, "Only a row's first two crossings are used. Fill between every pair.", pairs="first"),
        edit("crossings", 5, "The other rule decides what is inside: evenodd or nonzero.", pairs="other rule"),
    ],
    [
        *(edit("integer_division", 4, _WHOLE_SLOPE, slope=cut) for cut in (int, math.floor)),
        edit("increment", 5, "An edge's x grows by dy / dx, where dx / dy is due.", slope=lambda k: k and 1 / k),
        edit("update_order", 4.5, "Each edge's x moves on before its row is filled. Fill first.", late=1),
    ],
    [NO_BOUNDARY, edit("boundary", 3, "The outline is drawn too, but the scene has 'color none'.", outline="with")],
]


def explanations(observations: Sequence[Observation]) -> Iterator[tuple[Edit, ...]]:
    if not all(any(shape.fill != colors.NONE for shape in seen.shapes) for seen in observations):
        return
    runs = list(map(_Filling, observations))
    if all(seen.answer == seen.pixels_of(seen.shapes) - seen.pixels_of(seen.shapes, False) for seen in observations):
        yield (NO_BOUNDARY,)
    elif all(run.polygons and len(run.seen.answer) <= 10 * MOST_SEARCHED for run in runs):
        for picks in product(*([None, *choice] for choice in _CHOICES)):
            edits = tuple(filter(None, picks))
            parts = changes_of(edits)
            if len(edits) <= _MOST_EDITS and all(run.fits(parts) for run in runs):
                yield edits


class _Filling:
    def __init__(self, seen: Observation) -> None:
        self.seen = seen
        self.polygons = list(filter(_is_plain_polygon, seen.shapes))
        others = seen.pixels_of([shape for shape in seen.shapes if not _is_plain_polygon(shape)])
        outlined = [shape._replace(color=colors.BLACK) for shape in self.polygons]
        self._besides = {
            None: others | seen.pixels_of(self.polygons, False),
            "with": others | seen.pixels_of(outlined, False),
            "without": others,
        }

    def fits(self, parts: Parts) -> bool:
        seen, besides = self.seen, self._besides[parts.get("outline")]
        if not besides <= seen.answer:
            return False
        possible = []
        for y, left, right in (span for shape in self.polygons for span in _spans(shape, parts)):
            (lowest, first), (last, highest) = _ends(left, right, parts)
            if seen.crops:
                first, last = max(first, seen.window.x_min), min(last, seen.window.x_max)
            is_shown = not seen.crops or seen.window.y_min <= y <= seen.window.y_max
            if is_shown and not all(map(seen.answer.__contains__, _row(y, first, last))):
                return False
            possible.append((y, lowest, highest))
        return seen.answer <= besides.union(*(_row(*span) for span in possible))


def _is_plain_polygon(shape: Shape) -> bool:
    geometry, style = shape.geometry, shape.style
    if not isinstance(geometry, Polygon) or shape.fill == colors.NONE or style.clips or style.samples:
        return False
    box = Box.around(geometry.points)
    return box.width * box.height <= 20 * MOST_SEARCHED and box.height * len(geometry.points) <= MOST_SEARCHED


def _row(y: int, first: int, last: int) -> Iterator[Pixel]:
    return zip(range(first, last + 1), repeat(y))


def _spans(shape: Shape, parts: Parts) -> Iterator[tuple[int, float, float]]:
    """y, and the two crossings between which it is filled."""
    assert isinstance(shape.geometry, Polygon)
    box, rows, pairs = Box.around(shape.geometry.points), parts.get("rows"), parts.get("pairs")
    shift, slope = parts.get("shift", 0), parts.get("slope", float)
    edges = [(*p, *q, 1) if p[1] < q[1] else (*q, *p, -1) for p, q in sides(shape.geometry) if p[1] != q[1]]
    is_nonzero = (shape.style.rule == "nonzero") != (pairs == "other rule")
    for y, (at_low, at_high) in product(range(box.y_min + (rows == "neither"), box.y_max + 1), _PASSES[rows]):
        crossings = [
            (x0 + slope((x1 - x0) / (y1 - y0)) * (y + shift + parts.get("late", 0) - y0) - shift, winding)
            for x0, y0, x1, y1, winding in edges
            if y0 + (not at_low) <= y < y1 + at_high
        ]
        crossings = crossings if pairs == "unsorted" else sorted(crossings)
        crossings = {"outer": crossings[:1] + crossings[-1:], "first": crossings[:2]}.get(str(pairs), crossings)
        count = 0
        for (left, winding), (right, _) in zip(crossings, crossings[1:], strict=False):
            count += winding
            if count if is_nonzero else count % 2:
                yield y, left, right


def _ends(left: float, right: float, parts: Parts) -> tuple[Any, Any]:
    """The least and the most that a span's first x can be, and the same for its last."""
    whole: Callable[[float], int] = parts.get("whole", math.ceil)
    hairs = (-_HAIR, _HAIR) if "whole" in parts else (-_HAIR, -_HAIR)
    firsts = [whole(left + hair) for hair in hairs]
    lasts = [whole(right + hair) - (parts.get("right") != "last") for hair in hairs]
    if parts.get("right") == "on":
        lasts = [math.floor(right + _HAIR)] * 2
    elif parts.get("right") == "neither":
        firsts = [math.floor(left + _HAIR) + 1] * 2
    return firsts, lasts
