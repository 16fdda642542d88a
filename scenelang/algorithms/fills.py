"""Fill a polygon by scan lines."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from .steps import Bracketed, Pixel, Setup, Step, Steps, Stretch


@dataclass
class _Edge:
    x: Fraction  # where it crosses the current scan line
    x_increment: Fraction
    y_max: int
    winding: int  # +1 if the outline runs up along it, -1 if down

    @property
    def entry(self) -> Bracketed:
        return Bracketed((self.x, self.y_max, self.x_increment))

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

    active: list[_Edge] = []
    for y in range(y_min, y_max):
        active = sorted((edge for edge in active + edge_table[y] if y < edge.y_max), key=lambda edge: edge.place)
        spans: list[Stretch] = []
        winding = 0
        for left, right in zip(active, active[1:], strict=False):
            winding += left.winding
            inside = winding % 2 if rule == "evenodd" else winding
            if inside and math.ceil(left.x) < math.ceil(right.x):
                spans.append((math.ceil(left.x), math.ceil(right.x) - 1))
        crossings, entries = [edge.x for edge in active], [edge.entry for edge in active]
        yield Step(math.ceil(active[0].x), y, (crossings, spans, entries), stretches=spans)
        for edge in active:
            edge.x += edge.x_increment
