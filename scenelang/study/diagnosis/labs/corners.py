"""Hold printed corners against those of some tasks, as a right program or a faulty one would give them."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import Any, NamedTuple

from scenelang.study.diagnosis.loops import rounding
from scenelang.study.diagnosis.loops.model import Edit, Parts, changes_of
from scenelang.study.diagnosis.theories import Theory, likeliest

from . import cuts, moves
from .tasks import Corner, Task

_CUT = rounding.WRONG[0]._replace(changes=(("is_cut", True),))
_HABITS: list[dict[str, Any]] = [
    {"order": order, "from_first": first} for order in cuts.ORDERS for first in (True, False)
]
_OTHER_ALGORITHM = 2  # bits


class Printed(NamedTuple):
    """A corner in an answer."""

    x: float
    y: float
    unit: float  # of its last digit
    slack: float  # for the program's own errors of rounding
    may_be_remark: bool = False  # it is a pair of numbers that the program was given

    def is_at(self, corner: Corner, is_cut: bool = False) -> bool:
        slack = self.slack
        if is_cut:
            return all(int(v - slack) <= mine <= int(v + slack) for mine, v in zip(self[:2], corner, strict=True))
        return all(abs(mine - v) <= self.unit / 2 + slack for mine, v in zip(self[:2], corner, strict=True))


def stages(task: Task, faults: Parts) -> list[list[Corner]]:
    """The corners as given and after each step. The last are the result."""
    found = moves.stages(task, faults)
    for window in task.windows:
        found += cuts.stages(found[-1], window, task.is_closed, faults) if found[-1] else []
    return found


def results(tasks: Iterable[Task], faults: Parts) -> list[Corner]:
    return [corner for task in tasks for corner in stages(task, faults)[-1]]


def differences(tasks: Sequence[Task], printed: Sequence[Printed], faults: Parts) -> tuple[list[Corner], list[Corner]]:
    """The corners that are missing, and those that are extra. A program may also print its steps on the way."""
    habits = [faults] if "order" in faults else [{**faults, **habit} for habit in _HABITS]
    on_the_way = {corner for task in tasks for habit in habits for stage in stages(task, habit) for corner in stage}
    is_cut, all_due = "is_cut" in faults, results(tasks, faults)
    missing = [due for due in all_due if not any(one.is_at(due, is_cut) for one in printed)]
    extra = [
        (one.x, one.y)
        for one in printed
        if not one.may_be_remark and not any(one.is_at(corner, is_cut) for corner in on_the_way)
    ]
    # What comes last is the result, and no step on the way to it.
    due = stages(tasks[-1], faults)[-1]
    last = [one for one in printed[-1:] if due and not any(one.is_at(c, is_cut) for c in all_due)]
    extra += [(one.x, one.y) for one in last if missing or faults or not one.may_be_remark]
    return list(dict.fromkeys(missing)), list(dict.fromkeys(extra))


def theories(tasks: Sequence[Task], printed: Sequence[Printed], is_rejected: bool) -> list[Theory]:
    """`is_rejected` tells whether the answer says of some shape that nothing is left of it."""

    def fits(faults: Parts) -> bool:
        left = [stages(task, faults)[-1] for task in tasks]
        says_so = not all(left) if is_rejected else any(left) or not printed
        return says_so and differences(tasks, printed, faults) == ([], [])

    found: list[Theory] = []
    habits = _HABITS if any(task.windows for task in tasks) else _HABITS[:1]
    for edits in _candidates(tasks, printed):
        faults = changes_of(edits)
        if not any(set(theory.edits) <= set(edits) for theory in found) and any(fits(faults | way) for way in habits):
            is_foreign = any(one.only_in not in ("", *task.cutters) for one in edits for task in tasks if task.cutters)
            found.append(Theory(sum(one.cost for one in edits) + _OTHER_ALGORITHM * is_foreign, edits))
    return likeliest(found)


def _candidates(tasks: Sequence[Task], printed: Sequence[Printed]) -> Iterator[tuple[Edit, ...]]:
    """The fewer corners there are, the fewer faults they can tell apart."""
    edits = moves.EDITS * any(task.placement.steps for task in tasks) + cuts.EDITS * any(task.windows for task in tasks)
    yield from ((one,) for one in edits)
    if printed and all(one.x % 1 == one.y % 1 == 0 for one in printed):
        yield (_CUT,)
        yield from ((one, _CUT) for one in edits)
    if len(printed) > 2:
        yield from (pair for pair in combinations(edits, 2) if pair[0].cost + pair[1].cost <= 6)
