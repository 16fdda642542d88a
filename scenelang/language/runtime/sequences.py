"""What can be done with lists and strings: indexing, slicing, unpacking, repeating and ordering."""

from collections.abc import Callable, Sequence
from typing import Any

from scenelang.base import limits
from scenelang.base.diagnostics import SceneError
from scenelang.base.phrases import counted

from . import values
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
    return value.count if type(value) is List else len(values.items(value))


def read(meter: Meter, value: Value, effort: int) -> Sequence[Value]:
    """The items of a value that is about to be gone through whole."""
    count = count_of(value)
    if type(value) is List:
        check_count(count)
    meter.handle(effort * count)
    return values.items(value)


def group(*entries: Value) -> Value:
    is_point = len(entries) <= 3 and all(type(entry) is float for entry in entries)
    return entries if is_point else List(list(entries))  # type: ignore[return-value]


def unpacked(value: Value, count: int) -> Sequence[Value]:
    if type(value) not in (tuple, List, str):
        hint = f"{count} names need as many values, as in let u, v = 0, 0."
        raise values.mismatch(f"a point or a list of {count}", value, hint)
    if count_of(value) != count:
        message = f"{brief(value)} has {counted(count_of(value), 'part')}, but there are {count} names for them"
        raise SceneError(message, hint="give each part one name.")
    return values.items(value)


def whole_index(index: Value) -> int:
    index = values.number(index)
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
    return values.items(container)[place_in(container, index)]


def changeable(container: Value) -> List:
    if type(container) in (str, tuple):
        example = 's = s[:i] + "x" + s[i + 1:], or s += "x"' if type(container) is str else "p = (5, p.y)"
        raise SceneError(f"{values.kind_of(container)} cannot be changed", hint=f"make a new one, as in {example}.")
    return values.a_list(container)


def sliced(meter: Meter, container: Value, *bounds: Value | None) -> Value:
    start, stop, step = (None if bound is None else whole_index(bound) for bound in bounds)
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


def extreme(pick: Callable[..., Value], meter: Meter, *arguments: Value) -> Value:
    """`min` or `max`."""
    candidates = read(meter, arguments[0], 16) if len(arguments) == 1 else arguments
    if not candidates:
        raise SceneError("an empty list has no smallest or largest item", hint="test len( ) with 'if' first.")
    found: Value = ordered(meter, pick, candidates)
    return found


def ordered(meter: Meter, function: Callable[..., Any], items: Sequence[Value]) -> Any:
    def key(value: Value, depth: int = 0) -> Any:
        meter.handle(16)
        if type(value) is int:
            return complex(value)  # a colour has no order, and nor has this
        if type(value) is not List:
            return value
        if depth == limits.NESTING:
            raise RecursionError
        return tuple([key(inner, depth + 1) for inner in read(meter, value, 1)])

    try:
        return function(items, key=None if set(map(type, items)) in ({float}, {str}, {tuple}) else key)
    except TypeError:
        hint = "sort numbers, strings, or lists that have the same kinds of item in the same places."
        raise SceneError("these items are colours, or of different kinds, so they have no order", hint=hint) from None


def extend(meter: Meter, subject: Value, other: Value) -> None:
    check_count(changeable(subject).count + count_of(other))
    added = list(read(meter, other, 1))
    changeable(subject).to_change(meter).extend(added)
