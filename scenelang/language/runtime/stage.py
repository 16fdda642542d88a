"""The stage on which a shape is drawn: the pen, the transform and the clips that enclosing statements have set."""

from typing import Any, TypeAlias

from ... import limits
from ...algorithms.steps import snap
from ...diagnostics import SceneError, Source, counted, placed
from ...scene import Box, Clip
from ..syntax import vocabulary
from ..syntax.nodes import Staged
from . import transforms, values
from .transforms import Transform
from .values import Point

Settings: TypeAlias = dict[str, Any]
Stage: TypeAlias = tuple[Settings, Transform, tuple[Clip, ...]]
"""It never changes, so a block ends by putting back the stage that it found."""

BARE: Stage = {}, transforms.IDENTITY, ()


def with_pen(stage: Stage, settings: Settings) -> Stage:
    pen, transform, clips = stage
    return pen | settings, transform, clips


def transformed(stage: Stage, kind: str, amount: tuple[Any, ...], about: tuple[Any, ...] | None) -> Stage:
    pen, outer, clips = stage
    if kind == "translate":
        return pen, outer[:4] + transforms.apply(outer, *amount), clips
    inner = transforms.of_statement(kind, *amount)
    return pen, transforms.after(outer, transforms.about(inner, *about) if about else inner), clips


def clipped(stage: Stage, source: Source, statement: Staged, corners: tuple[Point, ...], own: Settings) -> Stage:
    pen, transform, clips = stage
    span = statement.start, statement.operands[-1].end
    for operand, (x, y) in zip(statement.operands, corners, strict=True):
        if fault := beyond_limit(x, y):
            raise placed(fault, operand.span)
    if len(corners) != 2:
        raise placed(wrong_count("clip", len(corners), 2, 2), span)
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
