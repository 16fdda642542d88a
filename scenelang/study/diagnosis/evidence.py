"""What an answer says about one routine of the student's, and whether a loop can have drawn it."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from itertools import islice
from typing import Any, NamedTuple

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.steps import Pixel
from scenelang.base.phrases import listed

from .loops.model import PLENTY, Edit, Loop, Parts, State
from .programs import (
    MIRRORS,
    ROUND_THE_WRONG_CENTRE,
    Ending,
    Imitation,
    Mirror,
    Stroke,
    endings,
    right_mirrors,
    states_of,
)

_NO_FIRST = "The first pixel is never plotted. Plot it before the loop, or plot before each step and not after."
_NO_AXES = "The pixels on the axes, where the walk starts, are not all plotted. Plot the first with all its mirrors."
_WRONG_CENTRE = "Some mirror images exchange the centre's x and y too. Mirror round 0,0, and add the centre afterwards."


class Evidence:
    """One run of the routine: the calls that it was given, and what is known of their pixels."""

    def __init__(
        self,
        strokes: Sequence[Stroke],
        required: set[Pixel],
        answer: set[Pixel],
        is_hidden: Callable[[int, int], bool] | None,
    ) -> None:
        self.strokes = strokes
        self.required = required  # the pixels of the answer that nothing else accounts for
        self.answer = answer
        self.is_hidden = is_hidden  # what the canvas crops may be missing
        self.right: set[Pixel] = set()
        """What the scene draws for these calls."""
        self.order: Sequence[Pixel] = ()
        self.printed_d: Sequence[float] = ()

    def allows(self, pixel: Pixel) -> bool:
        return pixel in self.answer or (self.is_hidden is not None and self.is_hidden(*pixel))

    @cached_property
    def folded(self) -> list[set[Pixel]]:
        """For each call, the pixels of a walk that have some mirror image in the answer."""
        found = []
        for stroke in self.strokes:
            if not stroke.is_round:
                found.append(self.answer)
                continue
            offsets = {(abs(x - stroke.centre[0]), abs(y - stroke.centre[1])) for x, y in self.answer}
            both = offsets | {(y, x) for x, y in offsets if stroke.using.family is Family.CIRCLE}
            found.append({(i * x, j * y) for x, y in both for i in (1, -1) for j in (1, -1)})
        return found


class Walked(NamedTuple):
    """As much of a walk as the answer allows, and then the state that it does not."""

    states: tuple[State, ...]
    is_all: bool


def walks(loop: Loop, parts: Parts, evidence: Evidence) -> tuple[list[Walked] | None, int]:
    """The walk for each call, or None if they are too short to make the answer; and the steps that this took."""
    found, steps = [], 0
    is_loose = "loose in 1" in parts or "loose in 2" in parts
    for stroke, allowed in zip(evidence.strokes, evidence.folded, strict=True):
        follow = partial(_walk, loop, stroke, allowed, evidence.is_hidden)
        tried = list(_fitted(follow, parts, stroke)) if is_loose else [follow(parts)]
        steps += sum(len(walk.states) for walk in tried)
        found.append(max(tried, key=lambda walk: len(walk.states)))
    longest = sum(len(walk.states) for walk in found)
    if evidence.strokes[0].is_round:
        tips = sum(max(stroke.numbers) for stroke in evidence.strokes if stroke.using.family is Family.ELLIPSE)
        most = (8 if evidence.strokes[0].using.family is Family.CIRCLE else 4) * (longest + tips)
    else:
        most = longest + len(found)
    return found if most >= len(evidence.required) else None, steps


def _walk(
    loop: Loop, stroke: Stroke, allowed: set[Pixel], is_hidden: Callable[[int, int], bool] | None, parts: Parts
) -> Walked:
    states: list[State] = []
    for state in islice(states_of(loop, parts, stroke), stroke.most_steps):
        states.append(state)
        is_allowed = state[:2] in allowed or len(states) == 1
        if not is_allowed and is_hidden:
            is_allowed = any(is_hidden(*stroke.image(*state[:2], m)) for m in right_mirrors(loop.mirrors))
        if not is_allowed or state[3] < -1:
            return Walked(tuple(states), False)
    return Walked(tuple(states), len(states) < stroke.most_steps)


def _fitted(follow: Callable[[Parts], Walked], parts: Parts, stroke: Stroke) -> Iterator[Walked]:
    """Walks whose loose formulas are off by ever better amounts.

    A walk that leaves the answer took the wrong branch, so its d needs the other sign. That halves the amount's range.
    """
    reach = 64.0 * stroke.length ** (4 if stroke.using.family is Family.ELLIPSE else 2)
    ranges = {name: [-reach, reach + 0.02] for name in ("loose in 1", "loose in 2") if name in parts}  # and no ties
    while True:
        amounts = {formula: sum(ranges[name]) / 2 for name in ranges for formula in parts[name]}
        walk = follow({**parts, **{formula: (*parts[formula], (amount, "")) for formula, amount in amounts.items()}})
        yield walk
        if walk.is_all or len(walk.states) < 2 or walk.states[-1][3] < 0:
            return
        _, _, d, left = walk.states[-2]
        bounds = ranges.get("loose in 2" if stroke.using.family is Family.ELLIPSE and left < PLENTY else "loose in 1")
        if not bounds or bounds[1] - bounds[0] < 0.02:
            return
        bounds[d > 0] = sum(bounds) / 2


class Finish(NamedTuple):
    """How a walk has to be stopped and plotted to give the answer."""

    ending: Ending
    mirrors: Sequence[Mirror]
    first_mirrors: Sequence[Mirror]
    edits: tuple[Edit, ...]
    counts: tuple[int, ...]  # of the states that each call plots


def finishes(loop: Loop, runs: Sequence[Evidence], walked: Sequence[Sequence[Walked]]) -> Iterator[Finish]:
    calls = [
        (run, stroke, walk)
        for run, of_run in zip(runs, walked, strict=True)
        for stroke, walk in zip(run.strokes, of_run, strict=True)
    ]
    family = calls[0][1].using.family
    possible = {Family.CIRCLE: MIRRORS + ROUND_THE_WRONG_CENTRE, Family.ELLIPSE: MIRRORS[:4]}.get(family, MIRRORS[:1])
    # For each mirror and each call, how many states there are before the first whose image is not in the answer.
    good = {
        mirror: [
            next(
                (i for i, (x, y, _, _) in enumerate(walk.states) if i and not run.allows(stroke.image(x, y, mirror))),
                len(walk.states),
            )
            for run, stroke, walk in calls
        ]
        for mirror in possible
    }
    for ending in endings(family, loop.mirrors):
        maybe = [ending.plotted(walk.states, stroke, walk.is_all) for _, stroke, walk in calls]
        counts = [count for count in maybe if count is not None]
        if len(counts) < len(calls):
            continue
        plotted = [(run, stroke, walk.states[:count]) for (run, stroke, walk), count in zip(calls, counts, strict=True)]

        def suits(mirror: Mirror, ending: Ending = ending, plotted: Any = plotted) -> bool:
            closings = (
                (run, stroke, pixel) for run, stroke, states in plotted for pixel in ending.closing(states, stroke)
            )
            return all(run.allows(stroke.image(*pixel, mirror)) for run, stroke, pixel in closings)

        usable = [m for m in possible if all(map(int.__le__, counts, good[m])) and suits(m)]
        firsts = [
            m for m in possible[:8] + usable if all(run.allows(s.image(*st[0][:2], m)) for run, s, st in plotted if st)
        ]
        right = right_mirrors(loop.mirrors)
        for mirrors in [right, usable] if set(right) < set(usable) else [usable] if usable else []:
            program = Imitation(loop, {}, ending, mirrors, firsts)
            drawn: dict[Evidence, set[Pixel]] = {run: set() for run in runs}
            for run, stroke, states in plotted:
                drawn[run] |= program.plot(states, stroke)
            if all(run.required <= drawn[run] for run in runs):
                edits = [ending.edit, _of_mirrors(family, loop.mirrors, mirrors), _of_first(family, mirrors, firsts)]
                yield Finish(ending, mirrors, firsts, tuple(filter(None, edits)), tuple(counts))
                break


def _of_first(family: Family, mirrors: Sequence[Mirror], firsts: Sequence[Mirror]) -> Edit | None:
    if all(mirror in firsts for mirror in mirrors if not mirror[3]):
        return None
    return (
        Edit("first_pixel", 3, _NO_FIRST)
        if family in (Family.LINE, Family.POINT)
        else Edit("axis_pixels", 2.5, _NO_AXES)
    )


def _of_mirrors(family: Family, due: int, mirrors: Sequence[Mirror]) -> Edit | None:
    proper = [mirror for mirror in mirrors if not mirror[3]]
    if set(right_mirrors(due)) <= set(proper) and (due != 4 or len(proper) in (4, 8)):
        return None
    if len(proper) + len([m for m in mirrors if m[3] and (*m[:3], False) not in proper]) == 8:
        return Edit("symmetry", 4, _WRONG_CENTRE)
    noun = "octant" if due == 8 else "quadrant" if due == 4 else "half"
    if len({mirror[:2] for mirror in proper}) == 1:
        noun = noun if len(proper) == 1 else "quadrant"
        message = (
            f"Only one {noun} is listed, and it is right. To draw the whole shape, plot each pixel's mirror images too."
        )
        return Edit("walked_part", 2, message)
    missing = [m for m in right_mirrors(due) if m not in proper]
    images = [
        f"({'-' * (i < 0)}{'y' if swaps else 'x'}, {'-' * (j < 0)}{'x' if swaps else 'y'})"
        for i, j, swaps, _ in missing
    ]
    message = (
        f"Whole {noun}s are missing: of the walk from 0,r towards +x, the images "
        f"{listed(images or ['(y, x)'], 'and')}. Check that every step plots all {due}, each with its own signs."
    )
    return Edit("symmetry", 3.5, message.replace("halfs", "halves"))
