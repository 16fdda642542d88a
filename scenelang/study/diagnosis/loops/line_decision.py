"""Lines by a decision d, as Bresenham's and the midpoint algorithm draw them."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from scenelang.base.rounding import direction

from .directions import GENERAL, OTHER_DELTA, SWAPS, ends, is_steep
from .model import (
    ALWAYS_DIAGONAL,
    TESTS_NEW_D,
    Edit,
    Loop,
    Numbers,
    Parts,
    State,
    edit,
    formula,
    formula_edits,
    habits,
    linear,
    loose,
    misplaced_plots,
    plot_orders,
)


def _octant_edits() -> list[Edit]:
    """Code that was written for a slope from 0 to 1, and has been made more general in some ways or in none."""
    found = []
    for steep, forwards, (y_falls, dy_is_signed) in product(
        ["never", "right"],
        ["signed", "up to the end", "counted"],
        [(True, False), (False, False), (False, True), (True, True)],
    ):
        faults = {
            "it never steps along y, so a steep line falls short": steep == "never",
            "it always moves forwards": forwards != "signed",
            "y cannot fall" + ", nor x in a steep line" * (steep != "never"): not y_falls,
            "dy keeps its sign": dy_is_signed,
        }
        if lacks := "; ".join(fault for fault, is_there in faults.items() if is_there):
            cost = 3 + 0.7 * (steep != "never") + 0.7 * (forwards != "up to the end")
            cost += y_falls * (1.5 if dy_is_signed else 0.5)
            parts = {"steep": steep, "forwards": forwards, "y_falls": y_falls, "dy_is_signed": dy_is_signed}
            found.append(edit("one_octant", cost, f"The code handles only some slopes: {lacks}. {GENERAL}", **parts))
    return [
        *found,
        edit(
            "one_octant",
            5.5,
            f"The test for a steep line compares dy with dx, signs and all. {GENERAL}",
            steep="signed",
        ),
        edit(
            "one_octant",
            5.5,
            f"A line counts as steep if k > 1, so one with k < -1 is missed. {GENERAL}",
            steep="slope",
        ),
        edit(
            "one_octant", 7, f"The code always steps along y, so a gentle line falls short. {GENERAL}", steep="always"
        ),
        edit(
            "one_octant", 7, "The ends' x are exchanged, but not their y. Exchange both, or neither.", swaps_only_x=True
        ),
    ]


def _decision(numbers: Numbers, parts: Parts) -> Iterator[State]:
    steep = is_steep(numbers, parts["steep"])
    x0, y0, x1, y1 = ends(numbers, parts, steep)
    u, v, du, dv = (y0, x0, y1 - y0, x1 - x0) if steep else (x0, y0, x1 - x0, y1 - y0)
    forwards, plots, test = parts["forwards"], parts["plots"], parts["test"]
    step_u = 0 if parts["stuck"] == "x" else direction(du) if forwards == "signed" else 1
    step_v = 0 if parts["stuck"] == "y" else direction(dv) if parts["y_falls"] else 1
    left = du if forwards == "up to the end" else abs(du)
    M, m = left, dv if parts["dy_is_signed"] else abs(dv)
    if parts["whole_slope"]:
        m = M * int(m / M) if M else 0
    deltas = {"m": M, "M": m} if parts["exchanged"] else {"m": m, "M": M}
    d, straight, diagonal = (linear(parts[name], deltas)[2] for name in ("d0", "straight", "diagonal"))
    if parts["starts_unexchanged"] and steep:
        d = linear(parts["d0"], {"m": M, "M": m})[2]
    d += parts["halved"] * (M % 2)
    is_transposed, plotted = steep and not parts["stays_exchanged"], v
    if parts["plots_start"]:
        yield (v, u, None, left) if is_transposed else (u, v, None, left)
        left -= 1
    while True:
        is_diagonal = (d > 0 or (d == 0 and parts["tie"])) != (test == "reversed") or test == "always"
        plotted = v + step_v * is_diagonal if plots == "before x" else plotted
        yield (plotted, u, d, left) if is_transposed else (u, plotted, d, left)
        d += diagonal if is_diagonal != (test == "crossed") else straight
        is_diagonal = d > 0 or (d == 0 and parts["tie"]) if parts["tests_new_d"] else is_diagonal
        u, left, before, v = u + step_u, left - 1, v, v + step_v * is_diagonal
        plotted, v = before if plots == "before y" else v, before if parts["stuck"] == "kept" else v


_D0, _STRAIGHT, _DIAGONAL = formula((2, "m"), (-1, "M")), formula((2, "m")), formula((2, "m"), (-2, "M"))
_AS_FOR_GENTLE = " (That is for a slope from 0 to 1; a steep line exchanges dx and dy.)"
_NOT_DOUBLED = "d starts at 2*dy - dx, but its increments are dy and dy - dx. Double both, or start at dy - dx/2."
_NEW_WITH_OLD = "A pixel is plotted with one new coordinate and one old. Move both, then plot."
_TESTED_LATE = "d is raised by 2*dy before its first test, though it starts at 2*dy - dx. Test first, or start at -dx."


def _pair(m: float, M: float) -> Any:
    return formula((m, "m"), (M, "M"))


DECISION = Loop(
    ("bresenham", "midpoint"),
    _decision,
    {
        "d0": _D0,
        "straight": _STRAIGHT,
        "diagonal": _DIAGONAL,
        "steep": "right",
        "forwards": "signed",
        "y_falls": True,
        "dy_is_signed": False,
    }
    | dict.fromkeys(["plots", "test", "stuck", "whole_slope", "exchanged", "stays_exchanged", "swaps_only_x"])
    | {"halved": 0, "starts_unexchanged": False, "tests_new_d": False, "plots_start": False},
    habits(tie={True: 0, False: 0}, swaps=SWAPS),
    [
        *_octant_edits(),
        *formula_edits(
            "d0",
            _D0,
            "d starts at",
            OTHER_DELTA,
            (4.5, _pair(4, -1)),
            (5, _pair(1, -2)),
            (4.5, _pair(1, -1)),
            (4.5, _pair(2, -2)),
            (5, _pair(2, 0)),
            (4.5, _pair(0, -1)),
            (5.5, _pair(-1, 2)),
            (5.5, _pair(-2, 1)),
            (5, ()),
            (6.5, _pair(1, -0.5)),
            note=_AS_FOR_GENTLE,
            kind="initial_value",
        ),
        *formula_edits(
            "straight", _STRAIGHT, "A straight move adds", OTHER_DELTA, (7, _DIAGONAL), (7, _D0), note=_AS_FOR_GENTLE
        ),
        *formula_edits(
            "diagonal",
            _DIAGONAL,
            "A diagonal move adds",
            OTHER_DELTA,
            (5.5, _pair(0, -2)),
            (5.5, _D0),
            (6, _pair(1, -1)),
            note=_AS_FOR_GENTLE,
        ),
        edit("increment", 4.5, _NOT_DOUBLED, straight=_pair(1, 0), diagonal=_pair(1, -1)),
        edit(
            "increment",
            6.5,
            "Both increments are twice as large as suits the first d.",
            straight=_pair(4, 0),
            diagonal=_pair(4, -4),
        ),
        edit(
            "increment", 6.5, "The two increments are exchanged: each move adds what the other should.", test="crossed"
        ),
        edit("increment", 6.5, "dx and dy are exchanged in d and in its increments.", exchanged=True),
        edit("update_order", 4.4, _TESTED_LATE, d0=_pair(4, -1)),
        edit(
            "wrong_test",
            5,
            "The test of d is the wrong way round, so each move is the one that should not be taken.",
            test="reversed",
        ),
        edit(
            "wrong_test",
            7,
            "The test of d is the wrong way round for the move, though not for the increment.",
            test="reversed",
            straight=_DIAGONAL,
            diagonal=_STRAIGHT,
        ),
        edit("wrong_test", 5.5, "The error is held against 1, where a half is due, so y moves late.", d0=_pair(2, -2)),
        *(
            edit(
                "integer_division",
                4.5,
                "dx / 2 is a division of whole numbers, which drops the half when dx is odd. "
                "Double d and its increments instead.",
                halved=way,
            )
            for way in (1, -1)
        ),
        edit(
            "integer_division",
            5.5,
            "The slope dy / dx is a division of whole numbers, which drops its fraction.",
            whole_slope=True,
        ),
        edit(
            "stuck",
            5,
            "y never moves. See that the diagonal branch changes it, and that the test can choose that.",
            stuck="y",
        ),
        edit("stuck", 7, "x never moves. It must take a step in every turn.", stuck="x"),
        edit(
            "swapped",
            6,
            "A steep line is walked with x and y exchanged, but they are not exchanged back to plot.",
            stays_exchanged=True,
        ),
        edit(
            "update_order",
            5.5,
            "For a steep line, d gets its first value before dx and dy are exchanged.",
            starts_unexchanged=True,
        ),
        TESTS_NEW_D._replace(cost=5.5),
        *plot_orders(),
        *misplaced_plots(),
        ALWAYS_DIAGONAL._replace(cost=6),
        edit("plot_order", 6, _NEW_WITH_OLD, plots="before x", plots_start=True),
        edit(
            "stuck",
            5.5,
            "A diagonal move plots y + 1, but y itself never changes. Raise y first.",
            stuck="kept",
        ),
    ],
    loose_edits=[
        loose("initial_value", f"d starts at a wrong value. It should be 2*dy - dx.{_AS_FOR_GENTLE}", "d0"),
        loose("increment", f"A straight move adds a wrong amount, where 2*dy is due.{_AS_FOR_GENTLE}", "straight"),
        loose(
            "increment",
            f"A diagonal move adds a wrong amount, where 2*dy - 2*dx is due.{_AS_FOR_GENTLE}",
            "diagonal",
        ),
    ],
)
