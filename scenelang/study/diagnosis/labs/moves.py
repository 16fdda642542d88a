"""Transforms, with the faults that programs have."""

import math
from collections.abc import Sequence

from scenelang.model import transforms
from scenelang.model.transforms import SimpleTransform
from scenelang.study.diagnosis.loops.model import Parts, edit

from .tasks import Corner, Task

_ROTATION = "It should be x' = x*cos - y*sin and y' = x*sin + y*cos."
_PIVOT = "Subtract the fixed point, turn or scale, and then add it again."
_FAULTS = {
    "reversed": (2, "The transforms act in the reverse order. The innermost must meet the point first."),
    "steps reversed": (3, f"The matrices are multiplied in the reverse order. {_PIVOT}"),
    "radians": (2, "The angle is in degrees, but cos and sin take radians. Multiply it by pi / 180."),
    "clockwise": (2, f"The rotation turns the other way, as with a transposed matrix or with y down. {_ROTATION}"),
    "both plus": (3, f"Both sines are added. {_ROTATION}"),
    "both minus": (3.5, f"Both sines are subtracted. {_ROTATION}"),
    "sine for cosine": (4, f"cos and sin are exchanged. {_ROTATION}"),
    "overwritten": (2, "The new y is worked out from the new x. Keep the old x until both are known."),
    "no pivot": (2, f"The fixed point is not used, so the shape turns or grows about 0,0. {_PIVOT}"),
    "not back": (2.5, f"The shape is moved to 0,0 and not back again. {_PIVOT}"),
    "not there": (3.5, f"The fixed point is added, but was never subtracted. {_PIVOT}"),
    "pivot negated": (3.5, f"The fixed point is added first and subtracted last. {_PIVOT}"),
    "back negated": (4, f"The fixed point is subtracted twice. {_PIVOT}"),
    "no translation": (3.5, "The translation has no effect. Check the point's 1, and the side of the offsets."),
    "translation negated": (4, "The translation is subtracted, where it should be added."),
    "exchanged": (3, "The amounts for x and for y are exchanged."),
    "x for both": (4, "The amount for x is used for y too."),
    "whole factors": (4, "A factor is kept in a whole number, which drops its fraction."),
}
EDITS = [edit("transform", cost, message, **{fault: True}) for fault, (cost, message) in _FAULTS.items()]


def stages(task: Task, faults: Parts) -> list[list[Corner]]:
    """The corners as they are given, and after each step."""
    found = [list(task.given)]
    for step in _steps(task, faults):
        matrix = _matrix(step, faults)
        moved = [transforms.apply(matrix, x, y) for x, y in found[-1]]
        if "overwritten" in faults and step.word in ("rotate", "shear"):
            moved = [(x, transforms.apply(matrix, x, y)[1]) for (x, _), (_, y) in zip(moved, found[-1], strict=True)]
        found.append(moved)
    return found


def _steps(task: Task, faults: Parts) -> Sequence[SimpleTransform]:
    """A statement with a fixed point has three steps or more: there, the transform itself, and back."""
    statements, left = [], list(task.placement.steps)
    for word, _, points in task.placement.statements:
        has_pivot = word != "viewport" and bool(points) and any(points[0])
        if word == "viewport":
            count = 1 + any(points[0]) + any(points[2])
        else:
            is_slanted = word == "reflect" and points[0][0] != points[1][0] and points[0][1] != points[1][1]
            count = 1 + 2 * has_pivot + 2 * is_slanted
        steps, left = left[:count], left[count:]
        if has_pivot:
            there, *middle, back = steps
            ways = {
                "no pivot": middle, "not back": [there, *middle], "not there": [*middle, back],
                "pivot negated": [back, *middle, there], "back negated": [there, *middle, there],
            }  # fmt: skip
            steps = next((way for fault, way in ways.items() if fault in faults), steps)
        elif word == "translate" and "translation negated" in faults:
            steps = [step._replace(matrix=(*step.matrix[:4], -step.matrix[4], -step.matrix[5])) for step in steps]
        statements.append(steps)
    found = [step for steps in (statements[::-1] if "reversed" in faults else statements) for step in steps]
    return found[::-1] if "steps reversed" in faults else found


def _matrix(step: SimpleTransform, faults: Parts) -> transforms.Transform:
    if isinstance(step.amount, tuple):
        x, y = step.amount
        ways = {"exchanged": (y, x), "x for both": (x, x), "whole factors": (int(x), int(y))}
        ways |= {"no translation": (0, 0)} if step.word == "translate" else {}
        amount = next((way for fault, way in ways.items() if fault in faults), None)
        return transforms.of_statement(step.word, amount) if amount else step.matrix
    angle = step.amount if "radians" in faults else math.radians(step.amount)
    cosine, sine = math.cos(angle), math.sin(angle)
    cosine, sine = (sine, cosine) if "sine for cosine" in faults else (cosine, sine)
    in_y = -sine if "clockwise" in faults or "both minus" in faults else sine
    in_x = sine if "clockwise" in faults or "both plus" in faults else -sine
    return cosine, in_y, in_x, cosine, 0.0, 0.0
