"""Ellipses by the midpoint in two regions, and any round shape by its equation."""

import math
from collections.abc import Callable, Iterator
from itertools import product

from scenelang.algorithms import ellipses

from . import rounding
from .circles import order_edits
from .model import (
    PLENTY,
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
    when_read,
    written,
)

Rule = Callable[[int, int, int, int], float]
"""Of a, b, x and y."""

_OTHER = {
    "bbx": ["aax", "bx", "bby"], "aay": ["bby", "ay", "aax"], "aa": ["bb", "a"], "bb": ["aa", "b"],
    "aab": ["aabb", "abb", "ab", "aa", "aaa", "bbb"],
}  # fmt: skip
_RIGHT_SWITCHES: dict[Rule, float] = {
    (lambda a, b, x, y: b * b * (x + 1) < a * a * (y - 0.5)): 0,
    (lambda a, b, x, y: b * b * x < a * a * y): 0,
    (lambda a, b, x, y: b * b * x <= a * a * y): 2,
}
_WRONG_SWITCHES: dict[str, Rule] = {
    "while x < y, as for a circle": lambda a, b, x, y: x < y,
    "while a^2*x < b^2*y, with the radii exchanged": lambda a, b, x, y: a * a * x < b * b * y,
    "while b*x < a*y, without the squares": lambda a, b, x, y: b * x < a * y,
    "while 2*b^2*x < a^2*y": lambda a, b, x, y: 2 * b * b * x < a * a * y,
    "while b^2*x < 2*a^2*y": lambda a, b, x, y: b * b * x < 2 * a * a * y,
    "until x reaches a": lambda a, b, x, y: x < a and y > 0,
    "until y reaches 0": lambda a, b, x, y: y > 0,
    "not at all": lambda a, b, x, y: False,
}


def _at(across: float, down: float) -> Rule:
    return lambda a, b, x, y: b * b * (x + across) ** 2 + a * a * (y - down) ** 2 - a * a * b * b


_WRONG_SECOND_STARTS: dict[str, Rule] = {
    "F(x + 1, y - 1/2), the midpoint of region 1": _at(1, 0.5),
    "F(x + 1/2, y)": _at(0.5, 0),
    "F(x + 1, y - 1)": _at(1, 1),
    "F(x - 1/2, y - 1)": _at(-0.5, 1),
    "F(x + 1/2, y + 1)": _at(0.5, -1),
    "its value at 0,b, before region 1 has moved x and y": lambda a, b, x, y: _at(0.5, 1)(a, b, 0, b),
    "a value with the radii exchanged": lambda a, b, x, y: _at(0.5, 1)(b, a, x, y),
    "a value with + a^2*b^2": lambda a, b, x, y: _at(0.5, 1)(a, b, x, y) + 2 * a * a * b * b,
    "a value without - a^2*b^2": lambda a, b, x, y: _at(0.5, 1)(a, b, x, y) + a * a * b * b,
    "a value in which x + 1/2 and y - 1 are not squared": lambda a, b, x, y: (
        b * b * (x + 0.5) + a * a * (y - 1 - b * b)
    ),
    "a value in which the radii are not squared": lambda a, b, x, y: b * (x + 0.5) ** 2 + a * (y - 1) ** 2 - a * b,
    "a value in which the terms are not squared": lambda a, b, x, y: b * (x + 0.5) + a * (y - 1) - a * b,
}
_FAR_OFF: list[tuple[str, Rule]] = [("high", lambda *_: math.inf), ("low", lambda *_: -math.inf)]


def _regions(numbers: Numbers, parts: Parts) -> Iterator[State]:
    is_from_side = parts["is_from_side"]
    a, b = numbers[::-1] if is_from_side != parts["exchanged"] else numbers
    radii, (x_is_new, y_is_new), plots = {"a": a, "b": b}, parts["reads"], parts["plots"]
    d, in_first = linear(parts["d0"], radii)[2], parts["switch"]
    straight, diagonal = linear(parts["right"], radii), linear(parts["diagonal"], radii)
    x, y, before = 0, b, b
    while in_first(a, b, x, y):
        fall = (d > 0 or (d == 0 and not parts["tie_is_straight"])) != (parts["reversed"] == 1)
        plotted = before if plots == "before y" else y - fall if plots == "before x" else y
        yield (plotted, x, d, PLENTY) if is_from_side else (x, plotted, d, PLENTY)
        of_x, of_y, rest = diagonal if fall else straight
        fall &= parts["stuck"] != "y"
        d += of_x * (x + x_is_new) + of_y * (y - fall * y_is_new) + rest
        x, before, y = x + 1, y, y - fall

    second, (x_is_new, y_is_new) = parts["second"], parts["second_reads"] or parts["reads"]
    d = (parts["d2"](a, b, x, y) if parts["d2"] else d) + linear(parts["d2 more"], radii)[2]
    straight, diagonal = linear(parts["down"], radii), linear(parts["second_diagonal"], radii)
    plotted, is_first = before if plots == "before y" else y, True
    while True:
        if not (is_first and parts["skips"]):
            left = PLENTY if second == "absent" else y
            yield (plotted, x, d, left) if is_from_side else (x, plotted, d, left)
        if second == "absent":
            return
        across = (d <= 0) != (parts["reversed"] == 2)
        of_x, of_y, rest = diagonal if across else straight
        across &= parts["stuck"] != "x"
        d += of_x * (x + across * x_is_new) + of_y * (y - y_is_new) + rest
        x, y, plotted, is_first = x + across, y - 1, y - 1, False


_NO_SECOND = "Region 2 is missing: the walk stops where the slope is -1. Go on from there, a row at a time."

_AFTER_EACH_REGION = "The plots stand after the loops, so only each region's last step is drawn. Move them inside."
_SECOND_START = "It should start at F(x + 1/2, y - 1) = b^2*(x + 1/2)^2 + a^2*(y - 1)^2 - a^2*b^2."
_MOVES = {
    "right": "In region 1 a straight move",
    "diagonal": "In region 1 a diagonal move",
    "down": "In region 2 a straight move",
    "second_diagonal": "In region 2 a diagonal move",
}
_TWINS = ("right", "down"), ("diagonal", "second_diagonal")


def _increment_edits(moves: dict[str, Formula], reads_new: bool) -> Iterator[Edit]:
    """Region 2 is often a copy of region 1, with the radii exchanged. So a slip in one may well be in both."""
    when = when_read(reads_new)
    for part, name in _MOVES.items():
        spare = [(7, _plus(moves[part], factor, radius)) for factor in (1, -1) for radius in ("aa", "bb")]
        yield from formula_edits(part, moves[part], f"{name} adds", _OTHER, *spare, note=when)
    pairs = [*((pair,) for pair in _TWINS), _TWINS]
    for some, factor, radii in product(pairs, (1, -1, -2), (("bb", "aa"), ("aa", "bb"))):
        wrong = {
            part: _plus(moves[part], factor, radius) for pair in some for part, radius in zip(pair, radii, strict=True)
        }
        first, second = (
            f"{_MOVES[part]} adds {written(wrong[part])}, where {written(moves[part])} is due." for part in some[0]
        )
        others = " The diagonal moves have the same slip." * (len(some) - 1)
        yield edit("increment", 7.5, f"{first} {second}{others}{when}", **wrong)


def _plus(terms: Formula, factor: float, letters: str) -> Formula:
    factors = {letters: factor for factor, letters in terms}
    factors[letters] = factors.get(letters, 0.0) + factor
    return tuple((factor, letters) for letters, factor in factors.items())


def _loose_edits(moves: dict[str, Formula]) -> Iterator[Edit]:
    yield loose("initial_value", "In region 1, d starts at a wrong value. It should be b^2 - a^2*b + a^2/4.", "d0")
    yield loose("initial_value", f"In region 2, d starts at a wrong value. {_SECOND_START}", "d2 more", region=2)
    for region, parts in enumerate(zip(*_TWINS, strict=True), 1):
        for part in parts:
            message = f"{_MOVES[part]} adds a wrong amount to d. It should add {written(moves[part])}, after the move."
            yield loose("increment", message, part, region=region)
        due = " and ".join(written(moves[part]) for part in parts)
        message = f"In region {region} both moves add a wrong amount to d. They should add {due}, after the move."
        yield loose("increment", message, *parts, region=region)


def _regions_loop(moves: dict[str, Formula], reads_new: bool) -> Loop:
    d0 = formula((1, "bb"), (-1, "aab"), (0.25, "aa"))
    orders = order_edits(reads_new, written(moves["right"]))
    edits: list[Edit] = [
        *orders,
        *(
            e._replace(
                cost=e.cost + 1.5, message=f"In region 2, {e.message}", changes=(("second_reads", e.changes[0][1]),)
            )
            for e in orders
        ),
        *(
            e._replace(
                cost=e.cost + 1.5,
                message=f"In region 1, {e.message}",
                changes=(*e.changes, ("second_reads", (reads_new,) * 2)),
            )
            for e in orders
        ),
        *formula_edits("d0", d0, "d starts at", _OTHER, (5, d0[:2]), kind="initial_value"),
        edit(
            "integer_division",
            5.5,
            "In region 2's first d, 1/2 is a division of whole numbers. Write 0.5.",
            d2=_at(0, 1),
        ),
        *_increment_edits(moves, reads_new),
        *(edit("region", 3, _NO_SECOND, second="absent", skips=skips) for skips in (False, True)),
        edit("region", 5.5, "The pixel at which the regions meet is not plotted.", skips=True),
        edit("region", 5, f"Region 2 goes on with the d of region 1. {_SECOND_START}", d2=None),
        *(
            edit(
                "region",
                5.5,
                f"Region 1 goes on {words}. It should go on while b^2*(x + 1) < a^2*(y - 1/2).",
                switch=rule,
            )
            for words, rule in _WRONG_SWITCHES.items()
        ),
        *(
            edit("initial_value", 6.5, f"In region 2, d starts at {words}. {_SECOND_START}", d2=rule)
            for words, rule in _WRONG_SECOND_STARTS.items()
        ),
        *(
            edit("initial_value", 4.9, f"In region 2, d starts far too {way}. {_SECOND_START}", d2=rule)
            for way, rule in _FAR_OFF
        ),
        edit(
            "integer_division",
            5,
            "1/4 and 1/2 are divisions of whole numbers, and give 0. Write 0.25 and 0.5.",
            d0=d0[:2],
            d2=_at(0, 1),
        ),
        *(
            edit("wrong_test", 5, f"In region {region} the test of d is the wrong way round.", reversed=region)
            for region in (1, 2)
        ),
        edit("stuck", 6, "In region 1, y never falls.", stuck="y"),
        edit("stuck", 6, "In region 2, x never rises.", stuck="x"),
        edit("swapped", 5.5, "The radii a and b are exchanged.", exchanged=True),
        *plot_orders(),
        *misplaced_plots(),
        edit("outside_loop", 4, _AFTER_EACH_REGION, plots_only="past each region"),
        edit(
            "outside_loop",
            5,
            "Region 1 plots nothing. Put the plots inside its loop.",
            plots_only="region 2",
        ),
    ]
    parts = {"d0": d0, "d2": _at(0.5, 1), "reads": (reads_new, reads_new), "d2 more": (), "exchanged": False} | moves
    parts |= dict.fromkeys(["plots", "reversed", "stuck", "second", "skips", "second_reads"])
    ways = habits(switch=_RIGHT_SWITCHES, is_from_side={False: 0, True: 3}, tie_is_straight={False: 0, True: 3})
    loose_edits = list(_loose_edits(moves)) if reads_new else []  # a loose amount covers both ways of writing
    return Loop(("midpoint", "bresenham"), _regions, parts, ways, edits, mirrors=4, loose_edits=loose_edits)


_FOR_OLD_VALUES = {
    "right": formula((2, "bbx"), (3, "bb")),
    "diagonal": formula((2, "bbx"), (3, "bb"), (-2, "aay"), (2, "aa")),
    "down": formula((-2, "aay"), (3, "aa")),
    "second_diagonal": formula((2, "bbx"), (2, "bb"), (-2, "aay"), (3, "aa")),
}
_FOR_NEW_VALUES = {
    "right": formula((2, "bbx"), (1, "bb")),
    "diagonal": formula((2, "bbx"), (-2, "aay"), (1, "bb")),
    "down": formula((-2, "aay"), (1, "aa")),
    "second_diagonal": formula((2, "bbx"), (-2, "aay"), (1, "aa")),
}
ELLIPSES = [_regions_loop(_FOR_NEW_VALUES, reads_new=True), _regions_loop(_FOR_OLD_VALUES, reads_new=False)]


# By the equation


def _equation(numbers: Numbers, parts: Parts) -> Iterator[State]:
    """The whole shape, since rounding after the centre has been added is not symmetrical."""
    (a, b), (centre_x, centre_y) = numbers, parts["centre"] if parts["adds_centre_first"] else (0, 0)
    whole = parts["whole"]
    places: Iterator[tuple[float, float]]
    if parts["step"] == "columns":
        heights = ((x, math.sqrt(a * a - x * x) * (b / (a or 1))) for x in range(-a, a + 1))
        places = ((x, side * y) for x, y in heights for side in (1, -1))
    else:
        step = ellipses.polar_step(a, b, parts["step"])
        angles = (
            i * step if parts["in_degrees"] else math.radians(i * step) for i in range(ellipses.polar_count(step))
        )
        places = ((a * math.cos(angle), b * math.sin(angle)) for angle in angles)
    for x, y in places:
        yield x if type(x) is int else whole(centre_x + x) - centre_x, whole(centre_y + y) - centre_y, None, PLENTY


EQUATIONS = Loop(
    ("cartesian", "polar"),
    _equation,
    {"whole": rounding.half_up, "in_degrees": False},
    habits(step={"columns": 0, None: 0, 1.0: 0}, adds_centre_first={True: 0, False: 0}),
    [*rounding.WRONG, edit("increment", 5, "The angle is in degrees, but cos and sin take radians.", in_degrees=True)],
)
