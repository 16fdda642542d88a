"""Names for the kinds of NumPy array, and the few operations on them that every part needs."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]
Points = NDArray[np.complex128]
"""Each point is x + yi."""


def ranges(first: Ints | int, counts: Ints) -> Ints:
    """first[i], first[i] + 1 and so on, counts[i] of them, for one i after another."""
    ends = counts.cumsum()
    values: Ints = (first - ends + counts).repeat(counts)
    values += np.arange(len(values))
    return values


def points_of(x: Any, y: Any) -> Points:
    """Unlike x + 1j * y, this keeps every number as it is, even one that is not a number."""
    points = np.empty(np.broadcast(x, y).shape, np.complex128)
    points.real, points.imag = x, y
    return points


def each(function: Callable[..., float], *arguments: Any) -> Floats:
    """Call a function of floats for each entry of the arrays among the arguments."""
    columns = [column.tolist() for column in np.broadcast_arrays(*arguments)]
    return np.fromiter(map(function, *columns), np.float64, len(columns[0]))
