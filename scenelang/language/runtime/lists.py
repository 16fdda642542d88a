"""Lists: they change in place and are shared by reference, and yet `xs = xs + [x]` copies nothing.

`xs + ys` adds to the Python list that holds the items of xs, and hands it on to the result. xs is left with a view
of its own first part. The items are copied only when one of the two is changed while the other is still in use.
"""

import math
import weakref
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from scenelang.base import limits
from scenelang.base.arrays import Floats, Ints
from scenelang.base.diagnostics import SceneError

if TYPE_CHECKING:
    from .meter import Meter
    from .values import Value


class _Lease:
    """Lives for as long as any view of a Python list does."""

    __slots__ = ("__weakref__",)


_FOR_GOOD = _Lease()


def read_only() -> _Lease:
    """Stands for the lease on items that can never be changed in place."""
    return _FOR_GOOD


class List:
    __slots__ = ("items", "lease")

    def __init__(self, items: "Sequence[Value]", lease: Callable[[], _Lease | None] | None = None) -> None:
        self.items = items
        self.lease = lease
        """None while `items` is a Python list that nothing else can see."""

    @property
    def count(self) -> int:
        return self.items.size if type(self.items) is Range else len(self.items)

    def to_change(self, meter: "Meter") -> "list[Value]":
        """The items, as a Python list that may be changed."""
        if type(self.items) is not list or (self.lease and self.lease()):
            self.items = copied(meter, self)
        self.lease = None
        return self.items

    def plus(self, other: "List", meter: "Meter") -> "List":
        count = self.count
        check_count(count + other.count)
        added = copied(meter, other)
        if type(self.items) is not list:
            return List(copied(meter, self) + added)
        store = self.items
        lease = (self.lease and self.lease()) or _Lease()
        self.items, self.lease = _FirstPart(store, count, lease), read_only
        store += added
        return List(store, weakref.ref(lease))


class _FirstPart(Sequence["Value"]):
    __slots__ = ("_lease", "_size", "_store")

    def __init__(self, store: "list[Value]", size: int, lease: _Lease) -> None:
        self._store, self._size, self._lease = store, size, lease

    def __len__(self) -> int:
        return self._size

    def __iter__(self) -> "Iterator[Value]":
        return islice(self._store, self._size)

    def __getitem__(self, index: Any) -> Any:
        places = range(self._size)[index]
        return self._store[places] if isinstance(places, int) else [self._store[place] for place in places]


class Range(Sequence[float]):
    """`first..last step step`, whose items are worked out when they are asked for."""

    __slots__ = ("first", "last", "size", "step")

    def __init__(self, first: float, last: float, step: float) -> None:
        self.first, self.last, self.step = first, last, checked_step(step)
        turns = (last - first) / step
        self.size = math.floor(min(turns, 1e300) + 1e-9) + 1 if turns > -1e-9 else 0

    def __len__(self) -> int:
        return min(self.size, 2**62)

    def __iter__(self) -> Iterator[float]:
        return map(self._at, range(self.size))

    def __getitem__(self, index: Any) -> Any:
        places = range(self.size)[index]
        if isinstance(places, int):
            return self._at(places)
        if places.step == 1 and len(places) > 16 and self.size <= 2**53:
            with np.errstate(over="ignore"):
                return self.at_each(np.arange(places.start, places.stop)).tolist()
        return list(map(self._at, places))

    def _at(self, index: int) -> float:
        value = self.first + index * self.step
        # 0..0.3 step 0.1 ends on 0.3, not on 0.30000000000000004.
        return self.last if index == self.size - 1 and abs(value - self.last) <= abs(self.step) * 1e-9 else value

    def at_each(self, places: Ints) -> Floats:
        return range_items(self.first, self.last, self.step, len(self), places)


def checked_step(step: Any) -> Any:
    if step == 0:
        raise SceneError("a range with step 0 would never end", hint="use a step above or below 0.")
    return step


def range_sizes(first: Floats, last: Floats, step: Floats) -> Ints:
    """`Range.size` for many ranges."""
    turns = (last - first) / step
    return np.where(turns > -1e-9, np.floor(np.clip(turns, -1, 2.0**62) + 1e-9) + 1, 0).astype(np.int64)


def range_items(first: Any, last: Any, step: Any, size: Any, places: Ints) -> Floats:
    """The item at each place, of one range or of a range for each."""
    found: Floats = first + places * step
    return np.where((places == size - 1) & (abs(found - last) <= abs(step) * 1e-9), last, found)


def counts_of(lists: NDArray[np.object_]) -> Ints:
    return np.fromiter((one.count for one in lists.ravel().tolist()), np.int64, lists.size).reshape(lists.shape)


def range_of(first: float, last: float, step: float) -> List:
    return List(Range(first, last, step), read_only)


def check_count(count: float) -> None:
    if count > limits.LIST_ITEMS:
        raise limits.too_many_items()


def copied(meter: "Meter", source: List) -> "list[Value]":
    check_count(source.count)
    meter.handle(source.count)
    return list(source.items[:] if type(source.items) is Range else source.items)
