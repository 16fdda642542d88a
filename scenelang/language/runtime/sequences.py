"""What can be done with lists, strings and dicts: indexing, slicing, unpacking and repeating."""

from collections.abc import Sequence
from itertools import islice

from scenelang.base import limits
from scenelang.base.diagnostics import SceneError
from scenelang.base.phrases import counted, suggestion

from . import values
from .dicts import Dict, key_of
from .lists import List, check_count
from .meter import Meter
from .values import Value, brief

CHARACTERS_AN_ITEM = 32  # so many characters are as much work to copy as one item of a list


def make_room(meter: Meter, length: int) -> None:
    """Allow a string of this length to be made."""
    check_length(length)
    meter.handle(length // CHARACTERS_AN_ITEM)


def note_copy(meter: Meter, grown: str) -> None:
    """A string could not grow where it was, since something else holds it too, or it has grown too long."""
    check_length(len(grown))
    meter.handle(len(grown) // (8 * CHARACTERS_AN_ITEM))


def check_length(length: int, most: int | None = None) -> None:
    most = most or limits.STRING_LENGTH
    if length > most:
        raise SceneError(f"this string passes the limit of {most:,} characters", hint="split it into shorter ones.")


def count_of(value: Value) -> int:
    if type(value) is Dict:
        return len(value.entries)
    return value.count if type(value) is List else len(values.items(value))


def read(meter: Meter, value: Value, effort: int) -> Sequence[Value]:
    """The items of a value that is about to be gone through whole."""
    count = count_of(value)
    if type(value) is not str:
        check_count(count)
    meter.handle((effort + 8 if type(value) is Dict else effort) * count)
    return values.items(value)


def group(*entries: Value) -> Value:
    is_point = 2 <= len(entries) <= 3 and all(type(entry) is float and entry - entry == 0.0 for entry in entries)
    return entries if is_point else List(list(entries))  # type: ignore[return-value]


def unpacked(value: Value, count: int) -> Sequence[Value]:
    if type(value) not in (tuple, List, str, Dict):
        hint = f"{count} names need as many values, as in let u, v = 0, 0."
        raise values.mismatch(f"a point or a list of {count}", value, hint)
    if count_of(value) != count:
        message = f"{brief(value)} has {counted(count_of(value), 'part')}, but there are {count} names for them"
        raise SceneError(message, hint="give each part one name.")
    return values.items(value)


def index_number(index: Value) -> float:
    if type(index) is tuple or type(index) is str:
        hint = "write grid[y][x] for a list of lists." if type(index) is tuple else "only a dict has strings for keys."
        raise values.mismatch("a number", index, hint)
    return values.number(index)


def whole_index(index: Value) -> int:
    index = index_number(index)
    if not index.is_integer():
        raise SceneError(f"an index must be a whole number, not {brief(index)}", hint="floor( ) makes it whole.")
    return int(index)


def place_in(container: Value, index: Value) -> int:
    place, count = whole_index(index), count_of(container)
    if not -count <= place < count:
        noun = "string" if type(container) is str else "point" if type(container) is tuple else "list"
        hint = f"its indexes go from 0 to {count - 1}." if count else f"the {noun} is empty."
        raise SceneError(f"this {noun} has no item {brief(index)}", hint=hint)
    return place


def entry(container: Value, index: Value) -> Value:
    """`container[index]`."""
    if type(container) is not Dict:
        return values.items(container)[place_in(container, index)]
    found = container.entries.get(key_of(index))
    if found is None:
        raise _no_key(container, index)
    return found


def _no_key(table: Dict, key: Value) -> SceneError:
    names = [name for name in islice(table.entries, 100) if type(name) is str]
    advice = "Test with 'in' first, or give a default, as in d.get(key, 0)."
    hint = suggestion(key, names, advice) if type(key) is str else advice
    return SceneError(f"this dict has no key {brief(key)}", hint=hint)


def put(meter: Meter, container: Value, index: Value, value: Value) -> None:
    """`container[index] = value`."""
    if type(container) is Dict:
        container.entries[key_of(index)] = value
        check_count(len(container.entries))
    else:
        changeable(container).to_change(meter)[place_in(container, index)] = value


def dict_of(*keys_and_values: Value) -> Dict:
    pairs = zip(keys_and_values[::2], keys_and_values[1::2], strict=True)
    return Dict({key_of(key): value for key, value in pairs})


def changeable(container: Value) -> List:
    if type(container) in (str, tuple):
        hint = 'make a new one, as in s = s[:i] + "x" + s[i + 1:], or s += "x".'
        hint = hint if type(container) is str else "write p.x = 5, or make a list, with square brackets."
        raise SceneError(f"{values.kind_of(container)} cannot be changed in this way", hint=hint)
    return values.a_list(container)


def sliced(meter: Meter, container: Value, *bounds: Value | None) -> Value:
    start, stop, step = (None if bound is None else whole_index(bound) for bound in bounds)
    if type(container) is Dict:
        raise SceneError("a dict has no slices", hint="slice a list of its keys, as in list(d)[:3].")
    if step == 0:
        raise SceneError("a slice cannot have the step 0", hint="use 1 to go forwards, or -1 to go backwards.")
    count = len(range(min(count_of(container), 2**62))[start:stop:step])
    if type(container) is str:
        make_room(meter, count)
        return container[start:stop:step]
    check_count(count)
    meter.handle(count)
    part = values.items(container)[start:stop:step]
    return group(*part) if type(container) is tuple and count > 1 else List(list(part))


def repeated(meter: Meter, value: List | str, times: float) -> Value:
    if not times.is_integer():
        hint = "to scale each item, write [2.5 * x for x in xs]." if type(value) is List else "floor( ) makes it whole."
        raise SceneError(f"{values.kind_of(value)} cannot be repeated {brief(times)} times", hint=hint)
    count = count_of(value) and max(int(times), 0)
    if isinstance(value, str):
        make_room(meter, len(value) * count)
        return value * count
    check_count(value.count * count)
    meter.handle(value.count * count)
    return List(list(value.items) * count if count else [])


def extend(meter: Meter, subject: Value, other: Value) -> None:
    check_count(changeable(subject).count + count_of(other))
    added = list(read(meter, other, 1))
    changeable(subject).to_change(meter).extend(added)
