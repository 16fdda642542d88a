"""Lines between two pixels, in all eight octants.

M and m are the larger and the smaller of |dx| and |dy|. A *straight* move goes along the longer axis
alone, and a *diagonal* move along both.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np

from .steps import Formulas, Note, Pixel, Setup, Step, Steps, nearest, sign, tie_if

# Each precision is a number type: every quotient, product and sum is rounded to it.
NUMBER: dict[str, Callable[[Any], Any]] = {"exact": Fraction, "double": np.float64, "single": np.float32}

_SWAPPED = Note("The ends were swapped, so that the walk starts from the left.")


def direct(
    x0: int, y0: int, x1: int, y1: int, precision: str = "exact", axis: str = "auto", halves: str = "up"
) -> Steps:
    """Work out y = kx + b for each x, and round it. A steep line trades the parts of x and y."""
    number = NUMBER[precision]
    steep = axis == "auto" and abs(y1 - y0) > abs(x1 - x0)
    u0, v0, u1, v1 = (y0, x0, y1, x1) if steep else (x0, y0, x1, y1)
    k = number(v1 - v0) / number(u1 - u0 or 1)
    b = number(v0) - k * number(u0)
    yield Setup(dx=x1 - x0, dy=y1 - y0, k=k, b=b)
    yield Formulas({"x": "k*y + b"} if steep else {"y": "k*x + b"})
    if steep:
        yield Note("The line is steep, so x = k*y + b is worked out for each y.")
    for u in range(u0, u1 + sign(u1 - u0), sign(u1 - u0)):
        exact = k * number(u) + b
        v = _rounded(exact, halves)
        x, y = (v, u) if steep else (u, v)
        yield Step(x, y, (exact,), mark=tie_if(exact % 1 == 0.5))


def dda(x0: int, y0: int, x1: int, y1: int, precision: str = "exact", axis: str = "auto", halves: str = "up") -> Steps:
    """The digital differential analyser: add the same small increments at every step, and round."""
    number = NUMBER[precision]
    dx, dy = x1 - x0, y1 - y0
    steps = abs(dx) if axis == "x" else max(abs(dx), abs(dy))
    x_increment, y_increment = number(dx) / number(steps or 1), number(dy) / number(steps or 1)
    yield Setup(dx=dx, dy=dy, steps=steps, x_increment=x_increment, y_increment=y_increment)
    x, y = number(x0), number(y0)
    for _ in range(steps + 1):
        yield Step(_rounded(x, halves), _rounded(y, halves), (x, y), mark=tie_if(0.5 in (x % 1, y % 1)))
        x += x_increment
        y += y_increment


# For each form of the midpoint algorithm: what its d is, and the terms that one step in x and in y add to it.
_MIDPOINT_FORMS = {
    "2a+b": ("2(a*x + b*y + c)", (2, "a"), (2, "b")),
    "a+0.5b": ("a*x + b*y + c", (1, "a"), (1, "b")),
    "0.5-k": ("y - k*x - c", (-1, "k"), (1, "")),
    "dy-dx/2": ("dy*x - dx*y - c", (1, "dy"), (-1, "dx")),
}
_UPRIGHT_FORM = "x - c, since an upright line has no k", (1, ""), (0, "")


def midpoint(x0: int, y0: int, x1: int, y1: int, ties: str = "below", start: str = "left", d0: str = "") -> Steps:
    """Ask on which side of the line F(x, y) = ax + by + c = 0 the midpoint of the two candidates lies.

    d is 2F at that midpoint, which makes it whole. At d = 0 the line passes through the midpoint. The forms that `d0`
    names differ only by a factor.
    """
    if start == "left" and x0 > x1:
        x0, y0, x1, y1 = x1, y1, x0, y0
        yield _SWAPPED
    a, b, c = y0 - y1, x1 - x0, x0 * y1 - x1 * y0
    straight, diagonal = _moves(x1 - x0, y1 - y0)
    given: dict[str, Any] = {"dx": b, "dy": -a, "a": a, "b": b, "c": c}
    meaning, *terms = _MIDPOINT_FORMS[d0 or "2a+b"]
    if d0 == "0.5-k" and b:
        given = {"dx": b, "dy": -a, "k": Fraction(-a, b), "c": Fraction(-c, b)}
    elif d0 == "0.5-k":
        given, (meaning, *terms) = {"dx": b, "dy": -a, "c": x0}, _UPRIGHT_FORM
    elif d0 == "dy-dx/2":
        given = {"dx": b, "dy": -a, "c": c}
    of_x, of_y = (factor * given.get(name, 1) for factor, name in terms)
    add_straight, add_diagonal = (of_x * across + of_y * up for across, up in (straight, diagonal))
    d = Fraction(add_straight + add_diagonal, 2) if d0 else (add_straight + add_diagonal) // 2
    yield Setup(given, d0=d, straight_increment=add_straight, diagonal_increment=add_diagonal)
    first = _sum([((s + t) / 2 * factor, name) for s, t, (factor, name) in zip(straight, diagonal, terms, strict=True)])
    # A midpoint on the side where the straight candidate lies means that the line is nearer the diagonal one.
    straight_side = sign(add_straight - add_diagonal)
    test = f"d {'>' if straight_side > 0 else '<'}{'=' * _tie_is_diagonal(ties, straight, diagonal)} 0"
    yield Formulas(d0=first, test=test)
    if d0:
        yield Note(f"At each midpoint d is {meaning}. Here it starts at {first}, and the move is diagonal if {test}.")
    x, y = x0, y0
    while (x, y) != (x1, y1):
        go_diagonal = d * straight_side > 0 or (d == 0 and _tie_is_diagonal(ties, straight, diagonal))
        yield _choice(x, y, (d,), d == 0, go_diagonal, straight, diagonal)
        across, up = diagonal if go_diagonal else straight
        x, y = x + across, y + up
        d += add_diagonal if go_diagonal else add_straight
    yield Step(x, y, (d, "end"))


def _sum(terms: list[tuple[float, str]]) -> str:
    """Such as "0.5 - k": a term that is added comes first."""
    text = ""
    for factor, name in sorted(terms, key=lambda term: term[0] < 0):
        number = "" if name and abs(factor) == 1 else f"{abs(factor):g}"
        text += f" {'-' if factor < 0 else '+'} {number}{name}" if factor else ""
    return "-" * text.startswith(" -") + text[3:] or "0"


def bresenham(
    x0: int,
    y0: int,
    x1: int,
    y1: int,
    ties: str = "diagonal",
    start: str = "left",
    precision: str = "exact",
    d0: str = "",
) -> Steps:
    """Keep the line's distance from the last pixel as an error, and move diagonally when it passes a half.

    e is that distance less a half, and d = 2M(e + m/M) is the same test in whole numbers. At exact precision
    d decides; the float precisions decide by e, as the first version in most textbooks does. `d0` names what is shown
    as d: that, 2Me, or e.
    """
    if start == "left" and x0 > x1:
        x0, y0, x1, y1 = x1, y1, x0, y0
        yield _SWAPPED
    dx, dy = x1 - x0, y1 - y0
    M, m = max(abs(dx), abs(dy)), min(abs(dx), abs(dy))
    straight, diagonal = _moves(dx, dy)
    number = NUMBER[precision]
    d, e, k = 2 * m - M, number(-0.5), number(m) / number(M or 1)

    def shown() -> Any:
        return e if d0 == "-0.5" else d - 2 * m if d0 == "-dx" else d

    adds = (k, k - 1) if d0 == "-0.5" else (2 * m, 2 * (m - M))
    yield Setup(dx=dx, dy=dy, d0=shown(), straight_increment=adds[0], diagonal_increment=adds[1], e0=e, e_increment=k)
    long, short = (name if delta >= 0 else f"|{name}|" for name, delta in (("dx", dx), ("dy", dy)))
    long, short = (short, long) if abs(dy) > abs(dx) else (long, short)
    passes = f"d {'>=' if _tie_is_diagonal(ties, straight, diagonal) else '>'} 0"
    first, rule = f"2{short} - {long}", f"The move is diagonal if {passes}."
    if d0 in ("-dx", "-0.5"):
        first, added, taken = (f"-{long}", f"2{short}", f"2{long}") if d0 == "-dx" else (d0, f"{short}/{long}", "1")
        rule = f"Each step adds {added}; if then {passes}, the move is diagonal and takes off {taken}."
        yield Formulas(straight_increment=added, diagonal_increment=f"{added} - {taken}")
        passes = passes.replace("d", f"d + {added}")
    yield Formulas(d0=first, test=passes)
    if d0:
        yield Note(f"Here d starts at {first}. {rule}")
    x, y = x0, y0
    for _ in range(M):
        test = d if precision == "exact" else e + k
        go_diagonal = test > 0 or (test == 0 and _tie_is_diagonal(ties, straight, diagonal))
        yield _choice(x, y, (shown(), e), d == 0, go_diagonal, straight, diagonal)
        across, up = diagonal if go_diagonal else straight
        x, y = x + across, y + up
        d += 2 * (m - M) if go_diagonal else 2 * m
        e = e + k - 1 if go_diagonal else e + k
    yield Step(x, y, (shown(), e, "end"))


def wu(x0: int, y0: int, x1: int, y1: int) -> Steps:
    """Share each step between the two pixels on either side of the line: the nearer gets more."""
    steep = abs(y1 - y0) > abs(x1 - x0)
    u0, v0, u1, v1 = (y0, x0, y1, x1) if steep else (x0, y0, x1, y1)
    gradient = Fraction(v1 - v0, u1 - u0 or 1)
    yield Setup(dx=x1 - x0, dy=y1 - y0, gradient=gradient)
    for u in range(u0, u1 + sign(u1 - u0), sign(u1 - u0)):
        under, past = divmod(v0 + gradient * (u - u0), 1)
        for v, coverage in ((under, 1 - past), (under + 1, past)):
            if coverage:
                x, y = (v, u) if steep else (u, v)
                yield Step(x, y, (coverage,))


def _rounded(value: Any, halves: str) -> int:
    """floor(v + 0.5), with the half added in double when v is a float, as C does; or Python's `round`, or C's."""
    if halves == "even":
        return int(round(value if isinstance(value, Fraction) else float(value)))
    if halves == "away" and value < 0:
        return -_rounded(-value, "up")
    return nearest(value) if isinstance(value, Fraction) else math.floor(float(value) + 0.5)


def _moves(dx: int, dy: int) -> tuple[Pixel, Pixel]:
    """The straight and the diagonal move of the octant that dx and dy point into."""
    straight = (0, sign(dy)) if abs(dy) > abs(dx) else (sign(dx), 0)
    return straight, (sign(dx), sign(dy))


def _tie_is_diagonal(ties: str, straight: Pixel, diagonal: Pixel) -> bool:
    if ties != "below":
        return ties == "diagonal"
    # The diagonal candidate is under a shallow line that is walked downwards, and under a steep one walked upwards.
    shallow, upwards = straight[1] == 0, diagonal[1] > 0
    return shallow != upwards


def _choice(
    x: int, y: int, values: tuple[Any, ...], is_tie: bool, go_diagonal: bool, straight: Pixel, diagonal: Pixel
) -> Step:
    one, other = (x + straight[0], y + straight[1]), (x + diagonal[0], y + diagonal[1])
    between = (one[0] + other[0]) / 2, (one[1] + other[1]) / 2
    move = "diagonal" if go_diagonal else "straight"
    return Step(x, y, (*values, move), (one, other), between, tie_if(is_tie))
