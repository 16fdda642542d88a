"""Functions and methods of lists."""

import math
from collections.abc import Sequence
from functools import partial

from scenelang.base.diagnostics import SceneError
from scenelang.base.phrases import counted
from scenelang.language.runtime import values
from scenelang.language.runtime.dicts import Dict, key_of
from scenelang.language.runtime.kinds import (
    INFINITY,
    NOTHING,
    NUMBER,
    POINTS,
    TRUTH,
    Kind,
    entry_of,
    is_list,
    items_of,
    union,
)
from scenelang.language.runtime.lists import List, check_count, checked_step, counts_of, range_of
from scenelang.language.runtime.meter import Meter
from scenelang.language.runtime.ordering import places_of
from scenelang.language.runtime.sequences import changeable, count_of, entry, extend, group, place_in, read, whole_index
from scenelang.language.runtime.values import Value, brief

from . import dicts, strings
from .builtin import Builtin, CallKinds, metered, nothing, same_items


def _append(meter: Meter, subject: Value, value: Value) -> None:
    items = changeable(subject).to_change(meter)
    check_count(len(items) + 1)
    items.append(value)


def _insert(meter: Meter, subject: Value, index: Value, value: Value) -> None:
    items = changeable(subject).to_change(meter)
    check_count(len(items) + 1)
    meter.handle(len(items) // 1024)
    items.insert(max(-len(items), min(whole_index(index), len(items))), value)


def _pop(meter: Meter, subject: Value, index: Value = -1.0, default: Value | None = None) -> Value:
    if type(subject) is Dict:
        return subject.entries.pop(key_of(index), entry(subject, index) if default is None else default)
    if default is not None:
        raise SceneError("only a dict's pop takes a default", hint="write xs.pop() or xs.pop(index).")
    items = changeable(subject).to_change(meter)
    if not items:
        raise SceneError("an empty list has nothing to pop", hint="test len( ) with 'if' first.")
    if index != -1.0:
        meter.handle(len(items) // 1024)
    return items.pop(place_in(subject, index))


def _index(meter: Meter, subject: Value, value: Value, *bounds: Value) -> Value | None:
    if type(subject) is str:
        return strings.INDEX.plain(meter, subject, value, *bounds)
    start, stop = [*map(whole_index, bounds), None, None][:2]
    allowed = range(count_of(subject))[start:stop]
    for place in places_of(meter, subject, value):
        if place in allowed:
            return float(place)
    raise SceneError(f"this list does not hold {brief(value)}", hint="test with 'in' first.")


def _count(meter: Meter, subject: Value, value: Value, *bounds: Value) -> Value | None:
    if type(subject) is str or bounds:
        return strings.COUNT.plain(meter, subject, value, *bounds)
    return float(len(list(places_of(meter, subject, value))))


def _remove(meter: Meter, subject: Value, value: Value) -> None:
    if type(subject) is Dict:
        raise SceneError("a dict has no method called 'remove'", hint="write d.pop(key).")
    _pop(meter, subject, values.number(_index(meter, changeable(subject), value) or 0.0))


def _clear(meter: Meter, subject: Value) -> None:
    (subject.entries if type(subject) is Dict else changeable(subject).to_change(meter)).clear()


def _reverse(meter: Meter, subject: Value) -> None:
    meter.handle(changeable(subject).count)
    changeable(subject).to_change(meter).reverse()


def _copy(meter: Meter, subject: Value) -> Value:
    if type(subject) is tuple:
        return subject
    return dicts.made_of(meter, subject) if type(subject) is Dict else _listed(meter, values.a_list(subject))


def _listed(meter: Meter, source: Value = "") -> List:
    check_count(count_of(source))
    return List(list(read(meter, source, 1)))


def _tupled(meter: Meter, source: Value = "") -> Value:
    items = _listed(meter, source)
    return group(*items.items) if items.count in (2, 3) else items


def _kind_of_list(call: CallKinds) -> Kind:
    return call.list_of(items_of(union(call.arguments)))


def _range_end(value: Value) -> float:
    if not values.number(value).is_integer():
        hint = "use // or floor( ) to make it whole, or write a range such as 0..1 step 0.1."
        raise SceneError(f"range takes whole numbers, not {brief(value)}", hint=hint)
    return values.number(value) + 0.0


def python_range(*numbers: Value) -> List:
    given = [int(_range_end(number)) for number in numbers]
    items = range(*given[:2], *map(checked_step, given[2:]))
    return range_of(float(items[0]), float(items[-1]), float(items.step)) if items else List([])


RANGE_END = Builtin("range(n)", "", 1, 1, _range_end, lambda numbers: values.all_whole(numbers) + 0.0)
"""The check that is left when a call of `range` is rewritten with two dots."""


def _product(meter: Meter, source: Value, *, start: Value = 1.0) -> float:
    result = values.number(start)
    for item in read(meter, source, 4):
        result *= values.number(item)
    return values.finite(result)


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
        result += item if type(item) is float or type(item) is bool else values.number_or_inf(item)
    return values.finite(result, *items) if result - result else result


def _backwards(meter: Meter, source: Value) -> List:
    return List(_listed(meter, source).items[::-1])


def _numbered(meter: Meter, source: Value, start: Value = 0.0) -> List:
    check_count(count_of(source))
    first = float(whole_index(start))
    return List([group(first + i, item) for i, item in enumerate(read(meter, source, 16))])


def _zipped(meter: Meter, *sources: Value, strict: Value = False) -> List:
    count = min(map(count_of, sources))
    if values.truth(strict) and count < max(map(count_of, sources)):
        raise SceneError("these lists are not equally long", hint="without 'strict', zip stops with the shortest.")
    check_count(count)
    meter.handle(8 * count * len(sources))
    return List([group(*row) for row in zip(*map(values.items, sources), strict=False)])


def _spread(meter: Meter, source: Value, count: Value) -> List:
    if count_of(source) != count:
        message = f"this has {counted(count_of(source), 'item')}, but the call needs {brief(count)} more"
        raise SceneError(message, hint="name each value, as in f(p.x, p.y).")
    return _listed(meter, source)


def _transposed(meter: Meter, rows: Value) -> List:
    return _zipped(meter, *read(meter, rows, 1)) if count_of(rows) else List([])


SPREAD = metered("spread(items, count)", "", 2, 2, _spread, gives=same_items)
"""What `*items` in a call is read from."""
TRANSPOSED = metered(
    "zip(*rows)", "", 1, 1, _transposed,
    gives=lambda call: call.list_of(POINTS | call.group_of([items_of(call.item)] * 4)),
)  # fmt: skip


def _kind_of_total(call: CallKinds) -> Kind:
    added = union([call.item, *call.arguments[1:], *call.named.values()])
    return NUMBER | added & (POINTS | INFINITY)  # that of an empty list is 0


RECORDS = [
    Builtin(
        "len(list)", "The number of items.", 1, 1,
        lambda value: float(count_of(value)), lambda lists: counts_of(lists) + 0.0,
        suits=lambda kinds: is_list(kinds[0]),
    ),
    Builtin(
        "range(stop) or range(start, stop, step)", "Whole numbers, up to but without the stop.", 1, 3, python_range,
        None,
        lambda call: call.list_of(NUMBER),
    ),
    metered("list(items)", "The items as a new list.", 0, 1, _listed, gives=_kind_of_list),
    metered(
        "tuple(items)", "Two or three numbers as a point, and other items as a new list.", 0, 1, _tupled,
        gives=lambda call: POINTS | _kind_of_list(call),
    ),
    metered("sum(list)", "The sum of numbers or of points.", 1, 2, _total, gives=_kind_of_total, keywords=("start",)),
    metered("prod(list)", "The product of numbers.", 1, 1, _product, keywords=("start",)),
    metered(
        "any(list)", "Whether some item is true.", 1, 1,
        lambda meter, source: any(map(values.truth, read(meter, source, 4))), gives=TRUTH,
    ),
    metered(
        "all(list)", "Whether every item is true.", 1, 1,
        lambda meter, source: all(map(values.truth, read(meter, source, 4))), gives=TRUTH,
    ),
    metered("reversed(list)", "The items backwards, as a new list.", 1, 1, _backwards, gives=same_items),
    metered(
        "enumerate(list)", "Each item with its index before it.", 1, 2, _numbered,
        gives=lambda call: call.list_of(call.group_of([NUMBER, call.item])), keywords=("start",),
    ),
    metered(
        "zip(list1, list2)", "The first items together, then the second, and so on.", 1, math.inf, _zipped,
        gives=lambda call: call.list_of(call.group_of([items_of(kind) for kind in call.arguments])),
        keywords=("strict",),
    ),
]  # fmt: skip

_changing = partial(metered, gives=NOTHING, stores=nothing)

METHOD_RECORDS = [
    _changing("xs.append(value)", "Adds an item at the end.", 2, 2, _append, stores=lambda call: call.arguments[1]),
    _changing(
        "xs.extend(list)", "Adds the items of another list.", 2, 2, extend,
        stores=lambda call: items_of(call.arguments[1]),
    ),
    _changing(
        "xs.insert(index, value)", "Adds an item before the one at an index.", 3, 3, _insert,
        stores=lambda call: call.arguments[2],
    ),
    _changing(
        "xs.pop() or xs.pop(index)", "Takes out the last item, or another, or a key of a dict.", 1, 3, _pop,
        gives=lambda call: union([entry_of(call.arguments[0]), *call.arguments[2:]]),
    ),
    _changing("xs.remove(value)", "Takes out the first item that equals a value.", 2, 2, _remove),
    _changing("xs.clear()", "Empties a list or a dict.", 1, 1, _clear),
    _changing("xs.reverse()", "Turns a list round.", 1, 1, _reverse),
    metered("xs.copy()", "A new list or dict with the same items.", 1, 1, _copy, gives=lambda call: call.arguments[0]),
    metered("xs.index(value)", "Where a value first stands.", 2, 4, _index),
    metered("xs.count(value)", "How often a value occurs.", 2, 4, _count),
]  # fmt: skip
