"""The stage on which a shape is drawn: the pen, the transform and the clips that enclosing statements have set."""

import math
from typing import Any, TypeAlias

from scenelang.algorithms.algorithm import Family
from scenelang.base import limits
from scenelang.base.diagnostics import SceneError, Source, Span, placed
from scenelang.base.phrases import counted
from scenelang.base.rounding import snap
from scenelang.language.runtime import values
from scenelang.language.runtime.values import Point
from scenelang.language.syntax.nodes import Staged
from scenelang.language.syntax.using import setting_for
from scenelang.language.words import statements
from scenelang.model import transforms
from scenelang.model.geometry import Box
from scenelang.model.style import Clip
from scenelang.model.transforms import Amount, Placement, SimpleTransform, Transform, WrittenTransform

Settings: TypeAlias = dict[str, Any]

BY_POINTS = ("clip", "reflect", "viewport")
"""The statements whose operands are the corners of a window, or the ends of a mirror."""

_SimpleStep: TypeAlias = tuple[str, Amount]
"""A simple transform's word, and its amount."""


class Stage:
    """It never changes, so a block ends by putting back the stage that it found. Only a trace has a placement."""

    __slots__ = ("clips", "pen", "placement", "transform")

    def __init__(
        self, pen: Settings, transform: Transform, clips: tuple[Clip, ...], placement: Placement | None
    ) -> None:
        self.pen = pen
        self.transform = transform
        self.clips = clips
        self.placement = placement


def with_pen(stage: Stage, settings: Settings) -> Stage:
    return Stage(stage.pen | settings, stage.transform, stage.clips, stage.placement)


def by_amount(stage: Stage, word: str, amount: Any, about: Any) -> Stage:
    """`translate`, `rotate`, `scale` or `shear`. The numbers may be arrays, unless this is for a trace."""
    outer = stage.transform
    if word == "translate":
        whole = outer[:4] + transforms.apply(outer, *amount)
    else:
        amount = (amount, amount) if word == "scale" and type(amount) is not tuple else amount
        inner = transforms.of_statement(word, amount)
        whole = transforms.after(outer, transforms.about(inner, *about) if about else inner)
    if stage.placement is None:
        return Stage(stage.pen, whole, stage.clips, None)
    steps = _around([(word, amount)], about or (0.0, 0.0))
    return _noted(stage, whole, steps, WrittenTransform(word, amount, (about,) if about else ()))


def by_points(stage: Stage, source: Source, statement: Staged, corners: tuple[Point, ...], clauses: Settings) -> Stage:
    span = statement.start, statement.operands[-1].end
    for operand, (x, y) in zip(statement.operands, corners, strict=True):
        if fault := beyond_limit(x, y):
            raise placed(fault, operand.span)
    if len(corners) != 2 and statement.kind != "viewport":
        raise placed(wrong_count(statement.kind, len(corners), 2, 2), span)
    if statement.kind != "reflect":
        if len(stage.clips) == limits.CLIPS:
            message = f"this passes the limit of {limits.CLIPS:,} clips inside one another"
            raise SceneError(message, span, "see that each recursion can stop, or move the clip out of it.")
        clip = _clip(with_pen(stage, clauses), source, span, corners[-2:])
        stage = Stage(stage.pen, stage.transform, (clip, *stage.clips), stage.placement)
    if statement.kind == "clip":
        return stage
    try:
        inner, steps = _reflection(*corners) if statement.kind == "reflect" else _viewport(*corners)
    except SceneError as error:
        raise placed(error, span) from None
    whole = transforms.after(stage.transform, inner)
    return _noted(stage, whole, steps, WrittenTransform(statement.kind, None, corners))


def _reflection(p: Point, q: Point) -> tuple[Transform, list[_SimpleStep]]:
    dx, dy = q[0] - p[0], q[1] - p[1]
    if not dx and not dy:
        raise SceneError("a mirror is a line, but these two points are the same", hint=statements.usage("reflect"))
    angle = math.degrees(math.atan(dy / dx)) if dx else None
    steps: list[_SimpleStep] = [("scale", (-1.0, 1.0) if angle is None else (1.0, -1.0))]
    steps = [("rotate", -angle), *steps, ("rotate", angle)] if angle else steps
    return transforms.about(transforms.reflection(dx, dy), *p), _around(steps, p)


def _viewport(p: Point, q: Point, r: Point, s: Point) -> tuple[Transform, list[_SimpleStep]]:
    if p[0] == q[0] or p[1] == q[1]:
        raise SceneError("this window has no width or no height", hint="give two opposite corners before 'onto'.")
    sx, sy = (s[0] - r[0]) / (q[0] - p[0]), (s[1] - r[1]) / (q[1] - p[1])
    there: list[_SimpleStep] = [("translate", (-p[0], -p[1]))] if any(p) else []
    back: list[_SimpleStep] = [("translate", r)] if any(r) else []
    return (sx, 0.0, 0.0, sy, r[0] - p[0] * sx, r[1] - p[1] * sy), [*there, ("scale", (sx, sy)), *back]


def _around(steps: list[_SimpleStep], centre: Point) -> list[_SimpleStep]:
    return [("translate", (-centre[0], -centre[1])), *steps, ("translate", centre)] if any(centre) else steps


def _noted(stage: Stage, whole: Transform, steps: list[_SimpleStep], written: WrittenTransform) -> Stage:
    """The stage with a new transform, and for a trace with its working. Inner transforms act first."""
    outer = stage.placement
    if outer is None:
        return Stage(stage.pen, whole, stage.clips, None)
    simple = (SimpleTransform(word, amount, transforms.of_statement(word, amount)) for word, amount in steps)
    placement = Placement((*simple, *outer.steps), (written, *outer.statements), whole)
    return Stage(stage.pen, whole, stage.clips, placement)


def _clip(stage: Stage, source: Source, span: Span, corners: tuple[Point, ...]) -> Clip:
    (x0, y0), (x1, y1) = corners
    places = [transforms.apply(stage.transform, x, y) for x, y in ((x0, y0), (x1, y0), (x1, y1), (x0, y1))]
    for x, y in places:
        if fault := beyond_limit(x, y):
            raise placed(fault, span)
    window = tuple((snap(x), snap(y)) for x, y in places)
    (cutter,) = stage.pen.get(setting_for(Family.CLIP), (None,))
    if transforms.keeps_axes(stage.transform):
        xs, ys = zip(*places, strict=True)
        exact = () if stage.placement is None else (min(xs), min(ys), max(xs), max(ys))
        return Clip(Box.around(window[::2]), cutter, exact=exact)
    if cutter:
        message = f"the transform slants this window, so '{cutter.name}' cannot cut to it"
        source.warn(message, span, "it masks pixels instead. Remove 'using' to accept that.")
    return Clip(Box.around(window), None, window)


def beyond_limit(x: float, y: float) -> SceneError | None:
    if abs(x) <= limits.COORDINATE and abs(y) <= limits.COORDINATE:
        return None
    message = f"the point {values.brief((x, y))} is past the limit of {limits.COORDINATE:,} for a coordinate"
    return SceneError(message, hint="look for a division by a very small number, or a large scale.")


def wrong_count(kind: str, count: int, fewest: int, most: float) -> SceneError:
    due = counted(fewest, "point") + ("" if most == fewest else " or more")
    return SceneError(f"this {kind} needs {due}, but has {count}", hint=statements.usage(kind))
