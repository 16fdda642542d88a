"""The kinds of value that an expression can have. A kind is a set of possibilities."""

from collections.abc import Iterable
from enum import Enum, auto


class Plain(Enum):
    NUMBER = auto()
    TRUTH = auto()
    COLOR = auto()
    STRING = auto()
    POINT = auto()
    POINT3 = auto()

    __hash__ = object.__hash__  # an Enum's own is written in Python


class Lists:
    """All the lists that one place in the source makes."""

    def __init__(self) -> None:
        self.items: Kind = NOTHING
        self.by_index: list[Kind] | None = None  # for `[a, b]`, as long as no such list is changed


Kind = frozenset[Plain | Lists]

NOTHING: Kind = frozenset()
NUMBER, TRUTH, COLOR, STRING, POINT, POINT3 = (frozenset[Plain | Lists]([plain]) for plain in Plain)
_OF_TYPE = {float: NUMBER, bool: TRUTH, int: COLOR, str: STRING, type(None): NOTHING}
POINTS = POINT | POINT3


def of_value(value: object) -> Kind:
    return _OF_TYPE.get(type(value), NOTHING) if type(value) is not tuple else POINT if len(value) == 2 else POINT3


def lists_in(kind: Kind) -> list[Lists]:
    return [member for member in kind if type(member) is Lists]


def is_list(kind: Kind) -> bool:
    return bool(kind) and len(lists_in(kind)) == len(kind)


def union(kinds: Iterable[Kind]) -> Kind:
    return NOTHING.union(*kinds)


def items_of(kind: Kind, index: int | None = None) -> Kind:
    """The kind of what is inside: of any item, or of the one at an index."""
    found = (NUMBER if kind & POINTS else NOTHING) | kind & STRING
    for lists in lists_in(kind):
        by_index = lists.by_index or []
        found |= by_index[index] if index is not None and 0 <= index < len(by_index) else lists.items
    return found
