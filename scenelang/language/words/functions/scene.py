"""Functions that reach into the frame which is being run."""

import math
from typing import Any

from scenelang.language.runtime import values
from scenelang.language.runtime.kinds import COLOR, NOTHING
from scenelang.language.runtime.values import Color, Value

from .builtin import Builtin, Needs


def _print(run: Any, *shown: Value, sep: Value = " ", end: Value = "\n") -> None:
    run.print(values.string(sep).join(values.as_text(value, quotes=True) for value in shown) + values.string(end))


def _getpixel(run: Any, *place: Value) -> Color:
    found: Color = run.sight.color_at(*(values.point(place[0]) if len(place) == 1 else map(values.number, place)))
    return found


RECORDS = [
    Builtin(
        "print(value)", "Shows values, for debugging.", 0, math.inf, _print, None, NOTHING,
        needs=Needs.RUN, keywords=("sep", "end"),
    ),
    Builtin(
        "getpixel(x, y) or getpixel(p)", "The colour that has been painted there so far, or none outside the canvas.",
        1, 2, _getpixel, None, COLOR, needs=Needs.RUN,
    ),
]  # fmt: skip
