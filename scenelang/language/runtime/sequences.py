"""What can be done with lists and strings: indexing, slicing, unpacking, and their methods."""

from collections.abc import Callable, Sequence
from typing import Any

from scenelang.base import limits
from scenelang.base.diagnostics import SceneError, counted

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


def check_length(length: int, most: int = limits.STRING_LENGTH) -> None:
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


def _index(index: Value) -> int:
    index = values.number(index)
    if not index.is_integer():
        raise SceneError(f"an index must be a whole number, not {brief(index)}", hint="floor( ) makes it whole.")
    return int(index)


def _place(container: Value, index: Value) -> int:
    place, count = _index(index), count_of(container)
    if not -count <= place < count:
        noun = "string" if type(container) is str else "point" if type(container) is tuple else "list"
        hint = f"its indexes go from 0 to {count - 1}." if count else f"the {noun} is empty."
        raise SceneError(f"this {noun} has no item {brief(index)}", hint=hint)
    return place


def entry(container: Value, index: Value) -> Value:
    """`container[index]`."""
    return values.items(container)[_place(container, index)]


def changeable(container: Value) -> List:
    if type(container) in (str, tuple):
        example = 's = s[:i] + "x" + s[i + 1:], or s += "x"' if type(container) is str else "p = (5, p.y)"
        raise SceneError(f"{values.kind_of(container)} cannot be changed", hint=f"make a new one, as in {example}.")
    return values.a_list(container)


def sliced(meter: Meter, container: Value, *bounds: Value | None) -> Value:
    start, stop, step = (None if bound is None else _index(bound) for bound in bounds)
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


# Methods


def append(meter: Meter, subject: Value, value: Value) -> None:
    items = changeable(subject).own(meter)
    check_count(len(items) + 1)
    items.append(value)


def extend(meter: Meter, subject: Value, other: Value) -> None:
    check_count(changeable(subject).count + count_of(other))
    added = list(read(meter, other, 1))
    changeable(subject).own(meter).extend(added)


def insert(meter: Meter, subject: Value, index: Value, value: Value) -> None:
    items = changeable(subject).own(meter)
    check_count(len(items) + 1)
    meter.handle(len(items) // 1024)
    items.insert(max(-len(items), min(_index(index), len(items))), value)


def pop(meter: Meter, subject: Value, index: Value = -1.0) -> Value:
    items = changeable(subject).own(meter)
    if not items:
        raise SceneError("an empty list has nothing to pop", hint="test len( ) with 'if' first.")
    if index != -1.0:
        meter.handle(len(items) // 1024)
    return items.pop(_place(subject, index))


def replace(meter: Meter, subject: Value, old: Value, new: Value) -> str:
    text, old, new = map(values.string, (subject, old, new))
    meter.handle(len(text) // 8)
    make_room(meter, len(text) + text.count(old) * (len(new) - len(old)))
    return text.replace(old, new)


def join(meter: Meter, subject: Value, parts: Value) -> str:
    separator, pieces = values.string(subject), list(map(values.string, read(meter, parts, 2)))
    make_room(meter, sum(map(len, pieces)) + len(separator) * max(len(pieces) - 1, 0))
    return separator.join(pieces)


# Functions


def total(meter: Meter, source: Value, start: Value | None = None) -> Value:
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


def in_order(meter: Meter, source: Value) -> List:
    items = list(read(meter, source, 16))
    return List(_ordered(meter, sorted, items))


def extreme(pick: Callable[..., Value], meter: Meter, *arguments: Value) -> Value:
    """`min` or `max`."""
    candidates = read(meter, arguments[0], 16) if len(arguments) == 1 else arguments
    if not candidates:
        raise SceneError("an empty list has no smallest or largest item", hint="test len( ) with 'if' first.")
    found: Value = _ordered(meter, pick, candidates)
    return found


def _ordered(meter: Meter, function: Callable[..., Any], items: Sequence[Value]) -> Any:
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


def backwards(meter: Meter, source: Value) -> List:
    check_count(count_of(source))
    return List(list(read(meter, source, 1))[::-1])


def numbered(meter: Meter, source: Value, start: Value = 0.0) -> List:
    check_count(count_of(source))
    first = float(_index(start))
    return List([group(first + i, item) for i, item in enumerate(read(meter, source, 16))])


def zipped(meter: Meter, *sources: Value) -> List:
    count = min(map(count_of, sources))
    check_count(count)
    meter.handle(8 * count * len(sources))
    return List([group(*row) for row in zip(*map(values.items, sources), strict=False)])
