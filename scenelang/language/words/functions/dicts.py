"""Functions and methods of dicts. Those that lists have too are in `lists`."""

from scenelang.base import colors
from scenelang.base.diagnostics import SceneError
from scenelang.language.runtime import sequences
from scenelang.language.runtime.dicts import Dict, key_of, unwrapped
from scenelang.language.runtime.kinds import COLOR, NOTHING, Kind, dicts_in, items_of, union, values_of
from scenelang.language.runtime.lists import List, check_count
from scenelang.language.runtime.meter import Meter
from scenelang.language.runtime.sequences import group, read
from scenelang.language.runtime.values import Value, a_dict

from .builtin import Builtin, CallKinds, metered, nothing, same_items


def made_of(meter: Meter, source: Value = Dict({})) -> Dict:  # noqa: B008
    """A new dict, from another or from pairs."""
    if type(source) is Dict:
        meter.handle(4 * len(source.entries))
        return Dict(source.entries.copy())
    pairs = (sequences.unpacked(pair, 2) for pair in read(meter, source, 16))
    return Dict({key_of(key): value for key, value in pairs})


def _kind_made_of(call: CallKinds) -> Kind:
    source = union(call.arguments[-1:])
    tables = Kind(dicts_in(source))
    pairs = items_of(source - tables)
    return tables | call.dict_of(items_of(pairs, 0), items_of(pairs, 1))


def _update(meter: Meter, subject: Value, source: Value) -> None:
    entries = a_dict(subject).entries
    entries.update(made_of(meter, source).entries)
    check_count(len(entries))


def _get(subject: Value, key: Value, default: Value = colors.NONE) -> Value:
    return a_dict(subject).entries.get(key_of(key), default)


def _set_default(meter: Meter, subject: Value, key: Value, default: Value = colors.NONE) -> Value:
    value = _get(subject, key, default)
    sequences.put(meter, subject, key, value)
    return value


def _value_or_default(call: CallKinds) -> Kind:
    return values_of(call.arguments[0]) | (union(call.arguments[2:]) if call.arguments[2:] else COLOR)


def _values(meter: Meter, subject: Value) -> List:
    meter.handle(len(a_dict(subject).entries))
    return List(list(a_dict(subject).entries.values()))


def _items(meter: Meter, subject: Value) -> List:
    return List(list(map(group, read(meter, a_dict(subject), 16), a_dict(subject).entries.values())))


def _pop_item(meter: Meter, subject: Value) -> Value:
    if not a_dict(subject).entries:
        raise SceneError("an empty dict has nothing to pop", hint="test len( ) with 'if' first.")
    key, value = a_dict(subject).entries.popitem()
    return group(unwrapped(key), value)


def _pair(call: CallKinds) -> Kind:
    return call.group_of([call.item, values_of(call.arguments[0])])


RECORDS = [metered("dict(pairs)", "A dict, from pairs of a key and a value.", 0, 1, made_of, gives=_kind_made_of)]

METHOD_RECORDS = [
    Builtin(
        "d.get(key, default)", "The value of a key, or else the default, or else none.", 2, 3, _get, None,
        _value_or_default,
    ),
    metered(
        "d.setdefault(key, default)", "The value of a key, which first gets the default if it has none.", 2, 3,
        _set_default, gives=_value_or_default,
        stores=lambda call: call.dict_of(call.arguments[1], _value_or_default(call)),
    ),
    metered("d.update(other)", "Adds the entries of another dict.", 2, 2, _update, gives=NOTHING, stores=_kind_made_of),
    metered(
        "d.keys()", "A list of the keys.", 1, 1, lambda meter, d: List(list(read(meter, a_dict(d), 1))),
        gives=same_items,
    ),
    metered(
        "d.values()", "A list of the values.", 1, 1, _values,
        gives=lambda call: call.list_of(values_of(call.arguments[0]))
    ),
    metered(
        "d.items()", "A list of each key with its value.", 1, 1, _items, gives=lambda call: call.list_of(_pair(call)),
    ),
    metered("d.popitem()", "Takes out the newest key, with its value.", 1, 1, _pop_item, gives=_pair, stores=nothing),
]  # fmt: skip
