"""Functions and methods of lists and strings."""

import math
from collections.abc import Sequence
from functools import partial

from scenelang.base.diagnostics import SceneError
from scenelang.language.runtime import values
from scenelang.language.runtime.kinds import NOTHING, NUMBER, POINTS, STRING, Kind, is_list, items_of, union
from scenelang.language.runtime.lists import List, check_count, counts_of
from scenelang.language.runtime.meter import Meter
from scenelang.language.runtime.sequences import (
    changeable,
    count_of,
    extend,
    group,
    make_room,
    ordered,
    place_in,
    read,
    whole_index,
)
from scenelang.language.runtime.values import Value

from .builtin import Builtin, CallKinds, Needs


def _append(meter: Meter, subject: Value, value: Value) -> None:
    items = changeable(subject).to_change(meter)
    check_count(len(items) + 1)
    items.append(value)


def _insert(meter: Meter, subject: Value, index: Value, value: Value) -> None:
    items = changeable(subject).to_change(meter)
    check_count(len(items) + 1)
    meter.handle(len(items) // 1024)
    items.insert(max(-len(items), min(whole_index(index), len(items))), value)


def _pop(meter: Meter, subject: Value, index: Value = -1.0) -> Value:
    items = changeable(subject).to_change(meter)
    if not items:
        raise SceneError("an empty list has nothing to pop", hint="test len( ) with 'if' first.")
    if index != -1.0:
        meter.handle(len(items) // 1024)
    return items.pop(place_in(subject, index))


def _replace(meter: Meter, subject: Value, old: Value, new: Value) -> str:
    text, old, new = map(values.string, (subject, old, new))
    meter.handle(len(text) // 8)
    make_room(meter, len(text) + text.count(old) * (len(new) - len(old)))
    return text.replace(old, new)


def _join(meter: Meter, subject: Value, parts: Value) -> str:
    separator, pieces = values.string(subject), list(map(values.string, read(meter, parts, 2)))
    make_room(meter, sum(map(len, pieces)) + len(separator) * max(len(pieces) - 1, 0))
    return separator.join(pieces)


def _total(meter: Meter, source: Value, start: Value | None = None) -> Value:
    """The sum of numbers or of points, from left to right. As in Python, true counts as 1."""
    items = [*([] if start is None else [start]), *read(meter, source, 4)]
    if items and type(items[0]) is tuple:
        points = list(map(values.vector, items))
        if len(set(map(len, points))) > 1:
            raise SceneError("some of these points have two parts and some three", hint="give them all three.")
        return tuple(_added(parts) for parts in zip(*points, strict=True))
    return _added(items)


def _added(items: Sequence[Value]) -> float:
    result = 0.0
    for item in items:  # Python's own sum rounds otherwise since version 3.12
        result += item if type(item) is float or type(item) is bool else values.number(item)
    return values.finite(result)


def _in_order(meter: Meter, source: Value) -> List:
    items = list(read(meter, source, 16))
    return List(ordered(meter, sorted, items))


def _backwards(meter: Meter, source: Value) -> List:
    check_count(count_of(source))
    return List(list(read(meter, source, 1))[::-1])


def _numbered(meter: Meter, source: Value, start: Value = 0.0) -> List:
    check_count(count_of(source))
    first = float(whole_index(start))
    return List([group(first + i, item) for i, item in enumerate(read(meter, source, 16))])


def _zipped(meter: Meter, *sources: Value) -> List:
    count = min(map(count_of, sources))
    check_count(count)
    meter.handle(8 * count * len(sources))
    return List([group(*row) for row in zip(*map(values.items, sources), strict=False)])


def _item(call: CallKinds) -> Kind:
    return items_of(call.arguments[0])


def _same_items(call: CallKinds) -> Kind:
    return call.list_of(_item(call))


def _kind_of_total(call: CallKinds) -> Kind:
    return NUMBER | union([_item(call), *call.arguments[1:]]) & POINTS  # that of an empty list is 0


_metered = partial(Builtin, on_arrays=None, needs=Needs.METER)

RECORDS = [
    Builtin(
        "len(list)", "The number of items.", 1, 1,
        lambda value: float(count_of(value)), lambda lists: counts_of(lists) + 0.0,
        suits=lambda kinds: is_list(kinds[0]),
    ),
    _metered("sum(list)", "The sum of numbers or of points.", 1, 2, _total, gives=_kind_of_total),
    _metered("sorted(list)", "The items in order, as a new list.", 1, 1, _in_order, gives=_same_items),
    _metered("reversed(list)", "The items backwards, as a new list.", 1, 1, _backwards, gives=_same_items),
    _metered(
        "enumerate(list)", "Each item with its index before it.", 1, 2, _numbered,
        gives=lambda call: call.list_of(call.group_of([NUMBER, _item(call)])),
    ),
    _metered(
        "zip(list1, list2)", "The first items together, then the second, and so on.", 2, math.inf, _zipped,
        gives=lambda call: call.list_of(call.group_of([items_of(kind) for kind in call.arguments])),
    ),
    Builtin(
        "print(value)", "Shows values, for debugging.", 0, math.inf, lambda run, *shown: run.print(*shown), None,
        NOTHING, needs=Needs.RUN,
    ),
]  # fmt: skip

METHOD_RECORDS = [
    _metered(
        "xs.append(value)", "Adds an item at the end.", 2, 2, _append,
        gives=NOTHING, stores=lambda call: call.arguments[1],
    ),
    _metered(
        "xs.extend(list)", "Adds the items of another list.", 2, 2, extend,
        gives=NOTHING, stores=lambda call: items_of(call.arguments[1]),
    ),
    _metered(
        "xs.insert(index, value)", "Adds an item before the one at an index.", 3, 3, _insert,
        gives=NOTHING, stores=lambda call: call.arguments[2],
    ),
    _metered(
        "xs.pop() or xs.pop(index)", "Takes out the last item, or another.", 1, 2, _pop,
        gives=_item, stores=lambda call: NOTHING,
    ),
    _metered("s.replace(old, new)", "The string with a piece replaced everywhere.", 3, 3, _replace, gives=STRING),
    _metered('"".join(list)', "The strings of a list, with this one between them.", 2, 2, _join, gives=STRING),
]  # fmt: skip
