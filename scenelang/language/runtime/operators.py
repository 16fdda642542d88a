"""What the operators do to each kind of value.

Compiled code uses Python's own operators where it knows the kinds. It comes here where it does not, and to learn
what is wrong when one of those has failed.
"""

import math
import operator
from collections.abc import Callable
from functools import partial
from typing import Any

from scenelang.base import limits
from scenelang.base.diagnostics import SceneError

from . import bits, channels, ordering, sequences, values
from .dicts import Dict, key_of
from .lists import List
from .meter import Meter
from .values import Value, brief, kind_of

ARITHMETIC: dict[str, Callable[[Any, Any], Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "//": operator.floordiv,
    "%": operator.mod,
    "^": math.pow,
    **bits.OPERATORS,
}
ORDER: dict[str, Callable[[Any, Any], Any]] = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
IN_PLACE = {"+=": "+", "*=": "*"}
"""These differ from the plain operators only in that they change a list where it is."""
SCALING = "*", "/", "//", "%"
"""What a point can do with a number. With another point, it can also add and subtract."""


def calculate(meter: Meter, symbol: str, left: Value, right: Value) -> Value:
    if symbol in IN_PLACE:
        symbol = IN_PLACE[symbol]
        if type(left) is List:
            return _changed(meter, symbol, left, right)
    if type(left) is float and type(right) is float:
        return on_numbers(symbol, left, right)
    if type(left) is tuple and type(right) is tuple and len(left) == len(right) and symbol in ("+", "-", *SCALING):
        return tuple([on_numbers(symbol, one, other) for one, other in zip(left, right, strict=True)])
    if type(left) is tuple and type(right) is float and symbol in SCALING:
        return tuple([values.number(on_numbers(symbol, part, right)) for part in left])
    if type(left) is int and type(right) is float and symbol in ("*", "/"):
        return int(channels.with_number(partial(on_numbers, symbol), left, right))
    if type(left) is int and type(right) is int and symbol in channels.BETWEEN_COLORS:
        return int(channels.with_color(channels.BETWEEN_COLORS[symbol], left, right))
    if type(left) is bool and type(right) is bool and symbol in ("&", "|"):
        return left and right if symbol == "&" else left or right
    if bool in (type(left), type(right)) and {type(left), type(right)} <= {bool, float, tuple}:  # true counts as 1
        return calculate(meter, symbol, *(float(value) if type(value) is bool else value for value in (left, right)))
    if type(left) is List and type(right) is List and symbol == "+":
        return left.plus(right, meter)
    if type(left) is str and type(right) is str and symbol == "+":
        sequences.make_room(meter, len(left) + len(right))
        return left + right
    if symbol == "*" and type(right) is float and (type(left) is List or type(left) is str):
        return sequences.repeated(meter, left, right)
    if symbol == "*" and type(left) is float and type(right) in (tuple, int, List, str):
        return calculate(meter, symbol, right, left)
    raise SceneError(f"'{symbol}' does not work on {kind_of(left)} and {kind_of(right)}", hint=_remedy(left, right))


def _changed(meter: Meter, symbol: str, left: List, right: Value) -> List:
    if symbol == "+" and type(right) is List:
        sequences.extend(meter, left, right)
    else:
        left.items, left.lease = values.a_list(calculate(meter, symbol, left, right)).items, None
    return left


def on_numbers(symbol: str, left: float, right: float) -> float:
    try:
        result: float = ARITHMETIC[symbol](left, right)
    except ZeroDivisionError:
        raise SceneError("this divides by zero", hint="test the divisor with 'if' first.") from None
    except ValueError:
        hint = "a negative number has only whole powers, and zero has no negative ones."
        raise SceneError(f"{brief(left)} to the power {brief(right)} is not a real number", hint=hint) from None
    except OverflowError:
        error = limits.too_large()
        advice = " ^ is the power: for the exclusive or, write xor(a, b)." if symbol == "^" else ""
        raise SceneError(error.message, hint=f"{error.hint}{advice}") from None
    return result if result - result == 0.0 else values.finite(result, left, right)


def _remedy(left: Value, right: Value) -> str:
    if values.is_none(left) or values.is_none(right):
        return "one of them is none, so test for that first, with == none."
    kinds = {kind_of(left), kind_of(right)}
    remedies = {
        "a string": 'put a value into a string with braces, as in "score {n}".',
        "a list": "+ joins two lists, as in xs + [4].",
        "a dict": "d.update(other) adds the entries of another dict.",
        "a colour": "multiply a colour by a number, add two, or take a channel, as in c.r.",
        "a point of three parts": "add points that have the same number of parts, or multiply one by a number.",
        "a point": "add a point to a point, as in p + (1, 2), or multiply it by a number.",
    }
    return next(remedies[kind] for kind in remedies if kind in kinds)


def unary(symbol: str, value: Value) -> Value:
    """A sign, `not`, `~`, or a part such as `.x`."""
    if symbol == "not":
        return not values.truth(value)
    if type(value) is bool and symbol in "+-":
        value = float(value)
    if symbol == "+":
        return value if type(value) is tuple else values.number_or_inf(value)
    if symbol == "-":
        return tuple([-part for part in value]) if type(value) is tuple else -values.number_or_inf(value)
    if symbol == "~":
        return float(~bits.bits_of(value))
    if symbol in (".r", ".g", ".b"):
        return float(channels.channels_of(values.color(value))["rgb".index(symbol[1])])
    parts, index = values.vector(value), "xyz".index(symbol[1])
    if index >= len(parts):
        raise SceneError(f"the point {brief(value)} has no .z", hint="give it three parts, as in (1, 2, 0).")
    return parts[index]


def relate(meter: Meter, symbol: str, left: Value, right: Value) -> bool:
    if symbol in ("==", "!="):
        return ordering.equal(meter, left, right) == (symbol == "==")
    if symbol in ("is", "is not"):  # a list or a dict is only itself, and anything else is all that equals it
        return (type(left) is type(right) and left == right) == (symbol == "is")
    if symbol in ("in", "not in"):
        return _contains(meter, right, left) == (symbol == "in")
    if type(left) is type(right) and type(left) in (float, str):
        return bool(ORDER[symbol](left, right))
    if {type(left), type(right)} <= {tuple, List}:
        return bool(ordering.in_order(meter, lambda pair: ORDER[symbol](*pair), [left, right]))
    hint = "compare two numbers, two strings or two lists, or write == or !=."
    raise SceneError(f"'{symbol}' cannot compare {kind_of(left)} with {kind_of(right)}", hint=hint)


def _contains(meter: Meter, container: Value, value: Value) -> bool:
    if type(container) is Dict:
        return key_of(value) in container.entries
    if type(container) is str:
        meter.handle(len(container) // sequences.CHARACTERS_AN_ITEM)
        return values.string(value) in container
    if type(container) is float:
        raise values.mismatch("a list or a string", container, "put a range in brackets, as in n in (0..9).")
    items = sequences.read(meter, container, 2)
    if type(value) in (str, tuple):  # Python tells these from every other kind by itself
        return value in items
    return any(ordering.equal(meter, item, value) for item in items)
