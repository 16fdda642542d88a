"""The formulas of the line algorithms, which depend on the octant, and the forms that books give their d."""

from fractions import Fraction
from typing import Any, NamedTuple

from scenelang.algorithms.catalog import Choice
from scenelang.algorithms.lines import Moves, as_walked
from scenelang.algorithms.steps import Setup, Steps, steps_of
from scenelang.document.prose import Formula, said
from scenelang.study.wording import signed_sum

from .remarks import Commented, Formulas, with_d

_SWAPPED = "The ends are swapped, so that the walk starts from the left."


def direct(choice: Choice, events: Steps, x0: int, y0: int, x1: int, y1: int) -> Commented:
    if choice.option("axis") == "auto" and abs(y1 - y0) > abs(x1 - x0):
        yield Formulas(x="k*y + b")
        yield said("The line is steep, so $x = k*y + b$ is worked out for each $y$.")
    else:
        yield Formulas(y="k*x + b")
    yield from events


class _LineEquation(NamedTuple):
    """One form of the midpoint algorithm's d, which differs from the others only by a factor."""

    meaning: str
    of_x: tuple[int, str]  # what a step in x adds: a factor, and the name that it multiplies
    of_y: tuple[int, str]
    values: dict[str, Any]  # of its names


def _equation(form: str, a: int, b: int, c: int, x0: int) -> _LineEquation:
    if form == "2a+b":
        return _LineEquation(Formula("2(a*x + b*y + c)"), (2, "a"), (2, "b"), {"a": a, "b": b, "c": c})
    if form == "a+0.5b":
        return _LineEquation(Formula("a*x + b*y + c"), (1, "a"), (1, "b"), {"a": a, "b": b, "c": c})
    if form == "dy-dx/2":
        return _LineEquation(Formula("dy*x - dx*y - c"), (1, "dy"), (-1, "dx"), {"c": c})
    assert form == "0.5-k"
    if b == 0:
        return _LineEquation(said("$x - c$, since an upright line has no $k$"), (1, ""), (0, ""), {"c": x0})
    return _LineEquation(Formula("y - k*x - c"), (-1, "k"), (1, ""), {"k": Fraction(-a, b), "c": Fraction(-c, b)})


def midpoint(choice: Choice, events: Steps, *ends: int) -> Commented:
    x0, y0, x1, y1 = walked = _walked(choice, *ends)
    setup = _setup(events)
    form = _equation(choice.option("d0"), setup["a"], setup["b"], setup["c"], x0)
    values = {"dx": setup["dx"], "dy": setup["dy"]} | form.values
    moves = Moves.towards(x1 - x0, y1 - y0, choice.option("ties"))
    of_x, of_y = (factor * values.get(name, 1) for factor, name in (form.of_x, form.of_y))
    straight, diagonal = (of_x * across + of_y * up for across, up in (moves.straight, moves.diagonal))
    d0 = Fraction(straight + diagonal, 2)
    to_midpoint = [(one + other) / 2 for one, other in zip(moves.straight, moves.diagonal, strict=True)]
    first = _sum(
        [(way * factor, name) for way, (factor, name) in zip(to_midpoint, (form.of_x, form.of_y), strict=True)]
    )
    test = f"d {'<' if straight < diagonal else '>'}{'=' if moves.tie_is_diagonal else ''} 0"

    yield Setup(values, d0=d0, straight_increment=straight, diagonal_increment=diagonal)
    yield Formulas(d0=first, test=test)
    if walked != ends:
        yield _SWAPPED
    yield said("At each midpoint $d$ is {it}, and the move is diagonal if ${test}$.", it=form.meaning, test=test)
    yield from (with_d(step, d0 + of_x * (step.x - x0) + of_y * (step.y - y0)) for step in steps_of(events))


def _sum(terms: list[tuple[float, str]]) -> str:
    """Such as "0.5 - k": a term that is added comes first."""
    return signed_sum((factor, name.split()) for factor, name in sorted(terms, key=lambda term: term[0] < 0))


def bresenham(choice: Choice, events: Steps, *ends: int) -> Commented:
    """Books that add before they test show the e of the loop, or that times 2M, as their d."""
    x0, y0, x1, y1 = walked = _walked(choice, *ends)
    setup, form, dx, dy = _setup(events), choice.option("d0"), x1 - x0, y1 - y0
    across, up = "dx" if dx >= 0 else "|dx|", "dy" if dy >= 0 else "|dy|"
    long, short = (up, across) if abs(dy) > abs(dx) else (across, up)
    relation = ">=" if Moves.towards(dx, dy, choice.option("ties")).tie_is_diagonal else ">"

    if form == "2dy-dx":
        first, rule = f"2{short} - {long}", said("The move is diagonal if $d {relation} 0$.", relation=relation)
        yield Formulas(d0=first, test=f"d {relation} 0")
    else:
        first, added, taken = (f"-{long}", f"2{short}", f"2{long}") if form == "-dx" else (form, f"{short}/{long}", "1")
        template = "Each step adds ${added}$; if then $d {relation} 0$, the move is diagonal and takes off ${taken}$."
        rule = said(template, added=added, relation=relation, taken=taken)
        yield Formulas(d0=first, test=f"d + {added} {relation} 0")
        yield Formulas(straight_increment=added, diagonal_increment=f"{added} - {taken}")
    if walked != ends:
        yield _SWAPPED
    yield rule

    if form == "-0.5":
        k = setup["e_increment"]
        yield Setup(setup, d0=setup["e0"], straight_increment=k, diagonal_increment=k - 1)
        yield from (with_d(step, step.values[1]) for step in steps_of(events))
    else:
        ahead = setup["straight_increment"] if form == "-dx" else 0
        yield Setup(setup, d0=setup["d0"] - ahead)
        yield from (with_d(step, step.values[0] - ahead) for step in steps_of(events))


def _walked(choice: Choice, *ends: int) -> tuple[int, int, int, int]:
    x0, y0, x1, y1 = ends
    return as_walked(x0, y0, x1, y1, choice.option("start"))


def _setup(events: Steps) -> Setup:
    """Take the first event."""
    setup = next(events)
    assert isinstance(setup, Setup)
    return setup
