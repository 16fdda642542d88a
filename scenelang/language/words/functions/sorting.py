"""Functions that put items in order, or pick the first or the last of them."""

import math
import operator
from collections.abc import Callable, Sequence
from functools import partial, reduce
from typing import Any

import numpy as np

from scenelang.base.arrays import Floats
from scenelang.base.diagnostics import SceneError
from scenelang.language.runtime import values
from scenelang.language.runtime.kinds import NOTHING, Kind, union
from scenelang.language.runtime.lists import List
from scenelang.language.runtime.meter import Meter
from scenelang.language.runtime.ordering import in_order
from scenelang.language.runtime.sequences import changeable, read
from scenelang.language.runtime.values import LARGEST, Value

from .builtin import Builtin, CallKinds, Direct, Needs, are_numbers, metered, nothing, same_items


def _places(meter: Meter, function: Callable[..., Any], items: Sequence[Value], key: List | None) -> Any:
    """What `sorted`, `min` or `max` makes of the items' indexes."""
    if key and key.count != len(items):
        raise SceneError("the key has changed the list that it is for", hint="let it only work a value out.")
    places = range(len(items))
    return in_order(meter, lambda keys: function(places, key=keys.__getitem__), key.items if key else items)


def _sorted(meter: Meter, source: Value, *, key: List | None = None, reverse: Value = False) -> List:
    items = read(meter, source, 16)[:]
    return List([items[place] for place in _places(meter, partial(sorted, reverse=values.truth(reverse)), items, key)])


def _sort(meter: Meter, subject: Value, *, key: List | None = None, reverse: Value = False) -> None:
    changeable(subject).to_change(meter)[:] = _sorted(meter, subject, key=key, reverse=reverse).items


def _extreme(name: str, help: str, pick: Callable[..., Any], is_better: Callable[..., Any]) -> Builtin:
    def plain(meter: Meter, *arguments: Value, key: List | None = None, default: Value | None = None) -> Value:
        candidates = read(meter, arguments[0], 16) if len(arguments) == 1 else arguments
        if candidates:
            place: int = _places(meter, pick, candidates, key)
            return candidates[place]
        if default is None:
            raise SceneError("an empty list has no smallest or largest item", hint="test len( ) with 'if' first.")
        return default

    def on_arrays(*candidates: Floats) -> Floats:
        return reduce(lambda best, new: np.where(is_better(new, best), new, best), candidates)

    def gives(call: CallKinds) -> Kind:
        return (call.item if len(call.arguments) == 1 else union(call.arguments)) | call.named.get("default", NOTHING)

    def suits(kinds: Sequence[Kind]) -> bool:
        return len(kinds) > 1 and are_numbers(kinds)

    return Builtin(
        f"{name}(a, b) or {name}(list)", help, 1, math.inf, plain, on_arrays, gives, suits, Needs.METER,
        direct=Direct(pick, LARGEST), keywords=("key", "default"),
    )  # fmt: skip


RECORDS = [
    _extreme("min", "The least.", min, operator.lt),
    _extreme("max", "The greatest.", max, operator.gt),
    metered(
        "sorted(list)", "The items in order, as a new list.", 1, 1, _sorted, gives=same_items,
        keywords=("key", "reverse"),
    ),
]  # fmt: skip

METHOD_RECORDS = [
    metered(
        "xs.sort()", "Puts the items in order.", 1, 1, _sort, gives=NOTHING, stores=nothing,
        keywords=("key", "reverse"),
    ),
]  # fmt: skip
