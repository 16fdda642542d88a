"""Operators and indexing on lanes. Each gives, bit for bit, what the runtime's own gives in each lane.

A plan has seen to the kinds. Where the runtime would raise an error in some lane, these raise as well.
"""

import math
from collections.abc import Sequence
from functools import reduce
from operator import attrgetter, getitem
from typing import Any

import numpy as np

from scenelang.base.array_math import of_math
from scenelang.base.arrays import Bools, Ints
from scenelang.language.runtime import bits, channels
from scenelang.language.runtime.lists import List, Range, counts_of
from scenelang.language.runtime.operators import ARITHMETIC, IN_PLACE, ORDER
from scenelang.language.runtime.values import Value

from .lanes import Abandoned, Array, LaneValue, taken

_ARRAY_TYPES: dict[type, type] = {float: np.float64, bool: np.bool_, int: np.int64, List: np.object_}


def same_for_all(value: Value) -> LaneValue:
    if isinstance(value, tuple):
        return tuple(map(np.array, value))
    return np.array(value, _ARRAY_TYPES[type(value)])


def single(value: LaneValue) -> Array:
    """For what a plan knows to be no point."""
    assert not isinstance(value, tuple)
    return value


def truth(value: LaneValue) -> Bools:
    return single(value).astype(np.bool_, copy=False)


def calculate(symbol: str, left: LaneValue, right: LaneValue) -> LaneValue:
    symbol = IN_PLACE.get(symbol, symbol)
    if isinstance(left, tuple):
        others = right if isinstance(right, tuple) else [right] * len(left)
        return tuple([_on_numbers(symbol, one, other) for one, other in zip(left, others, strict=True)])
    if isinstance(right, tuple) or (_is_color(right) and not _is_color(left)):
        return calculate(symbol, right, left)
    if not _is_color(left):
        return _on_numbers(symbol, left, right)
    if _is_color(right):
        return np.asarray(channels.with_color(channels.BETWEEN_COLORS[symbol], left, right))
    return np.asarray(channels.with_number(ARITHMETIC[symbol], left, right))


def _is_color(value: Array) -> bool:
    return value.dtype.kind == "i"


def _on_numbers(symbol: str, left: Array, right: Array) -> Array:
    if symbol in bits.ON_ARRAYS:
        return bits.ON_ARRAYS[symbol](left, right)
    if symbol == "^":
        return of_math(math.pow, left, right)
    if symbol in ("//", "%") and _are_whole(left, right):
        # NumPy's own are slow. For whole numbers, the rounded quotient is never on the wrong side of a whole.
        quotient: Array = np.floor(left / right)
        return quotient if symbol == "//" else left - quotient * right + 0.0
    result: Array = ARITHMETIC[symbol](left, right)
    return result


def _are_whole(dividends: Array, divisor: Array) -> bool:
    if divisor.ndim or divisor < 1 or divisor % 1:
        return False
    return bool(abs(dividends).max() < 2**53 - divisor and (np.floor(dividends) == dividends).all())


def unary(symbol: str, value: LaneValue) -> LaneValue:
    """A sign, `~`, or a part such as `.x`."""
    if symbol == "+":
        return value
    if symbol == "-":
        return tuple([-part for part in value]) if isinstance(value, tuple) else -value
    if symbol == "~":
        return ~bits.all_bits_of(single(value)) + 0.0
    if isinstance(value, tuple):
        return value["xyz".index(symbol[1])]
    return np.asarray(channels.channels_of(value)["rgb".index(symbol[1])], np.float64)


def relate(symbol: str, left: LaneValue, right: LaneValue) -> Bools:
    if symbol in ORDER:
        holds: Bools = ORDER[symbol](left, right)
    else:
        holds = reduce(np.logical_and, map(np.equal, left, right)) if isinstance(left, tuple) else left == right
    return ~holds if symbol == "!=" else holds


def entry(lists: Array, places: Ints) -> LaneValue:
    """The work is in step with the number of lanes, however long the lists are."""
    if lists.ndim:
        places = np.broadcast_to(places, lists.shape)
        return _stacked(list(map(getitem, map(attrgetter("items"), lists.tolist()), places.tolist())))
    items = lists.item().items
    if not places.ndim:
        return same_for_all(items[places.item()])
    if places.min() < -len(items) or places.max() >= len(items):
        raise IndexError
    if isinstance(items, Range):
        return items.at_each(np.where(places < 0, places + len(items), places))
    if len(items) < len(places):
        return taken(_stacked(items), places)
    return _stacked(list(map(items.__getitem__, places.tolist())))


def unpacked(value: LaneValue, count: int) -> Sequence[LaneValue]:
    if isinstance(value, tuple) and len(value) == count:
        return value
    if isinstance(value, tuple) or value.dtype != object or (counts_of(value) != count).any():
        raise Abandoned
    return [entry(value, np.array(place)) for place in range(count)]


def _stacked(values: Sequence[Any]) -> LaneValue:
    """Values of one kind, a lane for each."""
    if isinstance(values[0], tuple):
        return tuple(np.array(part) for part in zip(*values, strict=True))
    return np.fromiter(values, _ARRAY_TYPES[type(values[0])], len(values))
