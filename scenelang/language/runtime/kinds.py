"""The kinds of value that an expression can have. A kind is a set of possibilities."""

import math
from collections.abc import Iterable
from enum import Enum, auto


class Plain(Enum):
    NUMBER = auto()
    TRUTH = auto()
    COLOR = auto()
    STRING = auto()
    POINT = auto()
    POINT3 = auto()
    INFINITY = auto()  # only ever beside NUMBER, which alone is finite

    __hash__ = object.__hash__  # an Enum's own is written in Python


class Lists:
    """All the lists that one place in the source makes."""

    def __init__(self) -> None:
        self.items: Kind = NOTHING
        self.by_index: list[Kind] | None = None  # for `[a, b]`, as long as no such list is changed


class Dicts:
    """All the dicts that one place in the source makes."""

    def __init__(self) -> None:
        self.keys: Kind = NOTHING
        self.values: dict[str | None, Kind] = {}  # by the key if that is a written string, as a record's are


Kind = frozenset[Plain | Lists | Dicts]

NOTHING: Kind = frozenset()
NUMBER, TRUTH, COLOR, STRING, POINT, POINT3, INFINITY = (Kind([plain]) for plain in Plain)
_OF_TYPE = {float: NUMBER, bool: TRUTH, int: COLOR, str: STRING, type(None): NOTHING}
POINTS = POINT | POINT3
OWN_KEYS = NUMBER | INFINITY | STRING | POINTS
"""What a dict keeps as a key without wrapping it."""


def of_value(value: object) -> Kind:
    if type(value) is tuple:
        return POINT if len(value) == 2 else POINT3
    return NUMBER | INFINITY if type(value) is float and math.isinf(value) else _OF_TYPE.get(type(value), NOTHING)


def lists_in(kind: Kind) -> list[Lists]:
    return [member for member in kind if type(member) is Lists]


def is_list(kind: Kind) -> bool:
    return bool(kind) and len(lists_in(kind)) == len(kind)


def dicts_in(kind: Kind) -> list[Dicts]:
    return [member for member in kind if type(member) is Dicts]


def is_dict(kind: Kind) -> bool:
    return bool(kind) and len(dicts_in(kind)) == len(kind)


def may_change(kind: Kind) -> bool:
    """Whether it may be a list or a dict."""
    return any(type(member) is not Plain for member in kind)


def union(kinds: Iterable[Kind]) -> Kind:
    return NOTHING.union(*kinds)


def items_of(kind: Kind, index: int | None = None) -> Kind:
    """The kind of what a loop goes through: of any item, or of the one at an index."""
    found = (NUMBER if kind & POINTS else NOTHING) | kind & STRING
    for lists in lists_in(kind):
        by_index = lists.by_index or []
        found |= by_index[index] if index is not None and 0 <= index < len(by_index) else lists.items
    return found | union(dicts.keys for dicts in dicts_in(kind))


def values_of(kind: Kind, key: object = None) -> Kind:
    """The kind of a dict's values: of any, or of the one with a key."""
    slots = (pair for dicts in dicts_in(kind) for pair in dicts.values.items())
    return union(found for slot, found in slots if type(key) is not str or slot in (key, None))


def entry_of(kind: Kind, key: object = None) -> Kind:
    """The kind of `container[key]`. The key is None unless it is known."""
    index = int(key) if type(key) is float and key.is_integer() else None
    return items_of(kind.difference(dicts_in(kind)), index) | values_of(kind, key)
