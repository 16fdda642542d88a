"""A whole program: a loop with some parts edited, the test that stops it, and the mirror images that it plots."""

from collections.abc import Iterator, Sequence
from itertools import chain, islice, pairwise
from typing import NamedTuple

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import Choice
from scenelang.algorithms.steps import Pixel
from scenelang.model.geometry import Box

from .loops.model import PLENTY, Edit, Loop, Numbers, Parts, State

Mirror = tuple[int, int, bool, bool]
"""The signs of x and y, whether they are exchanged, and whether the centre's are exchanged as well."""

MIRRORS: list[Mirror] = [(x, y, swaps, False) for swaps in (False, True) for x in (1, -1) for y in (1, -1)]
ROUND_THE_WRONG_CENTRE: list[Mirror] = [(x, y, True, True) for x in (1, -1) for y in (1, -1)]


class Stroke(NamedTuple):
    """One call of the student's routine."""

    using: Choice
    numbers: Numbers
    centre: Pixel = 0, 0

    @property
    def is_round(self) -> bool:
        return self.using.family in (Family.CIRCLE, Family.ELLIPSE)

    @property
    def length(self) -> int:
        """About how many pixels it plots."""
        if self.using.family is Family.LINE:
            x0, y0, x1, y1 = self.numbers
            return int(max(abs(x1 - x0), abs(y1 - y0))) + 1
        return int(4 * max(self.numbers) + 2 * min(self.numbers)) + 1 if self.is_round else 1

    @property
    def box(self) -> Box:
        if not self.is_round:
            return Box.around([self.numbers[:2], self.numbers[-2:]])
        (x, y), (a, b) = self.centre, self.numbers
        return Box(x - a, y - b, x + a, y + b)

    @property
    def most_steps(self) -> int:
        """A loop that has not stopped by now is taken to be endless."""
        return 2 * self.length + (730 if self.is_round else 8)

    def image(self, x: int, y: int, mirror: Mirror) -> Pixel:
        across, up, swaps, swaps_centre = mirror
        centre_x, centre_y = self.centre[::-1] if swaps_centre else self.centre
        return (centre_x + across * y, centre_y + up * x) if swaps else (centre_x + across * x, centre_y + up * y)


class Ending(NamedTuple):
    """The test that stops a loop."""

    least_left: float  # it goes on while so much is left
    tests_first: bool = True  # if not, the test sees the pixel before, as when a loop steps and then plots
    stops_at_either: bool = False  # a line's loop ends as soon as x or y has arrived
    stops_unless_below: bool = False  # or it goes on only while x < x1 and y < y1
    keeps_first: bool = False  # the first pixel is plotted before the loop
    closes: bool = False  # the end of a line is plotted apart, or the tip of an ellipse is carried on
    edit: Edit | None = None

    def plotted(self, states: Sequence[State], stroke: Stroke, is_all: bool) -> int | None:
        """How many of the states are plotted. None if it is more than these, unless they are all that there are."""
        for index, (x, y, _, left) in enumerate(states):
            has_arrived = self.stops_at_either and (x == stroke.numbers[2] or y == stroke.numbers[3])
            has_arrived |= self.stops_unless_below and (x >= stroke.numbers[2] or y >= stroke.numbers[3])
            if has_arrived or left < self.least_left:
                return max(index + (not self.tests_first), self.keeps_first)
        return len(states) if is_all else None

    def closing(self, states: Sequence[State], stroke: Stroke) -> list[Pixel]:
        if not self.closes:
            return []
        if not stroke.is_round:
            return [stroke.numbers[2:]]
        (x, y, _, _), (a, b) = states[-1] if states else (1, 1, 0, 0), stroke.numbers
        return [(rest, 0) for rest in range(x + 1, a + 1) if y == 0 <= x] + [
            (0, rest) for rest in range(y + 1, b + 1) if x == 0 <= y
        ]


class Imitation(NamedTuple):
    loop: Loop
    parts: Parts
    ending: Ending
    mirrors: Sequence[Mirror]
    first_mirrors: Sequence[Mirror]  # those of the first pixel

    def draw(self, stroke: Stroke) -> set[Pixel] | None:
        """None if it never stops."""
        states = list(islice(states_of(self.loop, self.parts, stroke), stroke.most_steps))
        count = self.ending.plotted(states, stroke, len(states) < stroke.most_steps)
        return None if count is None else self.plot(states[:count], stroke)

    def plot(self, states: Sequence[State], stroke: Stroke) -> set[Pixel]:
        rest = [state[:2] for state in states[1:]] + self.ending.closing(states, stroke)
        first = {stroke.image(x, y, mirror) for x, y, _, _ in states[:1] for mirror in self.first_mirrors}
        return first | {stroke.image(x, y, mirror) for x, y in rest for mirror in self.mirrors}


def states_of(loop: Loop, parts: Parts, stroke: Stroke) -> Iterator[State]:
    states = loop.walk(stroke.numbers, {**parts, "centre": stroke.centre} if "adds_centre_first" in parts else parts)
    return _only(parts["plots_only"], islice(states, stroke.most_steps)) if "plots_only" in parts else states


def _only(which: str, states: Iterator[State]) -> Iterator[State]:
    """The first state, and those that a misplaced plot sees."""
    first = list(islice(states, 1))
    yield from first
    for (x0, y0, _, left_before), (x, y, d, left) in pairwise(chain(first, states)):
        if (which == "at the end" and left <= 0) or (which in ("past the end", "past each region") and left < 0):
            yield x, y, d, 0
            return
        move = "diagonal" if x != x0 and y != y0 else "straight"
        is_seen = {move: True, "region 2": left < PLENTY, "past each region": left < PLENTY == left_before}
        if is_seen.get(which):
            yield x, y, d, left


_SHORT = "The loop stops before its last pixel. Look for a < where <= is due, or a break before the plot."
_EITHER = "The loop stops as soon as x or y has reached the end. It must go on until both have."
_ONLY_RISING = "The loop goes on only while x < x1 and y < y1, which suits only a rising line. Count the steps."
_PAST_THE_END = "The loop plots one pixel past the end. If it steps and then plots, its condition needs < and not <=."
_PAST_THE_DIAGONAL = "The loop draws once more after x has passed y. Test x <= y before plotting, not after."
_PAST_THE_AXIS = "The loop draws once more after y has reached 0. If it steps and then plots, go on only while y > 0."
_NO_SIDES = "The pixels on the x axis are never plotted. Let the loop go on while y >= 0, or plot them after it."
_OPEN_TIPS = "The thin ellipse stops short of its tips. After the last region, carry on along the axis to the radius."


def endings(family: Family, mirrors: int) -> list[Ending]:
    """The first is right."""
    if family is Family.POINT or (family is not Family.LINE and mirrors < 4):
        return [Ending(0)]
    short = Ending(1, edit=Edit("last_pixel", 2.5, _SHORT))
    if family is Family.LINE:
        plain = [
            Ending(0),
            short,
            Ending(0, tests_first=False, edit=Edit("overshoot", 3, _PAST_THE_END)),
            Ending(0, stops_at_either=True, edit=Edit("last_pixel", 4.5, _EITHER)),
            Ending(0, tests_first=False, stops_at_either=True, edit=Edit("last_pixel", 5, _EITHER)),
            Ending(0, stops_unless_below=True, edit=Edit("one_octant", 6, _ONLY_RISING)),
        ]
        return [
            *plain,
            *(one._replace(keeps_first=True) for one in plain[:2]),
            *(one._replace(closes=True, edit=None) for one in plain[:2]),
        ]
    past = Edit("overshoot", 2, _PAST_THE_DIAGONAL if mirrors == 8 else _PAST_THE_AXIS)
    plain = [Ending(0), short, Ending(0, tests_first=False, edit=past), Ending(1, tests_first=False, edit=past)]
    if mirrors == 4:
        plain.append(Ending(1, edit=Edit("axis_pixels", 2.6, _NO_SIDES)))
    if family is Family.CIRCLE:
        return plain
    return [Ending(0, closes=True), Ending(0, edit=Edit("open_tips", 1, _OPEN_TIPS)), *plain[1:]]


def right_mirrors(count: int) -> list[Mirror]:
    return MIRRORS[:count]
