"""The values that scenes compute with, and checks that a value is of the kind that is due.

| A scene's | Is Python's |
|---|---|
| number | float, which is infinite only if it comes from a written `inf` |
| truth value | bool |
| colour | int, packed as in `colors` |
| point | tuple of two or three finite floats |
| string | str |
| list | `List` |
| dict | `Dict` |
"""

import math
import sys
from collections.abc import Sequence
from functools import cache
from typing import Any, TypeAlias

import numpy as np

from scenelang.base import colors, limits
from scenelang.base.arrays import Floats, Ints
from scenelang.base.diagnostics import SceneError
from scenelang.base.phrases import shortened
from scenelang.base.rounding import snap

from .dicts import Dict, unwrapped
from .lists import List

Color: TypeAlias = int
Point: TypeAlias = tuple[float, ...]
Value: TypeAlias = float | bool | Color | Point | str | List | Dict

LONGEST_NUMERAL = 4000  # characters
LARGEST = sys.float_info.max
NAMED = {"pi": math.pi, "π": math.pi, "tau": math.tau, "e": math.e, "inf": math.inf, "true": True, "false": False}
CONSTANTS = {*NAMED, *colors.NAMES}

_KINDS = {
    float: "a number", bool: "a truth value", int: "a colour", tuple: "a point", str: "a string", List: "a list",
    Dict: "a dict",
}  # fmt: skip


@cache
def constant(name: str) -> Value:
    """The value of one of the CONSTANTS."""
    return NAMED[name] if name in NAMED else colors.parse(name)


def kind_of(value: Value) -> str:
    return "a point of three parts" if type(value) is tuple and len(value) == 3 else _KINDS[type(value)]


def is_none(value: Value) -> bool:
    """`none` is the colour that paints nothing, and stands in for Python's None."""
    return type(value) is int and value == colors.NONE


def mismatch(due: str, value: Value, hint: str, suits_a_color: bool = False) -> SceneError:
    """A colour gets a hint about its channels, unless this hint suits it too."""
    if is_none(value):
        return SceneError(f"this should be {due}, but it is none", hint="test for that first, with == none.")
    if type(value) is int and not suits_a_color:
        hint = "take a colour's channels one by one, as in c.r, c.g and c.b."
    return SceneError(f"this should be {due}, but it is {kind_of(value)}: {brief(value)}", hint=hint)


def number(value: Value) -> float:
    """A finite number."""
    if type(value) is float and value - value == 0.0:
        return value
    hint = "inf is for comparing, as in min(best, d). Test for it first, with != inf."
    raise SceneError(f"this should be a finite number, but it is {brief(number_or_inf(value))}", hint=hint)


def number_or_inf(value: Value) -> float:
    if type(value) is float:
        return value
    hints = {tuple: "take one coordinate with .x or .y.", bool: "int( ) makes true 1, and false 0."}
    raise mismatch("a number", value, hints.get(type(value), "a number looks like 3, 0.5 or 2 * pi."))


def finite(result: float, *operands: Value) -> float:
    """A result that has not overflowed. It may be infinite if one of these operands is."""
    if math.isfinite(result):
        return result
    if math.inf not in operands and -math.inf not in operands:
        raise limits.too_large()
    if math.isnan(result):
        raise SceneError("with inf in it, this has no value", hint="test for that first, with != inf.")
    return result


def between(value: Value, low: float, high: float, what: str) -> float:
    """A number in a range, give or take the error of float arithmetic."""
    value = number(value)
    if not low - 1e-9 <= value <= high + 1e-9:
        passed = f"the least is {low:,}" if value < low else f"the limit is {high:,}"
        raise SceneError(f"{what} cannot be {brief(value)}: {passed}", hint=f"keep it from {low:,} to {high:,}.")
    return value


def whole(value: Value, low: int, high: int, what: str) -> int:
    nearest = int(snap(between(value, low, high, what)))
    if abs(number(value) - nearest) > 1e-9:
        raise SceneError(f"{what} must be a whole number, not {brief(value)}", hint="round( ) makes it whole.")
    return nearest


def all_between(numbers: Floats, low: float, high: float) -> Floats:
    """`between` for an array. It need not say what is wrong: the loop is then run as code, and that does."""
    if numbers.min() < low - 1e-9 or numbers.max() > high + 1e-9:
        raise ValueError
    return numbers


def all_whole(numbers: Floats) -> Ints:
    integers = all_between(numbers, -(2.0**62), 2.0**62).astype(np.int64)
    if (integers != numbers).any():
        raise ValueError
    return integers


def vector(value: Value) -> Point:
    """A point of two parts or of three."""
    if type(value) is not tuple:
        hint = "a point is two numbers with a comma between them, such as 3,4."
        if type(value) is Dict:
            hint = 'take a value out of a dict by its key, as in s["x"].'
        elif type(value) is List and value.count <= 3 and {math.inf, -math.inf} & {*value.items}:
            hint = "a point cannot hold inf. Use a large number, such as 1e9."
        elif type(value) is List and value.count in (2, 3):
            hint = "write a point with round brackets, as in (3, 4). tuple( ) makes one of a list of numbers."
        raise mismatch("a point", value, hint)
    return value


def point(value: Value) -> Point:
    """A point in the plane."""
    found = vector(value)
    if len(found) != 2:
        raise mismatch("a point of two parts", value, "project it first, as in (p.x, p.y), which leaves z out.")
    return found


def color(value: Value) -> Color:
    if type(value) is not int:
        quotes = "write a colour without quotes, such as" if type(value) is str else "colours look like"
        raise mismatch("a colour", value, f"{quotes} red, #3366cc or rgb(51, 102, 204).")
    return value


def string(value: Value) -> str:
    if type(value) is not str:
        hint = 'write it in quotes, as in "F+F". "{n}" makes a string of any value.'
        raise mismatch("a string", value, hint, suits_a_color=True)
    return value


def a_list(value: Value) -> List:
    if type(value) is not List:
        raise mismatch("a list", value, "write a list such as [1, 2, 3], or a range such as 0..9.")
    return value


def a_dict(value: Value) -> Dict:
    if type(value) is not Dict:
        raise mismatch("a dict", value, 'write a dict such as {"life": 3}, or an empty one as {}.')
    return value


def items(value: Value) -> Sequence[Value]:
    """What a loop over the value goes through: a list's items, a string's letters, a point's parts or a dict's keys."""
    if type(value) is Dict:
        return value.keys()
    return value if type(value) is str or type(value) is tuple else a_list(value).items


def truth(value: Value) -> bool:
    """Whether a condition holds. As in Python, it does unless the value is false, 0, none or empty."""
    if type(value) is List:
        return value.count > 0
    if type(value) is Dict:
        return bool(value.entries)
    return value != colors.NONE if type(value) is int else bool(value)


def as_text(value: Value, room: int = limits.TEXT_LENGTH, quotes: bool = False) -> str:
    """The value as `text` prints it. A list or a dict is given up soon after it passes `room` characters.

    With `quotes`, the strings in those keep theirs.
    """
    if type(value) is float:
        return str(int(value)) if value.is_integer() and abs(value) < 1e15 else f"{value:.10g}"
    if type(value) is tuple:
        return f"({', '.join(map(as_text, value))})"
    if type(value) is int:
        return "none" if value == colors.NONE else colors.to_hex(value)
    if type(value) is List or type(value) is Dict:
        return _contents(value, room - 2, quotes)
    return value if type(value) is str else "true" if value else "false"


def _contents(whole: List | Dict, room: int, quotes: bool) -> str:
    def shown(value: Value) -> str:
        return f'"{value}"' if quotes and type(value) is str else as_text(value, room, quotes)

    parts: list[str] = []
    entry: Any
    for entry in whole.items if isinstance(whole, List) else whole.entries.items():
        if room < 0:
            parts.append("...")
            break
        parts.append(shown(entry) if isinstance(whole, List) else f"{shown(unwrapped(entry[0]))}: {shown(entry[1])}")
        room -= len(parts[-1]) + 2 * (len(parts) > 1)
    return ("[{}]" if isinstance(whole, List) else "{{{}}}").format(", ".join(parts))


def brief(value: Value) -> str:
    """The value as an error message quotes it."""
    return f'"{shortened(value)}"' if type(value) is str else shortened(as_text(value, 40, quotes=True))
