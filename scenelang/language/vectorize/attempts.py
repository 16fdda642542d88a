"""Run the turns of a loop on arrays, some thousands in each attempt.

Any error abandons an attempt before it has had an effect, and so does work that is not paying. The loop then goes on
as code from the same turn. So pixels, painting order and errors never depend on this package.
"""

import itertools
from collections.abc import Hashable, Iterator
from functools import cache
from typing import NoReturn

import numpy as np

from scenelang.base.diagnostics import SceneError
from scenelang.language.recording.run import Run
from scenelang.language.runtime import randomness, sequences
from scenelang.language.runtime.values import Value

from . import operators, statements
from .lanes import Abandoned, Lanes, Turns
from .plan import Inputs, InputValues, Plan

_FREE_STATEMENTS = 400  # a loop may run this many on arrays before it has to pay
_FIRST_LANES = 256
_GROWTH = 16  # an attempt takes at most so many times the turns so far, which may all have been light


def on_arrays(run: Run, plan: Plan, inputs: Inputs, source: Value, draws_a_turn: int) -> Iterator[int]:
    """Go on after the first turn. Each attempt that works gives the number of turns that are then done."""
    run.array_credit.setdefault(plan.loop, _FREE_STATEMENTS * statements.LANES_TO_PAY)
    known = {node: cache(function) for node, function in zip(plan.inputs, inputs(), strict=True)}
    count, done, size = sequences.count_of(source), 1, _FIRST_LANES
    while done < count:
        turns = range(done, count if count - done < size * 5 // 4 else done + size)
        shapes = _attempt(run, plan, known, source, turns, draws_a_turn)
        if shapes is None:
            run.array_credit[plan.loop] = -1
            return
        done = turns.stop
        yield done
        with_room = statements.MOST_SHAPES // 4 * len(turns) // max(shapes, 1)
        size = max(1, min(_GROWTH * done, with_room, statements.MOST_LANES))


def _attempt(run: Run, plan: Plan, inputs: InputValues, source: Value, turns: range, draws_a_turn: int) -> int | None:
    """Gives the number of shapes that were drawn, or None if it is abandoned."""
    meter, dice, lanes = run.meter, run.dice, Lanes(Turns(len(turns), _nothing_outside), run.stage)
    drawn_before = dice.drawn + draws_a_turn * lanes.index
    random_numbers = (randomness.draw(dice.seed, drawn_before + nth) for nth in itertools.count(1))
    executor, used = statements.Executor(run, plan, inputs, random_numbers), (meter.steps, meter.handled)
    try:
        with np.errstate(over="raise", divide="raise", invalid="raise", under="ignore"):
            meter.step(len(turns))
            items = operators.entry(operators.single(operators.same_for_all(source)), lanes.index + turns.start)
            executor.store(plan.loop.target, items, lanes)
            executor.statement(plan.loop.block, lanes)
    except (Abandoned, SceneError, ArithmeticError, ValueError, LookupError):
        meter.rewind(*used)
        return None
    for _, table in lanes.turns.in_order():
        run.recorder.add(table)
    if draws_a_turn:
        dice.go_to(dice.seed, dice.drawn + draws_a_turn * len(turns))
    return executor.shapes


def _nothing_outside(key: Hashable) -> NoReturn:
    raise AssertionError("a plan makes an input of all that comes from outside its loop")
