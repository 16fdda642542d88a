"""Find the step of a trace at which an answer first goes wrong."""

from collections.abc import Iterable
from typing import Any

from scenelang.algorithms.steps import Pixel
from scenelang.study.trace.record import Trace
from scenelang.study.wording import pixel, plain, written

_MOVES = {"H": "horizontal (H)", "D": "diagonal (D)", "V": "vertical (V)"}


def first_wrong_step(traces: Iterable[Trace], missing: set[Pixel], extra: set[Pixel]) -> dict[str, Any] | None:
    """The first step that has a pixel missing. None if the answer has them all, and only adds to them."""
    for trace in traces:
        for number, step in enumerate(trace._steps):
            for mirror, place in enumerate(trace._places(step[:2])):
                if place in missing:
                    return _account(trace, number, mirror, extra)
    return None


def _account(trace: Trace, number: int, mirror: int, extra: set[Pixel]) -> dict[str, Any]:
    step, before = trace._steps[number], trace._steps[max(number - 1, 0)]
    x, y = trace._places(step[:2])[mirror]
    message = f"Step {number} should set {pixel(x, y)}"
    if (x, y) != step[:2]:
        message += f" (which is {pixel(step.x, step.y)} in the trace)"
    decision = trace._cells(before)
    d = decision.get("d") if number else None
    if d is not None:
        tie = ", a tie" if before.mark else ""
        move = _MOVES.get(decision["move"], decision["move"])
        message += f": at {pixel(before.x, before.y)}, d = {written(d)}{tie}, so the move is {move}"
        taken = [place for other in before.candidates if (place := trace._places(other)[mirror]) in extra]
        message += f". The answer has {pixel(*taken[0])} instead" if taken else ""
    elif "d" not in trace.columns:
        own = list(trace._cells(step).items())[2:]
        message += ", from " + " and ".join(f"{name} = {written(value)}" for name, value in own)
    return {"step": number, "x": x, "y": y, "d": plain(d), "message": message + "."}
