"""Functions that make colours."""

from math import floor
from typing import Any

import numpy as np

from scenelang.base import colors
from scenelang.base.arrays import Floats, Ints
from scenelang.base.rounding import snap
from scenelang.language.runtime import values
from scenelang.language.runtime.kinds import COLOR, NUMBER
from scenelang.language.runtime.values import Color, Value, all_between, between, number

from .builtin import Builtin, any_of

_PEAKS = 0.0, 2.0, 4.0  # the hues of red, green and blue, in sixths of the wheel


def _rgba(red: Any, green: Any, blue: Any, alpha: Value | None = None) -> Color:
    are_numbers = type(red) is type(green) is type(blue) is float
    if not (are_numbers and 0.0 <= red <= 255.0 and 0.0 <= green <= 255.0 and 0.0 <= blue <= 255.0):
        for name, channel in ("red", red), ("green", green), ("blue", blue):  # too slow to do for every pixel
            between(channel, 0, 255, f"the {name} of a colour")
    packed: int = floor(red + 0.5 + 1e-9) | floor(green + 0.5 + 1e-9) << 8 | floor(blue + 0.5 + 1e-9) << 16
    return packed | (colors.BLACK if alpha is None else snap(255 * between(alpha, 0, 1, "the alpha")) << 24)


def _rgba_on_arrays(red: Floats, green: Floats, blue: Floats, alpha: Floats | None = None) -> Any:
    r, g, b = (snap(all_between(channel, 0, 255)) for channel in (red, green, blue))
    return colors.pack(r, g, b, 255 if alpha is None else snap(255 * all_between(alpha, 0, 1)))


def _hsv(hue: Value, saturation: Value, value: Value) -> Color:
    top = 255 * between(value, 0, 1, "the value of an hsv colour")
    return _from_wheel(number(hue), top, top * between(saturation, 0, 1, "the saturation"))


def _hsv_on_arrays(hue: Floats, saturation: Floats, value: Floats) -> Any:
    top = 255 * all_between(value, 0, 1)
    return _from_wheel_on_arrays(hue, top, top * all_between(saturation, 0, 1))


def _hsl(hue: Value, saturation: Value, lightness: Value) -> Color:
    middle = 255 * between(lightness, 0, 1, "the lightness")
    half = min(middle, 255 - middle) * between(saturation, 0, 1, "the saturation")
    return _from_wheel(number(hue), middle + half, 2 * half)


def _hsl_on_arrays(hue: Floats, saturation: Floats, lightness: Floats) -> Any:
    middle = 255 * all_between(lightness, 0, 1)
    half = np.minimum(middle, 255 - middle) * all_between(saturation, 0, 1)
    return _from_wheel_on_arrays(hue, middle + half, 2 * half)


def _from_wheel(hue: float, top: float, chroma: float) -> Color:
    """The colour of this hue whose strongest channel is `top`, and whose weakest is `chroma` less."""
    sixths = hue / 60
    sixths -= 6.0 * floor(sixths / 6)
    packed = colors.BLACK
    for channel, peak in enumerate(_PEAKS):
        # Full within a sixth of the wheel from its own hue, and fading out over the next sixth.
        fade = 2.0 - abs(abs(sixths - peak) - 3.0)
        level = top - chroma * (0.0 if fade < 0.0 else 1.0 if fade > 1.0 else fade)
        packed |= floor(level + 0.5 + 1e-9) << 8 * channel
    return packed


def _from_wheel_on_arrays(hue: Floats, top: Floats, chroma: Floats) -> Any:
    sixths = hue / 60
    sixths = sixths - 6.0 * np.floor(sixths / 6)
    fades = (np.clip(2.0 - abs(abs(sixths - peak) - 3.0), 0.0, 1.0) for peak in _PEAKS)
    return colors.pack(*(snap(top - chroma * fade) for fade in fades))


def _mix(first: Value, second: Value, share: Value) -> Color:
    one, other = (max(values.color(end), colors.CLEAR) for end in (first, second))
    return int(_mixed(one, other, between(share, 0, 1, "the share of the second colour")))


def _mix_on_arrays(first: Ints, second: Ints, share: Floats) -> Any:
    return _mixed(np.maximum(first, colors.CLEAR), np.maximum(second, colors.CLEAR), all_between(share, 0, 1))


def _mixed(first: Any, second: Any, share: Any) -> Any:
    channels = zip(colors.unpack(first), colors.unpack(second), strict=True)
    return colors.pack(*(snap(one + (other - one) * share) for one, other in channels))


RECORDS = [
    Builtin("rgb(red, green, blue)", "A colour, from channels of 0 to 255.", 3, 3, _rgba, _rgba_on_arrays, COLOR),
    Builtin(
        "rgba(red, green, blue, alpha)", "A colour, from channels of 0 to 255 and an alpha of 0 to 1.", 4, 4,
        _rgba, _rgba_on_arrays, COLOR,
    ),
    Builtin(
        "hsv(degrees, saturation, value)", "A colour, from a hue and two shares of 0 to 1.", 3, 3,
        _hsv, _hsv_on_arrays, COLOR,
    ),
    Builtin(
        "hsl(degrees, saturation, lightness)", "A colour, from a hue and two shares of 0 to 1.", 3, 3,
        _hsl, _hsl_on_arrays, COLOR,
    ),
    Builtin(
        "mix(color1, color2, share)", "A share of the way from one colour to the other.", 3, 3,
        _mix, _mix_on_arrays, COLOR, any_of((COLOR, COLOR, NUMBER)),
    ),
]  # fmt: skip
