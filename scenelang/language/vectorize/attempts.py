"""Run the turns of a loop on arrays, some thousands in each attempt.

Any error abandons an attempt before it has had an effect, and so does work that is not paying. The loop then goes on
as code from the same turn. So pixels, painting order and errors do not depend on this package. Only a limit on work
may come later, since what all turns share is worked out and counted once.
"""

from collections.abc import Hashable, Iterator
from functools import cache
from typing import NoReturn

import numpy as np

from scenelang.base.diagnostics import SceneError
from scenelang.language.recording.run import Run
from scenelang.language.runtime import sequences
from scenelang.language.runtime.values import Value

from . import operators, statements
from .expressions import DRAWN
from .lanes import Abandoned, Lanes, Turns
from .plan import Inputs, InputValues, Plan

_FREE_STATEMENTS = 1000  # a loop may run this many on arrays before it has to pay
_FIRST_LANES = 256
_GROWTH = 16  # an attempt takes at most so many times the turns so far, which may all have been light


def on_arrays(run: Run, plan: Plan, inputs: Inputs, source: Value) -> Iterator[int]:
    """Go on after the first turn. Each attempt that works gives the number of turns that are then done."""
    size = statements.MOST_LANES if plan.loop in run.array_credit else _FIRST_LANES
    run.array_credit.setdefault(plan.loop, _FREE_STATEMENTS * statements.LANES_TO_PAY)
    known = {node: cache(function) for node, function in zip(plan.inputs, inputs(), strict=True)}
    count, done = sequences.count_of(source), 1
    while done < count:
        turns = range(done, count if count - done < size * 5 // 4 else done + size)
        shapes = _attempt(run, plan, known, source, turns)
        if shapes is None:
            run.array_credit[plan.loop] = -1
            return
        done = turns.stop
        yield done
        with_room = statements.MOST_SHAPES // 4 * len(turns) // max(shapes, 1)
        size = max(1, min(_GROWTH * done, with_room, statements.MOST_LANES))


def _attempt(run: Run, plan: Plan, inputs: InputValues, source: Value, turns: range) -> int | None:
    """Gives the number of shapes that were drawn, or None if it is abandoned."""
    meter, dice, lanes = run.meter, run.dice, Lanes(Turns(len(turns), _nothing_outside), run.stage)
    executor, used = statements.Executor(run, plan, inputs), (meter.steps, meter.handled)
    try:
        with np.errstate(over="raise", divide="raise", invalid="raise", under="ignore"):
            meter.step(len(turns))
            items = operators.entry(operators.single(operators.same_for_all(source)), lanes.index + turns.start)
            executor.store(plan.loop.target, items, lanes)
            draws = executor.draws(plan.loop.block, lanes)
            lanes.write(DRAWN, dice.drawn + draws * lanes.index)
            executor.statement(plan.loop.block, lanes)
    except (Abandoned, SceneError, ArithmeticError, ValueError, LookupError):
        meter.rewind(*used)
        return None
    for _, table in lanes.turns.in_order():
        run.recorder.add(table)
    if draws:
        dice.go_to(dice.seed, dice.drawn + draws * len(turns))
    return executor.shapes


def _nothing_outside(key: Hashable) -> NoReturn:
    raise AssertionError("a plan makes an input of all that comes from outside its loop")
