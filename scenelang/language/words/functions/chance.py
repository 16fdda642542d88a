"""Functions of random numbers. They are written out here, since Python's own may change from version to version."""

import math
from bisect import bisect_right
from functools import partial
from itertools import accumulate
from math import floor

import numpy as np

from scenelang.base import limits
from scenelang.base.arrays import Floats
from scenelang.base.diagnostics import SceneError
from scenelang.language.runtime import values
from scenelang.language.runtime.dicts import Dict
from scenelang.language.runtime.kinds import NOTHING
from scenelang.language.runtime.lists import List
from scenelang.language.runtime.meter import Meter
from scenelang.language.runtime.randomness import Dice
from scenelang.language.runtime.sequences import changeable, count_of, entry, read
from scenelang.language.runtime.values import Value, all_between, brief, finite, number

from .builtin import Builtin, Needs, nothing, same_items
from .lists import python_range
from .rounding import whole_on_arrays

_DRAWN_ITEM = 16  # taking an item at random is that much more work than copying it


def _random(unit: float, *bounds: Value) -> float:
    if not bounds:
        return unit
    low, high = number(bounds[0]) if len(bounds) == 2 else 0.0, number(bounds[-1])
    return finite(low + unit * (high - low))


def _random_on_arrays(unit: Floats, *bounds: Floats) -> Floats:
    if not bounds:
        return unit
    low, high = bounds[0] if len(bounds) == 2 else 0.0, bounds[-1]
    return low + unit * (high - low)


def _randint(unit: float, low: Value, high: Value) -> float:
    first, last = float(math.ceil(number(low))), float(floor(number(high)))
    if first > last:
        hint = "give the smaller end first, as in randint(1, 6)."
        raise SceneError(f"there is no whole number from {brief(low)} up to {brief(high)}", hint=hint)
    return first + floor(finite(unit * (last - first + 1)))


def _randint_on_arrays(unit: Floats, low: Floats, high: Floats) -> Floats:
    first, last = whole_on_arrays(np.ceil, low), whole_on_arrays(np.floor, high)
    return first + whole_on_arrays(np.floor, unit * (all_between(last - first, 0, math.inf) + 1))


def _choice(unit: float, source: Value) -> Value:
    if type(source) is Dict:
        raise values.mismatch("a list", source, "choose among its keys with choice(list(d)).")
    if not count_of(source):
        raise SceneError("there is nothing to choose from", hint="test len( ) with 'if' first.")
    return entry(source, float(floor(unit * count_of(source))))


def _shuffle(meter: Meter, dice: Dice, subject: Value) -> None:
    """The method of Fisher and Yates."""
    items = changeable(subject).to_change(meter)
    meter.handle(_DRAWN_ITEM * len(items))
    for last in range(len(items) - 1, 0, -1):
        other = floor(dice.next() * (last + 1))
        items[last], items[other] = items[other], items[last]


def _sample(meter: Meter, dice: Dice, source: Value, k: Value) -> List:
    left = list(read(meter, source, 1))
    count = values.whole(k, 0, len(left), "the size of the sample")
    meter.handle(_DRAWN_ITEM * count)
    for first in range(count):
        other = first + floor(dice.next() * (len(left) - first))
        left[first], left[other] = left[other], left[first]
    return List(left[:count])


def _choices(meter: Meter, dice: Dice, source: Value, weights: Value | None = None, *, k: Value = 1.0) -> List:
    items, count = read(meter, source, 4), values.whole(k, 0, limits.LIST_ITEMS, "k")
    shares = [1.0] * len(items) if weights is None else list(map(number, read(meter, weights, 4)))
    if len(shares) != len(items) or not any(shares) or min(shares) < 0:
        hint = "give a list with something in it, and for each item a weight of 0 or more."
        raise SceneError("there is no way to choose with these items and weights", hint=hint)
    meter.handle(_DRAWN_ITEM * count)
    *ends, total = accumulate(shares)
    return List([items[bisect_right(ends, dice.next() * finite(total))] for _ in range(count)])


def _gauss(meter: Meter, dice: Dice, mu: Value = 0.0, sigma: Value = 1.0) -> float:
    """The method of Box and Muller."""
    angle, radius = math.tau * dice.next(), math.sqrt(-2 * math.log(1 - dice.next()))
    return finite(number(mu) + number(sigma) * radius * math.cos(angle))


_of_one = partial(Builtin, needs=Needs.RANDOM)
_of_several = partial(Builtin, on_arrays=None, needs=Needs.DICE)

RECORDS = [
    _of_one("random(low, high)", "A random number, the same on every run.", 0, 2, _random, _random_on_arrays),
    _of_one("uniform(low, high)", "A random number between two others.", 2, 2, _random, _random_on_arrays),
    _of_one(
        "randint(low, high)", "A random whole number, which may be either end.", 2, 2, _randint, _randint_on_arrays,
    ),
    _of_one(
        "randrange(stop) or randrange(start, stop, step)", "A random number of that range.", 1, 3,
        lambda unit, *numbers: _choice(unit, python_range(*numbers)), None,
    ),
    _of_one("choice(list)", "A random item.", 1, 1, _choice, None, lambda call: call.item),
    _of_several(
        "shuffle(list)", "Puts a list's items in a random order.", 1, 1, _shuffle, gives=NOTHING, stores=nothing,
    ),
    _of_several(
        "sample(list, k)", "So many different items, at random.", 2, 2, _sample, gives=same_items, keywords=("k",),
    ),
    _of_several(
        "choices(list, weights, k=1)", "A list of k random items, which may repeat.", 1, 2, _choices,
        gives=same_items, keywords=("weights", "k"),
    ),
    _of_several("gauss(mu, sigma)", "A random number from a bell curve.", 0, 2, _gauss, keywords=("mu", "sigma")),
]  # fmt: skip
