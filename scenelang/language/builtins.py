"""The built-in functions. Each takes numbers or lanes of them, and gives the same results either way."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from .. import colors
from ..algorithms.steps import snap
from ..diagnostics import SceneError
from . import values
from .operators import each, too_large
from .values import Array, Color, Point, Value, between, brief, everywhere, number


class Builtin(NamedTuple):
    function: Callable[..., Value]
    usage: str
    fewest: int
    most: float
    is_random: bool = False  # if so, its first argument is a fresh random number in [0, 1)
    reads_list: bool = False


def _numeric(name: str, *arguments: Value) -> Any:
    try:
        if len(arguments) == 1 and type(arguments[0]) is float and name != "degrees":
            return getattr(math, name)(arguments[0])  # the usual case, in which an overflow raises
        result = each(getattr(math, name), *map(number, arguments))
    except (ValueError, ZeroDivisionError):
        domain = {"sqrt": "0 or more", "log": "more than 0, and a base other than 1"}.get(name, "from -1 to 1")
        message = f"{name}({', '.join(map(brief, arguments))}) is not a real number"
        raise SceneError(message, hint=f"{name} needs a number that is {domain}.") from None
    except OverflowError:
        raise too_large() from None
    return _finite(result)


def _finite(result: Any) -> Any:
    if not everywhere(abs(result) < math.inf):
        raise too_large()
    return result


def _floor(x: Value) -> Any:
    # Adding 0.0 turns NumPy's -0.0 into the 0.0 that Python gives.
    return np.floor(x) + 0.0 if type(number(x)) is Array else float(math.floor(x))


def _choose(condition: Any, if_true: Any, if_false: Any) -> Any:
    if type(condition) is Array:
        return np.where(condition, if_true, if_false)
    return if_true if condition else if_false


def _int(x: Value) -> Any:
    return _choose(number(x) < 0, 0.0 - _floor(-x), _floor(x))


def _round(x: Value, digits: Value = 0.0) -> Any:
    scale = 10.0 ** values.whole(digits, 0, 15, "the number of digits")
    return _choose(abs(number(x)) >= 2**52, x, _floor(_finite(x * scale) + 0.5 + 1e-9) / scale)


def _extreme(direction: int, *arguments: Value) -> Any:
    candidates: Any = values.items(arguments[0]) if len(arguments) == 1 else arguments
    best = None
    for candidate in map(number, candidates):
        best = candidate if best is None else _choose(direction * candidate > direction * best, candidate, best)
    if best is None:
        raise SceneError("an empty list has no smallest or largest item", hint="test len( ) with 'if' first.")
    return best


def _hypot(*arguments: Value) -> Any:
    first = arguments[0]
    return _numeric("hypot", *((first.x, first.y) if type(first) is Point and len(arguments) == 1 else arguments))


def _len(value: Value) -> float:
    return float(len(value) if type(value) is str else values.items(value).count)


def _random(unit: Any, *bounds: Value) -> Any:
    low, high = [(0.0, 1.0), (0.0, *bounds), bounds][len(bounds)]
    return _finite(number(low) + unit * (number(high) - low))


def _randint(unit: Any, low: Value, high: Value) -> Any:
    first, last = 0.0 - _floor(-number(low)), _floor(high)
    if not everywhere(first <= last):
        hint = "give the smaller end first, as in randint(1, 6)."
        raise SceneError(f"there is no whole number from {brief(low)} up to {brief(high)}", hint=hint)
    return first + _floor(_finite(unit * (last - first + 1)))


def _rgba(red: Value, green: Value, blue: Value, alpha: Value = 1.0) -> Color:
    named = ("red", red), ("green", green), ("blue", blue)
    channels = [snap(between(value, 0, 255, f"the {name} of a colour")) for name, value in named]
    return Color(colors.pack(channels[0], channels[1], channels[2], snap(255 * between(alpha, 0, 1, "the alpha"))))


def _hsv(hue: Value, saturation: Value, value: Value) -> Color:
    sixths = number(hue) / 60
    sixths = sixths - 6 * _floor(sixths / 6)
    top = 255 * between(value, 0, 1, "the value of an hsv colour")
    chroma = top * between(saturation, 0, 1, "the saturation")

    def channel(peak: int) -> Any:
        # Full within a sixth of the wheel from its own hue, and fading out over the next sixth.
        fade = 2 - abs(abs(sixths - peak) - 3)
        return snap(top - chroma * _choose(fade < 0, 0.0, _choose(fade > 1, 1.0, fade)))

    return Color(colors.pack(channel(0), channel(2), channel(4)))


def _mix(first: Value, second: Value, share: Value) -> Color:
    ends = [colors.unpack(_choose(c == colors.NONE, colors.CLEAR, c)) for c in map(values.color, (first, second))]
    between(share, 0, 1, "the share of the second colour")
    return Color(colors.pack(*(snap(a + (b - a) * share) for a, b in zip(*ends, strict=True))))


FUNCTIONS = {
    **{
        name: Builtin(partial(_numeric, name), f"{name}(x)", 1, 1)
        for name in ["sin", "cos", "tan", "asin", "acos", "atan", "radians", "degrees", "sqrt", "exp"]
    },
    "atan2": Builtin(partial(_numeric, "atan2"), "atan2(y, x)", 2, 2),
    "log": Builtin(partial(_numeric, "log"), "log(x) or log(x, base)", 1, 2),
    "hypot": Builtin(_hypot, "hypot(x, y)", 1, 3),
    "abs": Builtin(lambda x: abs(number(x)), "abs(x)", 1, 1),
    "min": Builtin(partial(_extreme, -1), "min(a, b) or min(list)", 1, math.inf, reads_list=True),
    "max": Builtin(partial(_extreme, 1), "max(a, b) or max(list)", 1, math.inf, reads_list=True),
    "floor": Builtin(_floor, "floor(x)", 1, 1),
    "ceil": Builtin(lambda x: 0.0 - _floor(-number(x)), "ceil(x)", 1, 1),
    "round": Builtin(_round, "round(x) or round(x, digits)", 1, 2),
    "int": Builtin(_int, "int(x)", 1, 1),
    "len": Builtin(_len, "len(list)", 1, 1),
    "random": Builtin(_random, "random(low, high)", 0, 2, is_random=True),
    "randint": Builtin(_randint, "randint(low, high)", 2, 2, is_random=True),
    "rgb": Builtin(_rgba, "rgb(red, green, blue)", 3, 3),
    "rgba": Builtin(_rgba, "rgba(red, green, blue, alpha)", 4, 4),
    "hsv": Builtin(_hsv, "hsv(degrees, saturation, value)", 3, 3),
    "mix": Builtin(_mix, "mix(color1, color2, share)", 3, 3),
}
