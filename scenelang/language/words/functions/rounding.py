"""Functions that round a number, or take its size or its sign. On a point, they do so to each part."""

import math
from collections.abc import Callable
from functools import partial
from math import floor
from typing import Any

import numpy as np
from numpy.typing import NDArray

from scenelang.base import limits
from scenelang.base.arrays import Floats
from scenelang.base.diagnostics import SceneError
from scenelang.language.runtime import values
from scenelang.language.runtime.kinds import INFINITY, NOTHING, NUMBER, POINT, POINT3, POINTS, TRUTH, Kind
from scenelang.language.runtime.values import LARGEST, LONGEST_NUMERAL, Value, all_between, brief, number, number_or_inf

from .builtin import Builtin, CallKinds, Direct, are_numbers

_MOST_DIGITS = 15
_POWERS_OF_TEN = np.array([10.0**digits for digits in range(_MOST_DIGITS + 1)])


def _by_parts(
    usage: str, help: str, plain: Callable[..., float], on_arrays: Callable[..., Any], most: int = 1, **fields: Any
) -> Builtin:
    def on_each_part(function: Callable[..., Any], first: Any, *rest: Any, **named: Any) -> Any:
        if type(first) is tuple:
            return tuple([function(part, *rest, **named) for part in first])
        return function(first, *rest, **named)

    def gives(call: CallKinds) -> Kind:
        first = call.arguments[0]
        return first & (POINTS | INFINITY) | (NUMBER if first - POINTS else NOTHING)

    fields = {"suits": lambda kinds: kinds[0] in (NUMBER, POINT, POINT3) and are_numbers(kinds[1:])} | fields
    return Builtin(
        usage, help, 1, most, partial(on_each_part, plain), partial(on_each_part, on_arrays), gives, **fields
    )


def whole_on_arrays(rounding: Callable[[Floats], Floats], x: NDArray[Any]) -> Floats:
    return rounding(x.astype(np.float64, copy=False)) + 0.0  # the sum turns NumPy's -0.0 into the 0.0 that Python gives


def _to_whole(usage: str, help: str, rounding: Callable[[float], int], on_arrays: Callable[..., Any]) -> Builtin:
    direct = Direct(lambda x: rounding(x) + 0.0, LARGEST)
    return _by_parts(
        usage, help, lambda x: rounding(number(x)) + 0.0, partial(whole_on_arrays, on_arrays), direct=direct
    )


def _int(x: Value, base: Value | None = None) -> float:
    if type(x) is not str and base is None:
        return int(x if type(x) is bool else number(x)) + 0.0
    digits, radix = values.string(x), 10 if base is None else values.whole(base, 0, 36, "the base")
    try:
        return float(int(digits if len(digits) < LONGEST_NUMERAL else "", radix))
    except ValueError:
        raise SceneError(
            f"{brief(x)} is not a whole number", hint='int reads the likes of "12", and float "0.5".'
        ) from None
    except OverflowError:
        raise limits.too_large() from None


def _round(x: Value, ndigits: Value = 0.0) -> float:
    return _nearest(number(x), values.whole(ndigits, -_MOST_DIGITS, _MOST_DIGITS, "the number of digits"))


def _nearest(x: float, digits: int) -> float:
    scale: float = 10.0 ** abs(digits)
    if abs(x) >= 2**52:
        return x
    return floor(x * scale + 0.5 + 1e-9) / scale if digits >= 0 else floor(x / scale + 0.5 + 1e-9) * scale


def _round_directly(x: float, digits: float | None = None) -> float:
    return _nearest(x, 0) if digits is None else _round(x, digits)


def _round_on_arrays(x: Floats, digits: Floats | None = None) -> Floats:
    scale = 1.0 if digits is None else _POWERS_OF_TEN[values.all_whole(all_between(digits, 0, _MOST_DIGITS))]
    return np.where(abs(x) >= 2**52, x, whole_on_arrays(np.floor, x * scale + 0.5 + 1e-9) / scale)


def _sign(x: Any) -> Any:
    return (x > 0) * 1.0 - (x < 0)


RECORDS = [
    _to_whole("floor(x)", "The whole number at or below x.", floor, np.floor),
    _to_whole("ceil(x)", "The whole number at or above x.", math.ceil, np.ceil),
    _to_whole("trunc(x)", "The number without its fraction.", math.trunc, np.trunc),
    _by_parts(
        "int(x)", "The number without its fraction, or the one in a string. True is 1, and false 0.",
        _int, partial(whole_on_arrays, np.trunc), 2, direct=Direct(lambda x: int(x) + 0.0, LARGEST), keywords=("base",),
        suits=lambda kinds: len(kinds) == 1 and kinds[0] in (NUMBER, TRUTH, POINT, POINT3),
    ),
    _by_parts(
        "round(x) or round(x, digits)", "The nearest number; halves go up.", _round, _round_on_arrays, 2,
        direct=Direct(_round_directly, LARGEST), keywords=("ndigits",),
    ),
    _by_parts(
        "abs(x)", "The size of a number, without its sign.", lambda x: abs(number_or_inf(x)), np.abs,
        direct=Direct(abs, LARGEST),
    ),
    _by_parts("sign(x)", "1, 0 or -1.", lambda x: _sign(number_or_inf(x)), _sign, direct=Direct(_sign, 1)),
]  # fmt: skip
