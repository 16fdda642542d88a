"""What a loop is made of.

A cost says how surprising something is, in bits: a mistake that one program in eight has costs 3.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import product
from typing import Any, NamedTuple

from scenelang.study.wording import signed_sum

Parts = Mapping[str, Any]
Numbers = tuple[Any, ...]
"""x0, y0, x1, y1 for a line; x, y for a point; a, b for a round shape, which is walked round the origin."""

State = tuple[int, int, Any, float]
"""A pixel, the d that is tested there, and how much is left: 0 at the last pixel, and less beyond it."""

PLENTY = 1e9


class Edit(NamedTuple):
    kind: str
    cost: float
    message: str
    changes: tuple[tuple[str, Any], ...] = ()
    only_in: str = ""  # an algorithm, if the others of its loop have no such part


def edit(kind: str, cost: float, message: str, **changes: Any) -> Edit:
    return Edit(kind, cost, message, tuple(changes.items()))


def changes_of(edits: Iterable[Edit]) -> dict[str, Any]:
    return {part: value for one in edits for part, value in one.changes}


def loose(kind: str, message: str, *formulas: str, region: int = 1) -> Edit:
    """Says that some formulas are off by an amount which is not known, and may be another for each shape."""
    return Edit(kind, 4 + len(formulas), message, ((f"loose in {region}", formulas),))


class Habit(NamedTuple):
    """One right way to write a loop."""

    cost: float
    parts: Parts


def habits(**choices: Mapping[Any, float]) -> list[Habit]:
    """Every way to take one value for each part, where each value has a cost."""
    return [
        Habit(sum(cost for _, cost in picks), dict(zip(choices, (value for value, _ in picks), strict=True)))
        for picks in product(*(options.items() for options in choices.values()))
    ]


class Loop(NamedTuple):
    algorithms: tuple[str, ...]  # the names under which it is taught
    walk: Callable[[Numbers, Parts], Iterator[State]]  # it need not end: the test that stops it is a part too
    parts: Parts
    habits: Sequence[Habit]
    edits: Sequence[Edit]
    cost: float = 0
    mirrors: int = 1
    is_right: bool = True  # if not, it circulates only in faulty forms, and is tried only with an edit
    loose_edits: Sequence[Edit] = ()


# Formulas

Monomial = tuple[float, str]
"""A factor, and the letters that it multiplies: (2, "bbx") is 2b²x."""
Formula = tuple[Monomial, ...]

_NAMES = {"m": "dy", "M": "dx"}  # as for a slope from 0 to 1


def linear(formula: Formula, values: Mapping[str, float]) -> tuple[float, float, float]:
    """Its factors of x and of y, and the rest."""
    sums = {"x": 0.0, "y": 0.0, "": 0.0}
    for factor, letters in formula:
        variable = letters[-1:] if letters[-1:] in "xy" else ""
        for letter in letters.removesuffix(variable):
            factor *= values[letter]
        sums[variable] += factor
    return sums["x"], sums["y"], sums[""]


def written(formula: Formula) -> str:
    def powers(letters: str) -> list[str]:
        return [_NAMES.get(c, c) + "^2" * (letters.count(c) > 1) for c in dict.fromkeys(letters)]

    return signed_sum([(factor, powers(letters)) for factor, letters in formula], "*")


def slips(formula: Formula, exchanges: Mapping[str, Sequence[str]]) -> Iterator[tuple[float, Formula]]:
    """The formulas that are one slip of the pen away, each with its cost."""
    for index, (factor, letters) in enumerate(formula):
        others = [(6, -factor, letters), (6.5, 0, letters), (6.5, factor / 2, letters), (7, factor * 2, letters)]
        others += [(7.5, factor, other) for other in exchanges.get(letters, ())]
        if not letters or (letters in ("aa", "bb") and factor.is_integer()):
            others += [(6.5 + abs(step) / 4, factor + step, letters) for step in (-4, -3, -2, -1, 1, 2, 3, 4)]
        for cost, other_factor, other_letters in others:
            if other_factor % 1 == 0 or factor % 1:
                yield cost, (*formula[:index], (other_factor, other_letters), *formula[index + 1 :])
    yield 6.5, scaled(formula, -1)
    yield 7, scaled(formula, 2)
    yield 7, scaled(formula, 0.5)
    yield 7.5, ()


def scaled(formula: Formula, by: float) -> Formula:
    return tuple((factor * by, letters) for factor, letters in formula)


def formula(*terms: float | tuple[float, str]) -> Formula:
    return tuple((float(term[0]), term[1]) if isinstance(term, tuple) else (float(term), "") for term in terms)


def when_read(reads_new: bool) -> str:
    """The note for an increment."""
    return f" (That is with x and y as they are {'after' if reads_new else 'before'} the move.)"


def formula_edits(
    part: str,
    right: Formula,
    what: str,
    exchanges: Mapping[str, Sequence[str]],
    *usual: tuple[float, Formula],
    kind: str = "increment",
    note: str = "",
) -> list[Edit]:
    """Edits of one formula: the `usual` wrong ones, and every slip. `what` is such as "d starts at"."""
    # A first value is copied from the book in one piece, so it slips less often than the terms of an increment.
    unusual = [(cost + (kind == "initial_value") / 2, wrong) for cost, wrong in slips(right, exchanges)]
    cheapest: dict[str, Edit] = {}
    for cost, wrong in sorted([*usual, *unusual], key=lambda pair: pair[0]):
        message = f"{what} {written(wrong)}, where {written(right)} is due.{note}"
        if sorted(filter(lambda term: term[0], wrong)) != sorted(right):
            cheapest.setdefault(written(wrong), edit(kind, cost, message, **{part: wrong}))
    return list(cheapest.values())


BEFORE_Y = "The pixel is plotted after x has moved but before y has, so y comes one step late. Move both, then plot."
BEFORE_X = "The pixel is plotted after y has moved but before x has, so y comes one step early. Move both, then plot."
ALWAYS_DIAGONAL = edit(
    "wrong_test",
    4.9,
    "Every move is diagonal. Look for a move that stands outside its branch, as when braces are missing, "
    "for a test that is the wrong way round, or for a fraction that is kept in a whole number.",
    test="always",
)
TESTS_NEW_D = edit(
    "update_order",
    5,
    "d is updated first, and the new d then chooses the move. Let one test choose both the move and the increment.",
    tests_new_d=True,
)


def plot_orders() -> list[Edit]:
    return [edit("plot_order", 4.5, BEFORE_Y, plots="before y"), edit("plot_order", 5.5, BEFORE_X, plots="before x")]


_AFTER_THE_LOOP = "The plot stands after the loop, so only its last step is drawn. Move it inside the loop's braces."
_IN_ONE_BRANCH = "Only {} moves are plotted: the plot stands inside one branch of the test. Move it after both."


def misplaced_plots() -> list[Edit]:
    """`programs.states_of` carries them out, for any loop."""
    return [
        *(edit("outside_loop", 4, _AFTER_THE_LOOP, plots_only=which) for which in ("at the end", "past the end")),
        *(edit("outside_loop", 6, _IN_ONE_BRANCH.format(m), plots_only=m) for m in ("straight", "diagonal")),
    ]
