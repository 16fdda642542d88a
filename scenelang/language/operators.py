"""What the operators do to each kind of value."""

import math
import operator
from collections.abc import Callable
from typing import Any

import numpy as np

from .. import limits
from ..diagnostics import SceneError
from . import values
from .values import Array, Color, Items, NotInLanes, Point, Value, brief, is_number, kind_of

ARITHMETIC: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "//": operator.floordiv,
    "%": operator.mod,
    "^": math.pow,
}
ORDER: dict[str, Callable[[Any, Any], Any]] = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
SPELLINGS = {"**": "^", "≤": "<=", "≥": ">=", "≠": "!="}


def each(function: Callable[..., float], *arguments: Any) -> Any:
    """Call a function of floats, for each lane if there are lanes.

    NumPy's own sin, pow and the like may differ from Python's in the last bit, and that can move a pixel.
    """
    if Array not in map(type, arguments):
        return function(*arguments)
    columns = [column.tolist() for column in np.broadcast_arrays(*arguments)]
    return np.fromiter(map(function, *columns), np.float64, len(columns[0]))


def too_large() -> SceneError:
    return SceneError("this number is too large", hint="numbers go up to about 1e308.")


def calculate(symbol: str, left: Value, right: Value, copies: limits.Allowance) -> Value:
    if is_number(left) and is_number(right):
        return _on_numbers(symbol, left, right)
    if type(left) is Point and type(right) is Point and symbol in ("+", "-"):
        return Point(_on_numbers(symbol, left.x, right.x), _on_numbers(symbol, left.y, right.y))
    if type(left) is Point and is_number(right) and symbol in ("*", "/"):
        return Point(_on_numbers(symbol, left.x, right), _on_numbers(symbol, left.y, right))
    if is_number(left) and type(right) is Point and symbol == "*":
        return calculate(symbol, right, left, copies)
    if isinstance(left, Items) and isinstance(right, Items) and symbol == "+":
        return left.plus(right, copies)
    if type(left) is str and type(right) is str and symbol == "+":
        return values.made_string(left + right, copies)
    raise SceneError(f"'{symbol}' does not work on {kind_of(left)} and {kind_of(right)}", hint=_remedy(left, right))


def _on_numbers(symbol: str, left: Any, right: Any) -> Any:
    try:
        result = each(math.pow, left, right) if symbol == "^" else ARITHMETIC[symbol](left, right)
    except ZeroDivisionError:
        raise SceneError("this divides by zero", hint="test the divisor with 'if' first.") from None
    except ValueError:
        hint = "a negative number has only whole powers, and zero has no negative ones."
        raise SceneError(f"{brief(left)} to the power {brief(right)} is not a real number", hint=hint) from None
    except OverflowError:
        raise too_large() from None
    if type(result) is float and not math.isfinite(result):
        raise too_large()
    return result


def _remedy(left: Value, right: Value) -> str:
    kinds = {kind_of(left), kind_of(right)}
    remedies = {
        "a string": 'put a value into a string with braces, as in "score {n}".',
        "a list": "+ joins two lists, as in xs + [4].",
        "a colour": "blend colours with mix(red, blue, 0.5).",
        "a point": "add a point to a point, as in p + (1, 2), or multiply it by a number.",
    }
    return next((remedies[kind] for kind in remedies if kind in kinds), "use 'if' to act on true or false.")


UNARY: dict[str, Callable[[Value], Value]] = {
    "-": lambda value: Point(-value.x, -value.y) if type(value) is Point else -values.number(value),
    "+": lambda value: value if type(value) is Point else values.number(value),
    "not": lambda value: values.truth(value) ^ True,
}
MEMBERS: dict[str, Callable[[Value], Value]] = {
    "x": lambda value: values.point(value).x,
    "y": lambda value: values.point(value).y,
}


def relate(symbol: str, left: Value, right: Value, copies: limits.Allowance) -> Any:
    if type(left) is float and type(right) is float:
        return ORDER[symbol](left, right) if symbol in ORDER else (left == right) == (symbol == "==")
    if symbol not in ORDER:
        return _equal(left, right, copies) == (symbol == "==")
    if (is_number(left) and is_number(right)) or (type(left) is str and type(right) is str):
        return ORDER[symbol](left, right)
    hint = "only two numbers, or two strings, have an order."
    raise SceneError(f"'{symbol}' cannot compare {kind_of(left)} with {kind_of(right)}", hint=hint)


def _equal(left: Value, right: Value, copies: limits.Allowance) -> Any:
    if isinstance(left, Items) and isinstance(right, Items):
        if left is right or left.count != right.count:
            return left is right
        values.check_count(left.count)
        for one, other in zip(left, right, strict=True):
            copies.spend(16)  # comparing is that much slower than copying
            if not _equal(one, other, copies):
                return False
        return True
    if type(left) is Point and type(right) is Point:
        return (left.x == right.x) & (left.y == right.y)
    if type(left) is Color and type(right) is Color:
        return left.packed == right.packed
    if is_number(left) and is_number(right):
        return left == right
    if Array in (type(left), type(right)):
        raise NotInLanes
    return type(left) is type(right) and left == right


def entry(container: Value, index: Value) -> Value:
    """`container[index]`."""
    listed = values.items(container)
    if type(values.number(index)) is Array:
        if listed.count > 100_000 or (index % 1).any() or not ((-listed.count <= index) & (index < listed.count)).all():
            raise NotInLanes
        return _picked(listed.part(0, listed.count), index.astype(np.int64))
    if not index.is_integer():
        raise SceneError(f"an index must be a whole number, not {brief(index)}", hint="floor( ) makes it whole.")
    if not -listed.count <= index < listed.count:
        hint = f"its indexes go from 0 to {listed.count - 1}." if listed.count else "the list is empty."
        raise SceneError(f"this list has no item {brief(index)}", hint=hint)
    return listed.at(int(index) % listed.count)


def _picked(stack: Value, index: Any) -> Value:
    if type(stack) is Point:
        return Point(stack.x[index], stack.y[index])
    return Color(stack.packed[index]) if type(stack) is Color else stack[index]
