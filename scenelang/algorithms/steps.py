"""What an algorithm tells of its work, and the rounding that they all share."""

import math
from collections.abc import Generator, Iterator
from fractions import Fraction
from typing import Any, NamedTuple, TypeVar

import numpy as np

Pixel = tuple[int, int]
T = TypeVar("T")


class Step(NamedTuple):
    """One row of a trace: a pixel, and the decision that is made there about the next one."""

    x: int
    y: int
    values: tuple[Any, ...]  # the algorithm's own columns
    candidates: tuple[Pixel, ...] = ()  # the pixels that it chooses among
    probe: tuple[float, float] | None = None  # the midpoint that it tests, or the point that it works out
    mark: str = ""  # TIE, TIP or nothing


class Setup(dict[str, Any]):
    """The values that are worked out before the first step."""


class Formulas(dict[str, str]):
    """How some of those values are worked out, such as {"d0": "1 - r"}."""


class Left(list[tuple[Fraction, Fraction]]):
    """The ends or corners that clipping leaves, before they are rounded."""


class Entry(tuple[Any, ...]):
    """Numbers that belong together in one cell, such as an edge's x, y_max and 1/k."""


class Note(str):
    """A remark for the reader of the trace."""


TIE = "tie"
TIP = "tip"

Event = Setup | Formulas | Left | Note | Step
Steps = Iterator[Event]


def tie_if(tied: bool) -> str:
    return TIE if tied else ""


def pixels_of(walk: Steps) -> list[Pixel]:
    return [event[:2] for event in walk if isinstance(event, Step)]


def outcome(walk: Generator[Event, None, T]) -> T:
    """Run an algorithm that has a result besides its steps, and return that result."""
    try:
        while True:
            next(walk)
    except StopIteration as end:
        result: T = end.value
        return result


def nearest(value: Fraction | int) -> int:
    """Round an exact value; halves go up."""
    return (2 * value.numerator + value.denominator) // (2 * value.denominator)


def exactly(value: float) -> Fraction | float:
    """The simple fraction that a float stands for, if there is one."""
    simple = Fraction(value).limit_denominator(10_000)
    return simple if abs(simple - value) <= 1e-13 * max(1, abs(value)) else value


def snap(value: Any) -> Any:
    """Round a float, or an array of them, so that anything within 1e-9 of a half counts as that half."""
    if isinstance(value, np.ndarray):
        return np.floor(value + 0.5 + 1e-9).astype(np.int64)
    return math.floor(value + 0.5 + 1e-9)


def sign(value: int) -> int:
    """The direction of a difference; no difference counts as forwards."""
    return -1 if value < 0 else 1
