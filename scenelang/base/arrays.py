"""Names for the kinds of NumPy array, and the few operations on them that every part needs."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]
Points = NDArray[np.complex128]
"""Each point is x + yi."""

CHUNK = 32_768
"""Arrays of about this length stay in the processor's cache."""

Columns = TypeVar("Columns", bound=tuple[Any, ...])
"""A named tuple of arrays that have one length, though some may be None."""


def picked(columns: Columns, rows: Any) -> Columns:
    make: Callable[..., Columns] = type(columns)
    return make(*(None if column is None else column[rows] for column in columns))


def concatenated(parts: Sequence[Columns]) -> Columns:
    make: Callable[..., Columns] = type(parts[0])
    return make(*(None if column[0] is None else np.concatenate(column) for column in zip(*parts, strict=True)))


def ranges(first: Ints | int, counts: Ints) -> Ints:
    """first[i], first[i] + 1 and so on, counts[i] of them, for one i after another."""
    values: Ints = (first - counts.cumsum() + counts).repeat(counts)
    values += np.arange(len(values))
    return values


def chunks(counts: Ints, most: int = CHUNK) -> Iterator[slice]:
    """Split items into consecutive groups whose counts add up to at most so much, or that hold one item."""
    totals = counts.cumsum()
    start = 0
    while start < len(counts):
        stop = max(start + 1, int(totals.searchsorted(totals[start] - counts[start] + most, "right")))
        yield slice(start, stop)
        start = stop


def spread(first: Ints | int, counts: Ints) -> tuple[Ints, Ints]:
    """The i that each value of `ranges` belongs to, and the values. A count below zero is zero."""
    counts = np.maximum(counts, 0)
    return np.arange(len(counts)).repeat(counts), ranges(first, counts)


def expand(first: Ints, counts: Ints) -> Iterator[tuple[Ints, Ints]]:
    """`spread`, a chunk at a time."""
    counts = np.maximum(counts, 0)
    for part in chunks(counts):
        yield np.arange(part.start, part.stop).repeat(counts[part]), ranges(first[part], counts[part])


def starts(labels: NDArray[Any]) -> Bools:
    """Whether each label differs from the one before."""
    is_new = np.ones(len(labels), bool)
    is_new[1:] = labels[1:] != labels[:-1]
    return is_new


def ends(labels: NDArray[Any]) -> Bools:
    """Whether each label differs from the one after."""
    return starts(labels[::-1])[::-1]


def groups(labels: NDArray[Any]) -> list[Ints]:
    """The places of each different label."""
    order = labels.argsort(kind="stable")
    return np.split(order, np.flatnonzero(starts(labels[order]))[1:]) if len(order) else []


def next_in_group(labels: NDArray[Any]) -> Ints:
    """For each item, the index of the next in its group. After the last comes the first."""
    return np.where(ends(labels), head_of(starts(labels)), np.arange(1, len(labels) + 1))


def head_of(is_start: Bools) -> Ints:
    """For each item, the index of the first item of its group."""
    heads: Ints = np.maximum.accumulate(np.where(is_start, np.arange(len(is_start)), 0))
    return heads


def sums_before(values: NDArray[Any], is_start: Bools) -> NDArray[Any]:
    """For each item, the sum of the earlier items of its group."""
    before = values.cumsum() - values
    sums: NDArray[Any] = before - before[head_of(is_start)]
    return sums


def points_of(x: Any, y: Any) -> Points:
    """Unlike x + 1j * y, this keeps every number as it is, even one that is not a number."""
    points = np.empty(np.broadcast(x, y).shape, np.complex128)
    points.real, points.imag = x, y
    return points


def each(function: Callable[..., float], *arguments: Any) -> Floats:
    """Call a function of floats for each entry of the arrays among the arguments."""
    columns = np.broadcast_arrays(*arguments)
    results = map(function, *(column.ravel().tolist() for column in columns))
    return np.fromiter(results, np.float64, columns[0].size).reshape(columns[0].shape)
