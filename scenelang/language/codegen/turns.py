"""What compiled loops call: for the turns of a `for`, and to keep watch over a `while`."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from scenelang.base.diagnostics import SceneError
from scenelang.language.recording.run import Run
from scenelang.language.runtime import sequences, values
from scenelang.language.runtime.dicts import Dict
from scenelang.language.runtime.lists import List, range_of
from scenelang.language.runtime.values import Value
from scenelang.language.vectorize.plan import Inputs, Plan

FEWEST_LANES = 200  # turns, for arrays to pay
FEWEST_STEPS = 1000  # or, for nested loops, steps in all
TURNS_BETWEEN_LOOKS = 240  # which many short cycles divide

_LONGEST_PIECE = 4096


class ForLoop(NamedTuple):
    """What is known of a `for` before it runs."""

    is_outermost: bool
    is_open_ended: bool  # whether a `while` or a recursion may begin it again and again
    counts_own_turns: bool  # as it must if it may stop early, or if its list may grow
    may_grow: bool
    sure_shapes: int  # in each turn
    plan: Plan | None  # if it can run on arrays
    is_nested_plan: bool  # whether it has a plan, and a `for` inside


def over_range(run: Run, loop: ForLoop, inputs: Inputs, first: float, last: float, step: float) -> Iterable[Value]:
    is_short = step == 1.0 and -1.0 <= last - first < FEWEST_LANES - 1 and 0.0 < abs(last) < 1e15
    if is_short and first.is_integer() and last.is_integer() and not (loop.is_outermost or loop.is_nested_plan):
        if not loop.counts_own_turns:
            run.meter.step(int(last - first) + 1)
        return map(float, range(int(first), int(last) + 1))
    return over_value(run, loop, inputs, range_of(first, last, step))


def over_value(run: Run, loop: ForLoop, inputs: Inputs, source: Value) -> Iterable[Value]:
    if type(source) is Dict:  # its keys as they are now
        source = List(sequences.read(run.meter, source, 0))
    count = sequences.count_of(source)
    if not loop.counts_own_turns:
        if count < FEWEST_LANES and not (loop.is_outermost or loop.is_nested_plan):
            run.meter.step(count)
            return islice(values.items(source), count)
        run.meter.foresee(count)
        run.recorder.foresee(count * loop.sure_shapes)
    elif loop.may_grow and type(source) is List:
        return _as_it_changes(source)
    return chain.from_iterable(_pieces(run, loop, inputs, source, count))


def _as_it_changes(source: List) -> Iterator[Value]:
    index = 0
    while index < len(source.items):
        yield source.items[index]
        index += 1


def _pieces(run: Run, loop: ForLoop, inputs: Inputs, source: Value, count: int) -> Iterator[Sequence[Value]]:
    """The turns that are left to compiled code, some at a time. Those that are run on arrays are not among them."""
    meter, steps_before, done = run.meter, run.meter.steps, 0
    usual = max(1, min(count // 64 if loop.is_outermost else count, _LONGEST_PIECE))

    def piece(size: int) -> Sequence[Value]:
        nonlocal done
        part = values.items(source)[done : min(done + size, count)]
        done += len(part)
        if not loop.counts_own_turns:
            meter.step(len(part))
        return part

    def report() -> None:
        if loop.is_outermost:
            meter.forecast(steps_before, done / count)
        elif not loop.is_open_ended:
            meter.advance()

    is_watched = run.nesting and run.request.keeps_working  # a trace lists the variables at each point
    if loop.plan and count > 2 and not is_watched and run.array_credit.get(loop.plan.loop, 0) >= 0:
        yield piece(1)  # which shows how much work a turn is
        if count >= FEWEST_LANES or (loop.is_nested_plan and count * (meter.steps - steps_before) >= FEWEST_STEPS):
            from scenelang.language.vectorize.attempts import on_arrays  # many scenes start sooner without it

            for done in on_arrays(run, loop.plan, inputs, source):  # noqa: B007
                report()
    while done < count:
        yield piece(usual)
        report()


class Watch(NamedTuple):
    """What was seen at the last look at a `while` loop."""

    turn: int
    next_turn: int
    state: tuple[object, ...] | None
    gap: float
    first_gap: float
    first_steps: int


def watched(run: Run, last: Watch | None, turn: int, state: tuple[object, ...] | None, gap: float | None) -> Watch:
    """Count a `while` loop's turns so far, and see whether it is getting anywhere.

    `state` is all that the loop's end can depend on, if that is known. For an outermost loop that compares two
    numbers, `gap` is their difference.
    """
    meter = run.meter
    meter.step(turn - (last.turn if last else 0))
    earlier = last.state if last and turn > TURNS_BETWEEN_LOOKS else None
    if state is not None and earlier is not None and all(map(_is_same, state, earlier)):
        message = f"this loop never ends, so it would pass the limit of {meter.limit:,} loop turns and calls"
        hint = "let each turn change a name that the condition tests, as in n = n + 1 with no 'let', or add a 'break'."
        raise SceneError(message, hint=hint)
    if gap is None:
        return Watch(turn, turn + TURNS_BETWEEN_LOOKS - 1, state, 0.0, 0.0, 0)
    gap = abs(gap)
    first_gap, first_steps = (last.first_gap, last.first_steps) if last else (gap, meter.steps)
    if last and gap < min(last.gap, first_gap) and gap / first_gap < 1:
        meter.forecast(first_steps, 1 - gap / first_gap)
    return Watch(turn, turn + min(turn // 8, 4 * TURNS_BETWEEN_LOOKS), state, gap, first_gap, first_steps)


def _is_same(one: object, other: object) -> bool:
    return type(one) is type(other) and one == other
