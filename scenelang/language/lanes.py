"""Run many turns of a loop at once.

The loop's name is bound to an array with one *lane* for each turn, and the ordinary interpreter runs the body
once. Whatever cannot be done that way, any error included, abandons the attempt before it has had an effect,
and the same turns are then run one by one. So pixels, painting order and errors never depend on this module.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..diagnostics import SceneError
from .state import Lanes, Run
from .values import Items, NotInLanes, Value

FEWEST = 24
MOST = 8192


def attempt(run: Run, turns: Items, start: int, stop: int, draws_a_turn: int, body: Callable[[Value], object]) -> bool:
    """Try to run the turns from `start` up to `stop` at once, and say whether that worked."""
    lanes = Lanes(stop - start, draws_a_turn)
    before = run.steps.left, run.shapes.left, run.copies.left, run.depth, run.pen, run.transform, run.clips
    run.lanes = lanes
    try:
        with np.errstate(over="raise", divide="raise", invalid="raise", under="ignore"):
            run.step()
            body(turns.part(start, stop))
        if lanes.draws != draws_a_turn:
            raise NotInLanes
        run.output.add_lanes(lanes.shapes, lanes.count)
    except (NotInLanes, SceneError, ArithmeticError, ValueError):
        run.steps.left, run.shapes.left, run.copies.left, run.depth, run.pen, run.transform, run.clips = before
        return False
    finally:
        run.lanes = None
    run.draws += draws_a_turn * lanes.count
    return True


def only(run: Run, condition: Any, action: Callable[[], Value]) -> Value:
    """Do something in the lanes where the condition holds. Gives None if there are none."""
    lanes = run.lanes
    assert lanes is not None, "a condition is an array only while there are lanes"
    outer = lanes.active
    active = condition if outer is None else condition & outer
    if not active.any():
        return None
    lanes.active = None if active.all() else active
    result = action()
    lanes.active = outer
    return result
