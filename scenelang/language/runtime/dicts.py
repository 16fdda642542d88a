"""Dicts, which change in place and are shared by reference as lists are.

A number, a string or a point is its own key in Python's dict. Python would take a truth value or a colour for a
number, and cannot take a list, so those are wrapped.
"""

from collections.abc import Hashable
from typing import TYPE_CHECKING, Any, NamedTuple

from scenelang.base import limits
from scenelang.base.diagnostics import SceneError

from .lists import List

if TYPE_CHECKING:
    from .values import Value


class Dict:
    __slots__ = ("entries",)

    def __init__(self, entries: "dict[Hashable, Value]") -> None:
        self.entries = entries

    def keys(self) -> "list[Value]":
        return [unwrapped(key) for key in self.entries]


class _Wrapped(NamedTuple):
    kind: type
    content: Any
    size: int  # how many items it holds, at any depth


def key_of(value: "Value", room: int = limits.KEY_ITEMS) -> Hashable:
    """A list stands for a tuple here, so it is copied."""
    if type(value) is tuple or type(value) is str or type(value) is float:
        return value
    if type(value) is Dict:
        raise SceneError("a dict cannot be a key", hint='use one of its values, as in seen[s["name"]], or its index.')
    if type(value) is not List:
        return _Wrapped(type(value), value, 0)
    keys, size = [], value.count
    if size > room:
        hint = "make a string of it with str( )."
        raise SceneError(f"this key passes the limit of {limits.KEY_ITEMS:,} items", hint=hint)
    for item in value.items:
        keys.append(key := key_of(item, room - size))
        size += key.size if type(key) is _Wrapped else 0
    return _Wrapped(List, tuple(keys), size)


def unwrapped(key: Any) -> "Value":
    if type(key) is _Wrapped:
        key = List([unwrapped(inner) for inner in key.content]) if key.kind is List else key.content
    return key  # type: ignore[no-any-return]
