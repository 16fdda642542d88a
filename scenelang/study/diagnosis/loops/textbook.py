"""The catalog's own algorithms, with each of their options: the variants that are no mistake."""

from collections.abc import Iterator
from functools import cache
from itertools import chain, pairwise, product

from scenelang.algorithms.algorithm import Family, Option, Takes
from scenelang.algorithms.catalog import FAMILIES, Choice
from scenelang.algorithms.steps import TIP, steps_of
from scenelang.study.trace.commentary import commented

from .model import PLENTY, Habit, Loop, Numbers, Parts, State

SLOWNESS = 12
"""One of its steps, in exact fractions, takes as long as so many of the other loops'."""

_NOT_TRIED = "axis", "tips", "d0"


def walk(numbers: Numbers, parts: Parts) -> Iterator[State]:
    choice: Choice = parts["choice"]
    geometry = choice.radii(*numbers) if choice.family in (Family.CIRCLE, Family.ELLIPSE) else numbers
    events = commented(choice, *geometry) if "d0" in dict(choice.given) else choice.run(*geometry)
    columns = choice.algorithm.columns
    place_of_d = columns.index("d") - 2 if "d" in columns else None
    steps = (step for step in steps_of(events) if step.mark != TIP)
    for step, following in pairwise(chain(steps, [None])):
        assert step
        yield step.x, step.y, None if place_of_d is None else step.values[place_of_d], PLENTY if following else 0


@cache
def choices(family: Family) -> list[Choice]:
    found = []
    for algorithm in FAMILIES[family].values():
        settings = [_settings(name, option) for name, option in algorithm.options.items() if name not in _NOT_TRIED]
        if not algorithm.is_antialiased:
            found += [Choice(family, algorithm.name, tuple(filter(None, given))) for given in product(*settings)]
    return found


def _settings(name: str, option: Option) -> list[tuple[str, object] | None]:
    """The default, and the other values that are worth trying."""
    if option.takes in (Takes.NUMBER, Takes.WHOLE_NUMBER):
        return [None, (name, min(max(1.0, option.low), option.high))]
    return [None, *((name, value) for value in option.values[1:])]


def loops(named: Choice) -> list[Loop]:
    """The scene's own algorithm comes first."""
    return [
        Loop(
            tuple(FAMILIES[named.family]), walk, {}, [Habit(0, {"choice": choice})], [], cost, choice.algorithm.mirrors
        )
        for cost, choice in [
            (0, named),
            *((0.1 + len(other.given) / 4, other) for other in choices(named.family) if other != named),
        ]
    ]
