"""Operations on the bits of whole numbers. They give exactly what Python's do, or else an error."""

import math
from collections.abc import Callable
from operator import add, mul, sub
from typing import Any

import numpy as np

from scenelang.base.arrays import Floats, Ints
from scenelang.base.diagnostics import SceneError

from .values import Value, all_between, all_whole, brief, finite, number

_EXACT = 2.0**53  # beyond this a number has lost its last bits


def bits_of(value: Value) -> int:
    if type(value) is float and -_EXACT <= value < _EXACT and value.is_integer():
        return int(value)
    if not number(value).is_integer():
        raise SceneError(f"only a whole number has bits, and this is {brief(value)}", hint="floor( ) makes it whole.")
    hint = "numbers are exact up to 2 ^ 53, so use smaller factors, or a written mask, as in (a * b) & 0xFFFFFFFF."
    raise SceneError(f"{brief(value)} is too large to have exact bits", hint=hint)


def all_bits_of(numbers: Floats) -> Ints:
    return all_whole(all_between(numbers, -_EXACT, _EXACT - 1))


def _places(count: float) -> int:
    if count < 0:
        raise SceneError(f"bits cannot be shifted by {brief(count)} places", hint="shift them the other way.")
    return bits_of(count)


def _all_places(counts: Floats) -> Ints:
    return all_whole(all_between(counts, 0, 63))


OPERATORS: dict[str, Callable[[float, float], float]] = {
    "&": lambda left, right: float(bits_of(left) & bits_of(right)),
    "|": lambda left, right: float(bits_of(left) | bits_of(right)),
    "<<": lambda left, right: math.ldexp(bits_of(left), _places(right)),
    ">>": lambda left, right: float(bits_of(left) >> _places(right)),
}
ON_ARRAYS: dict[str, Callable[[Floats, Floats], Floats]] = {
    "&": lambda left, right: (all_bits_of(left) & all_bits_of(right)) + 0.0,
    "|": lambda left, right: (all_bits_of(left) | all_bits_of(right)) + 0.0,
    "<<": lambda left, right: np.ldexp(all_bits_of(left) + 0.0, _all_places(right).astype(np.int32)),
    ">>": lambda left, right: (all_bits_of(left) >> _all_places(right)) + 0.0,
}


Formula = int | tuple[str, "Formula", "Formula"]
"""The place of an operand, or an operator with its two sides."""
EXACTLY = {"+": add, "-": sub, "*": mul}


def masked(formula: Formula, mask: Value, *operands: Value) -> float:
    """`formula & mask`. Hashes and random generators pass 2 ^ 53 on the way, so whole numbers are kept exact."""
    numbers = (float(value) if type(value) is bool else number(value) for value in operands)
    result = _worked_out(formula, [int(n) if n.is_integer() and abs(n) < _EXACT else n for n in numbers])
    return float((result if type(result) is int else bits_of(finite(result))) & bits_of(mask))


def all_masked(formula: Formula, mask: Floats, *operands: Floats) -> Any:
    """An overflow loses only bits that the mask drops."""
    with np.errstate(over="ignore"):
        return np.asarray((_worked_out(formula, list(map(all_bits_of, operands))) & all_bits_of(mask)) + 0.0)


def _worked_out(part: Formula, numbers: list[Any]) -> Any:
    if isinstance(part, int):
        return numbers[part]
    return EXACTLY[part[0]](_worked_out(part[1], numbers), _worked_out(part[2], numbers))
