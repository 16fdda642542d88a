"""What the value of a clause or an operand must be, and the setting that it becomes."""

from collections.abc import Callable
from typing import Any, NamedTuple

from scenelang.base import limits
from scenelang.base.diagnostics import SceneError
from scenelang.base.rounding import snap
from scenelang.language.runtime import kinds, values
from scenelang.language.runtime.kinds import Kind
from scenelang.language.runtime.lists import List, check_count
from scenelang.language.runtime.values import LARGEST, Value, brief


class Validator(NamedTuple):
    """The last two fields say which values are their own setting. Only those can differ between turns on arrays."""

    check: Callable[[Value], Any]  # gives the setting, which must be hashable, or raises a SceneError
    passes: Kind = kinds.NOTHING
    number_range: tuple[float, float] | None = None  # the least and the greatest of the numbers that pass


def _factors(value: Value) -> Value:
    return values.number(value) if type(value) is float else values.point(value)


def _caption(value: Value) -> str:
    text = values.as_text(value)
    if len(text) > limits.CAPTION_LENGTH:
        raise SceneError(
            f"this passes the limit of {limits.CAPTION_LENGTH} characters for a caption", hint="shorten it."
        )
    return text


CAPTION = Validator(_caption)
NUMBER = Validator(values.number, kinds.NUMBER)
POINT = Validator(values.point, kinds.POINT)
COLOR = Validator(values.color, kinds.COLOR)
FACTORS = Validator(_factors, kinds.NUMBER | kinds.POINT)


def between(low: float, high: float, what: str) -> Validator:
    return Validator(lambda value: values.between(value, low, high, what), number_range=(low, high))


def whole(low: int, high: int, what: str) -> Validator:
    return Validator(lambda value: values.whole(value, low, high, what))


def length(what: str) -> Validator:
    def check(value: Value) -> float:
        if values.number(value) <= 0:
            raise SceneError(f"{what} must be more than 0, not {brief(value)}", hint="the smallest is 1 pixel.")
        return values.between(value, 0, limits.WIDTH, what)

    return Validator(check, number_range=(1e-6, limits.WIDTH))


def _radius(value: Value) -> float:
    if values.number(value) < -1e-9:
        raise SceneError(f"a radius cannot be negative, but this is {brief(value)}", hint="use 0 or more.")
    return values.number(value)


class Dash(NamedTuple):
    lengths: tuple[int, ...]
    times_width: bool = False

    def for_width(self, width: float) -> tuple[float, ...]:
        return tuple(width * length for length in self.lengths) if self.times_width else self.lengths


def _dash(value: Value) -> Dash:
    hint = "write the lengths on and off, as in dash [6,3]."
    if type(value) is not List:
        raise values.mismatch("a list of lengths", value, hint)
    check_count(value.count)
    lengths = tuple(snap(values.between(length, 0, limits.COORDINATE, "a dash's length")) for length in value.items)
    if not any(lengths):
        raise SceneError("a dash pattern needs a length of 1 or more", hint=hint)
    return Dash(lengths * 2 if len(lengths) % 2 else lengths)


def _hatch(value: Value) -> tuple[float, ...]:
    if values.is_none(value):
        return ()
    if type(value) not in (float, List):
        hint = "write hatch 30, or hatch [0, 90]."
        raise values.mismatch("an angle or a list of angles", value, hint, suits_a_color=True)
    if type(value) is List and value.count > limits.HATCH_ANGLES:
        raise SceneError(f"this passes the limit of {limits.HATCH_ANGLES} angles for a hatch", hint="use fewer.")
    return tuple(values.number(angle) % 180 for angle in (value.items if type(value) is List else [value]))


def _tangents(value: Value) -> tuple[complex, ...]:
    hint = "give a vector for each point, as in tangents [(4, 8), (4, -8)]."
    if type(value) is not List:
        raise values.mismatch("a list of vectors", value, hint)
    if value.count > limits.CONTROL_POINTS:
        raise SceneError(f"this passes the limit of {limits.CONTROL_POINTS:,} tangents", hint="split the curve.")
    if stray := [item for item in value.items if type(item) is not tuple]:
        raise values.mismatch("a vector", stray[0], hint)
    return tuple(complex(*values.point(item)) for item in value.items)


def _neighbors(value: Value) -> int:
    if values.number(value) not in (4, 8):
        raise SceneError(f"a pixel has 4 or 8 neighbours, not {brief(value)}", hint="write neighbors 4 or 8.")
    return int(values.number(value))


def _font(value: Value) -> str:
    if type(value) is not str:
        raise values.mismatch("a file name", value, 'write it in quotes, as in font "myfont.ttf".')
    return value


def _canvas_size(value: Value) -> tuple[int, int]:
    if type(value) is not tuple or len(value) != 2:
        raise values.mismatch("a width and a height", value, "write it like this: canvas 640x480, or canvas w,h")
    width = values.whole(value[0], 1, limits.SIDE, "the canvas's width")
    height = values.whole(value[1], 1, limits.SIDE, "the canvas's height")
    limits.check_picture(width, height, "the canvas", "make it smaller.")
    return width, height


RADIUS = Validator(_radius, number_range=(0, LARGEST))
DASH = Validator(_dash)
HATCH = Validator(_hatch)
TANGENTS = Validator(_tangents)
NEIGHBORS = Validator(_neighbors)
FONT = Validator(_font)
CANVAS_SIZE = Validator(_canvas_size)
