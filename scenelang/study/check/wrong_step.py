"""Find the step of a trace at which an answer first goes wrong."""

from collections.abc import Iterable
from typing import Any

from scenelang.algorithms.steps import Pixel
from scenelang.study.trace.step_table import StepTable
from scenelang.study.wording import pixel, plain, written

_MOVES = {"H": "horizontal (H)", "D": "diagonal (D)", "V": "vertical (V)"}


def first_wrong_step(traces: Iterable[StepTable], missing: set[Pixel], extra: set[Pixel]) -> dict[str, Any] | None:
    """The first step that has a pixel missing. None if the answer has them all, and only adds to them."""
    for trace in traces:
        for number, step in enumerate(trace.steps):
            for mirror, place in enumerate(trace.places(step.pixel)):
                if place in missing:
                    return _account(trace, number, mirror, extra)
    return None


def _account(trace: StepTable, number: int, mirror: int, extra: set[Pixel]) -> dict[str, Any]:
    step, before = trace.steps[number], trace.steps[max(number - 1, 0)]
    x, y = trace.places(step.pixel)[mirror]
    message = f"Step {number} should set {pixel(x, y)}"
    if (x, y) != step.pixel:
        message += f" (which is {pixel(step.x, step.y)} in the trace)"
    decision = trace.cells(before)
    d = decision.get("d") if number and "move" in decision else None
    if d is not None:
        tie = ", a tie" if before.mark else ""
        move = _MOVES.get(decision["move"], decision["move"])
        message += f": at {pixel(before.x, before.y)}, d = {written(d)}{tie}, so the move is {move}"
        taken = [place for other in before.candidates if (place := trace.places(other)[mirror]) in extra]
        message += f". The answer has {pixel(*taken[0])} instead" if taken else ""
    elif "d" not in trace.step_columns:
        cells = list(trace.cells(step).items())[2:]
        message += ", from " + " and ".join(f"{name.replace('_', ' ')} = {written(value)}" for name, value in cells)
    return {"step": number, "x": x, "y": y, "d": plain(d), "message": message + "."}
