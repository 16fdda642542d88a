"""Lines by one error and two tests, which serve all octants."""

from collections.abc import Iterator
from typing import Any

from scenelang.base.rounding import direction

from .directions import GENERAL, OTHER_DELTA
from .model import PLENTY, Edit, Loop, Numbers, Parts, State, edit, formula, formula_edits, habits, linear


def _error(numbers: Numbers, parts: Parts) -> Iterator[State]:
    x, y, x1, y1 = numbers
    dx, dy = (x1 - x, y1 - y) if parts["keeps_signs"] else (abs(x1 - x), abs(y1 - y))
    step_x = 1 if "x" in parts["rising"] else direction(x1 - x)
    step_y = 1 if "y" in parts["rising"] else direction(y1 - y)
    deltas = {"M": dx, "m": dy}
    error, for_x, for_y, x_adds, y_adds = (
        linear(parts[n], deltas)[2] for n in ("e0", "for_x", "for_y", "x_adds", "y_adds")
    )
    factor, second, left = parts["factor"], parts["second"], PLENTY
    x_tie, y_tie = parts["ties"]
    while True:
        left = min(left - 1, 0) if (x, y) == (x1, y1) else left - 1
        yield x, y, error, left
        tested = factor * error
        moves_x = tested > for_x or (tested == for_x and x_tie)
        error, x = (error + x_adds, x + step_x) if moves_x else (error, x)
        tested = factor * error if second == "afresh" else tested
        if (tested < for_y or (tested == for_y and y_tie)) and not (second == "else" and moves_x):
            error, y = error + y_adds, y + step_y


def _thresholds(part: str, axis: str, right: Any) -> list[Edit]:
    what = f"The test for a move of {axis} holds twice the error against"
    return formula_edits(part, right, what, OTHER_DELTA, kind="wrong_test")


_E0, _FOR_X, _FOR_Y = formula((1, "M"), (-1, "m")), formula((-1, "m")), formula((1, "M"))
ERROR = Loop(
    ("bresenham", "midpoint"),
    _error,
    {"e0": _E0, "for_x": _FOR_X, "for_y": _FOR_Y, "x_adds": _FOR_X, "y_adds": _FOR_Y, "factor": 2, "second": None}
    | {"keeps_signs": False, "rising": ""},
    habits(ties={(True, True): 0, (False, False): 0, (True, False): 2, (False, True): 2}),
    [
        *formula_edits("e0", _E0, "The error starts at", OTHER_DELTA, (5, ()), kind="initial_value"),
        *_thresholds("for_x", "x", _FOR_X),
        *_thresholds("for_y", "y", _FOR_Y),
        *formula_edits("x_adds", _FOR_X, "A move of x adds", OTHER_DELTA),
        *formula_edits("y_adds", _FOR_Y, "A move of y adds", OTHER_DELTA),
        edit(
            "update_order",
            3.5,
            "The second test reads the error after the first has changed it. Keep e2 = 2*error "
            "before both, and test that twice.",
            second="afresh",
        ),
        edit(
            "wrong_test",
            4.5,
            "The second test is an 'else', so x and y never move together. Make it a plain 'if'.",
            second="else",
        ),
        edit("wrong_test", 4.5, "The error is tested without being doubled. Test e2 = 2*error.", factor=1),
        edit("one_octant", 6, "dx and dy keep their signs. Take their absolute values.", keeps_signs=True),
        *(
            edit("one_octant", 6, f"{' and '.join(axes)} can only rise. {GENERAL}", rising=axes)
            for axes in ("x", "y", "xy")
        ),
    ],
    cost=1.2,
)
