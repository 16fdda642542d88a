"""Cut lines and polygons to an upright window, edges included.

The arithmetic is exact, and only the final ends are rounded. Each generator returns what is left.
"""

from collections.abc import Generator, Sequence
from fractions import Fraction
from itertools import groupby

from .steps import Event, Formulas, Left, Note, Pixel, Setup, Step, T, nearest

Window = tuple[int, int, int, int]
"""x_min, y_min, x_max, y_max."""
Segment = tuple[int, int, int, int]
Cut = Generator[Event, None, Segment | None]
_Exact = tuple[Fraction, Fraction]

LEFT, RIGHT, BOTTOM, TOP = 1, 2, 4, 8


def cohen_sutherland(x0: int, y0: int, x1: int, y1: int, window: Window) -> Cut:
    """Give each end an outcode, with a bit for each edge that it lies beyond, and move it in edge by edge."""
    yield _describe(window)
    yield Note("The bits of an outcode are top, bottom, right and left; top is the side of larger y.")
    ends = [(Fraction(x0), Fraction(y0)), (Fraction(x1), Fraction(y1))]
    while True:
        codes = [_outcode(end, window) for end in ends]
        row = (*ends[0], f"{codes[0]:04b}", *ends[1], f"{codes[1]:04b}")
        letters = _letters(codes[0]), _letters(codes[1])
        if not codes[0] | codes[1]:  # both inside
            yield _step(ends[0], (*row, "accept", *letters))
            return (yield from _left(ends))
        if codes[0] & codes[1]:  # both beyond one edge
            yield _step(ends[0], (*row, "reject", *letters))
            return None
        outer = 0 if codes[0] else 1
        name, axis, bound = next((n, a, b) for bit, n, a, b in _edges(window) if codes[outer] & bit)
        moved = _crossing(ends[0], ends[1], axis, bound)
        yield _step(moved, (*row, f"move end {outer} to the {name} edge", *letters))
        ends[outer] = moved


def liang_barsky(x0: int, y0: int, x1: int, y1: int, window: Window) -> Cut:
    """Write the line as P(t) = P0 + t(P1 - P0). Each edge asks for pt ≤ q, which narrows [t0, t1] from [0, 1]."""
    x_min, y_min, x_max, y_max = window
    dx, dy = x1 - x0, y1 - y0
    yield Setup(dx=dx, dy=dy, **_describe(window))
    yield Formulas(t="q/p")

    def at(t: Fraction) -> _Exact:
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
            return None
    return (yield from _left([at(t0), at(t1)]))


def subdivision(x0: int, y0: int, x1: int, y1: int, window: Window) -> Cut:
    """Find the visible point nearest each end by halving: drop the half at that end if it is all beyond one edge."""
    yield _describe(window)
    ends = [(Fraction(x0), Fraction(y0)), (Fraction(x1), Fraction(y1))]
    for number, (outer, inner) in enumerate([ends, ends[::-1]]):
        code = _outcode(outer, window)
        is_rejected = bool(code & _outcode(inner, window))
        yield _coded(number, outer, window, "reject" if is_rejected else "halve" if code else "inside")
        if is_rejected:
            return None
        while code and 2 * max(abs(outer[0] - inner[0]), abs(outer[1] - inner[1])) > 1:
            middle = (outer[0] + inner[0]) / 2, (outer[1] + inner[1]) / 2
            is_beyond = _outcode(middle, window) & _outcode(outer, window)
            if not is_beyond and _is_on_entry(middle, outer, window):
                yield _coded(number, middle, window, "on the edge")
                break
            if is_beyond and _outcode(middle, window) & _outcode(inner, window):
                yield _coded(number, middle, window, "reject both halves")
                return None
            yield _coded(number, middle, window, "drop the outer half" if is_beyond else "halve the outer half")
            outer, inner = (middle, inner) if is_beyond else (outer, middle)
    yield Note("Each end is halved in turn, down to half a pixel. Any crossing in that piece is then taken exactly.")
    exact = next((event for event in liang_barsky(x0, y0, x1, y1, window) if isinstance(event, Left)), None)
    return (yield from _left(exact)) if exact else None


def _is_on_entry(point: _Exact, outer: _Exact, window: Window) -> bool:
    beyond = _outcode(outer, window)
    return not _outcode(point, window) and any(bit & beyond and point[a] == b for bit, _, a, b in _edges(window))


def _coded(end: int, point: _Exact, window: Window, action: str) -> Step:
    code = _outcode(point, window)
    return _step(point, (end, *point, f"{code:04b}", _letters(code), action))


def line_by_edges(x0: int, y0: int, x1: int, y1: int, window: Window) -> Cut:
    """Sutherland and Hodgman's way, for a line."""
    yield _describe(window)
    ends = [(Fraction(x0), Fraction(y0)), (Fraction(x1), Fraction(y1))]
    for bit, name, axis, bound in _edges(window):
        are_outside = [_outcode(end, window) & bit for end in ends]
        if all(are_outside):
            yield _step(ends[0], (name, *ends[0], "both ends are beyond it"))
            return None
        ends = [
            _crossing(ends[0], ends[1], axis, bound) if out else end for end, out in zip(ends, are_outside, strict=True)
        ]
        for end, is_outside, crossing in zip(ends, are_outside, ("enters", "leaves"), strict=True):
            yield _step(end, (name, *end, crossing if is_outside else "inside"))
    return (yield from _left(ends))


def _left(ends: list[_Exact]) -> Cut:
    yield Left(ends)
    return *_rounded(ends[0]), *_rounded(ends[1])


def sutherland_hodgman(points: Sequence[Pixel], window: Window) -> Generator[Event, None, list[Pixel]]:
    """Cut the polygon by one edge after another, keeping the corners inside and adding one at each crossing.

    A corner on an edge is its own crossing. The steps list it once, but the result keeps it twice, since the dashes of
    an outline count from its first corner.
    """
    yield _describe(window)
    yield Note("The rows of each edge are the corners that are left after cutting by it.")
    corners = [(Fraction(x), Fraction(y)) for x, y in points]
    for bit, name, axis, bound in _edges(window):
        kept: list[tuple[_Exact, str]] = []
        for previous, corner in zip(corners[-1:] + corners[:-1], corners, strict=True):
            was_outside, is_outside = _outcode(previous, window) & bit, _outcode(corner, window) & bit
            if was_outside != is_outside:
                kept.append((_crossing(previous, corner, axis, bound), "leaves" if is_outside else "enters"))
            if not is_outside:
                kept.append((corner, "inside"))
        corners = [corner for corner, _ in kept]
        reasons = dict(kept) | {corner: reason for corner, reason in kept if reason == "inside"}
        yield from (_step(corner, (name, *corner, reasons[corner])) for corner in without_repeats(corners))
    yield Left(without_repeats(corners))
    return [_rounded(corner) for corner in corners]


def without_repeats(corners: Sequence[T]) -> list[T]:
    """The corners that do not repeat the one before, all the way round."""
    found = [corner for corner, _ in groupby(corners)]
    return found[:-1] if found[1:] and found[-1] == found[0] else found


def _letters(code: int) -> str:
    return "".join(letter for letter, bit in zip("TBRL", (TOP, BOTTOM, RIGHT, LEFT), strict=True) if code & bit) or "in"


def _step(point: _Exact, values: tuple[object, ...]) -> Step:
    return Step(*_rounded(point), values, probe=(float(point[0]), float(point[1])))


def _describe(window: Window) -> Setup:
    return Setup(zip(("x_min", "y_min", "x_max", "y_max"), window, strict=True))


def _edges(window: Window) -> list[tuple[int, str, int, int]]:
    """Each edge's bit and name, the coordinate that it bounds (0 is x), and the bound."""
    x_min, y_min, x_max, y_max = window
    return [(LEFT, "left", 0, x_min), (RIGHT, "right", 0, x_max), (BOTTOM, "bottom", 1, y_min), (TOP, "top", 1, y_max)]


def _outcode(point: _Exact, window: Window) -> int:
    (x, y), (x_min, y_min, x_max, y_max) = point, window
    return LEFT * (x < x_min) | RIGHT * (x > x_max) | BOTTOM * (y < y_min) | TOP * (y > y_max)


def _crossing(p: _Exact, q: _Exact, axis: int, bound: int) -> _Exact:
    t = (bound - p[axis]) / (q[axis] - p[axis])
    return p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1])


def _rounded(point: _Exact) -> Pixel:
    return nearest(point[0]), nearest(point[1])
