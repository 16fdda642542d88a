"""Try to run some turns of a loop together.

Whatever cannot be done that way, any error included, abandons the attempt before it has had an effect, and the same
turns are then run one by one. So pixels, painting order and errors never depend on this package.
"""

from typing import NamedTuple

import numpy as np

from scenelang.base.diagnostics import SceneError
from scenelang.language.analysis.effects import EffectFinder
from scenelang.language.analysis.resolved import Variable
from scenelang.language.recording.run import Run
from scenelang.language.runtime.values import Value
from scenelang.language.syntax import nodes

from . import functions
from .expressions import DRAWN
from .lanes import Abandoned, Lanes
from .statements import Executor


class Result(NamedTuple):
    is_done: bool
    has_paid: bool  # whether it was quicker than one turn after another


def attempt(
    run: Run,
    loop: nodes.For,
    effects: EffectFinder,
    depth: int,
    outer: dict[Variable, Value],
    source: Value,
    turns: range,
    draws_a_turn: int,
) -> Result:
    meter, dice = run.meter, run.dice
    executor, lanes = Executor(run, effects, depth), Lanes(len(turns))
    drawn_before = dice.drawn + draws_a_turn * np.arange(len(turns))
    for key, value in [*outer.items(), (executor.stage, run.stage), (DRAWN, drawn_before)]:
        lanes.make(key, value)
    used = meter.steps, meter.handled
    try:
        with np.errstate(over="raise", divide="raise", invalid="raise", under="ignore"):
            meter.step(len(turns))
            executor.store(loop.target, functions.entry(source, np.arange(turns.start, turns.stop)), lanes.make)
            executor.block(loop.block.statements, lanes)
        if (lanes.read(DRAWN) != drawn_before + draws_a_turn).any():
            raise Abandoned
    except (Abandoned, SceneError, ArithmeticError, ValueError, LookupError):
        meter.rewind(*used)
        return Result(False, False)
    for _, table in lanes.in_order():
        run.recorder.add(table)
    if draws_a_turn:
        dice.go_to(dice.seed, dice.drawn + draws_a_turn * len(turns))
    return Result(True, executor.gain > 0)
