"""Find the fewest and likeliest edits to a textbook loop that make it draw what the student's routine drew.

Programs are tried from the cheapest up. A walk is given up at its first pixel that the answer lacks, so tens of
thousands can be tried in a second; only for the few that last is it worked out how they stop and what they mirror.
"""

import heapq
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations, count, pairwise
from typing import NamedTuple

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.steps import Pixel

from .evidence import Evidence, Finish, Walked, finishes, walks
from .loops import textbook
from .loops.circles import CIRCLES
from .loops.ellipses import ELLIPSES, EQUATIONS
from .loops.line_decision import DECISION
from .loops.line_error import ERROR
from .loops.line_fractions import FRACTIONS, POINT
from .loops.model import Edit, Habit, Loop, Parts, State
from .programs import Imitation, Stroke, endings, right_mirrors

RIVALRY = 4.0
"""A cause that costs at most this much more than the best is named as well."""

_LOOPS = {
    Family.POINT: [POINT],
    Family.LINE: [DECISION, ERROR, FRACTIONS],
    Family.CIRCLE: [*CIRCLES, EQUATIONS],
    Family.ELLIPSE: [*ELLIPSES, EQUATIONS],
}
_MOST_EDITS = 3
_BESIDE_LOOSE_EDITS = "one_octant", "plot_order", "region"  # which no amount can stand in for
_SETTING_UP = 12  # a walk takes as long as so many steps before it has taken one
_OTHER_ALGORITHM = 4.0  # the cost of supposing that the student did not write the algorithm that the scene names
_OTHER_WAY = 1.5  # that of a right way to draw which is not the scene's
_NOT_IN_THE_CATALOG = 3.0  # and what is added if it has no `using` clause
_CONTRADICTED = 5.0  # that of a program which would have printed its pixels in another order, or another d


class Account(NamedTuple):
    """One way to explain an answer."""

    cost: float
    edits: tuple[Edit, ...]
    program: Imitation
    sound: Imitation | None  # the program without its edits, if even that differs from the scene
    is_as_named: bool = True


class Search:
    def __init__(self, runs: Sequence[Evidence], is_named: bool, is_loose: bool) -> None:
        """`is_named` tells whether the scene names its algorithm, or only has the default.

        A loose search is for programs that have one of the loop's `loose_edits`.
        """
        self._is_loose = is_loose
        self.steps = 0
        self._runs = sorted(runs, key=lambda run: run.required <= run.right <= run.answer)  # the wrong ones tell most
        self._using = runs[0].strokes[0].using
        self._is_named = is_named
        self._finishes: dict[object, list[Finish]] = {}
        self._is_sound: dict[tuple[int, int], bool] = {}

    def accounts(self, most_cost: float, most_steps: int, most_loop_cost: float = 99) -> list[Account]:
        found: list[Account] = []
        enough: set[tuple[int, tuple[Edit, ...]]] = set()  # edits that explain all by themselves, with their loop
        for cost, loop, habit, edits in self._candidates():
            if cost > min(most_cost, most_loop_cost) or self.steps > most_steps:
                break
            if enough and any((id(loop), some) in enough for n in (1, 2, 3) for some in combinations(edits, n)):
                continue
            for account in self._tried(cost, loop, habit, edits):
                if account.cost <= most_cost:
                    found.append(account)
                    enough.add((id(loop), account.edits))
                    most_cost = min(most_cost, account.cost + RIVALRY)
        return sorted((account for account in found if account.cost <= most_cost), key=lambda account: account.cost)

    def _fits(self, loop: Loop) -> bool:
        return self._using.name in loop.algorithms or not self._is_named and self._using.family is Family.LINE

    def _candidates(self) -> Iterator[tuple[float, Loop, Habit, tuple[Edit, ...]]]:
        """Every loop with every habit and every set of edits, from the cheapest up."""
        tick = count()
        heap: list[tuple[float, int, Loop, Habit, list[Edit], tuple[int, ...]]] = []
        for loop in [*textbook.loops(self._using), *_LOOPS[self._using.family]]:
            if self._is_loose and not (loop.loose_edits and self._using.name in loop.algorithms):
                continue
            edits = tuple(e for e in loop.edits if e.only_in in ("", self._using.name) or not self._is_named)
            if self._is_loose:
                edits = (*loop.loose_edits, *(e for e in edits if e.cost < 5 and e.kind in _BESIDE_LOOSE_EDITS))
            ordered = sorted(edits, key=lambda edit: edit.cost)
            base = loop.cost + (0 if self._fits(loop) else _OTHER_ALGORITHM)
            heap += [(base + habit.cost, next(tick), loop, habit, ordered, ()) for habit in loop.habits]
        heapq.heapify(heap)
        while heap:
            cost, _, loop, habit, ordered, picks = heapq.heappop(heap)
            # Each set is reached once: by adding the next edit to a set, or by moving its last edit on.
            following = picks[-1] + 1 if picks else 0
            if following < len(ordered):
                more = cost + ordered[following].cost
                if len(picks) < _MOST_EDITS:
                    heapq.heappush(heap, (more, next(tick), loop, habit, ordered, (*picks, following)))
                if picks:
                    moved = more - ordered[picks[-1]].cost
                    heapq.heappush(heap, (moved, next(tick), loop, habit, ordered, (*picks[:-1], following)))
            edits = tuple([ordered[index] for index in picks])
            changed = [part for edit in edits for part, _ in edit.changes]
            self.steps += 5
            # An edit of a part that a habit has set needs trying with only one of those habits.
            is_repeat = any(part in habit.parts and habit.parts[part] != loop.habits[0].parts[part] for part in changed)
            is_wanted = any(edit in loop.loose_edits for edit in edits) if self._is_loose else edits or loop.is_right
            if len(set(changed)) == len(changed) and not is_repeat and is_wanted:
                yield cost, loop, habit, edits

    def _tried(self, cost: float, loop: Loop, habit: Habit, edits: tuple[Edit, ...]) -> Iterator[Account]:
        parts = {**loop.parts, **habit.parts}
        for edit in edits:
            parts.update(edit.changes)
        slowness = textbook.SLOWNESS if loop.walk is textbook.walk else 1
        walked = []
        for run in self._runs:
            of_run, steps = walks(loop, parts, run)
            self.steps += slowness * steps + _SETTING_UP * len(run.strokes)
            if of_run is None:
                return
            walked.append(of_run)
        key = (
            loop.mirrors,
            tuple((tuple([(x, y, left) for x, y, _, left in w.states]), w.is_all) for of_run in walked for w in of_run),
        )
        if key not in self._finishes:
            self._finishes[key] = list(finishes(loop, self._runs, walked))
            self.steps += 6 * loop.mirrors * sum(len(walk.states) + 4 for of_run in walked for walk in of_run)
        for finish in self._finishes[key]:
            sound = self._sound(loop, habit)
            all_edits = (*edits, *finish.edits)
            if (edits or sound) and self._tips_are_closed:  # then it is not the ending that leaves them open
                all_edits = tuple(edit for edit in all_edits if edit.kind != "open_tips")
            if any(edit.kind == "walked_part" for edit in all_edits) and edits:
                all_edits = tuple(_ONLY_A_PART if edit.kind == "walked_part" else edit for edit in all_edits)
            total = cost + sum(edit.cost for edit in finish.edits) + (_OTHER_WAY if sound else 0)
            total += _NOT_IN_THE_CATALOG * (not all_edits and loop.walk is not textbook.walk)
            total += (finish.ending.closes and self._using.family is Family.LINE) * 4 + self._contradictions(
                walked, finish
            )
            program = Imitation(loop, parts, finish.ending, finish.mirrors, finish.first_mirrors)
            yield Account(total, all_edits, program, sound, self._fits(loop))

    @cached_property
    def _tips_are_closed(self) -> bool:
        """Whether the textbook's two regions reach the tips of these shapes by themselves."""
        if self._using.family is not Family.ELLIPSE:
            return True
        loop, mirrors = ELLIPSES[0], right_mirrors(4)
        closed, opened = (
            Imitation(loop, {**loop.parts, **loop.habits[0].parts}, ending, mirrors, mirrors)
            for ending in endings(Family.ELLIPSE, 4)[:2]
        )
        return all(drawn(closed, run.strokes) == drawn(opened, run.strokes) for run in self._runs)

    def _sound(self, loop: Loop, habit: Habit) -> Imitation | None:
        if not loop.is_right:
            return None
        mirrors = right_mirrors(8 if habit.parts.get("stops_at_diagonal") else loop.mirrors)
        parts: Parts = {**loop.parts, **habit.parts}
        program = Imitation(loop, parts, endings(self._using.family, loop.mirrors)[0], mirrors, mirrors)
        key = id(loop), id(habit)
        if key not in self._is_sound:
            self._is_sound[key] = all(drawn(program, run.strokes) == run.right for run in self._runs)
            self.steps += sum(len(run.right) for run in self._runs) * (textbook.SLOWNESS if "choice" in parts else 2)
        return None if self._is_sound[key] else program

    def _contradictions(self, walked: list[list[Walked]], finish: Finish) -> float:
        counts = iter(finish.counts)
        in_other_order = has_other_d = False
        for run, of_run in zip(self._runs, walked, strict=True):
            plotted = [walk.states[: next(counts)] for walk in of_run]
            if len(plotted) == 1:
                in_other_order |= not run.strokes[0].is_round and _is_backwards(plotted[0], run.order)
                has_other_d |= not _prints(of_run[0].states, run.printed_d)
        return _CONTRADICTED * (in_other_order + has_other_d)


_ONLY_A_PART = Edit("symmetry", 2, "Only the walked part is listed, without its mirror images.")


def drawn(program: Imitation, strokes: Sequence[Stroke]) -> set[Pixel]:
    return set().union(*(program.draw(stroke) or () for stroke in strokes))


def _is_backwards(states: Sequence[State], order: Sequence[Pixel]) -> bool:
    place = {pixel: index for index, pixel in reversed(list(enumerate(order)))}
    places = [place[state[:2]] for state in states if state[:2] in place]
    return 2 * sum(one > other for one, other in pairwise(places)) > len(places)


def _prints(states: Sequence[State], printed: Sequence[float]) -> bool:
    """Whether a walk's d is what was printed: in any textbook's scale, and with each pixel or with the one after."""
    tested = [float(state[2]) for state in states if state[2] is not None]
    if len(printed) < 3:
        return True
    for mine, theirs in (tested, printed), (tested[1:], printed), (tested, printed[1:]):
        pairs = list(zip(mine, theirs, strict=False))[:12]
        scales = (1, -1, 0.5, -0.5, 2, 4)
        if len(pairs) >= 2 and any(all(abs(scale * a - b) <= 0.26 for a, b in pairs) for scale in scales):
            return True
    return False
