"""The built-in functions and methods: one table of them all, and those that work on numbers, points and colours."""

import math
from collections.abc import Callable
from enum import Enum, auto
from functools import partial
from math import floor
from typing import NamedTuple

from scenelang.algorithms.steps import snap
from scenelang.base import colors, limits
from scenelang.base.diagnostics import SceneError

from . import sequences, values
from .transforms import direction
from .values import Color, Point, Value, between, brief, finite, number


class Needs(Enum):
    """What a function is given before the scene's own arguments."""

    NOTHING = auto()
    METER = auto()
    RANDOM = auto()  # a fresh random number in [0, 1)
    RUN = auto()


class Gives(Enum):
    NOTHING = auto()
    NUMBER = auto()
    COLOR = auto()
    STRING = auto()
    VARIOUS = auto()  # it depends on the arguments, and `compiler.kinds` has the rule


class Builtin(NamedTuple):
    function: Callable[..., Value | None]
    usage: str
    fewest: int
    most: float
    gives: Gives = Gives.NUMBER
    needs: Needs = Needs.NOTHING
    changes_list: bool = False

    @property
    def name(self) -> str:
        return self.usage.partition("(")[0].rpartition(".")[2]


OF_MATH = ["sin", "cos", "tan", "asin", "acos", "atan", "radians", "degrees", "sqrt", "exp", "atan2", "log", "hypot"]
"""Given numbers, these are the functions of Python's `math`."""


def _numeric(name: str, *arguments: Value) -> float:
    try:
        return finite(getattr(math, name)(*map(number, arguments)))
    except (ValueError, ZeroDivisionError):
        domain = {"sqrt": "0 or more", "log": "more than 0, and a base other than 1"}.get(name, "from -1 to 1")
        message = f"{name}({', '.join(map(brief, arguments))}) is not a real number"
        raise SceneError(message, hint=f"{name} needs a number that is {domain}.") from None
    except OverflowError:
        raise limits.too_large() from None


def _round(x: Value, digits: Value | None = None) -> float:
    scale = 1.0 if digits is None else 10.0 ** values.whole(digits, 0, 15, "the number of digits")
    x = number(x)
    return x if abs(x) >= 2**52 else floor(x * scale + 0.5 + 1e-9) / scale


def _hypot(*arguments: Value) -> float:
    first = arguments[0]
    return _numeric("hypot", *(first if type(first) is tuple and len(arguments) == 1 else arguments))


def _random(unit: float, *bounds: Value) -> float:
    low, high = map(number, [(0.0, 1.0), (0.0, *bounds), bounds][len(bounds)])
    return finite(low + unit * (high - low))


def _randint(unit: float, low: Value, high: Value) -> float:
    first, last = float(math.ceil(number(low))), float(floor(number(high)))
    if first > last:
        hint = "give the smaller end first, as in randint(1, 6)."
        raise SceneError(f"there is no whole number from {brief(low)} up to {brief(high)}", hint=hint)
    return first + float(floor(finite(unit * (last - first + 1))))


# Points


def _alike(p: Value, q: Value) -> tuple[Point, Point]:
    p, q = values.vector(p), values.vector(q)
    if len(p) != len(q):
        raise SceneError(f"{brief(p)} and {brief(q)} have different numbers of parts", hint="give both two, or three.")
    return p, q


def _dot(p: Value, q: Value) -> float:
    p, q = _alike(p, q)
    flat = p[0] * q[0] + p[1] * q[1]
    return finite(flat if len(p) == 2 else flat + p[2] * q[2])


def _cross(p: Value, q: Value) -> Value:
    """In the plane it is only the z of the product: twice the signed area of the triangle 0, p, q."""
    p, q = _alike(p, q)
    z = finite(p[0] * q[1] - p[1] * q[0])
    return z if len(p) == 2 else (finite(p[1] * q[2] - p[2] * q[1]), finite(p[2] * q[0] - p[0] * q[2]), z)


def _rotated(p: Value, degrees: Value) -> Point:
    x, y, *rest = values.vector(p)
    cos, sin = direction(number(degrees))
    return finite(x * cos - y * sin), finite(x * sin + y * cos), *rest


# Colours


def _rgb(red: Value, green: Value, blue: Value) -> Color:
    named = ("red", red), ("green", green), ("blue", blue)
    return int(colors.pack(*(snap(between(value, 0, 255, f"the {name} of a colour")) for name, value in named)))


def _rgba(red: Value, green: Value, blue: Value, alpha: Value) -> Color:
    return _rgb(red, green, blue) & 0xFFFFFF | floor(255 * between(alpha, 0, 1, "the alpha") + 0.5 + 1e-9) << 24


def _hsv(hue: Value, saturation: Value, value: Value) -> Color:
    top = 255 * between(value, 0, 1, "the value of an hsv colour")
    return _from_wheel(number(hue), top, top * between(saturation, 0, 1, "the saturation"))


def _hsl(hue: Value, saturation: Value, lightness: Value) -> Color:
    middle = 255 * between(lightness, 0, 1, "the lightness")
    half = min(middle, 255 - middle) * between(saturation, 0, 1, "the saturation")
    return _from_wheel(number(hue), middle + half, 2 * half)


def _from_wheel(hue: float, top: float, chroma: float) -> Color:
    """The colour of this hue whose strongest channel is `top`, and whose weakest is `chroma` less."""
    sixths = hue / 60
    sixths -= 6.0 * floor(sixths / 6)
    packed = colors.BLACK
    for peak, shift in (0.0, 0), (2.0, 8), (4.0, 16):
        # Full within a sixth of the wheel from its own hue, and fading out over the next sixth.
        fade = 2.0 - abs(abs(sixths - peak) - 3.0)
        packed |= floor(top - chroma * (0.0 if fade < 0.0 else 1.0 if fade > 1.0 else fade) + 0.5 + 1e-9) << shift
    return packed


def _mix(first: Value, second: Value, share: Value) -> Color:
    ends = [colors.unpack(max(values.color(end), colors.CLEAR)) for end in (first, second)]
    share = between(share, 0, 1, "the share of the second colour")
    return int(colors.pack(*(snap(a + (b - a) * share) for a, b in zip(*ends, strict=True))))


_MANY = math.inf
_FUNCTIONS = [
    *(Builtin(partial(_numeric, name), f"{name}(x)", 1, 1) for name in OF_MATH[:-3]),
    Builtin(partial(_numeric, "atan2"), "atan2(y, x)", 2, 2),
    Builtin(partial(_numeric, "log"), "log(x) or log(x, base)", 1, 2),
    Builtin(_hypot, "hypot(x, y)", 1, 3),
    Builtin(lambda x: abs(number(x)), "abs(x)", 1, 1),
    Builtin(partial(sequences.extreme, min), "min(a, b) or min(list)", 1, _MANY, Gives.VARIOUS, Needs.METER),
    Builtin(partial(sequences.extreme, max), "max(a, b) or max(list)", 1, _MANY, Gives.VARIOUS, Needs.METER),
    Builtin(lambda x: float(floor(number(x))), "floor(x)", 1, 1),
    Builtin(lambda x: float(math.ceil(number(x))), "ceil(x)", 1, 1),
    Builtin(lambda x: float(int(x if type(x) is bool else number(x))), "int(x)", 1, 1),
    Builtin(_round, "round(x) or round(x, digits)", 1, 2),
    Builtin(_random, "random(low, high)", 0, 2, needs=Needs.RANDOM),
    Builtin(_randint, "randint(low, high)", 2, 2, needs=Needs.RANDOM),
    Builtin(_dot, "dot(p, q)", 2, 2),
    Builtin(_cross, "cross(p, q)", 2, 2, Gives.VARIOUS),
    Builtin(_rotated, "rotated(p, degrees)", 2, 2, Gives.VARIOUS),
    Builtin(_rgb, "rgb(red, green, blue)", 3, 3, Gives.COLOR),
    Builtin(_rgba, "rgba(red, green, blue, alpha)", 4, 4, Gives.COLOR),
    Builtin(_hsv, "hsv(degrees, saturation, value)", 3, 3, Gives.COLOR),
    Builtin(_hsl, "hsl(degrees, saturation, lightness)", 3, 3, Gives.COLOR),
    Builtin(_mix, "mix(color1, color2, share)", 3, 3, Gives.COLOR),
    Builtin(lambda value: float(sequences.count_of(value)), "len(list)", 1, 1),
    Builtin(sequences.total, "sum(list)", 1, 2, Gives.VARIOUS, Needs.METER),
    Builtin(sequences.in_order, "sorted(list)", 1, 1, Gives.VARIOUS, Needs.METER),
    Builtin(sequences.backwards, "reversed(list)", 1, 1, Gives.VARIOUS, Needs.METER),
    Builtin(sequences.numbered, "enumerate(list)", 1, 2, Gives.VARIOUS, Needs.METER),
    Builtin(sequences.zipped, "zip(list1, list2)", 2, _MANY, Gives.VARIOUS, Needs.METER),
    Builtin(lambda run, *shown: run.print(*shown), "print(value)", 0, _MANY, Gives.NOTHING, Needs.RUN),
]
_METHODS = [  # the subject counts as an argument
    Builtin(sequences.append, "xs.append(value)", 2, 2, Gives.NOTHING, Needs.METER, changes_list=True),
    Builtin(sequences.extend, "xs.extend(list)", 2, 2, Gives.NOTHING, Needs.METER, changes_list=True),
    Builtin(sequences.insert, "xs.insert(index, value)", 3, 3, Gives.NOTHING, Needs.METER, changes_list=True),
    Builtin(sequences.pop, "xs.pop() or xs.pop(index)", 1, 2, Gives.VARIOUS, Needs.METER, changes_list=True),
    Builtin(sequences.replace, "s.replace(old, new)", 3, 3, Gives.STRING, Needs.METER),
    Builtin(sequences.join, '"".join(list)', 2, 2, Gives.STRING, Needs.METER),
]
FUNCTIONS = {builtin.name: builtin for builtin in _FUNCTIONS}
METHODS = {builtin.name: builtin for builtin in _METHODS}
