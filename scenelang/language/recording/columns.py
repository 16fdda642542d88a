"""Many runs of shape statements, as columns."""

import math
from collections.abc import Callable, Iterable
from itertools import repeat
from typing import Any, NamedTuple

import numpy as np

from scenelang.base.arrays import Floats, Ints
from scenelang.language.runtime.transforms import Transform
from scenelang.language.syntax import clauses

Column = Any
"""One value for all the rows, or a list or an array with a value for each."""


class Drawn(NamedTuple):
    """Shapes of one kind, as their statements gave them."""

    kind: str
    size: int
    start: Column
    end: Column
    x: Floats  # of all the operands, a row after another
    y: Floats
    counts: Ints  # of each row's operands
    text: Column
    own: dict[str, Column]  # the settings of the statements' clauses
    pen: Callable[[str, Any], Column]  # gives a setting of the pen, or else the default
    transform: Transform
    clips: Column

    def setting(self, name: str, default: Any = None) -> Column:
        if name in self.own:
            return self.own[name]
        return self.pen(name, default) if name.partition(" ")[0] in clauses.TAKEN[self.kind] else default

    def numbers(self, name: str, default: float = math.nan) -> Floats:
        found: Floats = filled(self.size, self.setting(name, default), np.float64)
        return found


def varies(column: Column) -> bool:
    return type(column) is list or type(column) is np.ndarray


def each_row(column: Column) -> Iterable[Any]:
    return column.tolist() if type(column) is np.ndarray else column if type(column) is list else repeat(column)


def filled(size: int, column: Column, dtype: type) -> Any:
    return np.asarray(column, dtype) if varies(column) else np.broadcast_to(np.array(column, dtype), size)


def settled(column: Column) -> Column:
    """One value for an array whose entries are all the same."""
    return column[0].item() if type(column) is np.ndarray and (column == column[0]).all() else column


def numbered(size: int, number_of: Callable[..., int], *columns: Column) -> Any:
    """Call a function once for each different row of the columns, and return its result for every row."""
    row = list(map(settled, columns))
    varying = [index for index, column in enumerate(row) if varies(column)]
    if not varying:
        return filled(size, number_of(*row), np.int32)
    if len(varying) == 1 and type(only := row[varying[0]]) is np.ndarray and only.dtype != object:
        different, which = np.unique(only, return_inverse=True)
        found = (number_of(*row[: varying[0]], value, *row[varying[0] + 1 :]) for value in different.tolist())
        return np.fromiter(found, np.int32).take(which)
    keys = list(zip(*(each_row(row[index]) for index in varying), strict=True))
    numbers = dict.fromkeys(keys, 0)
    for key in numbers:
        for index, value in zip(varying, key, strict=True):
            row[index] = value
        numbers[key] = number_of(*row)
    return np.fromiter(map(numbers.__getitem__, keys), np.int32, size)
