"""Functions of numbers."""

import math
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np

from scenelang.base import limits
from scenelang.base.array_math import of_math
from scenelang.base.arrays import Floats
from scenelang.base.diagnostics import SceneError
from scenelang.language.runtime import values
from scenelang.language.runtime.bits import all_bits_of, bits_of
from scenelang.language.runtime.channels import clamped
from scenelang.language.runtime.kinds import INFINITY, NUMBER, POINT, POINT3, TRUTH, Kind, union
from scenelang.language.runtime.operators import on_numbers
from scenelang.language.runtime.values import LARGEST, LONGEST_NUMERAL, Value, brief, finite, number, number_or_inf

from .borrowed import borrowed
from .builtin import Builtin, CallKinds, Direct, any_of, are_numbers

_MOST_FACTORS = 100_000


def _checked(function: Callable[..., float], domain: str, *arguments: Value) -> float:
    try:
        return finite(function(*map(number_or_inf, arguments)), *arguments)
    except (ValueError, ZeroDivisionError):
        message = f"{function.__name__}({', '.join(map(brief, arguments))}) is not a real number"
        raise SceneError(message, hint=f"{function.__name__} needs a number that is {domain or 'finite'}.") from None
    except OverflowError:
        raise limits.too_large() from None


def _from_math(
    function: Callable[..., float], usage: str, help: str, bound: float = LARGEST, domain: str = ""
) -> Builtin:
    """A function of Python's `math`."""
    plain, on_arrays = partial(_checked, function, domain), partial(of_math, function)
    count = usage.partition(")")[0].count(",") + 1
    return Builtin(usage, help, count, count, plain, on_arrays, _number_like_these, direct=Direct(function, bound))


def _number_like_these(call: CallKinds) -> Kind:
    return NUMBER | union(call.arguments) & INFINITY


def _hypot(*arguments: Value) -> float:
    first = arguments[0]
    return _checked(math.hypot, "", *(first if type(first) is tuple and len(arguments) == 1 else arguments))


def _hypot_on_arrays(*arguments: Any) -> Floats:
    return of_math(math.hypot, *(arguments[0] if type(arguments[0]) is tuple else arguments))


def _float(value: Value) -> float:
    if type(value) is not str:
        return float(value) if type(value) is bool else number_or_inf(value)
    with suppress(ValueError):
        found = float(value if len(value) < LONGEST_NUMERAL else "")
        if not math.isnan(found):
            return found if "inf" in value.lower() else finite(found)
    raise SceneError(f"{brief(value)} is not a number", hint='float reads the likes of "0.5" and "inf".')


def _power(base: Value, exponent: Value, modulus: Value | None = None) -> float:
    if modulus is None:
        return on_numbers("^", number_or_inf(base), number_or_inf(exponent))
    try:
        return float(pow(*map(bits_of, (base, exponent, modulus))))
    except ValueError:
        raise SceneError("this power has no remainder", hint="use a modulus above 0, and no negative power.") from None


def _clamp(x: Value, low: Value = 0.0, high: Value = 1.0) -> float:
    x, low, high = map(number_or_inf, (x, low, high))
    if low > high:
        raise SceneError(f"nothing is from {brief(low)} up to {brief(high)}", hint="write clamp(x, low, high).")
    return float(clamped(x, low, high))


def _clamp_on_arrays(x: Floats, low: Any = 0.0, high: Any = 1.0) -> Any:
    if np.any(low > high):
        raise ValueError
    return clamped(x, low, high)


def _xor(one: Value, other: Value) -> Value:
    return one != other if type(one) is type(other) is bool else float(bits_of(one) ^ bits_of(other))


def _is_close(a: Value, b: Value, *, rel_tol: Value = 1e-9, abs_tol: Value = 0.0) -> bool:
    relative, absolute = (abs(number(tolerance)) for tolerance in (rel_tol, abs_tol))
    return math.isclose(number_or_inf(a), number_or_inf(b), rel_tol=relative, abs_tol=absolute)


RECORDS = [
    _from_math(math.sin, "sin(x)", "The sine of an angle in radians.", 1),
    _from_math(math.cos, "cos(x)", "The cosine of an angle in radians.", 1),
    _from_math(math.tan, "tan(x)", "The tangent of an angle in radians."),
    _from_math(math.asin, "asin(x)", "The angle in radians that has this sine.", 2, "from -1 to 1"),
    _from_math(math.acos, "acos(x)", "The angle in radians that has this cosine.", 4, "from -1 to 1"),
    _from_math(math.atan, "atan(x)", "The angle in radians that has this tangent.", 2),
    _from_math(math.atan2, "atan2(y, x)", "The direction of x,y in radians.", 4),
    _from_math(math.radians, "radians(x)", "From degrees.")._replace(on_arrays=lambda x: x * (math.pi / 180)),
    _from_math(math.degrees, "degrees(x)", "From radians.", math.inf)._replace(on_arrays=lambda x: x * (180 / math.pi)),
    _from_math(math.sqrt, "sqrt(x)", "The square root.", 1e155, "0 or more")._replace(on_arrays=np.sqrt),
    _from_math(math.exp, "exp(x)", "e to the power x."),
    _from_math(
        math.log, "log(x) or log(x, base)", "The logarithm, to the base e unless another is given.", 1e20,
        "more than 0, and a base other than 1",
    )._replace(most=2),
    Builtin(
        "hypot(x, y)", "The distance from 0,0.", 1, math.inf, _hypot, _hypot_on_arrays, _number_like_these,
        suits=lambda kinds: are_numbers(kinds) or any_of((POINT,), (POINT3,))(kinds),
        direct=Direct(math.hypot, math.inf),
    ),
    _from_math(math.log2, "log2(x)", "The logarithm to the base 2.", 1e4, "more than 0"),
    _from_math(math.log10, "log10(x)", "The logarithm to the base 10.", 1e4, "more than 0"),
    _from_math(math.cbrt, "cbrt(x)", "The cube root."),
    _from_math(math.sinh, "sinh(x)", "The hyperbolic sine."),
    _from_math(math.cosh, "cosh(x)", "The hyperbolic cosine."),
    _from_math(math.tanh, "tanh(x)", "The hyperbolic tangent.", 1),
    _from_math(math.asinh, "asinh(x)", "The inverse of sinh."),
    _from_math(math.acosh, "acosh(x)", "The inverse of cosh.", domain="1 or more"),
    _from_math(math.atanh, "atanh(x)", "The inverse of tanh.", domain="between -1 and 1"),
    _from_math(math.erf, "erf(x)", "The error function.", 1),
    _from_math(math.gamma, "gamma(x)", "The gamma function.", domain="more than 0, or not whole"),
    _from_math(math.fabs, "fabs(x)", "The size of a number, without its sign."),
    _from_math(math.copysign, "copysign(x, y)", "x with the sign of y."),
    _from_math(math.fmod, "fmod(x, y)", "The remainder of x / y, with the sign of x.", domain="not 0"),
    Builtin(
        "pow(x, y)", "x to the power y.", 2, 3, _power, partial(of_math, math.pow), _number_like_these,
        any_of((NUMBER, NUMBER)), direct=Direct(math.pow, LARGEST),
    ),
    Builtin(
        "clamp(x, low, high)", "x, but at least low and at most high.", 1, 3, _clamp, _clamp_on_arrays,
        _number_like_these,
    ),
    Builtin(
        "divmod(a, b)", "a // b and a % b.", 2, 2,
        lambda a, b: (on_numbers("//", number(a), number(b)), on_numbers("%", number(a), number(b))), None, POINT,
    ),
    Builtin(
        "xor(a, b)", "The bits that just one of two whole numbers has.", 2, 2,
        _xor, lambda a, b: (all_bits_of(a) ^ all_bits_of(b)) + 0.0, lambda call: call.arguments[0] & (NUMBER | TRUTH),
    ),
    Builtin(
        "float(x)", "The number in a string.", 1, 1, _float, lambda x: x,
        lambda call: NUMBER if call.arguments[0] <= NUMBER | TRUTH else NUMBER | INFINITY,
    ),
    Builtin("bool(value)", "Whether the value counts as true.", 1, 1, values.truth, lambda x: x != 0, TRUTH),
    Builtin("isinf(x)", "Whether it is inf or -inf.", 1, 1, lambda x: math.isinf(number_or_inf(x)), None, TRUTH),
    Builtin("isfinite(x)", "Whether it is neither.", 1, 1, lambda x: math.isfinite(number_or_inf(x)), None, TRUTH),
    Builtin(
        "isclose(a, b)", "Whether they are nearly equal.", 2, 2, _is_close, None, TRUTH,
        keywords=("rel_tol", "abs_tol"),
    ),
    borrowed(math.gcd, "gcd(a[, ...])", "The greatest common divisor of whole numbers."),
    borrowed(math.lcm, "lcm(a[, ...])", "The least common multiple of whole numbers."),
    borrowed(math.isqrt, "isqrt(n)", "The square root of a whole number of 0 or more, rounded down."),
    borrowed(math.factorial, "factorial(n)", "The product of the whole numbers from 1 to n.", _MOST_FACTORS),
    borrowed(math.comb, "comb(n, k)", "The ways to choose k of n things; both are whole.", _MOST_FACTORS),
    borrowed(math.perm, "perm(n[, k])", "The ways to line up k of n things; both are whole.", _MOST_FACTORS),
]  # fmt: skip
