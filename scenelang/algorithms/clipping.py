"""Cut lines and polygons to an upright window, edges included.

The arithmetic is exact, and only the final ends are rounded. Each ends with the `Remainder`, if there is one.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple, TypeVar

from scenelang.base.rounding import nearest

from .steps import Event, ExactPoint, Pixel, Remainder, Setup, Step, Steps

Exact = int | Fraction
Window = tuple[Exact, Exact, Exact, Exact]
"""x_min, y_min, x_max, y_max."""
_Corner = TypeVar("_Corner", Pixel, ExactPoint)

LEFT, RIGHT, BOTTOM, TOP = 1, 2, 4, 8


def cohen_sutherland(x0: Exact, y0: Exact, x1: Exact, y1: Exact, window: Window) -> Steps:
    """Give each end an outcode, with a bit for each edge that it lies beyond, and move it in edge by edge."""
    yield _describe(window)
    ends = [(Fraction(x0), Fraction(y0)), (Fraction(x1), Fraction(y1))]
    while True:
        codes = [_outcode(end, window) for end in ends]
        row = (*ends[0], f"{codes[0]:04b}", *ends[1], f"{codes[1]:04b}")
        letters = _letters(codes[0]), _letters(codes[1])
        if not codes[0] | codes[1]:  # both inside
            yield _step(ends[0], (*row, "accept", *letters))
            yield Remainder(ends)
            return
        if codes[0] & codes[1]:  # both beyond one edge
            yield _step(ends[0], (*row, "reject", *letters))
            return
        outer = 0 if codes[0] else 1
        edge = next(edge for edge in _edges(window) if codes[outer] & edge.bit)
        moved = edge.crossing(*ends)
        yield _step(moved, (*row, f"move end {outer} to the {edge.name} edge", *letters))
        ends[outer] = moved


def liang_barsky(x0: Exact, y0: Exact, x1: Exact, y1: Exact, window: Window) -> Steps:
    """Write the line as P(t) = P0 + t(P1 - P0). Each edge asks for pt ≤ q, which narrows [t0, t1] from [0, 1]."""
    x_min, y_min, x_max, y_max = window
    dx, dy = x1 - x0, y1 - y0
    yield Setup(dx=dx, dy=dy, **_describe(window))

    def at(t: Fraction) -> ExactPoint:
        return x0 + t * dx, y0 + t * dy

    t0, t1 = Fraction(0), Fraction(1)
    tests = ("left", -dx, x0 - x_min), ("right", dx, x_max - x0), ("bottom", -dy, y0 - y_min), ("top", dy, y_max - y0)
    for edge, p, q in tests:
        t = Fraction(q, p) if p else None
        if t is None:
            action = "parallel" if q >= 0 else "reject"
        elif p < 0:
            t0, action = max(t0, t), "enters"
        else:
            t1, action = min(t1, t), "leaves"
        if t0 > t1:
            action = "reject"
        yield _step(at(t or Fraction(0)), (edge, p, q, t, t0, t1, action))
        if action == "reject":
            return
    yield Remainder([at(t0), at(t1)])


def subdivision(x0: Exact, y0: Exact, x1: Exact, y1: Exact, window: Window) -> Steps:
    """Find the visible point nearest each end by halving: drop the half at that end if it is all beyond one edge."""
    yield _describe(window)
    ends = [(Fraction(x0), Fraction(y0)), (Fraction(x1), Fraction(y1))]
    for number, (outer, inner) in enumerate([ends, ends[::-1]]):
        code = _outcode(outer, window)
        is_rejected = bool(code & _outcode(inner, window))
        yield _coded(number, outer, window, "reject" if is_rejected else "halve" if code else "inside")
        if is_rejected:
            return
        while code and 2 * max(abs(outer[0] - inner[0]), abs(outer[1] - inner[1])) > 1:
            middle = (outer[0] + inner[0]) / 2, (outer[1] + inner[1]) / 2
            is_beyond = _outcode(middle, window) & _outcode(outer, window)
            if not is_beyond and _is_on_entry(middle, outer, window):
                yield _coded(number, middle, window, "on the edge")
                break
            if is_beyond and _outcode(middle, window) & _outcode(inner, window):
                yield _coded(number, middle, window, "reject both halves")
                return
            yield _coded(number, middle, window, "drop the outer half" if is_beyond else "halve the outer half")
            outer, inner = (middle, inner) if is_beyond else (outer, middle)
    # Halving has come within half a pixel. The crossing in that piece is taken exactly.
    yield from (event for event in liang_barsky(x0, y0, x1, y1, window) if isinstance(event, Remainder))


def _is_on_entry(point: ExactPoint, outer: ExactPoint, window: Window) -> bool:
    beyond = _outcode(outer, window)
    return not _outcode(point, window) and any(e.bit & beyond and point[e.axis] == e.bound for e in _edges(window))


def _coded(end: int, point: ExactPoint, window: Window, action: str) -> Step:
    code = _outcode(point, window)
    return _step(point, (end, *point, f"{code:04b}", _letters(code), action))


def line_by_edges(x0: Exact, y0: Exact, x1: Exact, y1: Exact, window: Window) -> Steps:
    """Sutherland and Hodgman's way, for a line."""
    yield _describe(window)
    ends = [(Fraction(x0), Fraction(y0)), (Fraction(x1), Fraction(y1))]
    for edge in _edges(window):
        are_outside = [_outcode(end, window) & edge.bit for end in ends]
        if all(are_outside):
            yield _step(ends[0], (edge.name, *ends[0], "both ends are beyond it"))
            return
        ends = [edge.crossing(*ends) if out else end for end, out in zip(ends, are_outside, strict=True)]
        for end, is_outside, crossing in zip(ends, are_outside, ("enters", "leaves"), strict=True):
            yield _step(end, (edge.name, *end, crossing if is_outside else "inside"))
    yield Remainder(ends)


def sutherland_hodgman(points: Sequence[tuple[Exact, Exact]], window: Window) -> Steps:
    """Cut the polygon by one edge after another, keeping the corners inside and adding one at each crossing.

    A corner on an edge is its own crossing. The steps list it once, but the remainder has it twice, since the
    dashes of an outline count from its first corner.
    """
    yield _describe(window)
    corners = [(Fraction(x), Fraction(y)) for x, y in points]
    for edge in _edges(window):
        kept: list[tuple[ExactPoint, str]] = []
        for previous, corner in zip(corners[-1:] + corners[:-1], corners, strict=True):
            was_outside, is_outside = _outcode(previous, window) & edge.bit, _outcode(corner, window) & edge.bit
            if was_outside != is_outside:
                kept.append((edge.crossing(previous, corner), "leaves" if is_outside else "enters"))
            if not is_outside:
                kept.append((corner, "inside"))
        corners = [corner for corner, _ in kept]
        reasons = dict(kept) | {corner: reason for corner, reason in kept if reason == "inside"}
        yield from (_step(corner, (edge.name, *corner, reasons[corner])) for corner in without_repeats(corners))
    yield Remainder(corners)


def pixels_left(events: Iterable[Event]) -> list[Pixel]:
    return next((event.pixels for event in events if isinstance(event, Remainder)), [])


def without_repeats(corners: Sequence[_Corner]) -> list[_Corner]:
    """The corners that do not repeat the one before, all the way round."""
    found = [corner for corner, _ in groupby(corners)]
    return found[:-1] if found[1:] and found[-1] == found[0] else found


def _letters(code: int) -> str:
    return "".join(letter for letter, bit in zip("TBRL", (TOP, BOTTOM, RIGHT, LEFT), strict=True) if code & bit) or "in"


def _step(point: ExactPoint, values: tuple[object, ...]) -> Step:
    return Step(nearest(point[0]), nearest(point[1]), values, probe=(float(point[0]), float(point[1])))


def _describe(window: Window) -> Setup:
    return Setup(zip(("x_min", "y_min", "x_max", "y_max"), window, strict=True))


class _WindowEdge(NamedTuple):
    bit: int
    name: str
    axis: int  # the coordinate that it bounds: 0 is x
    bound: Exact

    def crossing(self, p: ExactPoint, q: ExactPoint) -> ExactPoint:
        t = (self.bound - p[self.axis]) / (q[self.axis] - p[self.axis])
        return p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1])


def _edges(window: Window) -> list[_WindowEdge]:
    x_min, y_min, x_max, y_max = window
    return [
        _WindowEdge(LEFT, "left", 0, x_min),
        _WindowEdge(RIGHT, "right", 0, x_max),
        _WindowEdge(BOTTOM, "bottom", 1, y_min),
        _WindowEdge(TOP, "top", 1, y_max),
    ]


def _outcode(point: ExactPoint, window: Window) -> int:
    (x, y), (x_min, y_min, x_max, y_max) = point, window
    return LEFT * (x < x_min) | RIGHT * (x > x_max) | BOTTOM * (y < y_min) | TOP * (y > y_max)
