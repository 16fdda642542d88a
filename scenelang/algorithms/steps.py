"""What an algorithm tells of its work."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any, Final, Literal, NamedTuple

from scenelang.base.rounding import nearest

Pixel = tuple[int, int]
ExactPoint = tuple[Fraction, Fraction]
Stretch = tuple[int, int]
"""The first and the last x of some pixels in one row."""

TIE: Final = "tie"
TIP: Final = "tip"
StepMark = Literal["", "tie", "tip"]


class Step(NamedTuple):
    """One row of a trace: a pixel, and the decision that is made there about the next one."""

    x: int
    y: int
    values: tuple[Any, ...] = ()  # the algorithm's own columns
    candidates: tuple[Pixel, ...] = ()  # the pixels that it chooses among
    probe: tuple[float, float] | None = None  # the midpoint that it tests, or the point that it works out
    mark: StepMark = ""
    stretches: Sequence[Stretch] | None = None  # of its row, if it fills those and not just its pixel

    @property
    def pixel(self) -> Pixel:
        return self.x, self.y

    def cells(self, columns: Sequence[str]) -> dict[str, Any]:
        """Its values by their columns."""
        names = (name for name in columns if name not in ("x", "y"))
        return {"x": self.x, "y": self.y} | dict(zip(names, self.values, strict=True))


class Setup(dict[str, Any]):
    """Values that are worked out before the steps."""


class Remainder(list[ExactPoint]):
    """The ends or corners that clipping leaves, before they are rounded."""

    @property
    def pixels(self) -> list[Pixel]:
        return [(nearest(x), nearest(y)) for x, y in self]


class Bracketed(tuple[Any, ...]):
    """Numbers that belong together in one cell, such as an edge's x, y_max and 1/k."""


Event = Setup | Step | Remainder
Steps = Iterator[Event]


def tie_if(tied: bool) -> StepMark:
    return TIE if tied else ""


def steps_of(events: Iterable[object]) -> Iterator[Step]:
    return (event for event in events if isinstance(event, Step))


def pixels_of(events: Steps) -> list[Pixel]:
    return [step.pixel for step in steps_of(events)]
