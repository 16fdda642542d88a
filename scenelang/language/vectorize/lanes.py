"""The turns that are being run together, with a *lane* for each, and the values of their variables.

Lanes that a condition leaves out are not masked but dropped: its block runs on just the others. So an idle lane costs
nothing, and cannot raise an error.
"""

from collections.abc import Callable, Hashable, Sequence
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from scenelang.base.arrays import Bools, Ints
from scenelang.language.recording.columns import varies
from scenelang.language.recording.stage import Stage
from scenelang.model.display_list import Table, joined

Array: TypeAlias = NDArray[Any]
"""An entry for each lane: floats, bools, packed colours or lists. With no dimension, it is one entry for them all."""
LaneValue: TypeAlias = Array | tuple[Array, ...]
"""A point is an array for each of its parts. No array is ever changed in place."""


class Abandoned(Exception):
    """These turns are better run one by one."""


def taken(value: LaneValue, places: Ints) -> LaneValue:
    if isinstance(value, tuple):
        return tuple([part.take(places) if part.ndim else part for part in value])
    return value.take(places) if value.ndim else value


def is_moving(stage: Stage) -> bool:
    """Whether its transform differs between lanes."""
    return any(map(varies, stage.transform))


def _with_arrays(stage: Stage, change: Callable[[Array], Array]) -> Stage:
    """The same stage, but for those of its numbers that differ between lanes."""

    def changed(setting: Any) -> Any:
        return change(setting) if isinstance(setting, np.ndarray) else setting

    transform = tuple(map(changed, stage.transform)) if is_moving(stage) else stage.transform
    pen = {name: changed(setting) for name, setting in stage.pen.items()}
    return Stage(pen, transform, stage.clips, stage.placement)


class Turns:
    """Some turns of one loop: their variables, with an entry for every turn, and what they have drawn."""

    def __init__(self, count: int, outer: Callable[[Hashable], LaneValue]) -> None:
        """`outer` gives the variables of the loops round this one."""
        self.count = count
        self.values: dict[Hashable, LaneValue] = {}
        self.drawn: list[tuple[Ints, Table]] = []  # with the turn of each shape
        self._outer = outer

    def read(self, key: Hashable) -> LaneValue:
        if key not in self.values:
            self.values[key] = self._outer(key)
        return self.values[key]

    def in_order(self) -> list[tuple[Ints, Table]]:
        """What they drew, as if one had run after another."""
        if all(earlier[-1] <= later[0] for (earlier, _), (later, _) in pairwise(self.drawn)):
            return self.drawn
        turns, tables = zip(*self.drawn, strict=True)
        turn = np.concatenate(turns)
        order = turn.astype(np.uint16 if self.count < 2**16 else np.int64).argsort(kind="stable")
        return [(turn[order], joined(tables).rows(order))]


class Lanes:
    """Those of the turns that have come to some place in the body, and the stage that they draw on there."""

    def __init__(self, turns: Turns, stage: Stage, index: Ints | None = None) -> None:
        """`index` is the turn of each lane, in rising order, and None for all. The stage's arrays are by turn."""
        self.turns = turns
        self.index = np.arange(turns.count) if index is None else index
        self.count = len(self.index)
        self._stage = stage
        self._are_all = self.count == turns.count
        self._known: dict[Hashable, tuple[LaneValue, LaneValue]] = {}  # a value of all the turns, and these lanes' part

    def read(self, key: Hashable) -> LaneValue:
        whole = self.turns.read(key)
        if self._are_all:
            return whole
        if key not in self._known or self._known[key][0] is not whole:
            self._known[key] = whole, taken(whole, self.index)
        return self._known[key][1]

    def write(self, key: Hashable, value: LaneValue) -> None:
        """Other lanes keep what they have."""
        old = self.turns.values.get(key)
        if self._are_all:
            whole = value
        elif isinstance(value, tuple):
            whole = tuple([self._among(part, None if old is None else old[i]) for i, part in enumerate(value)])
        else:
            assert not isinstance(old, tuple), "a plan lets a variable have only one kind"
            whole = self._among(value, old)
        self.turns.values[key], self._known[key] = whole, (whole, value)

    def _among(self, new: Array, old: Array | None = None) -> Array:
        whole = np.empty(self.turns.count, new.dtype)
        whole[:] = 0 if old is None else old
        whole[self.index] = new
        return whole

    def where(self, holds: Bools) -> "Lanes":
        if holds.all():
            return self
        return Lanes(self.turns, self._stage, self.index.compress(holds) if holds.ndim else self.index[:0])

    def among(self, parts: Sequence["Lanes"]) -> "Lanes":
        """Those of these lanes that are in any of the parts, no two of which share one."""
        parts = [part for part in parts if part.count]
        if sum(part.count for part in parts) == self.count:
            return self
        index = np.concatenate([self.index[:0], *(part.index for part in parts)])
        return Lanes(self.turns, self._stage, np.sort(index) if parts[1:] else index)

    def multiplied(self, owner: Ints) -> "Lanes":
        """New turns, each of which sees all that one of these lanes does."""
        turns = Turns(len(owner), lambda key: taken(self.read(key), owner))
        return Lanes(turns, _with_arrays(self.stage, lambda array: array.take(owner)))

    @property
    def stage(self) -> Stage:
        return self._stage if self._are_all else _with_arrays(self._stage, lambda array: array.take(self.index))

    def on(self, stage: Stage) -> "Lanes":
        return Lanes(self.turns, stage if self._are_all else _with_arrays(stage, self._among), self.index)
