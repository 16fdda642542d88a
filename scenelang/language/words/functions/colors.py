"""Functions that make colours. What is out of its range is clamped, as in CSS."""

from collections.abc import Sequence
from functools import partial
from itertools import chain
from math import floor
from typing import Any

import numpy as np

from scenelang.base import colors
from scenelang.base.arrays import Floats
from scenelang.base.diagnostics import SceneError
from scenelang.base.phrases import counted
from scenelang.base.rounding import snap
from scenelang.language.runtime import sequences, values
from scenelang.language.runtime.channels import channels_of, clamped
from scenelang.language.runtime.kinds import COLOR, NUMBER
from scenelang.language.runtime.lists import List
from scenelang.language.runtime.meter import Meter
from scenelang.language.runtime.values import Color, Value, number, number_or_inf
from scenelang.model.display_list import Tile

from .builtin import Builtin, any_of, metered

_PEAKS = 0.0, 2.0, 4.0  # the hues of red, green and blue, in sixths of the wheel


def _share(value: Any) -> Any:
    """A number, or an array of them, clamped to 0..1."""
    return clamped(value if type(value) is np.ndarray else number_or_inf(value), 0.0, 1.0)


def _with_alpha(opaque: Any, alpha: Any) -> Any:
    return opaque if alpha is None else opaque & 0xFFFFFF | snap(255 * _share(alpha)) << 24


def _rgba(red: Any, green: Any, blue: Any, alpha: Value | None = None) -> Color:
    are_numbers = type(red) is type(green) is type(blue) is float
    if not (are_numbers and 0.0 <= red <= 255.0 and 0.0 <= green <= 255.0 and 0.0 <= blue <= 255.0):
        red, green, blue = (clamped(number_or_inf(channel), 0.0, 255.0) for channel in (red, green, blue))
    packed: int = floor(red + 0.5 + 1e-9) | floor(green + 0.5 + 1e-9) << 8 | floor(blue + 0.5 + 1e-9) << 16
    return packed | (colors.BLACK if alpha is None else snap(255 * _share(alpha)) << 24)


def _rgba_on_arrays(red: Floats, green: Floats, blue: Floats, alpha: Floats | None = None) -> Any:
    return _with_alpha(colors.pack(*(snap(np.clip(channel, 0, 255)) for channel in (red, green, blue))), alpha)


def _hsv(hue: Any, saturation: Any, value: Any, alpha: Any = None) -> Any:
    top = 255 * _share(value)
    return _with_alpha(_of_hue(hue, top, top * _share(saturation)), alpha)


def _hsl(hue: Any, saturation: Any, lightness: Any, alpha: Any = None) -> Any:
    middle = 255 * _share(lightness)
    half = clamped(middle, 0.0, 255 - middle) * _share(saturation)
    return _with_alpha(_of_hue(hue, middle + half, 2 * half), alpha)


def _of_hue(hue: Any, top: Any, chroma: Any) -> Any:
    return _from_wheel_on_arrays(hue, top, chroma) if type(hue) is np.ndarray else _from_wheel(number(hue), top, chroma)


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


def _mix(first: Any, second: Any, share: Any) -> Any:
    share = _share(share)
    channels = zip(channels_of(first), channels_of(second), strict=True)
    return colors.pack(*(snap(one + (other - one) * share) for one, other in channels))


def tile_of(meter: Meter, rows: Value) -> Tile:
    hint = "give a list of rows, as in tile([[red, white], [white, red]])."

    def items(value: Value, due: str) -> Sequence[Value]:
        if type(value) is not List:
            raise values.mismatch(due, value, hint, suits_a_color=True)
        if not value.count:
            raise SceneError("a tile cannot have an empty list", hint=hint)
        return sequences.read(meter, value, 1)

    colored = [list(map(values.color, items(row, "a row of colours"))) for row in items(rows, "a list of rows")]
    for place, row in enumerate(colored, 1):
        if len(row) != len(colored[0]):
            message = f"row {place} of this tile has {counted(len(row), 'colour')}, but row 1 has {len(colored[0])}"
            raise SceneError(message, hint="make all rows equally long. 'none' leaves a pixel as it is.")
    tile = Tile(chain.from_iterable(colored))
    tile.width = len(colored[0])
    return tile


def _checked_tile(meter: Meter, rows: Value) -> Value:
    """To a scene, a tile is just its rows."""
    tile_of(meter, rows)
    return rows


SHARES = {"rgb": slice(3, 4), "rgba": slice(3, 4), "hsv": slice(1, 4), "hsl": slice(1, 4), "mix": slice(2, 3)}
"""The arguments that go from 0 to 1, where other languages have 100 or 255."""

_color = partial(Builtin, gives=COLOR, keywords=("alpha",))

RECORDS = [
    _color("rgb(red, green, blue)", "A colour, from channels of 0 to 255.", 3, 4, _rgba, _rgba_on_arrays),
    _color(
        "rgba(red, green, blue, alpha)", "A colour, from channels of 0 to 255 and an alpha of 0 to 1.", 4, 4,
        _rgba, _rgba_on_arrays,
    ),
    _color(
        "hsv(degrees, saturation, value)", "A colour, from a hue and two shares of 0 to 1, and perhaps an alpha.", 3, 4,
        _hsv, _hsv,
    ),
    _color("hsl(degrees, saturation, lightness)", "As hsv, but a lightness of 1 is white.", 3, 4, _hsl, _hsl),
    Builtin(
        "mix(color1, color2, share)", "A share of the way from one colour to the other.", 3, 3,
        lambda first, second, share: _mix(values.color(first), values.color(second), share), _mix,
        COLOR, any_of((COLOR, COLOR, NUMBER)),
    ),
    metered(
        "tile(rows)", "A pattern for a fill, which repeats these rows of colours.", 1, 1, _checked_tile,
        gives=lambda call: call.arguments[0],
    ),
]  # fmt: skip
