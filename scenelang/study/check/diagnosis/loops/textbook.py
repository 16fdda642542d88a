"""The catalog's own algorithms, with each of their options: the variants that are no mistake."""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise, product

from scenelang.algorithms.catalog import FAMILIES, Choice
from scenelang.algorithms.steps import TIP, Step

from .model import PLENTY, Habit, Loop, Numbers, Parts, State

SLOWNESS = 12
"""One of its steps, in exact fractions, takes as long as so many of the other loops'."""


def walk(numbers: Numbers, parts: Parts) -> Iterator[State]:
    choice: Choice = parts["choice"]
    events = choice.run_round(*numbers) if choice.family in ("circle", "ellipse") else choice.run(*numbers)
    columns = choice.algorithm.columns.split()
    place_of_d = columns.index("d") - 2 if "d" in columns else None
    steps = (event for event in events if isinstance(event, Step) and event.mark != TIP)
    for step, following in pairwise(_then_none(steps)):
        assert step
        yield step.x, step.y, None if place_of_d is None else step.values[place_of_d], PLENTY if following else 0


def _then_none(steps: Iterator[Step]) -> Iterator[Step | None]:
    yield from steps
    yield None


@cache
def choices(family: str) -> list[Choice]:
    found = []
    for algorithm in FAMILIES[family].values():
        options = {name: words for name, words in algorithm.options.items() if name not in ("axis", "tips", "d0")}
        for values in product(*(words or (None, 1.0) for words in options.values())):
            given = tuple(
                (k, v) for k, v in zip(options, values, strict=True) if v is not None and (v,) != options[k][:1]
            )
            found += [Choice(family, algorithm.name, given)] if algorithm.name != "wu" else []
    return found


def loops(own: Choice) -> list[Loop]:
    """The scene's own algorithm comes first."""
    return [
        Loop(tuple(FAMILIES[own.family]), walk, {}, [Habit(0, {"choice": choice})], [], cost, choice.mirrors)
        for cost, choice in [
            (0, own),
            *((0.1 + len(other.given) / 4, other) for other in choices(own.family) if other != own),
        ]
    ]
