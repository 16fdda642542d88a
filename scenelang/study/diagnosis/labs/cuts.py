"""Clipping, with the faults that programs have. Without any, it gives what `algorithms/clipping` does."""

from collections.abc import Sequence
from itertools import combinations

from scenelang.base.phrases import listed
from scenelang.study.diagnosis.loops.model import Edit, Parts, edit

from .tasks import Corner

Window = tuple[float, ...]
"""x_min, y_min, x_max, y_max. An edge is a place in that."""

_EDGES = "left", "bottom", "right", "top"
ORDERS = (0, 2, 1, 3), (3, 1, 2, 0), (0, 3, 2, 1)
"""In which programs take the edges. Only with a fault does that matter."""

_CROSSING = "At a side y = y0 + k*(x - x0), and at the top or the bottom x = x0 + (y - y0) / k."
_AGAIN = "Work out its code again, and go on until both ends are inside or the line is rejected."
_CODES = "Reject it just if the codes share a bit, as & tells, or if t0 > t1."
_HALVES = "Keep each corner that is inside, and add one wherever a side crosses the edge, in either direction."
_WHOLE = "The crossing is worked out in whole numbers, which drops its fraction. Use floats, and round at the end."


def _fault(cost: float, message: str, only_in: str = "", **changes: object) -> Edit:
    return edit("clipping", cost, message, **changes)._replace(only_in=only_in)


_BY_CODES = [
    _fault(3, f"Each end is cut only once. {_AGAIN}", cuts_of_each=1),
    _fault(3, f"Only one cut is made. {_AGAIN}", cuts=1),
    _fault(3.5, f"At the top and the bottom, the slope multiplies where it should divide. {_CROSSING}", inverted=1),
    _fault(4, f"At the sides, the slope divides where it should multiply. {_CROSSING}", inverted=0),
    edit("integer_division", 2.5, "The slope is a division of whole numbers. Make one side a float.", slope=int),
]
EDITS = [
    *(one._replace(only_in="cohen_sutherland") for one in _BY_CODES),
    _fault(3, "The second end is worked out from the first, after that has moved.", "liang_barsky", moved_first=True),
    _fault(3, "A line along an edge is not rejected. Reject it if p = 0 and q < 0.", "liang_barsky", parallel=True),
    edit("truncation", 2, _WHOLE, whole=True),
    *(_fault(3.5, f"The {name} end is never cut.", spared=i) for i, name in enumerate(("first", "second"))),
    *(_fault(4.5, f"A sign is wrong in a crossing. {_CROSSING}", negated=axis) for axis in (0, 1)),
    _fault(3.5, f"An end is moved straight to the edge, and not along the line. {_CROSSING}", slope=None),
    _fault(3.5, f"A line is rejected whenever both its ends are outside. {_CODES}", rejects=all),
    _fault(4, f"A line is rejected as soon as one of its ends is outside. {_CODES}", rejects=any),
    _fault(4, f"A line that misses the window is not rejected. {_CODES}", keeps=True),
    _fault(5, "Nothing is cut.", lost=(0, 1, 2, 3)),
    *(
        _fault(2.5 + count, f"Nothing is cut at the {listed(_EDGES[edge] for edge in lost)} edge.", lost=lost)
        for count in (1, 2)
        for lost in combinations(range(4), count)
    ),
    *(_fault(4.5, f"The {name} crossing uses the opposite edge's bound.", opposite=i) for i, name in enumerate(_EDGES)),
    _fault(3, "The side from the last corner back to the first is not cut. Go all the way round.", is_open=True),
    _fault(3.5, f"No corner is added where a side enters the window. {_HALVES}", misses="entering"),
    _fault(3.5, f"No corner is added where a side leaves the window. {_HALVES}", misses="leaving"),
    _fault(3.5, f"Where a side enters the window, the corner after the crossing is lost. {_HALVES}", misses="entered"),
    _fault(4, "Each edge cuts the polygon as it was given. Hand on what the edge before has left.", afresh=True),
]


def stages(corners: Sequence[Corner], window: Window, is_closed: bool, faults: Parts) -> list[list[Corner]]:
    """The corners after each cut. The last are what is left."""
    edges = [edge for edge in faults.get("order", ORDERS[0]) if edge not in faults.get("lost", ())]
    if is_closed:
        return _of_polygon(list(corners), window, edges, faults)
    if len(corners) == 1:
        return [[corner for corner in corners if not any(_is_beyond(corner, window, edge) for edge in edges)]]
    if "parallel" in faults:
        edges = [edge for edge in edges if corners[0][edge % 2] != corners[1][edge % 2]]
    found = _of_line(list(corners), window, edges, faults)
    if found[-1] and "moved_first" in faults:
        (x0, y0), (u0, v0), (u1, v1) = corners[0], *found[-1]
        found.append([(u0, v0), (u1 + u0 - x0, v1 + v0 - y0)])
    return found[:-1] if "keeps" in faults and not found[-1] else found


def _is_beyond(corner: Corner, window: Window, edge: int) -> bool:
    return (corner[edge % 2] - window[edge]) * (1 if edge > 1 else -1) > 1e-9


def _crossing(p: Corner, q: Corner, window: Window, edge: int, faults: Parts) -> Corner:
    """On the way from p, which is what a faulty formula starts from."""
    axis, dx, dy = edge % 2, q[0] - p[0], q[1] - p[1]
    slope = faults.get("slope", float)
    k = slope(dy / dx) if slope and dx else 0
    rate = (k and 1 / k) if axis != (faults.get("inverted") == axis) else k
    bound = window[(edge + 2) % 4 if faults.get("opposite") == edge else edge]
    change = rate * (bound - p[axis]) * (-1 if faults.get("negated") == axis else 1)
    other = p[1 - axis] + (int(change + 1e-9 * change) if "whole" in faults else change)
    return (other, window[edge]) if axis else (window[edge], other)


def _of_line(ends: list[Corner], window: Window, edges: Sequence[int], faults: Parts) -> list[list[Corner]]:
    found, cuts = [ends], [0, 0]
    while True:
        codes = [[edge for edge in edges if _is_beyond(end, window, edge)] for end in ends]
        if set(codes[0]) & set(codes[1]) or ("rejects" in faults and faults["rejects"](codes)):
            return [*found, []]
        open_ends = [
            i for i in (0, 1) if codes[i] and i != faults.get("spared") and cuts[i] < faults.get("cuts_of_each", 9)
        ]
        if not open_ends or sum(cuts) == faults.get("cuts"):
            return found
        i, ends = open_ends[0], list(ends)
        start = 0 if faults.get("from_first") else i
        ends[i] = _crossing(ends[start], ends[1 - start], window, codes[i][0], faults)
        cuts[i] += 1
        found.append(ends)


def _of_polygon(given: list[Corner], window: Window, edges: Sequence[int], faults: Parts) -> list[list[Corner]]:
    found = [given]
    for edge in edges:
        corners, kept = found[0 if "afresh" in faults else -1], []
        sides = list(zip(corners, corners[1:] + corners[:1], strict=True))
        for p, q in sides[:-1] if "is_open" in faults else sides:
            was_out, is_out = _is_beyond(p, window, edge), _is_beyond(q, window, edge)
            if was_out != is_out and faults.get("misses") != ("leaving" if is_out else "entering"):
                kept.append(_crossing(p, q, window, edge, faults))
            if not is_out and not (was_out and faults.get("misses") == "entered"):
                kept.append(q)
        found.append(kept)
    return found
