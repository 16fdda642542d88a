"""The stage on which a shape is drawn: the pen, the transform and the clips that enclosing statements have set."""

import math
from typing import Any, TypeAlias

from scenelang.algorithms.steps import snap
from scenelang.base import limits
from scenelang.base.diagnostics import SceneError, Source, Span, counted, placed
from scenelang.language.runtime import transforms, values
from scenelang.language.runtime.transforms import Transform
from scenelang.language.runtime.values import Point
from scenelang.language.syntax.nodes import Staged
from scenelang.language.words import vocabulary
from scenelang.model.geometry import Box
from scenelang.model.style import Clip

Settings: TypeAlias = dict[str, Any]
Stage: TypeAlias = tuple[Settings, Transform, tuple[Clip, ...]]
"""It never changes, so a block ends by putting back the stage that it found."""

BARE: Stage = {}, transforms.IDENTITY, ()
BY_POINTS = ("clip", "reflect", "viewport")

WORKING = "working"
"""For a trace, the pen holds the simple steps of the transforms under this name, their statements and their product."""

_Step: TypeAlias = tuple[str, Any]
"""A transform's word, and its amount."""


def with_pen(stage: Stage, settings: Settings) -> Stage:
    pen, transform, clips = stage
    return pen | settings, transform, clips


def transformed(stage: Stage, kind: str, amount: tuple[Any, ...], about: tuple[Any, ...] | None) -> Stage:
    pen, outer, clips = stage
    if kind == "translate":
        return pen, outer[:4] + transforms.apply(outer, *amount), clips
    inner = transforms.of_statement(kind, *amount)
    return pen, transforms.after(outer, transforms.about(inner, *about) if about else inner), clips


def by_amount(stage: Stage, kind: str, amount: Any, about: Point | None, keeps_working: bool) -> Stage:
    """`translate`, `rotate`, `scale` or `shear`."""
    stage = transformed(stage, kind, transforms.direction(amount) if kind == "rotate" else amount, about)
    if not keeps_working:
        return stage
    return _noted(stage, _round([(kind, amount)], about or (0.0, 0.0)), (kind, amount, (about,) if about else ()))


def by_points(
    stage: Stage, source: Source, statement: Staged, corners: tuple[Point, ...], own: Settings, keeps_working: bool
) -> Stage:
    span = statement.start, statement.operands[-1].end
    for operand, (x, y) in zip(statement.operands, corners, strict=True):
        if fault := beyond_limit(x, y):
            raise placed(fault, operand.span)
    if len(corners) != 2 and statement.kind != "viewport":
        raise placed(wrong_count(statement.kind, len(corners), 2, 2), span)
    if statement.kind != "reflect":
        stage = _clipped(stage, source, span, corners[-2:], own)
    if statement.kind == "clip":
        return stage
    try:
        inner, steps = _reflection(*corners) if statement.kind == "reflect" else _viewport(*corners)
    except SceneError as error:
        raise placed(error, span) from None
    stage = stage[0], transforms.after(stage[1], inner), stage[2]
    return _noted(stage, steps, (statement.kind, None, corners)) if keeps_working else stage


def _reflection(p: Point, q: Point) -> tuple[Transform, list[_Step]]:
    dx, dy = q[0] - p[0], q[1] - p[1]
    if not dx and not dy:
        raise SceneError("a mirror is a line, but these two points are the same", hint=vocabulary.usage("reflect"))
    angle = math.degrees(math.atan(dy / dx)) if dx else None
    steps: list[_Step] = [("scale", (-1.0, 1.0) if angle is None else (1.0, -1.0))]
    steps = [("rotate", -angle), *steps, ("rotate", angle)] if angle else steps
    return transforms.about(transforms.reflection(dx, dy), *p), _round(steps, p)


def _viewport(p: Point, q: Point, r: Point, s: Point) -> tuple[Transform, list[_Step]]:
    if p[0] == q[0] or p[1] == q[1]:
        raise SceneError("this window has no width or no height", hint="give two opposite corners before 'onto'.")
    sx, sy = (s[0] - r[0]) / (q[0] - p[0]), (s[1] - r[1]) / (q[1] - p[1])
    there: list[_Step] = [("translate", (-p[0], -p[1]))] if any(p) else []
    back: list[_Step] = [("translate", r)] if any(r) else []
    return (sx, 0.0, 0.0, sy, r[0] - p[0] * sx, r[1] - p[1] * sy), [*there, ("scale", (sx, sy)), *back]


def _round(steps: list[_Step], centre: Point) -> list[_Step]:
    return [("translate", (-centre[0], -centre[1])), *steps, ("translate", centre)] if any(centre) else steps


def _noted(stage: Stage, steps: list[_Step], statement: tuple[Any, ...]) -> Stage:
    """Inner transforms act first."""
    outer, statements, _ = stage[0].get(WORKING, ((), (), None))
    own = tuple((*step, by_amount(BARE, *step, None, False)[1]) for step in steps)
    return with_pen(stage, {WORKING: (own + outer, (statement, *statements), stage[1])})


def _clipped(stage: Stage, source: Source, span: Span, corners: tuple[Point, ...], own: Settings) -> Stage:
    pen, transform, clips = stage
    (x0, y0), (x1, y1) = corners
    places = [transforms.apply(transform, x, y) for x, y in ((x0, y0), (x1, y0), (x1, y1), (x0, y1))]
    for x, y in places:
        if fault := beyond_limit(x, y):
            raise placed(fault, span)
    p, q, r, s = [(snap(x), snap(y)) for x, y in places]
    (cutter,) = (pen | own).get("using clip", (None,))
    if transforms.keeps_axes(transform):
        return pen, transform, (Clip(Box.around([p, r]), cutter), *clips)
    if cutter:
        message = f"the transform slants this window, so '{cutter.name}' cannot cut to it"
        source.warn(message, span, "it masks pixels instead. Remove 'using' to accept that.")
    window = p, q, r, s
    return pen, transform, (Clip(Box.around(window), None, window), *clips)


def beyond_limit(x: float, y: float) -> SceneError | None:
    if abs(x) <= limits.COORDINATE and abs(y) <= limits.COORDINATE:
        return None
    message = f"the point {values.brief((x, y))} is past the limit of {limits.COORDINATE:,} for a coordinate"
    return SceneError(message, hint="look for a division by a very small number, or a large scale.")


def wrong_count(kind: str, count: int, fewest: int, most: float) -> SceneError:
    due = counted(fewest, "point") + ("" if most == fewest else " or more")
    return SceneError(f"this {kind} needs {due}, but has {count}", hint=vocabulary.usage(kind))
