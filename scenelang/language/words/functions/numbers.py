"""Functions of numbers."""

import math
import operator
from collections.abc import Callable, Sequence
from functools import partial, reduce
from math import floor
from typing import Any

import numpy as np
from numpy.typing import NDArray

from scenelang.base import limits
from scenelang.base.array_math import of_math
from scenelang.base.arrays import Floats
from scenelang.base.diagnostics import SceneError
from scenelang.language.runtime import sequences, values
from scenelang.language.runtime.kinds import NUMBER, POINT, POINT3, TRUTH, Kind, items_of, union
from scenelang.language.runtime.values import LARGEST, Value, all_between, brief, finite, number

from .builtin import Builtin, CallKinds, Direct, Needs, any_of, are_numbers

_MOST_DIGITS = 15
_POWERS_OF_TEN = np.array([10.0**digits for digits in range(_MOST_DIGITS + 1)])


def _checked(function: Callable[..., float], domain: str, *arguments: Value) -> float:
    try:
        return finite(function(*map(number, arguments)))
    except (ValueError, ZeroDivisionError):
        message = f"{function.__name__}({', '.join(map(brief, arguments))}) is not a real number"
        raise SceneError(message, hint=f"{function.__name__} needs a number that is {domain}.") from None
    except OverflowError:
        raise limits.too_large() from None


def _from_math(
    function: Callable[..., float], usage: str, help: str, bound: float = LARGEST, domain: str = ""
) -> Builtin:
    """A function of Python's `math`, for one number."""
    plain, on_arrays = partial(_checked, function, domain), partial(of_math, function)
    return Builtin(usage, help, 1, 1, plain, on_arrays, direct=Direct(function, bound))


def _hypot(*arguments: Value) -> float:
    first = arguments[0]
    return _checked(math.hypot, "", *(first if type(first) is tuple and len(arguments) == 1 else arguments))


def _hypot_on_arrays(*arguments: Any) -> Floats:
    return of_math(math.hypot, *(arguments[0] if type(arguments[0]) is tuple else arguments))


def _extreme(name: str, help: str, pick: Callable[..., Any], is_better: Callable[..., Any]) -> Builtin:
    def on_arrays(*candidates: Floats) -> Floats:
        return reduce(lambda best, new: np.where(is_better(new, best), new, best), candidates)

    def gives(call: CallKinds) -> Kind:
        return items_of(call.arguments[0]) if len(call.arguments) == 1 else union(call.arguments)

    def suits(kinds: Sequence[Kind]) -> bool:
        return len(kinds) > 1 and are_numbers(kinds)

    usage, plain = f"{name}(a, b) or {name}(list)", partial(sequences.extreme, pick)
    return Builtin(usage, help, 1, math.inf, plain, on_arrays, gives, suits, Needs.METER, direct=Direct(pick, LARGEST))


def _whole_on_arrays(rounding: Callable[[Floats], Floats], x: NDArray[Any]) -> Floats:
    return rounding(x.astype(np.float64, copy=False)) + 0.0  # the sum turns NumPy's -0.0 into the 0.0 that Python gives


_floor_on_arrays = partial(_whole_on_arrays, np.floor)


def _round(x: Value, digits: Value | None = None) -> float:
    scale = 1.0 if digits is None else 10.0 ** values.whole(digits, 0, _MOST_DIGITS, "the number of digits")
    x = number(x)
    return x if abs(x) >= 2**52 else floor(x * scale + 0.5 + 1e-9) / scale


def _round_on_arrays(x: Floats, digits: Floats | None = None) -> Floats:
    scale = 1.0 if digits is None else _POWERS_OF_TEN[values.all_whole(all_between(digits, 0, _MOST_DIGITS))]
    return np.where(abs(x) >= 2**52, x, _floor_on_arrays(x * scale + 0.5 + 1e-9) / scale)


def _random(unit: float, *bounds: Value) -> float:
    if not bounds:
        return unit
    low, high = number(bounds[0]) if len(bounds) == 2 else 0.0, number(bounds[-1])
    return finite(low + unit * (high - low))


def _random_on_arrays(unit: Floats, *bounds: Floats) -> Floats:
    if not bounds:
        return unit
    low, high = bounds[0] if len(bounds) == 2 else 0.0, bounds[-1]
    return low + unit * (high - low)


def _randint(unit: float, low: Value, high: Value) -> float:
    first, last = float(math.ceil(number(low))), float(floor(number(high)))
    if first > last:
        hint = "give the smaller end first, as in randint(1, 6)."
        raise SceneError(f"there is no whole number from {brief(low)} up to {brief(high)}", hint=hint)
    return first + floor(finite(unit * (last - first + 1)))


def _randint_on_arrays(unit: Floats, low: Floats, high: Floats) -> Floats:
    first, last = _whole_on_arrays(np.ceil, low), _floor_on_arrays(high)
    return first + _floor_on_arrays(unit * (all_between(last - first, 0, math.inf) + 1))


RECORDS = [
    _from_math(math.sin, "sin(x)", "The sine of an angle in radians.", 1),
    _from_math(math.cos, "cos(x)", "The cosine of an angle in radians.", 1),
    _from_math(math.tan, "tan(x)", "The tangent of an angle in radians."),
    _from_math(math.asin, "asin(x)", "The angle in radians that has this sine.", 2, "from -1 to 1"),
    _from_math(math.acos, "acos(x)", "The angle in radians that has this cosine.", 4, "from -1 to 1"),
    _from_math(math.atan, "atan(x)", "The angle in radians that has this tangent.", 2),
    _from_math(math.atan2, "atan2(y, x)", "The direction of x,y in radians.", 4)._replace(fewest=2, most=2),
    _from_math(math.radians, "radians(x)", "From degrees.")._replace(on_arrays=lambda x: x * (math.pi / 180)),
    _from_math(math.degrees, "degrees(x)", "From radians.", math.inf)._replace(on_arrays=lambda x: x * (180 / math.pi)),
    _from_math(math.sqrt, "sqrt(x)", "The square root.", 1e155, "0 or more")._replace(on_arrays=np.sqrt),
    _from_math(math.exp, "exp(x)", "e to the power x."),
    _from_math(
        math.log, "log(x) or log(x, base)", "The logarithm, to the base e unless another is given.", 1e20,
        "more than 0, and a base other than 1",
    )._replace(most=2),
    Builtin(
        "hypot(x, y)", "The distance from 0,0.", 1, 3, _hypot, _hypot_on_arrays,
        suits=lambda kinds: are_numbers(kinds) or any_of((POINT,), (POINT3,))(kinds),
        direct=Direct(math.hypot, math.inf),
    ),
    Builtin(
        "abs(x)", "The size of a number, without its sign.", 1, 1, lambda x: abs(number(x)), np.abs,
        direct=Direct(abs, LARGEST),
    ),
    _extreme("min", "The least.", min, operator.lt),
    _extreme("max", "The greatest.", max, operator.gt),
    Builtin("floor(x)", "The whole number at or below x.", 1, 1, lambda x: floor(number(x)) + 0.0, _floor_on_arrays),
    Builtin(
        "ceil(x)", "The whole number at or above x.", 1, 1,
        lambda x: math.ceil(number(x)) + 0.0, partial(_whole_on_arrays, np.ceil),
    ),
    Builtin(
        "int(x)", "The number without its fraction. True is 1, and false 0.", 1, 1,
        lambda x: int(x if type(x) is bool else number(x)) + 0.0, partial(_whole_on_arrays, np.trunc),
        suits=any_of((NUMBER,), (TRUTH,)),
    ),
    Builtin("round(x) or round(x, digits)", "The nearest number; halves go up.", 1, 2, _round, _round_on_arrays),
    Builtin(
        "random(low, high)", "A random number, the same on every run.", 0, 2, _random, _random_on_arrays,
        needs=Needs.RANDOM,
    ),
    Builtin(
        "randint(low, high)", "A random whole number, which may be either end.", 2, 2, _randint, _randint_on_arrays,
        needs=Needs.RANDOM,
    ),
]  # fmt: skip
