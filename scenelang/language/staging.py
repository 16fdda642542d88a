"""Statements that set the stage for shapes: canvas, frames, pen, transforms, clip and compare."""

import re
from functools import partial
from typing import Any

from .. import colors, limits
from ..diagnostics import SceneError, Span, placed, shortened
from ..scene import Box, Canvas, Clip, Contender, Contest, Polygon, Shape, Timing, unbatched
from . import clauses, shapes, using, values, vocabulary
from .expressions import Expression
from .output import Output
from .state import Scope
from .statements import Block, Statement, WithBlock
from .transforms import IDENTITY, Transform, rotation
from .values import Point, Value


class _Once(Statement):
    """A statement about the whole scene."""

    __slots__ = ("clauses", "operand")
    draws = False

    def __init__(self, span: Span, operand: Expression, own: clauses.Clauses) -> None:
        self.start, self.end = span
        self.operand, self.clauses = operand, own


class SetCanvas(_Once):
    __slots__ = ()

    def run(self, scope: Scope) -> None:
        run = scope.run
        run.in_order()
        if run.canvas is not None:
            raise SceneError("this scene has a canvas already", self.span, "keep one 'canvas' statement.")
        if run.has_drawn:
            raise SceneError("'canvas' must come before every shape", self.span, "move it to the top of the scene.")
        width, height = self.operand.read(scope, _size)
        settings = clauses.evaluate(self.clauses, scope)
        origin, zoom = settings.get("origin", "bottom-left"), settings.get("zoom", 1)
        try:
            limits.check_picture(width * zoom, height * zoom, "the zoomed canvas", "use a smaller zoom.")
        except SceneError as error:
            raise placed(error, self.span) from None
        y_up = settings.get("y", "down" if origin == "top-left" else "up") == "up"
        if origin == "center":
            x_min, y_min = -(width // 2), -(height // 2)
        else:
            x_min, y_min = 0, 0 if y_up == (origin == "bottom-left") else 1 - height
        background = settings.get("background", colors.WHITE)
        background = background if background >> 24 > 0 else colors.CLEAR
        box = Box(x_min, y_min, x_min + width - 1, y_min + height - 1)
        run.canvas = Canvas(box, y_up, background, zoom, "grid" in settings, "axes" in settings)


def _size(value: Value) -> tuple[int, int]:
    if type(value) is not Point:
        raise values.mismatch("a width and a height", value, vocabulary.usage("canvas"))
    width = values.whole(value.x, 1, limits.SIDE, "the canvas's width")
    height = values.whole(value.y, 1, limits.SIDE, "the canvas's height")
    limits.check_picture(width, height, "the canvas", "make it smaller.")
    return width, height


class SetFrames(_Once):
    __slots__ = ()

    def run(self, scope: Scope) -> None:
        scope.run.in_order()
        if scope.run.timing is not None:
            raise SceneError("this scene has its frames already", self.span, "keep one 'frames' statement.")
        count = self.operand.read(scope, lambda value: values.whole(value, 1, limits.FRAMES, "the number of frames"))
        scope.run.timing = Timing(count, clauses.evaluate(self.clauses, scope).get("fps", 30.0))


class SetPen(Statement):
    """`pen` without a block. With one, it is the first statement of a block round that block."""

    __slots__ = ("clauses",)
    draws = False

    def __init__(self, span: Span, own: clauses.Clauses) -> None:
        self.start, self.end = span
        self.clauses = own

    def run(self, scope: Scope) -> None:
        scope.run.pen = scope.run.pen | clauses.evaluate(self.clauses, scope)


class Transformed(WithBlock):
    __slots__ = ("clauses", "kind", "operand")

    def __init__(self, start: int, kind: str, operand: Expression, own: clauses.Clauses, block: Block) -> None:
        self.start, self.end = start, block.end
        self.kind, self.operand, self.clauses, self.block = kind, operand, own, block

    def run(self, scope: Scope) -> None:
        run = scope.run
        outer, inner = run.transform, self.operand.read(scope, self._transform)
        about = clauses.evaluate(self.clauses, scope).get("about")
        run.transform = outer.after(inner.about(_vector(about)) if about else inner)
        try:
            self.block.run(scope)
        finally:
            run.transform = outer

    def _transform(self, value: Value) -> Transform:
        if self.kind == "rotate":
            return rotation(values.one_number(value))
        by = _vector(Point(value, value) if self.kind == "scale" and values.is_number(value) else value)
        if self.kind == "scale":
            return Transform(complex(by.real, 0), complex(0, by.imag))
        return Transform(origin=by) if self.kind == "translate" else Transform(complex(1, by.imag), complex(by.real, 1))


def _vector(value: Value) -> complex:
    point = values.point(value)
    return complex(values.one_number(point.x), values.one_number(point.y))


class Clipped(WithBlock):
    __slots__ = ("clauses", "operands")

    def __init__(self, start: int, operands: tuple[Expression, ...], own: clauses.Clauses, block: Block) -> None:
        self.start, self.end, self.operands, self.clauses, self.block = start, block.end, operands, own, block

    def run(self, scope: Scope) -> None:
        run = scope.run
        outer = run.clips
        run.clips = self._clip(scope), *outer
        try:
            self.block.run(scope)
        finally:
            run.clips = outer

    def _clip(self, scope: Scope) -> Clip:
        run, span = scope.run, (self.start, self.operands[-1].end)
        places = [operand.read(scope, partial(shapes.place, IDENTITY)) for operand in self.operands]
        settings: dict[str, Any] = run.pen | clauses.evaluate(self.clauses, scope)
        (cutter,) = settings.get("using clip", (None,))
        try:
            window = shapes.corners(
                "clip", [(values.one_number(x), values.one_number(y)) for x, y in places], run.transform
            )
        except SceneError as error:
            raise placed(error, span) from None
        if not isinstance(window, Polygon):
            return Clip(Box.around(window.points), cutter)
        if cutter:
            message = f"the transform slants this window, so '{cutter.name}' cannot cut to it"
            run.source.warn(message, span, "it masks pixels instead. Remove 'using' to accept that.")
        return Clip(Box.around(window.points), None, window.points)


class Compare(WithBlock):
    __slots__ = ()

    def __init__(self, start: int, block: Block) -> None:
        self.start, self.end, self.block = start, block.end, block

    def run(self, scope: Scope) -> None:
        run = scope.run
        run.in_order()
        output, pen, inner = run.output, run.pen, Scope(run, scope, {})
        contenders: list[Contender] = []
        try:
            for statement in self.block.statements:
                run.output = Output()
                statement.run(inner)
                if statement.draws:
                    contenders += _contenders(statement, run.output, run.source.text)
        finally:
            run.output, run.pen = output, pen
        keyword = self.start, self.start + len("compare")
        if len(contenders) > using.MOST_CONTENDERS:
            raise using.too_many(keyword)
        if len(contenders) < 2:
            raise SceneError("a comparison needs two contenders or more", keyword, vocabulary.usage("compare"))
        run.output.add(Contest(tuple(contenders), self.span))


def _contenders(statement: Statement, output: Output, text: str) -> list[Contender]:
    """What one statement of a `compare` block enters: itself, or each algorithm of its own `using` list."""
    drawn = list(unbatched(output.finish()))
    plain = tuple(item for item in drawn if isinstance(item, Shape))
    if len(drawn) == 1 and isinstance(drawn[0], Contest):
        return list(drawn[0].contenders)
    if len(plain) < len(drawn):
        hint = "give each of its algorithms a statement of its own in the compare block."
        raise SceneError("this contender has a comparison inside it", statement.span, hint)
    name, color = text[statement.start : statement.end], None
    if isinstance(statement, shapes.DrawShape):
        for setting, value, _ in statement.clauses:
            if setting == "color":  # the legend shows the colour, so the name need not
                before = re.sub(r"(?i)colou?r\W*$", "", text[statement.start : value.start])
                name, color = before + text[value.end : statement.end], plain[0].color
    return [Contender(shortened(" ".join(name.split()), 60), plain, color)]
