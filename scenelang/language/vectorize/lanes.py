"""The turns that are being run together, with a *lane* for each, and the values of their variables.

A value that is the same in all lanes is an ordinary value. Otherwise it is

- an array of floats, bools or packed colours, or of Python objects for anything else;
- a tuple of floats and arrays, for a point;
- a Python list of values, for a list that has the same length in every lane;
- a `Ranges`.

Lanes that a condition leaves out are not masked but dropped: its block runs on a `part`, which has only the others.
So an idle lane costs nothing, and cannot raise an error.
"""

from collections.abc import Hashable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from scenelang.base.arrays import Bools, Ints
from scenelang.language.runtime.lists import List, range_of
from scenelang.language.runtime.values import Value
from scenelang.model.display_list import Table, joined

Wide: TypeAlias = Any
"""A value in any of the forms above."""

RUNNING, CONTINUE, BREAK, RETURN, RETURN_VALUE = range(5)

_ARRAY_TYPES = {float: np.float64, bool: np.bool_, int: np.int64}


class Abandoned(Exception):
    """These turns are better run one by one."""


class Ranges(NamedTuple):
    first: Wide
    last: Wide
    step: Wide


def varies(value: Wide) -> bool:
    kind = type(value)
    return kind is np.ndarray or kind is list or kind is Ranges or (kind is tuple and np.ndarray in map(type, value))


def take(value: Wide, index: Ints) -> Wide:
    """The value in some of its lanes."""
    kind = type(value)
    if kind is np.ndarray:
        return value.take(index)
    if kind is tuple or kind is list or kind is Ranges:
        parts = [take(part, index) for part in value]
        if all(part is old for part, old in zip(parts, value, strict=True)):
            return value
        return Ranges(*parts) if kind is Ranges else kind(parts)
    return {name: take(part, index) for name, part in value.items()} if kind is dict else value


def stacked(values: Sequence[Value]) -> Wide:
    """One value for each lane, as one value."""
    kinds = set(map(type, values))
    if len(kinds) == 1 and type(values[0]) in _ARRAY_TYPES:
        return np.fromiter(values, _ARRAY_TYPES[type(values[0])], len(values))
    if kinds == {tuple} and len(set(map(len, values))) == 1:  # type: ignore[arg-type]
        return tuple(np.array(part) for part in zip(*values, strict=True))
    if len(kinds) > 1 or kinds == {tuple}:
        raise Abandoned
    return np.fromiter(values, object, len(values))


def unstacked(value: Wide, count: int) -> list[Value]:
    if not varies(value):
        return [value] * count
    if type(value) is np.ndarray:
        return value.tolist()  # type: ignore[no-any-return]
    rows: Any = zip(*(unstacked(part, count) for part in value), strict=True)
    if type(value) is Ranges:
        return [range_of(*row) for row in rows]
    return list(rows) if type(value) is tuple else [List(list(row)) for row in rows]


def merged(count: int, old: Wide, pieces: Sequence[tuple[Ints, Wide]]) -> Wide:
    """A value with new ones in some of its lanes. `old` is None if the other lanes do not matter."""
    every = [value for _, value in pieces] + ([] if old is None else [old])
    if all(type(value) is tuple and len(value) == len(every[0]) for value in every):
        parts = range(len(every[0]))
        return tuple(merged(count, old and old[i], [(index, new[i]) for index, new in pieces]) for i in parts)
    types = {value.dtype.type if type(value) is np.ndarray else _ARRAY_TYPES.get(type(value)) for value in every}
    if not types & {*_ARRAY_TYPES.values()} and tuple not in map(type, every):
        pieces = [(index, stacked(unstacked(new, len(index)))) for index, new in pieces]
        old, types = None if old is None else stacked(unstacked(old, count)), {np.object_}
    if len(types) > 1 or None in types:
        raise Abandoned
    result = np.empty(count, types.pop())
    result[:] = pieces[0][1].flat[0] if old is None and result.dtype == object else 0 if old is None else old
    for index, new in pieces:
        result[index] = new
    return result


class Lanes:
    def __init__(self, count: int, parent: "Lanes | None" = None, index: Ints | None = None) -> None:
        """`index` holds the parent's lane for each of these; without it they are the same."""
        self.count = count
        self.jump: Wide = None
        """How each lane has left its block, if any has."""
        self.drawn: list[tuple[Ints, Table]] | None = None if parent else []
        """If these lanes are the turns of a loop: their shapes so far, each with its lane."""
        self._parent, self._index = parent, index
        self._values: dict[Hashable, Wide] = {}
        self._made: set[Hashable] = set()
        self._changed: dict[Hashable, list[tuple[Ints, Wide]]] = {}  # each with the values of lanes that were shed
        self._jumps: list[tuple[Ints, Wide]] = []

    def read(self, key: Hashable) -> Wide:
        if key not in self._values:
            assert self._parent is not None
            value = self._parent.read(key)
            self._values[key] = value if self._index is None else take(value, self._index)
        return self._values[key]

    def make(self, key: Hashable, value: Wide) -> None:
        self._values[key] = value
        self._made.add(key)

    def change(self, key: Hashable, value: Wide) -> None:
        self._values[key] = value
        if key not in self._made:
            self._changed.setdefault(key, [])

    def forget_own(self) -> None:
        for key in self._made:
            del self._values[key]
        self._made.clear()

    def part(self, index: Ints | None = None) -> "Lanes":
        return Lanes(self.count if index is None else len(index), self, index)

    def shed(self, stays: Bools, jump: Wide = None) -> None:
        """Go on with only some lanes. The others will rejoin the parent as they are now, with this jump."""
        kept, gone = stays.nonzero()[0], (~stays).nonzero()[0]
        there = gone if self._index is None else self._index.take(gone)
        for key, pieces in self._changed.items():
            pieces.append((there, take(self._values[key], gone)))
        if jump is not None:
            self._jumps.append((there, take(jump, gone)))
        self._values = {key: take(value, kept) for key, value in self._values.items()}
        self.count, self._index = len(kept), kept if self._index is None else self._index.take(kept)

    def rejoin(self) -> None:
        """Hand what these lanes have changed to the parent."""
        parent, index = self._parent, self._index
        assert parent is not None
        for key, pieces in self._changed.items():
            if index is None:
                parent.change(key, self._values[key])
            else:
                last = [(index, self._values[key])] if self.count else []
                parent.change(key, merged(parent.count, parent.read(key), pieces + last))
        if index is None:
            parent.jump = self.jump
        elif jumps := self._jumps + ([] if self.jump is None else [(index, self.jump)]):
            parent.jump = merged(parent.count, RUNNING if parent.jump is None else parent.jump, jumps)

    def draw(self, lane: Ints, table: Table) -> None:
        lanes = self
        while lanes.drawn is None:
            assert lanes._parent is not None
            lane, lanes = lane if lanes._index is None else lanes._index.take(lane), lanes._parent
        lanes.drawn.append((lane, table))

    def in_order(self) -> list[tuple[Ints, Table]]:
        """What these turns drew, as if one had run after another."""
        drawn = self.drawn or []
        if all(earlier[-1] <= later[0] for (earlier, _), (later, _) in pairwise(drawn)):
            return drawn
        lane, table = np.concatenate([own for own, _ in drawn]), joined([table for _, table in drawn])
        order = lane.astype(np.uint16 if self.count < 2**16 else np.int64).argsort(kind="stable")
        return [(lane[order], table.rows(order))]
