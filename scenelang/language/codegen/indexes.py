"""Write the index of a list as a Python int.

Checking and converting a float at each `grid[(y + dy) % n][x]` takes longer than all the rest. So a variable that
never changes and that stands in an index has a *twin*, which is converted once, and the index is worked out on twins.
"""

import ast
import math
from collections.abc import Iterator
from typing import Any

from scenelang.language.analysis import resolved
from scenelang.language.analysis.inference import Kinds
from scenelang.language.analysis.resolved import Use, Variable
from scenelang.language.runtime import sequences
from scenelang.language.runtime.kinds import NUMBER, dicts_in
from scenelang.language.runtime.operators import on_numbers
from scenelang.language.runtime.values import Value
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Constant, Expression, Node

from .context import Context
from .terms import Held
from .writer import Suspect

_LARGEST_TWIN = 2.0**24
_OUT_OF_RANGE = 2**1024


class _Inexact:
    """The twin of a number that is large or not whole. It computes as a scene does."""

    def __init__(self, number: float) -> None:
        self._number = number

    def __float__(self) -> float:
        return self._number

    def __index__(self) -> int:
        return int(self._number) if self._number.is_integer() else _OUT_OF_RANGE

    @staticmethod
    def _methods(symbol: str) -> Any:
        def method(left: Any, right: Any) -> "_Inexact":
            return _Inexact(on_numbers(symbol, float(left), float(right)))

        return method, lambda right, left: method(left, right)

    __add__, __radd__ = _methods("+")
    __sub__, __rsub__ = _methods("-")
    __mul__, __rmul__ = _methods("*")
    __mod__, __rmod__ = _methods("%")
    __floordiv__, __rfloordiv__ = _methods("//")


def twin_of(number: float) -> int | _Inexact:
    return int(number) if number.is_integer() and abs(number) < _LARGEST_TWIN else _Inexact(number)


def twinned(root: Node, kinds: Kinds) -> Iterator[Variable]:
    """The variables that need a twin."""
    for node in resolved.within(root):
        if isinstance(node, nodes.Index) and _is_exact(node.index, kinds) and not dicts_in(kinds.of(node.container)):
            yield from (part.variable for part in resolved.within(node.index) if isinstance(part, Use))


def _is_exact(index: Expression, kinds: Kinds) -> bool:
    return _bound(index, kinds) < 2**53


def _bound(node: Expression, kinds: Kinds) -> float:
    """On every step of the working on ints; infinite if it cannot be done on them."""
    if isinstance(node, Constant):
        return abs(node.value) if type(node.value) is float and node.value.is_integer() else math.inf
    if isinstance(node, Use):
        is_fixed = not node.variable.is_changed and not node.variable.is_late
        return _LARGEST_TWIN if is_fixed and kinds.of(node) == NUMBER else math.inf
    if not isinstance(node, nodes.Arithmetic) or len(node.links) > 4:
        return math.inf
    bound = _bound(node.first, kinds)
    for symbol, operand in node.links:
        other = _bound(operand, kinds) if symbol in ("+", "-", "*", "%", "//") else math.inf
        bound = max(bound, 1) * max(other, 1) if symbol == "*" else bound + other
    return bound


def give_twin(ctx: Context, variable: Variable) -> None:
    """The variable has just got its value."""
    if twin := ctx.twins.get(variable):
        py, number = ctx.py, ctx.read(variable).terms[0]
        tests = [py.call(py.attribute(number.code, "is_integer"))]
        if number.bound >= _LARGEST_TWIN:
            tests += py.operate(number.code, "<", _LARGEST_TWIN), py.operate(number.code, ">", -_LARGEST_TWIN)
        py.current.made.add(twin)
        py.assign(
            twin, py.choose(py.logic(False, tests), py.call(math.floor, number.code), py.call(_Inexact, number.code))
        )


def operands(ctx: Context, node: nodes.Index) -> tuple[Held, Held | None]:
    """The container, and the index unless that is left to twins."""
    if _is_exact(node.index, ctx.kinds) and not dicts_in(ctx.kinds.of(node.container)):
        return ctx.value(node.container), None
    container, index = ctx.in_order([node.container, node.index])
    return container, index


def place(ctx: Context, node: nodes.Index, whole: ast.expr, index: Held | None) -> tuple[ast.expr, list[Suspect]]:
    """Code for the index, which is out of range if the number is not whole; and what to ask if using it fails."""
    py, suspects = ctx.py, list[Suspect]()
    if index is None:
        py.site(node.index.span, suspects)
        number = code = _on_twins(ctx, node.index, suspects)
    else:
        number = ctx.terms.simple(ctx.checked(index, NUMBER, sequences.index_number, node.index.span).terms[0]).code
        is_whole = py.call(py.attribute(number, "is_integer"))
        code = py.choose(is_whole, py.call(math.floor, number), py.constant(_OUT_OF_RANGE))
    return code, [Suspect(node.index.span, _entry, [whole, number])]


def _on_twins(ctx: Context, node: Expression, suspects: list[Suspect]) -> ast.expr:
    py = ctx.py
    if isinstance(node, Constant):
        return py.constant(int(node.value))
    if isinstance(node, Use):
        return py.name(ctx.twins[node.variable])
    assert isinstance(node, nodes.Arithmetic)
    left = _on_twins(ctx, node.first, suspects)
    for symbol, operand in node.links:
        right = _on_twins(ctx, operand, suspects)
        suspects.append(Suspect((node.first.start, operand.end), _operate, [py.constant(symbol), left, right]))
        left = py.operate(left, symbol, right)
    return left


def _operate(symbol: str, left: Any, right: Any) -> None:
    on_numbers(symbol, float(left), float(right))


def _entry(container: Value, index: Any) -> None:
    sequences.entry(container, float(index))
