"""What a trace says beside an algorithm's steps: its formulas, remarks, and the forms of d that other books use.

An algorithm needs no entry here. Without one, its trace shows just its set-up and its steps.
"""

from collections.abc import Callable
from fractions import Fraction
from itertools import chain
from typing import Any

from scenelang.algorithms import circles, clipping, curves, ellipses, fills, lines, seed_fills
from scenelang.algorithms.catalog import Choice
from scenelang.algorithms.steps import TIP, Event, Remainder, Setup, Step, Steps
from scenelang.document.prose import Advice, said

from . import line_commentary
from .remarks import Commented, Formulas, with_d

_FLAT = "A radius is zero, so the ellipse is a straight line."
_TIPS = "The last rows carry on along the axis to the tip, after the textbook's loop has ended."
_HALVING = "Each end is halved in turn, down to half a pixel. Any crossing in that piece is then taken exactly."
_EDGE_ORDER = "The edges are tried in the order left, right, bottom, top."
_STACK = "The stack is shown after the pushes, with its top at the right. The depth is its size."

Commentator = Callable[..., Commented]
"""Is given the choice, its steps, and what its function was given."""


def commented(choice: Choice, *geometry: Any) -> Commented:
    """Run an algorithm, with all that there is to say of it."""
    construction = choice.algorithm.construction
    events = construction(*geometry, **dict(choice.given)) if construction else choice.run(*geometry)
    return _COMMENTATORS.get(construction or choice.function, _saying())(choice, events, *geometry)


def _saying(*remarks: str | Formulas) -> Commentator:
    return lambda choice, events, *geometry: chain(remarks, events)


def _with_increments(events: Steps, *increments: Setup) -> Steps:
    """Each follows one of the algorithm's own set-ups."""
    remaining = iter(increments)
    for event in events:
        yield Setup(event | next(remaining)) if isinstance(event, Setup) else event


# Circles


def _midpoint_circle(choice: Choice, events: Steps, r: int) -> Commented:
    yield Formulas(d0=choice.option("d0").replace("-", " - "))
    if not choice.given:
        yield Advice('If your book starts at d = 1.25 - r, write: using midpoint(d0="1.25-r")')
    for event in _with_increments(events, Setup(right_increment="2x + 3", diagonal_increment="2(x - y) + 5")):
        yield _with_a_quarter(event) if choice.option("d0") == "1.25-r" else event


def _with_a_quarter(event: Event) -> Event:
    if isinstance(event, Step):
        return with_d(event, event.values[0] + Fraction(1, 4))
    assert isinstance(event, Setup)
    return Setup(event, d0=event["d0"] + Fraction(1, 4))


def _bresenham_octant(choice: Choice, events: Steps, r: int) -> Commented:
    yield Formulas(d0="3 - 2r")
    yield from _with_increments(events, Setup(right_increment="4x + 6", diagonal_increment="4(x - y) + 10"))


def _bresenham_quadrant(choice: Choice, events: Steps, r: int) -> Commented:
    yield Formulas(d0="2 - 2r")
    if not choice.given:
        yield Advice('If your book walks one octant from d = 3 - 2r, as most do, write: using bresenham(d0="3-2r")')
    yield from _with_increments(events, Setup(H_increment="2x + 3", D_increment="2(x - y) + 6", V_increment="3 - 2y"))


# Ellipses

_REGIONS = {
    "top": (
        Formulas(d0="b^2 - a^2*b + a^2/4", region2_d0="b^2(x + 0.5)^2 + a^2(y - 1)^2 - a^2*b^2"),
        Setup(right_increment="b^2(2x + 3)", diagonal_increment="b^2(2x + 3) + a^2(2 - 2y)"),
        Setup(down_increment="a^2(3 - 2y)", region2_diagonal_increment="a^2(3 - 2y) + b^2(2x + 2)"),
    ),
    "side": (
        Formulas(d0="a^2 - b^2*a + b^2/4", region2_d0="b^2(x - 1)^2 + a^2(y + 0.5)^2 - a^2*b^2"),
        Setup(up_increment="a^2(2y + 3)", diagonal_increment="a^2(2y + 3) + b^2(2 - 2x)"),
        Setup(left_increment="b^2(3 - 2x)", region2_diagonal_increment="b^2(3 - 2x) + a^2(2y + 2)"),
    ),
}


def _midpoint_ellipse(choice: Choice, events: Steps, a: int, b: int) -> Commented:
    leaves_early = None
    for event in _quadrant(events, a, b, *_REGIONS[choice.option("start")]):
        yield event
        if leaves_early is None and isinstance(event, Step) and event.values[0] == 2:
            leaves_early = b * b * event.x < a * a * event.y
    if leaves_early and not choice.given:
        yield Advice("If your book leaves region 1 only when 2b^2x >= 2a^2y, write: using midpoint(switch=pixel)")


def _bresenham_ellipse(choice: Choice, events: Steps, a: int, b: int) -> Commented:
    formulas = Formulas(d0="b^2(1 - 2a) + a^2", diagonal_increment="b^2(2x + 3) + a^2(2y + 3)")
    return _quadrant(events, a, b, formulas, Setup(right_increment="b^2(2x + 3)", up_increment="a^2(2y + 3)"))


def _quadrant(events: Steps, a: int, b: int, formulas: Formulas, *increments: Setup) -> Commented:
    if not a or not b:
        yield from chain([_FLAT], events)
        return
    yield formulas
    for event in _with_increments(events, *increments):
        yield event
    if isinstance(event, Step) and event.mark == TIP:
        yield _TIPS


def _cartesian_ellipse(choice: Choice, events: Steps, a: int, b: int) -> Commented:
    return chain([Formulas(y="b*sqrt(1 - x^2/a^2)" if a else "y")], events)


def _polar_ellipse(choice: Choice, events: Steps, a: int, b: int) -> Commented:
    return chain([_FLAT], events) if (a == 0) != (b == 0) else events


# Clipping


def _subdivision(choice: Choice, events: Steps, *line: object) -> Commented:
    for event in events:
        if isinstance(event, Remainder):
            yield _HALVING
        yield event


_COMMENTATORS: dict[object, Commentator] = {
    lines.direct: line_commentary.direct,
    lines.midpoint: line_commentary.midpoint,
    lines.bresenham: line_commentary.bresenham,
    circles.cartesian: _saying(Formulas(y="sqrt(r^2 - x^2)")),
    circles.midpoint: _midpoint_circle,
    circles.bresenham_octant: _bresenham_octant,
    circles.bresenham_quadrant: _bresenham_quadrant,
    ellipses.midpoint: _midpoint_ellipse,
    ellipses.bresenham: _bresenham_ellipse,
    ellipses.cartesian: _cartesian_ellipse,
    ellipses.polar: _polar_ellipse,
    curves.casteljau: _saying(
        said("Each point is $(1 - t)P + t*Q$ for neighbours $P$, $Q$ of the level before. The last is on the curve.")
    ),
    fills.scanline: _saying(
        said("Each edge is $[x, y_max, 1/k]$. The edge table lists it at the $y$ where it starts."),
        said("An edge counts for $y_min <= y < y_max$. A span runs from its first to its last filled $x$."),
    ),
    seed_fills.recursive: _saying("A row is a call that fills its pixel. The seed's call has depth 1."),
    seed_fills.stack: _saying(
        "Neighbours are pushed in that order. A popped pixel that is filled already has no row.", _STACK
    ),
    seed_fills.spans: _saying(
        said("A new seed is the rightmost pixel that touches the span, in row $y + 1$ and then $y - 1$."), _STACK
    ),
    clipping.cohen_sutherland: _saying(
        said("The bits of an outcode are top, bottom, right and left; top is the side of larger $y$."),
        _EDGE_ORDER,
    ),
    clipping.liang_barsky: _saying(Formulas(t="q/p"), _EDGE_ORDER),
    clipping.line_by_edges: _saying(_EDGE_ORDER),
    clipping.subdivision: _subdivision,
}
