"""Many runs of shape statements, as columns."""

import math
from collections.abc import Callable, Iterable
from itertools import repeat
from typing import Any, NamedTuple

import numpy as np

from scenelang.base.arrays import Floats, Ints
from scenelang.language.words.clauses import FROM_PEN
from scenelang.model.style import ShapeWord
from scenelang.model.transforms import Transform

Column = Any
"""One value for all the rows, or a list or an array with a value for each."""


class Drawn(NamedTuple):
    """Shapes of one kind, as their statements gave them."""

    kind: ShapeWord
    size: int
    start: Column
    end: Column
    x: Floats  # of all the operands, a row after another
    y: Floats
    counts: Ints  # of each row's operands
    text: Column
    clauses: dict[str, Column]  # the settings that the statements themselves have
    pen: Callable[[str, Any], Column]  # gives a setting of the pen, or else the default
    transform: Transform
    clips: Column
    placement: Column

    def setting(self, name: str, default: Any = None) -> Column:
        if name in self.clauses:
            return self.clauses[name]
        return self.pen(name, default) if name.partition(" ")[0] in FROM_PEN[self.kind] else default

    def numbers(self, name: str, default: float = math.nan) -> Floats:
        found: Floats = filled(self.size, self.setting(name, default), np.float64)
        return found


def parts_of(setting: str) -> tuple[str, ...]:
    """A centre is kept as two numbers, since columns of those become arrays far sooner than one of pairs."""
    return ("at x", "at y") if setting == "at" else (setting,)


def in_parts(setting: str, value: Any) -> dict[str, Any]:
    parts = parts_of(setting)
    return dict(zip(parts, value, strict=True)) if parts[1:] else {setting: value}


def varies(column: Column) -> bool:
    return type(column) is list or type(column) is np.ndarray


def each_row(column: Column) -> Iterable[Any]:
    return column.tolist() if type(column) is np.ndarray else column if type(column) is list else repeat(column)


def filled(size: int, column: Column, dtype: type) -> Any:
    return np.asarray(column, dtype) if varies(column) else np.broadcast_to(np.array(column, dtype), size)


def settled(column: Column) -> Column:
    """One value for an array whose entries are all the same."""
    return column[0].item() if type(column) is np.ndarray and (column == column[0]).all() else column


def numbered(size: int, number_of: Callable[..., int], /, **columns: Column) -> Any:
    """Call a function once for each different row of the columns, and return its result for every row."""
    row = {name: settled(column) for name, column in columns.items()}
    varying = {name: column for name, column in row.items() if varies(column)}

    def number(values: Iterable[Any]) -> int:
        return number_of(**row | dict(zip(varying, values, strict=True)))

    if not varying:
        return filled(size, number(()), np.int32)
    first, *others = varying.values()
    if not others and type(first) is np.ndarray:
        different, which = np.unique(first, return_inverse=True)
        return np.fromiter(map(number, zip(different.tolist())), np.int32).take(which)
    keys = list(zip(*map(each_row, varying.values()), strict=True))
    numbers = {key: number(key) for key in dict.fromkeys(keys)}
    return np.fromiter(map(numbers.__getitem__, keys), np.int32, size)
