"""Circles: an octant by two candidates, and a quadrant by three. x rises from 0 and y falls from r."""

import math
from collections.abc import Iterator
from itertools import product

from . import rounding
from .model import (
    ALWAYS_DIAGONAL,
    TESTS_NEW_D,
    Edit,
    Formula,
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
    scaled,
    when_read,
    written,
)

_OTHER = {"x": ["y"], "y": ["x"], "r": ["rr"]}
_FIRST_VALUES = [
    formula(1, (-1, "r")), formula(3, (-2, "r")), formula(2, (-2, "r")), formula(1, (-2, "r")), formula(5, (-4, "r")),
    formula((-1, "r")), formula(-1, (1, "r")), formula(), formula(1.25, (-1, "r")),
]  # fmt: skip
_CONSTANTS_EXCHANGED = "The constants of the two increments are exchanged. The diagonal move has the larger one."
_ONE_IN = "The walk starts at r - 1, so the circle is too small. Start at r."


def order_edits(reads_new: bool, example: str) -> list[Edit]:
    """`reads_new` tells whether the increments are written for the values after a move. An edit says which are used."""
    found = []
    for cost, moved, x_is_new, y_is_new in (3, "x and y", 1, 1), (4.5, "x", 1, 0), (4.5, "y", 0, 1):
        if reads_new:
            message = (
                f"d is updated before {moved} can move, but its increments, such as {example}, are for the new values."
            )
            found.append(edit("update_order", cost + 1.5, f"{message} Move first.", reads=(1 - x_is_new, 1 - y_is_new)))
        else:
            message = (
                f"{moved} moved before d was updated, but its increments, such as {example}, are for the old values."
            )
            found.append(edit("update_order", cost, f"{message} Update d first.", reads=(x_is_new, y_is_new)))
    return found


def _octant(numbers: Numbers, parts: Parts) -> Iterator[State]:
    r = numbers[0]
    radius, (x_is_new, y_is_new), plots, test = {"r": r}, parts["reads"], parts["plots"], parts["test"]
    d = linear(parts["d0"], radius)[2]
    straight, diagonal = linear(parts["straight"], radius), linear(parts["diagonal"], radius)
    x, y, bound, drop = 0, r - parts["inset"], parts["bound"], parts["drop"]
    plotted, tests_new_d, tie_is_straight = y, parts["tests_new_d"], parts["tie_is_straight"]
    while True:
        is_diagonal = (d > 0 or (d == 0 and not tie_is_straight)) != (test == "reversed") or test == "always"
        left = {"root": r / math.sqrt(2) - x, "axis": y, "r": r - x}[bound] if bound else plotted - x
        yield x, y - drop * is_diagonal if plots == "before x" else plotted, d, left
        of_x, of_y, rest = diagonal if is_diagonal != (test == "crossed") else straight
        before, y = y, y - drop * is_diagonal
        d += of_x * (x + x_is_new) + of_y * (y if y_is_new else before) + rest
        y = before - drop * (d > 0 or (d == 0 and not tie_is_straight)) if tests_new_d else y
        x, plotted = x + 1, before if plots == "before y" else y


def _octant_loop(cost: float, d0: Formula, straight: Formula, diagonal: Formula, reads_new: bool) -> Loop:
    when = when_read(reads_new)
    # The same increments, as they are written for the other side of the move.
    way = straight[0][0] * (1 if reads_new else -1)
    other_straight = (straight[0], (straight[1][0] + way, ""))
    other_diagonal = (*diagonal[:2], (diagonal[2][0] + 2 * way, ""))
    exchanged = (*scaled(diagonal[:2], -1), diagonal[2])
    usual = [(5, other) for other in _FIRST_VALUES]
    is_doubled = straight[0][0] == 4
    mismatch = "The increments are those of d = {}, but d starts at {}."
    by = 0.5 if is_doubled else 2
    edits = [
        *order_edits(reads_new, written(straight) if reads_new else "2*x + 3 or 4*x + 6"),
        *formula_edits("d0", d0, "d starts at", _OTHER, *usual, kind="initial_value"),
        *formula_edits("straight", straight, "A straight move adds", _OTHER, (5.5, other_straight), note=when),
        *formula_edits(
            "diagonal", diagonal, "A diagonal move adds", _OTHER, (6, exchanged), (5.5, other_diagonal), note=when
        ),
        edit(
            "increment",
            5.5,
            mismatch.format("1 - r" if is_doubled else "3 - 2*r", written(d0)),
            straight=scaled(straight, by),
            diagonal=scaled(diagonal, by),
        ),
        edit(
            "increment",
            6,
            _CONSTANTS_EXCHANGED,
            straight=(straight[0], diagonal[2]),
            diagonal=(*diagonal[:2], straight[1]),
        ),
        edit("increment", 7, "The two increments are exchanged: each move adds what the other should.", test="crossed"),
        edit("wrong_test", 5, "The test of d is the wrong way round. y should fall when d >= 0.", test="reversed"),
        edit(
            "wrong_test",
            3.5,
            "At d = 0 the move is straight, but the midpoint is then outside. Test d < 0, not d <= 0.",
            tie_is_straight=True,
        ),
        edit("stuck", 5.5, "y never falls. See that the diagonal branch lowers it.", drop=0),
        edit("increment", 7, "y rises in the diagonal branch, where it should fall.", drop=-1),
        edit(
            "last_pixel",
            4,
            "The loop stops at x = r / sqrt(2), which can be a pixel short. Go on while x <= y.",
            bound="root",
        ),
        *(
            edit(
                "overshoot",
                5.5,
                "The loop goes on past the diagonal, where its two candidates no longer suit. "
                "Stop when x > y, and mirror eight ways.",
                bound=bound,
            )
            for bound in ("axis", "r")
        ),
        edit("initial_value", 6.5, _ONE_IN, inset=1),
        TESTS_NEW_D,
        ALWAYS_DIAGONAL,
        *plot_orders(),
        *misplaced_plots(),
    ]
    parts: dict[str, object] = {
        "d0": d0,
        "straight": straight,
        "diagonal": diagonal,
        "reads": (reads_new, reads_new),
        "drop": 1,
    }
    parts["inset"] = 0
    parts |= dict.fromkeys(["plots", "test", "bound", "tie_is_straight", "tests_new_d"])
    return Loop(("midpoint", "bresenham"), _octant, parts, habits(), edits, cost, mirrors=8)


def _quadrant(numbers: Numbers, parts: Parts) -> Iterator[State]:
    radius, (x_is_new, y_is_new) = {"r": numbers[0]}, parts["reads"]
    d = linear(parts["d0"], radius)[2]
    right, diagonal, down, inside, outside = (
        linear(parts[name], radius) for name in ("H", "D", "V", "inside", "outside")
    )
    x, y = 0, numbers[0]
    while True:
        yield x, y, d, y - x if parts["stops_at_diagonal"] else y
        of_x, of_y, rest = inside if d < 0 else outside
        test = 2 * d + of_x * x + of_y * y + rest
        if d < 0 and (test <= 0) != (parts["reversed"] == "H"):
            across, fall, (of_x, of_y, rest) = 1, 0, right
        elif d > 0 and (test > 0) != (parts["reversed"] == "V"):
            across, fall, (of_x, of_y, rest) = 0, 1, down
        else:
            across, fall, (of_x, of_y, rest) = 1, 1, diagonal
        d += of_x * (x + across * x_is_new) + of_y * (y - fall * y_is_new) + rest
        x, y = x + across, y - fall


_CONSTANTS = (
    "Several constants are off: d starts at 1 - 2*r, a diagonal move adds {} and a vertical one -2*y - 1. "
    "After the move they should add 2*x - 2*y + 2 and -2*y + 1, and d should start at 2 - 2*r."
)


def _quadrant_loop(reads_new: bool) -> Loop:
    constant = 1 if reads_new else 3
    moves = {
        "H": formula((2, "x"), constant),
        "D": formula((2, "x"), (-2, "y"), 2 * constant),
        "V": formula((-2, "y"), constant),
    }
    tests = {"inside": formula((2, "y"), -1), "outside": formula((-2, "x"), -1)}
    d0 = formula(2, (-2, "r"))
    edits = [
        *order_edits(reads_new, written(moves["H"])),
        *formula_edits("d0", d0, "d starts at", _OTHER, *((5, f) for f in _FIRST_VALUES), kind="initial_value"),
    ]
    for move, name in zip("HDV", ("horizontal", "diagonal", "vertical"), strict=True):
        edits += formula_edits(move, moves[move], f"A {name} move adds", _OTHER)
    for part, move, name in ("inside", "H", "horizontal"), ("outside", "V", "vertical"):
        what = f"The test for a {name} move is 2*d plus"
        edits += formula_edits(part, tests[part], what, _OTHER, kind="wrong_test")
        edits.append(
            edit(
                "wrong_test",
                4,
                f"The test between the {name} move and the diagonal one is the wrong way round.",
                reversed=move,
            )
        )
    if reads_new:
        start, down = formula(1, (-2, "r")), formula((-2, "y"), -1)
        for diagonal, outside in product((0, -2), tests.values()):
            changes = {"d0": start, "V": down, "D": formula((2, "x"), (-2, "y"), diagonal), "outside": outside}
            edits.append(edit("increment", 6, _CONSTANTS.format(written(changes["D"])), **changes))
    parts = {"d0": d0, "reads": (reads_new, reads_new), "reversed": None} | moves | tests
    ways = habits(stops_at_diagonal={False: 0, True: 1})
    return Loop(("bresenham",), _quadrant, parts, ways, edits, 1 + (not reads_new) / 2, mirrors=4)


def _two_tests(numbers: Numbers, parts: Parts) -> Iterator[State]:
    """A short loop that circulates, which moves x while the error is small and y while it is large."""
    r, is_inset = numbers[0], parts["is_inset"]
    x, y, error = (0, r - 1, 1 - 2 * r) if is_inset else (0, r, parts["e0"] * r)
    while True:
        yield x, y, error, y - x
        moves_x = error <= 0
        if moves_x:
            x += 1
            error += 2 * x + 1 - 2 * is_inset
        if error > 0 and not (moves_x and parts["is_else"]):
            y -= 1
            error -= 2 * y + parts["constant"] + is_inset


_NOT_A_MIDPOINT = (
    "The error starts at 0, so it measures a pixel and not the midpoint between two, and y falls early. "
    "Start d at 1 - r, and take the midpoint algorithm's increments."
)
_TWO_TESTS = Loop(
    ("midpoint", "bresenham"),
    _two_tests,
    {"e0": -1, "is_else": False, "constant": 0, "is_inset": False},
    habits(),
    [
        *(edit("initial_value", 4, _NOT_A_MIDPOINT, e0=0, constant=constant) for constant in (1, -1)),
        edit("initial_value", 4, _ONE_IN, is_inset=True),
        edit("wrong_test", 4, "x and y never move in the same turn, so the circle has corners.", is_else=True),
    ],
    cost=2,
    mirrors=8,
    is_right=False,
)


def _roots(numbers: Numbers, parts: Parts) -> Iterator[State]:
    for x in range(numbers[0] + 1):
        y = parts["whole"](math.sqrt(numbers[0] ** 2 - x * x))
        yield x, y, None, numbers[0] / math.sqrt(2) - x if parts["stops_at_root"] else y - x


_BY_ROOTS = Loop(
    ("cartesian",),
    _roots,
    {"whole": rounding.half_up},
    habits(stops_at_root={False: 0, True: 1}),
    rounding.WRONG,
    mirrors=8,
)

_DUE = (
    "With d = 1 - r, a straight move adds 2*x + 3 and a diagonal one 2*(x - y) + 5, before x and y move. "
    "With d = 3 - 2*r they add twice that."
)
_LOOSE = [
    loose("initial_value", f"d starts at a wrong value, though its increments are right. {_DUE}", "d0"),
    loose("increment", f"A straight move adds a wrong amount to d. {_DUE}", "straight"),
    loose("increment", f"A diagonal move adds a wrong amount to d. {_DUE}", "diagonal"),
    loose("increment", f"Both moves add a wrong amount to d. {_DUE}", "straight", "diagonal"),
]
_ONE_LESS_R, _THREE_LESS_2R = _FIRST_VALUES[:2]
CIRCLES = [
    _octant_loop(0, _ONE_LESS_R, formula((2, "x"), 3), formula((2, "x"), (-2, "y"), 5), reads_new=False)._replace(
        loose_edits=_LOOSE
    ),
    _octant_loop(0, _THREE_LESS_2R, formula((4, "x"), 6), formula((4, "x"), (-4, "y"), 10), reads_new=False),
    _octant_loop(0.2, _ONE_LESS_R, formula((2, "x"), 1), formula((2, "x"), (-2, "y"), 1), reads_new=True),
    _quadrant_loop(reads_new=True),
    _quadrant_loop(reads_new=False),
    _TWO_TESTS,
    _BY_ROOTS,
]
