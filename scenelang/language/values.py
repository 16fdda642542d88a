"""The values that scenes compute with, and checks that a value is of the kind that is due.

A number is a Python float, a truth value a bool and a string a str. While a loop runs many turns at once
(see `lanes`), a number or a truth value may be an array with an entry for each turn, and so may the parts
of a point or a colour.
"""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice
from typing import Any

import numpy as np

from .. import colors, limits
from ..algorithms.steps import snap
from ..diagnostics import SceneError, shortened

Value = Any
Array = np.ndarray

HEX_ADVICE = "a hex colour has 3, 4, 6 or 8 digits from 0-9 and a-f, such as #3366cc."


class Point:
    __slots__ = ("x", "y")

    def __init__(self, x: Any, y: Any) -> None:
        self.x = x
        self.y = y


class Color:
    __slots__ = ("packed",)

    def __init__(self, packed: Any) -> None:
        self.packed = packed


class Items:
    """A list that never changes: the first `count` entries of a store, which longer lists may share."""

    __slots__ = ("count", "store")

    def __init__(self, store: list[Value]) -> None:
        self.store = store
        self.count = len(store)

    def __iter__(self) -> Iterator[Value]:
        return islice(self.store, self.count)

    def at(self, index: int) -> Value:
        return self.store[index]

    def part(self, start: int, stop: int) -> Value:
        """These entries as one value of arrays."""
        return stacked(self.store[start:stop])

    def plus(self, other: "Items", copies: limits.Allowance) -> "Items":
        check_count(self.count + other.count)
        # Growing the store in place keeps `xs = xs + [x]` in a loop linear.
        shared = type(self) is Items and len(self.store) == self.count
        copies.spend(other.count + (0 if shared else self.count))
        store = self.store if shared else list(self)
        store.extend(list(other))
        return Items(store)


class Range(Items):
    """`first..last step step`, whose entries are worked out when they are asked for."""

    __slots__ = ("first", "last", "step")

    def __init__(self, first: float, last: float, step: float) -> None:
        self.first, self.last, self.step = first, last, step
        turns = (last - first) / step
        self.count = math.floor(min(turns, 1e300) + 1e-9) + 1 if turns > -1e-9 else 0

    def __iter__(self) -> Iterator[Value]:
        return map(self.at, range(self.count))

    def at(self, index: int) -> float:
        value = self.first + index * self.step
        # 0..0.3 step 0.1 ends on 0.3, not on 0.30000000000000004.
        return self.last if index == self.count - 1 and abs(value - self.last) <= abs(self.step) * 1e-9 else value

    def part(self, start: int, stop: int) -> Value:
        values = self.first + np.arange(start, stop) * self.step
        values[-1] = self.at(stop - 1)
        return values


class NotInLanes(Exception):
    """Something that cannot be done for many turns of a loop at once."""


def stacked(entries: Sequence[Value]) -> Value:
    kinds = set(map(type, entries))
    if kinds == {float}:
        return np.array(entries)
    if kinds == {Point}:
        return Point(stacked([point.x for point in entries]), stacked([point.y for point in entries]))
    if kinds == {Color} and all(type(color.packed) is int for color in entries):
        return Color(np.array([color.packed for color in entries], dtype=np.int64))
    raise NotInLanes


CONSTANTS = {"pi", "π", "e", "true", "false", *colors.NAMES}


@cache
def constant(name: str) -> Value:
    """The value of one of the CONSTANTS."""
    known = {"pi": math.pi, "π": math.pi, "e": math.e, "true": True, "false": False}
    return known[name] if name in known else Color(colors.parse(name))


def kind_of(value: Value) -> str:
    if isinstance(value, Items):
        return "a list"
    if type(value) is Array and value.dtype.kind == "b":
        return "a truth value"
    kinds = {bool: "a truth value", str: "a string", Point: "a point", Color: "a colour"}
    return kinds.get(type(value), "a number")


def mismatch(due: str, value: Value, hint: str) -> SceneError:
    return SceneError(f"this should be {due}, but it is {kind_of(value)}: {brief(value)}", hint=hint)


def everywhere(condition: Any) -> bool:
    """Whether a condition holds, in every lane if there are lanes."""
    return condition if type(condition) is bool else bool(condition.all())


def is_number(value: Value) -> bool:
    return type(value) is float or (type(value) is Array and value.dtype.kind == "f")


def number(value: Value) -> Any:
    """A number, or one for each lane."""
    if is_number(value):
        return value
    hint = "take one coordinate with .x or .y." if type(value) is Point else "a number looks like 3, 0.5 or 2 * pi."
    raise mismatch("a number", value, hint)


def one_number(value: Value) -> float:
    if type(number(value)) is not float:
        raise NotInLanes
    return float(value)


def between(value: Value, low: float, high: float, what: str) -> Any:
    """A number in a range, give or take the error of float arithmetic."""
    if type(value) is float and low <= value <= high:
        return value
    if not everywhere((number(value) >= low - 1e-9) & (value <= high + 1e-9)):
        message = f"{what} cannot be {brief(value)}: the limit is {low if value < low else high:,}"
        raise SceneError(message, hint=f"keep it from {low:,} to {high:,}.")
    return value


def whole(value: Value, low: int, high: int, what: str) -> int:
    nearest = int(snap(between(one_number(value), low, high, what)))
    if abs(value - nearest) > 1e-9:
        raise SceneError(f"{what} must be a whole number, not {brief(value)}", hint="round( ) makes it whole.")
    return nearest


def point(value: Value) -> Point:
    if type(value) is not Point:
        raise mismatch("a point", value, "a point is two numbers with a comma between them, such as 3,4.")
    return value


def color(value: Value) -> Any:
    if type(value) is not Color:
        quotes = "write a colour without quotes, such as" if type(value) is str else "colours look like"
        raise mismatch("a colour", value, f"{quotes} red, #3366cc or rgb(51, 102, 204).")
    return value.packed


def items(value: Value) -> Items:
    if not isinstance(value, Items):
        raise mismatch("a list", value, "write a list such as [1, 2, 3], or a range such as 0..9.")
    return value


def truth(value: Value) -> Any:
    """Whether a condition holds. As in C and Python, a number does unless it is 0."""
    if type(value) is bool:
        return value
    if type(value) is float or type(value) is Array:
        return value != 0
    raise mismatch("true or false", value, "write a comparison, such as n > 0 or len(xs) > 0.")


def too_many_items() -> SceneError:
    hint = "a 'for' loop can draw things one by one without keeping a list of them."
    return SceneError(f"this list passes the limit of {limits.LIST_ITEMS:,} items", hint=hint)


def check_count(count: int) -> None:
    if count > limits.LIST_ITEMS:
        raise too_many_items()


def made_string(text: str, copies: limits.Allowance) -> str:
    if len(text) > limits.STRING_LENGTH:
        message = f"this string passes the limit of {limits.STRING_LENGTH:,} characters"
        raise SceneError(message, hint="split it into shorter ones.")
    copies.spend(len(text) // 32)
    return text


def as_text(value: Value, room: int = limits.STRING_LENGTH) -> str:
    """The value as `text` prints it. A list is given up soon after it passes `room` characters."""
    if type(value) is float:
        return str(int(value)) if value.is_integer() and abs(value) < 1e15 else f"{value:.10g}"
    if type(value) is Point:
        return f"({as_text(value.x)}, {as_text(value.y)})"
    if type(value) is Color and type(value.packed) is int:
        return "none" if value.packed == colors.NONE else colors.to_hex(value.packed)
    if isinstance(value, Items):
        parts = []
        room -= 2
        for entry in value:
            if room < 0:
                parts.append("...")
                break
            parts.append(as_text(entry, room))
            room -= len(parts[-1]) + 2 * (len(parts) > 1)
        return f"[{', '.join(parts)}]"
    if type(value) is bool:
        return "true" if value else "false"
    if type(value) is not str:
        raise NotInLanes
    return value


def brief(value: Value) -> str:
    """The value as an error message quotes it."""
    return f'"{shortened(value)}"' if type(value) is str else shortened(as_text(value, 40))
