"""Find which shapes a program drew, when it reads no numbers. Those in its source say what it meant to draw."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from statistics import median
from typing import NamedTuple

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.own import Numbers
from scenelang.algorithms.steps import Pixel
from scenelang.model.geometry import Box
from scenelang.study.check.views import Place, View, best_view, scales_of
from scenelang.study.outlines import reached_from

from .c_programs import code_of
from .feeding import ORDERS, numbers_of
from .probing import pixels_due


class Found(NamedTuple):
    numbers: Numbers
    view: View
    places: Sequence[Place]  # what was drawn for it
    is_in_source: bool


_PLAIN_NUMBER = re.compile(r"(?<=[(,=\[{])\s*(-?\d+)(?:\.0*f?)?(?=\s*[,;)\]}]|[ \t]*\n)")  # and no part of a formula
_CALL = re.compile(r"(\w+)\s*\(" + ",".join([r"\s*(-?\d{1,4})\s*"] * 4) + "[,)]")
_TRUST_IN_SOURCE = 1.2
_MOST_SHAPES = 24
_MOST_NUMBERS = 400
_LARGEST = 2000
_AS_A_RING = 1.3  # a closed outline has at least so many pixels for each of its box's width and height
_ROUND_ABOUT = [(dx, dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1)]
_AXIS = 100  # so many pixels in one row or column


def shapes_in(places: Sequence[Place], family: Family, source: str) -> Iterator[Found]:
    code = code_of(re.sub(r"(?m) #.*", "", source))
    words = [word for word in _PLAIN_NUMBER.findall(code) if abs(int(word)) <= _LARGEST][:_MOST_NUMBERS]
    written = [
        numbers_of(family, order, words[start:])
        for order in ORDERS[family][: 2 if family is Family.LINE else None]
        for start in range(len(words) - len(order) + 1)
    ]
    view = View(scales=[*scales_of([places])][-1])
    pixels, sizes, found = view.pixels(places), {abs(int(word)) for word in words}, []
    pieces = (_lines if family is Family.LINE else _rounds)(pixels)[:_MOST_SHAPES]
    for piece in pieces:
        some, drawn = [places[i] for i in piece], [pixels[i] for i in piece]
        if family is Family.LINE:
            numbers, moved = _line(some, drawn, written, view)
        else:
            numbers, moved = _round(drawn, family, written, sizes, is_alone=len(pieces) == 1), view
        found.append(numbers)
        yield Found(numbers, moved, some, Counter(filter(None, numbers)) <= Counter(map(int, words)))
    # A function that has drawn one line was meant to draw its others too.
    calls = (
        [(name, tuple(map(int, numbers))) for name, *numbers in _CALL.findall(code)] if family is Family.LINE else []
    )
    drawing = {name for name, numbers in calls if numbers in found}
    yield from (Found(numbers, view, [], True) for name, numbers in calls if name in drawing and numbers not in found)


def _gap(p: Sequence[int], q: Sequence[int]) -> int:
    return max(abs(p[0] - q[0]), abs(p[1] - q[1]))


def _lines(pixels: Sequence[Pixel]) -> list[range]:
    """A line ends at a jump, or where the next begins at its last pixel."""
    gaps = [_gap(*pair) for pair in pairwise(pixels)] or [1]
    has_repeats = 4 * gaps.count(0) > len(gaps)
    ends = [
        i for i, gap in enumerate(gaps, 1) if gap > 3 * max(median(gaps), 1) or (not gap and not has_repeats and i > 2)
    ]
    pieces = [range(*pair) for pair in pairwise([0, *ends, len(pixels)])]
    return [piece for piece in pieces if len(piece) > 2] or [range(len(pixels))]


def _line(places: Sequence[Place], pixels: Sequence[Pixel], written: list[Numbers], view: View) -> tuple[Numbers, View]:
    def misfit(numbers: Numbers) -> tuple[bool, bool, int]:
        """A faulty loop begins at one end, and still reaches the other's row or column, or takes as many steps."""
        start, end = sorted([numbers[:2], numbers[2:]], key=lambda end: _gap(end, pixels[0]))
        errors = abs(end[0] - pixels[-1][0]), abs(end[1] - pixels[-1][1]), abs(_gap(start, end) + 1 - len(pixels))
        return _gap(start, pixels[0]) > 1, min(errors) > 1, sum(errors)

    lines = [numbers for numbers in written if numbers[:2] != numbers[2:]]
    if lines and not any(misfit(best := min(lines, key=misfit))[:2]):
        return best, view
    box = Box.around(pixels)
    for x0, y0, x1, y1 in lines:
        if len(pixels) > 5 and max(abs(abs(x1 - x0) + 1 - box.width), abs(abs(y1 - y0) + 1 - box.height)) <= 1:
            _, moved = best_view([(places, pixels_due(Family.LINE, (x0, y0, x1, y1)))])
            return (x0, y0, x1, y1), moved if moved.is_flipped or all(moved.offset) else view  # or it is a fault
    return (*pixels[0], *pixels[-1]), view


def _rounds(pixels: Sequence[Pixel]) -> list[list[int]]:
    """Several shapes, if the pixels fall into closed outlines that do not touch; otherwise one."""
    straight = [piece for piece in _lines(pixels) if len(piece) >= _AXIS]
    axes = {
        i for piece in straight if 1 in ((box := Box.around(pixels[i] for i in piece)).width, box.height) for i in piece
    }
    kept = [i for i in range(len(pixels)) if i not in axes] or list(range(len(pixels)))
    left, pieces = {pixels[i] for i in kept}, []
    while left:
        pieces.append(reached_from({left.pop()}, _ROUND_ABOUT, left.__contains__))
        left -= pieces[-1]
    outlines = [piece for piece in pieces if len(piece) > 1]
    are_closed = all(
        len(piece) >= _AS_A_RING * ((box := Box.around(piece)).width + box.height - 2) > 6 for piece in outlines
    )
    if not outlines or not are_closed or len(pieces) > 2 * len(outlines):
        return [kept]
    return sorted([i for i in kept if pixels[i] in piece] for piece in outlines)


def _round(pixels: Sequence[Pixel], family: Family, written: list[Numbers], sizes: set[int], is_alone: bool) -> Numbers:
    box, drawn = Box.around(pixels), set(pixels)
    centre = -(-(box.x_min + box.x_max) // 2), -(-(box.y_min + box.y_max) // 2)
    halves = [min(side // 2, _LARGEST) for side in (box.width, box.height)]
    radii = [[size for size in sizes if abs(size - half) <= 2] or [half] for half in halves]
    measured = [(*centre, *pair[: len(ORDERS[family][0]) - 2]) for pair in product(*radii)]

    def is_near(numbers: Numbers) -> bool:
        x, y, a, b = *numbers[:3], numbers[-1]
        starts = (x, y + b), (x + a, y), (x, y - b), (x - a, y)
        return min(a, b) > 0 and any(_gap(start, pixel) <= 1 for start in starts for pixel in pixels[:8])

    def likeness(numbers: Numbers) -> float:
        due = pixels_due(family, numbers)
        return len(due & drawn) / len(due | drawn) * (_TRUST_IN_SOURCE if numbers in written else 1)

    best = max([*filter(is_near, written), *measured], key=likeness)
    with_centre = [numbers for numbers in written if numbers[:2] == centre and any(centre) and min(numbers[2:]) > 0]
    return with_centre[0] if is_alone and with_centre and not sizes.issuperset(best[2:]) else best
