"""The values that a shape statement reads out of lists and strings, and the options that its `using` computes."""

from collections.abc import Iterator
from itertools import chain
from typing import Any, NamedTuple

from scenelang.algorithms.algorithm import Takes
from scenelang.algorithms.catalog import Choice
from scenelang.base import limits
from scenelang.language.runtime import sequences, values
from scenelang.language.runtime.lists import List
from scenelang.language.runtime.meter import Meter
from scenelang.language.runtime.values import Point, Value
from scenelang.language.syntax.nodes import Expression
from scenelang.language.words import validators
from scenelang.language.words.functions.colors import tile_of
from scenelang.language.words.validators import Validator
from scenelang.model.display_list import SHADED

_DRAWN_ITEM = 8  # drawing a point of a list is that much more work than copying it
_DRAWN_CHARACTER = 100


def paint(meter: Meter, shades: list[tuple[int, ...]], value: Value) -> int:
    """One colour, or the number by which the display list knows a list of them or a tile."""
    if type(value) is not List:
        return values.color(value)
    items = sequences.read(meter, value, _DRAWN_ITEM)
    shade = tile_of(meter, value) if items and type(items[0]) is List else tuple(map(values.color, items))
    shades.append(shade)
    return SHADED + len(shades) - 1


class PointList(NamedTuple):
    """The points of a shape that was given one list."""

    coordinates: list[float]  # x and y by turns


def path(meter: Meter, value: Value, times: int = 1) -> PointList:
    if type(value) is not List:
        return PointList(list(values.point(value)))
    points: Any = sequences.read(meter, value, _DRAWN_ITEM * times)
    if set(map(type, points)) == {tuple}:
        coordinates = list(chain.from_iterable(points))
        if len(coordinates) == 2 * len(points):
            return PointList(coordinates)
    checked: list[Point] = list(map(values.point, points))
    return PointList(list(chain.from_iterable(checked)))


def label(meter: Meter, value: Value) -> str:
    """What a `text` statement draws."""
    text = values.as_text(value)
    sequences.check_length(len(text), limits.TEXT_LENGTH)
    meter.handle(_DRAWN_CHARACTER * len(text))
    return text


def option_validators(choices: tuple[Choice, ...]) -> Iterator[Validator]:
    """For each option that has to be computed."""
    for choice in choices:
        for name, value in choice.given:
            if isinstance(value, Expression):
                option = choice.algorithm.options[name]
                what = f"the {name}, in {option.unit}," if option.unit else name
                if option.takes is Takes.WHOLE_NUMBER:
                    yield validators.whole(int(option.low), int(option.high), what)
                else:
                    yield validators.between(option.low, option.high, what)


def with_options(choices: tuple[Choice, ...], *computed: float) -> tuple[Choice, ...]:
    """The choices of a `using` clause, with those options put in."""
    numbers = iter(computed)
    return tuple(
        choice._replace(given=tuple((k, next(numbers) if isinstance(v, Expression) else v) for k, v in choice.given))
        for choice in choices
    )
