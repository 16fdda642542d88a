"""One frame, as the language hands it to the renderer."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from scenelang.base.arrays import Floats, Ints

from .display_list import Table
from .geometry import Box
from .shapes import Contest, Shape


class Canvas(NamedTuple):
    box: Box
    y_up: bool
    background: int
    zoom: int = 1
    grid: bool = False
    axes: bool = False


class Timing(NamedTuple):
    frames: int
    fps: float


Item = Table | Contest


class Tag(NamedTuple):
    """What a `label` writes beside a pixel."""

    x: int
    y: int
    text: str
    color: int | None


class Scene(NamedTuple):
    """One frame: what to paint, in order. Without a canvas it is a figure, as large as what is drawn."""

    items: list[Item]
    canvas: Canvas | None
    timing: Timing | None
    settled: int = 0  # how many of the items the next frame begins with too
    beneath: NDArray[np.uint32] | None = None  # the canvas's pixels, if old shapes have been dropped from the items
    title: str = ""
    labels: tuple[Tag, ...] = ()


class Listing(NamedTuple):
    """The pixels that a table sets."""

    x: Ints
    y: Ints
    alpha: Floats  # from 0 to 1
    row: Ints

    @staticmethod
    def empty() -> "Listing":
        return Listing(np.arange(0), np.arange(0), np.zeros(0), np.arange(0))


class Surface(Protocol):
    """A canvas that is painted while its scene runs, so that the scene can read it."""

    def paint(self, item: Item) -> None: ...

    def put(self, x: float, y: float, color: int) -> None:
        """Do at once what `point` does."""

    def color_at(self, x: float, y: float) -> int: ...

    def pixels(self) -> NDArray[np.uint32]: ...


def one_by_one(items: Iterable[Item]) -> Iterator[Shape | Contest]:
    for item in items:
        if isinstance(item, Table):
            yield from item.shapes()
        else:
            yield item


def shapes_of(items: Iterable[Item]) -> Iterator[Shape]:
    """Every shape, those of all contenders included."""
    for item in one_by_one(items):
        if isinstance(item, Contest):
            for contender in item.contenders:
                yield from contender.shapes
        else:
            yield item
