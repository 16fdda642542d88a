"""What the value of each clause and operand must be, and the setting that it becomes."""

from collections.abc import Callable
from itertools import chain
from typing import Any, NamedTuple

from scenelang.algorithms.catalog import MIN_POLAR_STEP, Choice
from scenelang.algorithms.steps import snap
from scenelang.base import limits
from scenelang.base.diagnostics import SceneError
from scenelang.language.runtime import sequences, values
from scenelang.language.runtime.lists import List, check_count
from scenelang.language.runtime.meter import Meter
from scenelang.language.runtime.values import Point, Value
from scenelang.language.syntax import clauses
from scenelang.language.syntax.nodes import Expression
from scenelang.language.words import vocabulary
from scenelang.model.display_list import SHADED

Check = Callable[[Value], Any]

PAINTS = ("color", "fill")
"""The clauses that may be given a list of colours, for which `paint` is the check."""

_DRAWN_ITEM = 8  # drawing a point of a list is that much more work than copying it
_DRAWN_CHARACTER = 100


def radius(value: Value) -> float:
    if values.number(value) < -1e-9:
        raise SceneError(f"a radius cannot be negative, but this is {values.brief(value)}", hint="use 0 or more.")
    return values.number(value)


def _length(what: str) -> Check:
    def check(value: Value) -> float:
        if values.number(value) <= 0:
            raise SceneError(f"{what} must be more than 0, not {values.brief(value)}", hint="the smallest is 1 pixel.")
        return values.between(value, 0, limits.WIDTH, what)

    return check


def paint(meter: Meter, shades: list[tuple[int, ...]], value: Value) -> int:
    """One colour, or the number by which the display list knows a list of them."""
    if type(value) is not List:
        return values.color(value)
    shades.append(tuple(map(values.color, sequences.read(meter, value, _DRAWN_ITEM))))
    return SHADED + len(shades) - 1


def _dash(value: Value | clauses.Dash) -> clauses.Dash:
    if isinstance(value, clauses.Dash):
        return value
    hint = "write the lengths on and off, as in dash [6,3]."
    if type(value) is not List:
        raise values.mismatch("a list of lengths", value, hint)
    check_count(value.count)
    lengths = tuple(snap(values.between(length, 0, limits.COORDINATE, "a dash's length")) for length in value.items)
    if not any(lengths):
        raise SceneError("a dash pattern needs a length of 1 or more", hint=hint)
    return clauses.Dash(lengths * 2 if len(lengths) % 2 else lengths)


def _neighbors(value: Value) -> int:
    if values.number(value) not in (4, 8):
        raise SceneError(f"a pixel has 4 or 8 neighbours, not {values.brief(value)}", hint="write neighbors 4 or 8.")
    return int(values.number(value))


def _font(value: Value) -> str:
    if type(value) is not str:
        raise values.mismatch("a file name", value, 'write it in quotes, as in font "myfont.ttf".')
    return value


def _canvas_size(value: Value) -> tuple[int, int]:
    if type(value) is not tuple or len(value) != 2:
        raise values.mismatch("a width and a height", value, vocabulary.usage("canvas"))
    width = values.whole(value[0], 1, limits.SIDE, "the canvas's width")
    height = values.whole(value[1], 1, limits.SIDE, "the canvas's height")
    limits.check_picture(width, height, "the canvas", "make it smaller.")
    return width, height


def polar_step(value: Value) -> float:
    return values.between(value, MIN_POLAR_STEP, 360, "the step, in degrees,")


def option_checks(choices: tuple[Choice, ...]) -> list[Check]:
    """For each option that has to be computed."""
    checks = {"step": polar_step, "t": lambda value: values.between(value, 0, 1, "t")}
    return [checks[name] for choice in choices for name, value in choice.given if isinstance(value, Expression)]


def with_steps(choices: tuple[Choice, ...], *steps: float) -> tuple[Choice, ...]:
    """The choices of a `using` clause, with the options that had to be computed put in."""
    computed = iter(steps)
    return tuple(
        choice._replace(given=tuple((k, next(computed) if isinstance(v, Expression) else v) for k, v in choice.given))
        for choice in choices
    )


CLAUSES: dict[str, Check] = {
    **dict.fromkeys(clauses.COLORS, values.color),
    **dict.fromkeys(["at", "about"], values.point),
    **dict.fromkeys(["r", "a", "b", "radius"], radius),
    **dict.fromkeys(["from", "to"], values.number),
    "width": _length("the width"),
    "size": _length("the text size"),
    "samples": lambda value: values.whole(value, 1, limits.SAMPLES, "the number of samples"),
    "zoom": lambda value: values.whole(value, 1, limits.SIDE, "the zoom"),
    "fps": lambda value: values.between(value, 0.01, 1000, "fps"),
    "dash": _dash,
    "neighbors": _neighbors,
    "font": _font,
}
"""The other clauses take words, which the parser has checked."""

PASSED_AS_IT_IS: dict[Check, tuple[float, float]] = {radius: (0.0, 1e300), CLAUSES["width"]: (0.0, float(limits.WIDTH))}
"""For the commonest checks, numbers that need no call: those above the first, up to the second."""

OPERANDS: dict[str, Check] = {
    "canvas": _canvas_size,
    "frames": lambda value: values.whole(value, 1, limits.FRAMES, "the number of frames"),
    "seed": lambda value: values.whole(value, -(10**15), 10**15, "a seed"),
    "rotate": values.number,
    "scale": lambda value: (value, value) if type(value) is float else values.point(value),
    **dict.fromkeys(["translate", "shear", "clip", "reflect", "viewport"], values.point),
}


class Path(NamedTuple):
    """The points of a shape that was given one list."""

    coordinates: list[float]  # x and y by turns


def path(meter: Meter, value: Value) -> Path:
    if type(value) is not List:
        return Path(list(values.point(value)))
    points: Any = sequences.read(meter, value, _DRAWN_ITEM)
    if set(map(type, points)) == {tuple}:
        coordinates = list(chain.from_iterable(points))
        if len(coordinates) == 2 * len(points):
            return Path(coordinates)
    checked: list[Point] = list(map(values.point, points))
    return Path(list(chain.from_iterable(checked)))


def label(meter: Meter, value: Value) -> str:
    """What a `text` statement draws."""
    text = values.as_text(value)
    sequences.check_length(len(text), limits.TEXT_LENGTH)
    meter.handle(_DRAWN_CHARACTER * len(text))
    return text
