"""Filling: a polygon by scan lines, and a region from a seed."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

from .steps import Entry, Note, Pixel, Setup, Step, Steps

Run = tuple[int, int]
"""The first and the last x of a stretch of pixels in one row."""


@dataclass
class _Edge:
    x: Fraction  # where it crosses the current scan line
    x_increment: Fraction
    y_max: int
    winding: int  # +1 if the outline runs up along it, -1 if down

    @property
    def entry(self) -> Entry:
        return Entry((self.x, self.y_max, self.x_increment))

    @property
    def place(self) -> tuple[Fraction, Fraction]:
        return self.x, self.x_increment


def scanline(points: Sequence[Pixel], rule: str = "evenodd") -> Steps:
    """Fill between the crossings of each scan line with the edges that are active there.

    An edge counts for y_min ≤ y < y_max, and a span covers left ≤ x < right. So a level edge never counts,
    and two polygons with a common edge neither overlap nor leave a gap.
    """
    edge_table: defaultdict[int, list[_Edge]] = defaultdict(list)
    for start, end in zip(points, [*points[1:], points[0]], strict=True):
        if start[1] != end[1]:
            (x0, y0), (x1, y1), winding = (start, end, 1) if start[1] < end[1] else (end, start, -1)
            edge_table[y0].append(_Edge(Fraction(x0), Fraction(x1 - x0, y1 - y0), y1, winding))
    y_min, y_max = min(y for _, y in points), max(y for _, y in points)
    yield Setup(y_min=y_min, y_max=y_max, edges=sum(map(len, edge_table.values())), rule=rule)
    listed = {
        y: [edge.entry for edge in sorted(edge_table[y], key=lambda edge: edge.place)] for y in sorted(edge_table)
    }
    yield Setup(edge_table=listed)
    yield Note("Each edge is [x, y_max, 1/k]. The edge table lists it at the y where it starts.")
    yield Note("An edge counts for y_min <= y < y_max. A span runs from its first to its last filled x.")

    active: list[_Edge] = []
    for y in range(y_min, y_max):
        active = sorted((edge for edge in active + edge_table[y] if y < edge.y_max), key=lambda edge: edge.place)
        spans: list[Run] = []
        winding = 0
        for left, right in zip(active, active[1:], strict=False):
            winding += left.winding
            inside = winding % 2 if rule == "evenodd" else winding
            if inside and math.ceil(left.x) < math.ceil(right.x):
                spans.append((math.ceil(left.x), math.ceil(right.x) - 1))
        yield Step(math.ceil(active[0].x), y, ([edge.x for edge in active], spans, [edge.entry for edge in active]))
        for edge in active:
            edge.x += edge.x_increment


def flood(seed: Pixel, open_runs: Callable[[int], list[Run]], neighbors: int = 4) -> Iterator[tuple[int, Run]]:
    """Yield, with its y, each run that is connected to the seed.

    `open_runs(y)` gives the stretches of row y that the flood may enter, from left to right. Working by runs
    with a stack of its own, this needs no recursion and visits nothing twice.
    """
    reach = 1 if neighbors == 8 else 0  # with eight neighbours, runs that meet at a corner touch
    seen: set[tuple[int, int]] = set()
    to_search = [(seed[1], seed[0], seed[0])]
    while to_search:
        y, low, high = to_search.pop()
        runs = open_runs(y)
        i = bisect_left(runs, low, key=lambda run: run[1])
        while i < len(runs) and runs[i][0] <= high:
            if (y, i) not in seen:
                seen.add((y, i))
                yield y, runs[i]
                left, right = runs[i]
                to_search += (y - 1, left - reach, right + reach), (y + 1, left - reach, right + reach)
            i += 1
