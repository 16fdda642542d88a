"""Arithmetic on the channels of colours, for one colour or an array of them. Results are clamped, as in CSS."""

from collections.abc import Callable
from typing import Any

import numpy as np

from scenelang.base import colors
from scenelang.base.rounding import snap

Operation = Callable[[Any, Any], Any]


def clamped(value: Any, low: Any, high: Any) -> Any:
    if type(value) is float or type(value) is int:
        return low if value < low else high if value > high else value
    return np.where(value < low, low, np.where(value > high, high, value))


def channels_of(color: Any) -> tuple[Any, Any, Any, Any]:
    """Those of `none` are all 0."""
    return colors.unpack(clamped(color, colors.CLEAR, colors.WHITE))


def with_number(operation: Operation, color: Any, number: Any) -> Any:
    return _combined(operation, color, (number, number, number))


def with_color(operation: Operation, color: Any, other: Any) -> Any:
    return _combined(operation, color, channels_of(other))


def _combined(operation: Operation, color: Any, others: tuple[Any, ...]) -> Any:
    """The colour keeps its alpha."""
    *levels, alpha = channels_of(color)
    results = (operation(level + 0.0, other) for level, other in zip(levels, others, strict=False))
    red, green, blue = (snap(clamped(result, 0.0, 255.0)) for result in results)
    return colors.pack(red, green, blue, alpha)


BETWEEN_COLORS: dict[str, Operation] = {
    "+": lambda one, other: one + other,
    "-": lambda one, other: one - other,
    "*": lambda one, other: one * other / 255,  # as a light falls on a surface
}
