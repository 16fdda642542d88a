"""Hold the end points or corners that a program printed against those that the scene's clips and transforms give."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

from scenelang.algorithms.steps import Pixel
from scenelang.base.phrases import counted
from scenelang.base.rounding import snap
from scenelang.raster.pipeline.painter import Rendering
from scenelang.study.diagnosis.explanations import Findings, findings
from scenelang.study.diagnosis.labs import corners
from scenelang.study.diagnosis.labs.corners import Printed
from scenelang.study.diagnosis.labs.tasks import Corner, Task
from scenelang.study.wording import plain

from .checking import CheckReport, Expected, difference
from .closeness import closeness
from .reading.pixel_lists import Answer


class CornerReport(CheckReport):
    """`missing` and `extra` are corners, and need not be whole."""

    def __init__(self, expected: Expected, printed: Sequence[Printed], rejections: int = 0) -> None:
        """`rejections` counts how often the answer says that nothing is left of a shape."""
        self.source, self.expected = expected.source, expected
        self._due, self._is_rejected = corners.results(expected.tasks, {}), rejections > 0
        self.printed_corners, kept_wrongly = _sorted_out(expected.tasks, printed, rejections)
        missing, extra = corners.differences(expected.tasks, self.printed_corners, {})
        extra += kept_wrongly
        self.missing: list[Any] = [tuple(plain(list(corner))) for corner in missing]
        self.extra: list[Any] = [tuple(plain(list(corner))) for corner in dict.fromkeys(extra)]
        self.match, self.first_wrong_step = not (missing or extra), None
        due = _rounded(self._due)
        self._answer = Answer(due - _rounded(missing) | _rounded(extra))
        _, self.largest_distance = closeness(due, [*due - self._answer.pixels], [*self._answer.pixels - due])
        count = len(set(self._due))
        self.exact_share = 1.0 if self.match else (count - len(missing)) / (count + len(self.extra))
        self.description = "The answer is exact." if self.match else "The answer was read as end points or corners."

    @cached_property
    def findings(self) -> Findings:
        return findings(
            [] if self.match else corners.theories(self.expected.tasks, self.printed_corners, self._is_rejected)
        )

    @cached_property
    def rendering(self) -> Rendering:
        due = _rounded(self._due)
        return difference(self.expected, due, self._answer.pixels, [*self._answer.pixels - due])

    def _causes(self) -> list[str]:
        return [type(line)(line.replace("same pixels", "same corners")) for line in super()._causes()]

    def _summary(self) -> str:
        count = counted(len(set(self._due)), "corner")
        if not self._due and not self.match:
            return "The answer differs: nothing should be left."
        if self.match:
            return (
                f"The answer matches the scene: {count}."
                if self._due
                else "The answer matches the scene: nothing is left."
            )
        return (
            f"The answer differs: it lacks {len(self.missing)} of the scene's {count}, and has {len(self.extra)} extra."
        )


def _sorted_out(
    tasks: Sequence[Task],
    printed: Sequence[Printed],
    rejections: int,
) -> tuple[Sequence[Printed], list[Corner]]:
    """The corners that may be results, and those that are given for a shape of which nothing is left.

    A program may repeat all the corners that it was given, which must neither count for it nor against it.
    """
    given = [corner for task in tasks for corner in task.given]
    rejected = [task for task in tasks if not corners.results([task], {})]
    others = _without_one_of_each(printed, given)
    repeats_them = len(printed) - len(others) == len(given) and bool(others or rejections)
    if rejections:
        return others if repeats_them and rejections > len(rejected) else printed, []
    due = corners.results(tasks, {})
    steps = [corner for task in rejected for stage in corners.stages(task, {}) for corner in stage]
    strays = (one for one in (others if repeats_them else printed) if not any(map(one.is_at, due)))
    return printed, [(one.x, one.y) for one in strays if any(map(one.is_at, steps))]


def _rounded(some: Iterable[Corner]) -> set[Pixel]:
    return {(snap(x), snap(y)) for x, y in some}


def _without_one_of_each(printed: Sequence[Printed], given: Iterable[Corner]) -> list[Printed]:
    left = list(printed)
    for corner in given:
        if echo := next((one for one in left if one.is_at(corner)), None):
            left.remove(echo)
    return left
