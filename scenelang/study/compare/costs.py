"""What a step of each textbook algorithm costs, and how many steps a contender took."""

import re
from collections.abc import Sequence
from functools import lru_cache

from scenelang.algorithms import circles, ellipses, lines
from scenelang.algorithms.catalog import Choice
from scenelang.algorithms.steps import steps_of
from scenelang.model.geometry import Ellipse
from scenelang.model.shapes import Shape, calls_of, why_no_routine
from scenelang.study.records import Work

_WHOLE, _FLOAT = "whole", "float"
_MOST_COUNTED = 300_000  # the sum of a contender's radii; round shapes are walked to count their steps

# The dearest way through each loop, as books write it. Capitals are worked out before the loop.
_STEPS: dict[object, tuple[str, str]] = {
    lines.direct: (_FLOAT, "x += 1; round(K*x + B)"),
    lines.dda: (_FLOAT, "x += DX; y += DY; round(x); round(y)"),
    lines.midpoint: (_WHOLE, "d += D; x += 1; y += 1"),
    lines.bresenham: (_WHOLE, "d += D; x += 1; y += 1"),
    lines.wu: (_FLOAT, "x += 1; y += K; v = floor(y); f = y - v; 1 - f; v + 1"),
    circles.cartesian: (_FLOAT, "x += 1; round(sqrt(RR - x*x))"),
    circles.polar: (_FLOAT, "t += T; round(R*cos(t)); round(R*sin(t))"),
    circles.midpoint: (_WHOLE, "d += 2*(x - y) + 5; x += 1; y -= 1"),
    circles.bresenham_octant: (_WHOLE, "d += 4*(x - y) + 10; x += 1; y -= 1"),
    circles.bresenham_quadrant: (_WHOLE, "2*(d + y) - 1 > 0; d += 2*(x - y) + 6; x += 1; y -= 1"),
    ellipses.cartesian: (_FLOAT, "x += 1; round(B*sqrt(1 - x*x/AA))"),
    ellipses.polar: (_FLOAT, "t += T; round(A*cos(t)); round(B*sin(t))"),
    ellipses.midpoint: (_FLOAT, "BB*(x + 1) < AA*(y - 0.5); d += BB*(2*x + 3) + AA*(2 - 2*y); x += 1; y -= 1"),
    ellipses.bresenham: (
        _WHOLE,
        "e = 2*d; e >= BB*(2*x + 1); e <= AA*(2*y + 1); d += BB*(2*x + 3) + AA*(2*y + 3); x += 1; y += 1",
    ),
}
_OPERATIONS = r"[-+]", r"\*", "/", "sqrt", "sin|cos", "round|floor"  # in the order of Work's fields


def work_of(shapes: Sequence[Shape]) -> list[Work]:
    """Only thin outlines are walked, so only they count."""
    walked: dict[Choice, list[Shape]] = {}
    for shape in shapes:
        if shape.style.using.function in _STEPS and not why_no_routine(shape):
            walked.setdefault(shape.style.using, []).append(shape)
    return [_work(choice, its_shapes) for choice, its_shapes in walked.items()]


def _work(choice: Choice, shapes: list[Shape]) -> Work:
    arithmetic, step = _STEPS[choice.function]
    if choice.function is lines.bresenham and choice.option("precision") != "exact":
        arithmetic, step = _FLOAT, "e += K; e -= 1; x += 1; y += 1"
    if choice.option("d0") in ("1.25-r", "a+0.5b", "0.5-k", "dy-dx/2", "-0.5"):
        arithmetic = _FLOAT
    counts = (len(re.findall(pattern, step)) for pattern in _OPERATIONS)
    return Work(f"{choice.family} {choice.label}", _steps(choice, shapes), step, arithmetic, *counts)


def _steps(choice: Choice, shapes: list[Shape]) -> int | None:
    """As many as the rows of their traces, but that Wu's two pixels are one step."""
    calls = [numbers for shape in shapes for numbers in calls_of(shape)]
    if not isinstance(shapes[0].geometry, Ellipse):
        is_along_x = choice.option("axis") == "x"
        return sum(1 + max(abs(x1 - x0), 0 if is_along_x else abs(y1 - y0)) for x0, y0, x1, y1 in calls)
    if sum(map(sum, {numbers[2:] for numbers in calls})) > _MOST_COUNTED:
        return None
    return sum(_round_steps(choice, numbers[2:]) for numbers in calls)


@lru_cache(maxsize=4096)
def _round_steps(choice: Choice, radii: tuple[int, ...]) -> int:
    if choice.function in (circles.polar, ellipses.polar) and all(radii):
        return ellipses.polar_count(ellipses.polar_step(radii[0], radii[-1], choice.option("step")))
    return sum(1 for _ in steps_of(choice.run(*radii)))
