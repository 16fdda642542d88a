"""Which values are equal, and which come first."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

from scenelang.base import limits
from scenelang.base.diagnostics import SceneError

from .dicts import Dict
from .lists import List, check_count
from .meter import Meter
from .sequences import read
from .values import Value

_COMPARED = 16  # comparing an item is that much more work than copying it


def equal(meter: Meter, left: Value, right: Value, depth: int = 0) -> bool:
    if depth == limits.CALL_DEPTH:  # as in two lists that hold themselves
        raise RecursionError
    if left is right or type(left) is not type(right):
        return left is right
    if type(left) is List and type(right) is List and left.count == right.count:
        check_count(left.count)
        pairs = zip(left.items, right.items, strict=True)
    elif type(left) is Dict and type(right) is Dict:
        meter.handle(len(left.entries))
        if left.entries.keys() != right.entries.keys():
            return False
        pairs = zip(left.entries.values(), map(right.entries.__getitem__, left.entries), strict=True)
    else:
        return left == right
    for one, other in pairs:
        meter.handle(_COMPARED)
        if not equal(meter, one, other, depth + 1):
            return False
    return True


def places_of(meter: Meter, source: Value, value: Value) -> Iterator[int]:
    """Where a value stands among the items of another."""
    return (place for place, item in enumerate(read(meter, source, 4)) if equal(meter, item, value))


def in_order(meter: Meter, function: Callable[[Sequence[Any]], Any], items: Sequence[Value]) -> Any:
    """Call a function that compares items, on stand-ins that Python orders as a scene does."""

    def stand_in(value: Value, depth: int) -> Any:
        meter.handle(_COMPARED)
        if type(value) is int:
            return complex(value)  # a colour has no order, and nor has this
        if type(value) is not List:
            return value
        if depth == limits.NESTING:
            raise RecursionError
        return tuple([stand_in(inner, depth + 1) for inner in read(meter, value, 1)])

    are_plain = set(map(type, items)) in ({float}, {str}, {tuple})
    try:
        return function(items if are_plain else [stand_in(item, 0) for item in items])
    except TypeError:
        hint = 'sort numbers, strings, or lists of those; or say what to go by, as in key=lambda s: s["z"].'
        raise SceneError("these are colours, dicts or of different kinds, so they have no order", hint=hint) from None
