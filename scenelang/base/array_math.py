"""The functions of `math` on arrays, giving bit for bit what they give for each number alone."""

import math
from collections.abc import Callable
from functools import cache

import numpy as np

from .arrays import Floats, each

_WORTH_A_PROBE = 2048  # numbers

_NUMPYS_OWN: dict[tuple[object, int], Callable[..., Floats]] = {  # by the function and its number of arguments
    (math.sin, 1): np.sin, (math.cos, 1): np.cos, (math.tan, 1): np.tan,
    (math.asin, 1): np.arcsin, (math.acos, 1): np.arccos, (math.atan, 1): np.arctan, (math.atan2, 2): np.arctan2,
    (math.exp, 1): np.exp, (math.log, 1): np.log, (math.pow, 2): np.float_power,
}  # fmt: skip


def of_math(function: Callable[..., float], *arguments: Floats) -> Floats:
    """Where the function fails or overflows for any of them, this raises too, provided that NumPy is set to."""
    key = function, len(arguments)
    if key in _NUMPYS_OWN and max(map(np.size, arguments)) >= _WORTH_A_PROBE and _agrees(*key):
        return _NUMPYS_OWN[key](*arguments)
    result = each(function, *arguments)
    if not np.isfinite(result).all():
        raise OverflowError
    return result


@cache
def _agrees(function: Callable[..., float], count: int) -> bool:
    """Whether NumPy's version is the C library's, as Python's is. If it has its own, some last bits will differ."""
    spread = np.arange(1, 6001) * 0.6180339887498949 % 1
    first = np.r_[spread[:3000], spread[3000:] * (1 if function in (math.asin, math.acos) else 600)]
    samples = [first, spread[::-1] * 9 - 3][:count]
    return bool((_NUMPYS_OWN[function, count](*samples) == each(function, *samples)).all())
