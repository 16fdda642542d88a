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
from scenelang.study.diagnosis.labs.tasks import Corner
from scenelang.study.wording import plain

from .checking import CheckReport, Expected, difference
from .closeness import closeness
from .reading.pixel_lists import Answer


class CornerReport(CheckReport):
    """`missing` and `extra` are corners, and need not be whole."""

    def __init__(self, expected: Expected, printed: Sequence[Printed], rejections: int = 0) -> None:
        """`rejections` counts how often the answer says that nothing is left of a shape."""
        self.source, self.expected, tasks = expected.source, expected, expected.tasks
        self._due, self._is_rejected = corners.results(tasks, {}), rejections > 0
        rejected = [task for task in tasks if not corners.results([task], {})]
        given = [corner for task in tasks for corner in task.given]
        beyond_echo = _without_one_of_each(printed, given)
        is_echo = len(printed) - len(beyond_echo) == len(given) and bool(beyond_echo or rejections)
        self.printed_corners = beyond_echo if is_echo and rejections > len(rejected) else printed
        missing, extra = corners.differences(tasks, self.printed_corners, {})
        if not rejections:  # then nothing says that what it prints of a rejected shape is not the result
            steps = [corner for task in rejected for stage in corners.stages(task, {}) for corner in stage]
            others = (one for one in (beyond_echo if is_echo else printed) if not any(map(one.is_at, self._due)))
            extra += [(one.x, one.y) for one in others if any(map(one.is_at, steps))]
        self.missing: list[Any] = [tuple(plain(list(corner))) for corner in missing]
        self.extra: list[Any] = [tuple(plain(list(corner))) for corner in dict.fromkeys(extra)]
        self.match, self.first_wrong_step = not (missing or extra), None
        self._answer = Answer(_rounded(self._due) - _rounded(missing) | _rounded(extra))
        due = _rounded(self._due)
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

    def _summary(self) -> str:
        count = counted(len(set(self._due)), "corner")
        if self.match:
            return (
                f"The answer matches the scene: {count}."
                if self._due
                else "The answer matches the scene: nothing is left."
            )
        return (
            f"The answer differs: it lacks {len(self.missing)} of the scene's {count}, and has {len(self.extra)} extra."
        )


def _rounded(some: Iterable[Corner]) -> set[Pixel]:
    return {(snap(x), snap(y)) for x, y in some}


def _without_one_of_each(printed: Sequence[Printed], given: Iterable[Corner]) -> list[Printed]:
    left = list(printed)
    for corner in given:
        if echo := next((one for one in left if one.is_at(corner)), None):
            left.remove(echo)
    return left
