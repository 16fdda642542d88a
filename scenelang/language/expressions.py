"""Expressions: each node of the tree knows its place in the source, and how to evaluate itself."""

import math
from collections.abc import Callable
from typing import Any, TypeVar

from .. import colors
from ..diagnostics import SceneError, Span, placed, reached_through, shortened, suggestion
from . import lanes, operators, values
from .builtins import FUNCTIONS
from .state import Scope
from .values import Array, Items, NotInLanes, Point, Range, Value

T = TypeVar("T")


class Node:
    __slots__ = ("end", "start")

    def __init__(self, start: int, end: int) -> None:
        self.start = start
        self.end = end

    @property
    def span(self) -> Span:
        return self.start, self.end


class Expression(Node):
    __slots__ = ()

    def evaluate(self, scope: Scope) -> Value:
        raise NotImplementedError

    def read(self, scope: Scope, check: Callable[[Value], T]) -> T:
        """Evaluate, and pass the value through a check whose error will point here."""
        value = self.evaluate(scope)
        try:
            return check(value)
        except SceneError as error:
            raise placed(error, self.span) from None


class Constant(Expression):
    __slots__ = ("value",)

    def __init__(self, start: int, end: int, value: Value) -> None:
        self.start, self.end, self.value = start, end, value

    def evaluate(self, scope: Scope) -> Value:
        return self.value


class Name(Expression):
    __slots__ = ("hint", "name")

    def __init__(self, start: int, end: int, name: str) -> None:
        self.start, self.end, self.name = start, end, name
        self.hint = ""  # for when it is unknown, if its place in the source suggests a cause

    def evaluate(self, scope: Scope) -> Value:
        name, around = self.name, scope  # `Scope.holder`, written out: no other line runs so often
        while name not in around.names and around.parent is not None:
            around = around.parent
        if name in around.names:
            return around.names[name]
        value = built_in(self.name, scope)
        if value is None:
            raise SceneError(f"nothing is called '{shortened(self.name)}'", self.span, self._advice(scope))
        return value

    def _advice(self, scope: Scope) -> str:
        name = self.name.lower()
        if name in ("width", "height", "frames"):
            return f"it is known after a '{'frames' if name == 'frames' else 'canvas'}' statement."
        if scope.holder(self.name + "()") or name in FUNCTIONS:
            return f"{self.name} is a function: call it with brackets, as in {self.name}(x)."
        known = [*scope.visible(), "pi", "true", "false", "frame", "presses", "width", "height"]
        return self.hint or suggestion(self.name, known, f"Make a name first, as in: let {shortened(self.name)} = 1")


class ColorName(Name):
    """A bare name where a colour is due. It means the CSS colour even if a number has the same name."""

    __slots__ = ()

    def evaluate(self, scope: Scope) -> Value:
        names, spelling = scope.holder(self.name), self.name.lower()
        if names is not None and type(names[self.name]) is values.Color:
            return names[self.name]
        if spelling in values.CONSTANTS:
            return values.constant(spelling)
        if names is None:
            advice = "Colours are CSS names such as red and skyblue, hex codes such as #3366cc, or rgb(51, 102, 204)."
            hint = suggestion(self.name, [*colors.NAMES, *scope.visible()], advice)
            raise SceneError(f"no colour is called '{shortened(self.name)}'", self.span, hint)
        return names[self.name]


def built_in(name: str, scope: Scope) -> Value:
    """The value of a name that the scene has not made itself, or None."""
    name, run = name.lower(), scope.run
    if name in values.CONSTANTS:
        return values.constant(name)
    if name == "frame":
        return float(run.frame)
    if name == "presses":
        run.reads_presses = True
        return run.presses
    if name in ("width", "height") and run.canvas:
        return float(getattr(run.canvas.box, name))
    return float(run.timing.frames) if name == "frames" and run.timing else None


class Template(Expression):
    """A string, with any `{expression}` in it."""

    __slots__ = ("parts", "raw")

    def __init__(self, start: int, end: int, parts: list[str | Expression], raw: str) -> None:
        self.start, self.end, self.parts, self.raw = start, end, parts, raw

    def evaluate(self, scope: Scope) -> Value:
        text = ""
        try:
            for part in self.parts:
                value = part if isinstance(part, str) else part.evaluate(scope)
                piece = values.as_text(value)
                scope.run.copies.spend(16 * len(piece) if isinstance(value, Items) else 0)
                text += piece
                values.made_string(text, scope.run.copies)
        except SceneError as error:
            raise placed(error, self.span) from None
        return text


class Pair(Expression):
    __slots__ = ("x", "y")

    def __init__(self, x: Expression, y: Expression) -> None:
        self.start, self.end, self.x, self.y = x.start, y.end, x, y

    def evaluate(self, scope: Scope) -> Value:
        return Point(self.x.read(scope, values.number), self.y.read(scope, values.number))


class Unary(Expression):
    __slots__ = ("operand", "operation")

    def __init__(self, start: int, end: int, operation: Callable[[Value], Value], operand: Expression) -> None:
        self.start, self.end, self.operation, self.operand = start, end, operation, operand

    def evaluate(self, scope: Scope) -> Value:
        return self.operand.read(scope, self.operation)


class Arithmetic(Expression):
    """A value with operations applied from left to right. Being flat, a sum may have any number of terms."""

    __slots__ = ("first", "links")

    def __init__(self, first: Expression, links: list[tuple[str, Expression]]) -> None:
        self.start, self.end, self.first = first.start, (links[-1][1] if links else first).end, first
        self.links = [(symbol, operators.ARITHMETIC[symbol], operand) for symbol, operand in links]

    def evaluate(self, scope: Scope) -> Value:
        left = self.first.evaluate(scope)
        for symbol, on_floats, operand in self.links:
            right = operand.evaluate(scope)
            if type(left) is float and type(right) is float:
                try:
                    result = on_floats(left, right)
                except (ArithmeticError, ValueError):
                    result = math.nan
                if -1e308 < result < 1e308:
                    left = result
                    continue
            try:
                left = operators.calculate(symbol, left, right, scope.run.copies)
            except SceneError as error:
                raise placed(error, (self.first.start, operand.end)) from None
        return left


class Comparison(Expression):
    """`a < b`, or a chain such as `a < b <= c`."""

    __slots__ = ("first", "links")

    def __init__(self, first: Expression, links: list[tuple[str, Expression]]) -> None:
        self.start, self.end, self.first, self.links = first.start, links[-1][1].end, first, links

    def evaluate(self, scope: Scope) -> Value:
        return self._from(0, self.first.evaluate(scope), scope)

    def _from(self, index: int, left: Value, scope: Scope) -> Value:
        symbol, operand = self.links[index]
        right = operand.evaluate(scope)
        try:
            holds = operators.relate(symbol, left, right, scope.run.copies)
        except SceneError as error:
            raise placed(error, self.span) from None
        if holds is False or index + 1 == len(self.links):
            return holds
        if holds is True:
            return self._from(index + 1, right, scope)
        return _settled(holds, False, lambda: self._from(index + 1, right, scope), scope)


class Logic(Expression):
    """Operands joined by `or` or by `and`. As in Python, the first that settles the matter is the result."""

    __slots__ = ("operands", "settles")

    def __init__(self, operands: list[Expression], settles: bool) -> None:
        self.start, self.end, self.operands, self.settles = operands[0].start, operands[-1].end, operands, settles

    def evaluate(self, scope: Scope) -> Value:
        return self._from(0, scope)

    def _from(self, first: int, scope: Scope) -> Value:
        for index in range(first, len(self.operands) - 1):
            value, holds = self.operands[index].read(scope, lambda v: (v, values.truth(v)))
            if type(holds) is Array:
                return _settled(value, self.settles, lambda rest=index + 1: self._from(rest, scope), scope)
            if holds == self.settles:
                return value
        return self.operands[-1].evaluate(scope)


def _settled(so_far: Any, settles: bool, rest: Callable[..., Value], scope: Scope) -> Any:
    """`so_far or rest` or `so_far and rest` on lanes, with the rest evaluated only where it is needed."""
    later = lanes.only(scope.run, so_far != settles, rest)
    if any(values.kind_of(part) != "a truth value" for part in (so_far, later) if part is not None):
        raise NotInLanes
    return so_far if later is None else so_far | later if settles else so_far & later


class Index(Expression):
    __slots__ = ("container", "index")

    def __init__(self, end: int, container: Expression, index: Expression) -> None:
        self.start, self.end, self.container, self.index = container.start, end, container, index

    def evaluate(self, scope: Scope) -> Value:
        container = self.container.read(scope, values.items)
        return self.index.read(scope, lambda index: operators.entry(container, index))


class ListOf(Expression):
    __slots__ = ("entries",)

    def __init__(self, start: int, end: int, entries: list[Expression]) -> None:
        self.start, self.end, self.entries = start, end, entries

    def evaluate(self, scope: Scope) -> Value:
        return Items([entry.evaluate(scope) for entry in self.entries])


class RangeOf(Expression):
    __slots__ = ("first", "last", "step")

    def __init__(self, first: Expression, last: Expression, step: Expression | None) -> None:
        self.start, self.end, self.first, self.last, self.step = first.start, (step or last).end, first, last, step

    def evaluate(self, scope: Scope) -> Value:
        first, last = self.first.read(scope, values.one_number), self.last.read(scope, values.one_number)
        step = self.step.read(scope, values.one_number) if self.step else 1.0
        if step == 0:
            raise SceneError("a range with step 0 would never end", self.span, "use a step above or below 0.")
        return Range(first, last, step)


class Comprehension(Expression):
    __slots__ = ("condition", "entry", "name", "source")

    def __init__(
        self, span: Span, entry: Expression, name: str, source: Expression, condition: Expression | None
    ) -> None:
        self.start, self.end = span
        self.entry, self.name, self.source, self.condition = entry, name, source, condition

    def evaluate(self, scope: Scope) -> Value:
        run, source = scope.run, self.source.read(scope, values.items)
        entries: list[Value] = []
        try:
            if self.condition is None:
                values.check_count(source.count)
            run.steps.foresee(source.count)
            for value in source:
                run.step()
                inner = Scope(run, scope, {self.name: value})
                try:
                    keep = self.condition is None or self.condition.read(inner, values.truth)
                    if type(keep) is Array:
                        raise NotInLanes
                    if keep:
                        entries.append(self.entry.evaluate(inner))
                except SceneError as error:
                    raise in_turn(error, self.name, value, self.span) from None
            values.check_count(len(entries))
        except SceneError as error:
            raise placed(error, self.source.span) from None
        return Items(entries)


def in_turn(error: SceneError, name: str, value: Value, span: Span) -> SceneError:
    return reached_through(error, f"in the turn where {name} = {values.brief(value)}", span)
