"""What a commentary adds to an algorithm's own events."""

from collections.abc import Iterator
from typing import Any

from scenelang.algorithms.steps import Event, Step


class Formulas(dict[str, str]):
    """How some values of the set-up are worked out, such as {"d0": "1 - r"}."""


Remark = Event | Formulas | str
"""A string is a note for the reader."""
Commented = Iterator[Remark]


def with_d(step: Step, d: Any) -> Step:
    """For a step whose first value is d."""
    return step._replace(values=(d, *step.values[1:]))
