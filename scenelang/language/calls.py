"""Calls of built-in functions and of those that a scene defines."""

from collections.abc import Callable
from typing import NamedTuple

from .. import limits
from ..diagnostics import SceneError, counted, placed, reached_through, shortened, suggestion
from . import values, vocabulary
from .builtins import FUNCTIONS
from .expressions import Expression
from .state import Scope
from .values import Items, Value

_WRITTEN_OTHERWISE = {
    "range": "a range is written 0..9, and includes both ends.",
    "pow": "a power is written x ^ 2.",
    "str": 'put a value into a string with braces, as in "score {n}".',
}


class Function(NamedTuple):
    """What a `def` makes."""

    parameters: list[str]
    body: Callable[[Scope], Value]
    gives_value: bool
    home: Scope


class Call(Expression):
    __slots__ = ("arguments", "builtin", "is_statement", "key", "name")

    def __init__(self, start: int, end: int, name: str, arguments: list[Expression], is_statement: bool) -> None:
        self.start, self.end, self.name, self.arguments, self.is_statement = start, end, name, arguments, is_statement
        self.key = name + "()"
        self.builtin = FUNCTIONS.get(name.lower())

    def evaluate(self, scope: Scope) -> Value:
        names = scope.holder(self.key)
        builtin = self.builtin
        try:
            if names is not None:
                return self._call(names[self.key], scope)
            if builtin is None:
                raise self._unknown(scope)
            if self.is_statement or not builtin.fewest <= len(self.arguments) <= builtin.most:
                raise self._misuse(True, builtin.usage)
            arguments = [argument.evaluate(scope) for argument in self.arguments]
            if builtin.reads_list and isinstance(arguments[0], Items):
                values.check_count(arguments[0].count)
                scope.run.copies.spend(16 * arguments[0].count)
            return (
                builtin.function(scope.run.random(), *arguments) if builtin.is_random else builtin.function(*arguments)
            )
        except SceneError as error:
            raise placed(error, self.span) from None

    def _call(self, function: Function, scope: Scope) -> Value:
        if function.gives_value == self.is_statement or len(self.arguments) != len(function.parameters):
            raise self._misuse(function.gives_value, f"{self.name}({', '.join(function.parameters)})")
        arguments = [argument.evaluate(scope) for argument in self.arguments]
        run = scope.run
        run.step()
        if run.depth == limits.CALL_DEPTH:
            hint = "a function that calls itself needs an 'if' that stops it."
            raise SceneError(f"calls go deeper than the limit of {limits.CALL_DEPTH}", hint=hint)
        run.depth += 1
        try:
            result = function.body(Scope(run, function.home, dict(zip(function.parameters, arguments, strict=True))))
        except SceneError as error:
            call = f"{self.name}({', '.join(map(values.brief, arguments))})"
            raise reached_through(error, f"in the call {call}", self.span) from None
        run.depth -= 1
        return result

    def _misuse(self, gives_value: bool, usage: str) -> SceneError:
        if gives_value and self.is_statement:
            return SceneError(f"{self.name} gives a value, but nothing uses it", hint=f"keep it: let v = {usage}")
        if not gives_value and not self.is_statement:
            hint = f"call it on a line of its own, or define a value: def {usage} = ..."
            return SceneError(f"{self.name} runs statements, and gives no value", hint=hint)
        return SceneError(f"{self.name} cannot take {counted(len(self.arguments), 'value')}", hint=f"write {usage}.")

    def _unknown(self, scope: Scope) -> SceneError:
        own = [name.removesuffix("()") for name in scope.visible() if name.endswith("()")]
        hint = suggestion(self.name, [*own, *FUNCTIONS], "A function of your own needs its 'def' before the call.")
        if self.name.lower() in _WRITTEN_OTHERWISE:
            hint = _WRITTEN_OTHERWISE[self.name.lower()]
        elif self.is_statement and not suggestion(self.name, own):
            meant = vocabulary.statement_meant(self.name, 0.75)
            hint = vocabulary.offer(meant) if meant else hint
        span = self.start, self.start + len(self.name)
        return SceneError(f"no function is called '{shortened(self.name)}'", span, hint)
