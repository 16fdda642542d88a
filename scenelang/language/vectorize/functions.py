"""Operators and built-in functions on lanes. Each gives, bit for bit, what the runtime's own gives in each lane.

A function returns None for what it leaves to the runtime, lane by lane. Where the runtime would raise an error in
some lane, it raises anything that abandons the attempt.
"""

import math
import operator
from collections.abc import Callable
from functools import cache, partial, reduce
from typing import Any

import numpy as np

from scenelang.algorithms.steps import snap
from scenelang.base import colors, limits
from scenelang.base.arrays import Floats, each
from scenelang.language.recording import settings
from scenelang.language.runtime import operators, sequences, transforms, values
from scenelang.language.runtime.lists import Range

from .lanes import Abandoned, Ranges, Wide, merged, stacked, take

_WORTH_A_PROBE = 2048  # lanes

_NUMPYS_OWN: dict[Callable[..., float], Callable[..., Floats]] = {
    math.sin: np.sin, math.cos: np.cos, math.tan: np.tan, math.asin: np.arcsin, math.acos: np.arccos,
    math.atan: np.arctan, math.atan2: np.arctan2, math.exp: np.exp, math.log: np.log, math.pow: np.float_power,
}  # fmt: skip


def _holds(value: Wide, python_type: type, letter: str) -> bool:
    return type(value) is python_type or (type(value) is np.ndarray and value.dtype.kind == letter)


def is_number(value: Wide) -> bool:
    return type(value) is float or (type(value) is np.ndarray and value.dtype.kind == "f")


def is_color(value: Wide) -> bool:
    return _holds(value, int, "i")


def number(value: Wide) -> Wide:
    if not is_number(value):
        raise Abandoned
    return value


def point(value: Wide) -> Wide:
    if type(value) is not tuple or len(value) != 2:
        raise Abandoned
    return value


def between(value: Wide, low: float, high: float) -> Wide:
    if np.min(number(value)) < low - 1e-9 or np.max(value) > high + 1e-9:
        raise Abandoned
    return value


def truth(value: Wide) -> Wide:
    if type(value) is not np.ndarray:
        return values.truth(value) if type(value) not in (list, Ranges) else count_of(value) > 0
    if value.dtype.kind == "i":
        raise Abandoned
    return value if value.dtype.kind == "b" else value != 0 if is_number(value) else count_of(value) > 0


@cache
def _agrees(function: Callable[..., float]) -> bool:
    """Whether NumPy's version is the C library's, as Python's is. If it has its own, some last bits will differ."""
    spread = np.arange(1, 6001) * 0.6180339887498949 % 1
    samples = [np.r_[spread[:3000], spread[3000:] * (1 if function in (math.asin, math.acos) else 600)]]
    samples += [spread[::-1] * 9 - 3] if function in (math.atan2, math.pow) else []
    return bool((_NUMPYS_OWN[function](*samples) == each(function, *samples)).all())


def of_math(function: Callable[..., float], *arguments: Wide) -> Floats:
    is_many = max(map(np.size, map(number, arguments))) >= _WORTH_A_PROBE
    if is_many and function in _NUMPYS_OWN and (function is not math.log or len(arguments) == 1) and _agrees(function):
        return _NUMPYS_OWN[function](*arguments)
    result = each(function, *arguments)
    if not np.isfinite(result).all():
        raise Abandoned
    return result


# Operators


def _on_numbers(symbol: str, left: Wide, right: Wide) -> Wide:
    if type(left) is float and type(right) is float:
        return operators.on_numbers(symbol, left, right)
    if symbol == "^":
        return of_math(math.pow, left, right)
    if symbol in ("//", "%") and _are_whole(left, right):
        # NumPy's own are slow. For whole numbers, the rounded quotient is never on the wrong side of a whole.
        quotient = np.floor(left / right)
        return quotient if symbol == "//" else left - quotient * right + 0.0
    return operators.ARITHMETIC[symbol](left, right)


def _are_whole(dividends: Wide, divisor: Wide) -> bool:
    if type(divisor) is not float or divisor < 1 or not divisor.is_integer():
        return False
    return bool(abs(dividends).max() < 2**53 - divisor and (np.floor(dividends) == dividends).all())


def calculate(symbol: str, left: Wide, right: Wide) -> Wide:
    symbol = operators.IN_PLACE.get(symbol, symbol)
    if is_number(left) and is_number(right):
        return _on_numbers(symbol, left, right)
    if type(left) is tuple and type(right) is tuple and symbol in ("+", "-"):
        return tuple([_on_numbers(symbol, one, other) for one, other in zip(left, right, strict=True)])
    if type(left) is tuple and is_number(right) and symbol in ("*", "/"):
        return tuple([_on_numbers(symbol, part, right) for part in left])
    if is_number(left) and type(right) is tuple and symbol == "*":
        return calculate(symbol, right, left)
    return None


def unary(symbol: str, value: Wide) -> Wide:
    if symbol == "not":
        return truth(value) ^ True
    if symbol in "+-":
        sign = operator.neg if symbol == "-" else operator.pos
        return tuple(map(sign, value)) if type(value) is tuple else sign(number(value))
    if symbol in (".r", ".g", ".b") and is_color(value):
        return colors.unpack(np.maximum(value, colors.CLEAR))["rgb".index(symbol[1])].astype(np.float64)
    return value["xyz".index(symbol[1])] if type(value) is tuple and symbol[1] in "xyz"[: len(value)] else None


def relate(symbol: str, left: Wide, right: Wide) -> Wide:
    if symbol in operators.ORDER:
        return operators.ORDER[symbol](left, right) if is_number(left) and is_number(right) else None
    if symbol.endswith("in"):
        return None
    if type(left) is tuple and type(right) is tuple and len(left) == len(right):
        return reduce(operator.and_, map(operator.eq, left, right)) ^ (symbol == "!=")
    if any(_holds(left, *kind) and _holds(right, *kind) for kind in [(float, "f"), (int, "i"), (bool, "b")]):
        return left == right if symbol == "==" else left != right
    return None


# Lists


def count_of(value: Wide) -> Wide:
    """The number of items, as an int or an array of them."""
    if type(value) is list or type(value) is tuple:
        return len(value)
    if type(value) is Ranges:
        turns = (value.last - value.first) / value.step
        return np.where(turns > -1e-9, np.floor(np.clip(turns, -1, 2.0**62) + 1e-9) + 1, 0).astype(np.int64)
    if type(value) is np.ndarray:
        return np.fromiter(map(sequences.count_of, value.tolist()), np.int64, len(value))
    return sequences.count_of(value)


def whole(index: Wide) -> Wide:
    """A number as an int or an array of them."""
    places = np.asarray(between(index, -(2.0**62), 2.0**62)).astype(np.int64)
    if (places != index).any():
        raise Abandoned
    return places if places.ndim else int(places)


def entry(container: Wide, place: Wide) -> Wide:
    """`container[place]`, where the place is an int or an array of them."""
    if type(container) is np.ndarray:
        places = np.broadcast_to(place, container.shape).tolist()
        return stacked([values.items(own)[i] for own, i in zip(container.tolist(), places, strict=True)])
    if type(place) is int and type(container) is not Ranges:
        return container[place] if type(container) is list else values.items(container)[place]
    count = count_of(container)
    if np.any((place < -count) | (place >= count)):
        raise Abandoned
    place = place + count * (place < 0) if np.min(place) < 0 else place
    if type(container) is list or type(container) is tuple:
        chosen = [(np.flatnonzero(place == i), part) for i, part in enumerate(container)]
        return merged(len(place), None, [(index, take(part, index)) for index, part in chosen if len(index)])
    items = container if type(container) is Ranges else values.items(container)
    if isinstance(items, Ranges | Range):
        found = items.first + place * items.step
        return np.where((place == count - 1) & (abs(found - items.last) <= abs(items.step) * 1e-9), items.last, found)
    if count < len(place):
        return take(stacked(items), place)
    return stacked(list(map(items.__getitem__, place.tolist())))


# Built-in functions


def _floor(x: Wide) -> Floats:
    floored: Floats = np.floor(number(x)) + 0.0  # which turns NumPy's -0.0 into the 0.0 that Python gives
    return floored


def _round(x: Wide, digits: Wide = 0.0) -> Wide:
    if type(digits) is not float:
        return None
    scale = 10.0 ** values.whole(digits, 0, 15, "the number of digits")
    return np.where(abs(number(x)) >= 2**52, x, _floor(x * scale + 0.5 + 1e-9) / scale)


def _extreme(is_better: Callable[[Wide, Wide], Wide], *arguments: Wide) -> Wide:
    candidates = arguments if len(arguments) > 1 else arguments[0] if type(arguments[0]) is list else None
    return candidates and reduce(lambda best, new: np.where(is_better(new, best), new, best), map(number, candidates))


def _hypot(*arguments: Wide) -> Floats:
    return of_math(math.hypot, *(arguments[0] if len(arguments) == 1 and type(arguments[0]) is tuple else arguments))


def _random(unit: Floats, *bounds: Wide) -> Wide:
    low, high = map(number, [(0.0, 1.0), (0.0, *bounds), bounds][len(bounds)])
    return low + unit * np.subtract(high, low)


def _randint(unit: Floats, low: Wide, high: Wide) -> Wide:
    first, last = 0.0 - _floor(-number(low)), _floor(high)
    return first + _floor(unit * (between(np.atleast_1d(last - first), 0, math.inf) + 1))


def _products(p: Wide, q: Wide) -> Callable[[int, int], Wide]:
    if type(p) is not tuple or type(q) is not tuple or len(p) != len(q):
        raise Abandoned
    return lambda i, j: _on_numbers("*", p[i], q[j])


def _dot(p: Wide, q: Wide) -> Wide:
    product = _products(p, q)
    return reduce(partial(_on_numbers, "+"), (product(i, i) for i in range(len(p))))


def _cross(p: Wide, q: Wide) -> Wide:
    product = _products(p, q)
    parts = [_on_numbers("-", product(i, j), product(j, i)) for i, j in [(1, 2), (2, 0), (0, 1)][6 - 2 * len(p) :]]
    return parts[0] if len(p) == 2 else tuple(parts)


def direction(degrees: Floats) -> tuple[Floats, Floats]:
    quarters, rest = np.divmod(degrees % 360, 90)
    x, y = (of_math(function, rest * (math.pi / 180)) for function in (math.cos, math.sin))
    is_odd, is_turned = quarters % 2 == 1, (quarters >= 2) & (quarters < 4)
    x, y = np.where(is_odd, 0.0 - y, x), np.where(is_odd, x, y)
    return np.where(is_turned, 0.0 - x, x), np.where(is_turned, 0.0 - y, y)


def _rotated(p: Wide, degrees: Wide) -> Wide:
    if type(p) is not tuple:
        raise Abandoned
    cos, sin = transforms.direction(degrees) if type(degrees) is float else direction(number(degrees))
    x, y = p[:2]
    return _on_numbers("-", x * cos, y * sin), _on_numbers("+", x * sin, y * cos), *p[2:]


def _rgba(red: Wide, green: Wide, blue: Wide, alpha: Wide = 1.0) -> Wide:
    channels = (snap(between(channel, 0, 255)) for channel in (red, green, blue))
    return colors.pack(*channels, snap(255 * between(alpha, 0, 1)))  # type: ignore[call-arg]


def _hsv(hue: Wide, saturation: Wide, value: Wide) -> Wide:
    top = 255 * between(value, 0, 1)
    return _from_wheel(hue, top, top * between(saturation, 0, 1))


def _hsl(hue: Wide, saturation: Wide, lightness: Wide) -> Wide:
    middle = 255 * between(lightness, 0, 1)
    half = np.minimum(middle, 255 - middle) * between(saturation, 0, 1)
    return _from_wheel(hue, middle + half, 2 * half)


def _from_wheel(hue: Wide, top: Wide, chroma: Wide) -> Wide:
    sixths = number(hue) / 60
    sixths = sixths - 6.0 * np.floor(sixths / 6)
    fades = (np.clip(2.0 - abs(abs(sixths - peak) - 3.0), 0.0, 1.0) for peak in (0.0, 2.0, 4.0))
    return colors.pack(*(snap(top - chroma * fade) for fade in fades))


def _mix(first: Wide, second: Wide, share: Wide) -> Wide:
    if not (is_color(first) and is_color(second)):
        raise Abandoned
    ends = [colors.unpack(np.maximum(end, colors.CLEAR)) for end in (first, second)]
    between(share, 0, 1)
    return colors.pack(*(snap(a + (b - a) * share) for a, b in zip(*ends, strict=True)))


FUNCTIONS: dict[str, Callable[..., Wide]] = {
    **{function.__name__: partial(of_math, function) for function in _NUMPYS_OWN},
    "sqrt": lambda x: np.sqrt(number(x)),
    "radians": lambda x: number(x) * (math.pi / 180),
    "degrees": lambda x: number(x) * (180 / math.pi),
    "hypot": _hypot,
    "abs": lambda x: abs(number(x)),
    "min": partial(_extreme, operator.lt),
    "max": partial(_extreme, operator.gt),
    "floor": _floor,
    "ceil": lambda x: np.ceil(number(x)) + 0.0,
    "int": lambda x: x + 0.0 if _holds(x, bool, "b") else np.trunc(number(x)) + 0.0,
    "round": _round,
    "random": _random,
    "randint": _randint,
    "dot": _dot,
    "cross": _cross,
    "rotated": _rotated,
    "rgb": _rgba,
    "rgba": _rgba,
    "hsv": _hsv,
    "hsl": _hsl,
    "mix": _mix,
    "len": lambda value: count_of(value) + 0.0,
}


# Clauses


def _color(value: Wide) -> Wide:
    if not is_color(value):
        raise Abandoned
    return value


def _length(value: Wide) -> Wide:
    return between(value, 1e-6, limits.WIDTH)


CHECKS: dict[Any, Callable[[Wide], Wide]] = {
    values.color: _color,
    values.point: point,
    values.number: number,
    settings.radius: lambda value: between(value, 0, math.inf),
    settings.CLAUSES["width"]: _length,
    settings.CLAUSES["size"]: _length,
    settings.OPERANDS["scale"]: lambda value: (value, value) if is_number(value) else point(value),
}
"""For each check of a clause or an operand whose value may differ between lanes, the same check on lanes."""
