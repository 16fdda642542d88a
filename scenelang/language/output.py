"""Collect what a scene draws, packing runs of small shapes into batches."""

from typing import Any

import numpy as np

from ..scene import Batch, Contest, Item, Shape, Style, four_numbers
from .values import NotInLanes

_WORTH_PACKING = 8
_MOST_PENDING = 8192


class Output:
    def __init__(self) -> None:
        self._items: list[Item] = []
        self._pending: list[Shape] = []

    def add(self, item: Shape | Contest) -> None:
        if isinstance(item, Shape) and four_numbers(item.geometry):
            self._pending.append(item)
            if len(self._pending) == _MOST_PENDING:
                self._flush()
        else:
            self._flush()
            self._items.append(item)

    def add_lanes(self, shapes: list[tuple[Shape, Any]], count: int) -> None:
        """Add shapes whose parts are arrays, each with the lanes that drew it: turn by turn, in order."""
        forms: dict[tuple[type, Style], int] = {}
        table = np.empty((count, len(shapes), 9))
        drawn = np.ones((count, len(shapes)), bool)
        for place, (shape, active) in enumerate(shapes):
            for column, value in enumerate(_row(shape, forms)):
                table[:, place, column] = value
            if active is not None:
                drawn[:, place] = active
        if shapes:
            self._flush()
            self._items.append(Batch(list(forms), table.reshape(-1, 9) if drawn.all() else table[drawn]))

    def finish(self) -> list[Item]:
        self._flush()
        return self._items

    def _flush(self) -> None:
        if len(self._pending) < _WORTH_PACKING:
            self._items += self._pending
        else:
            forms: dict[tuple[type, Style], int] = {}
            rows = np.array([_row(shape, forms) for shape in self._pending], np.float64)
            self._items.append(Batch(list(forms), rows))
        self._pending = []


def _row(shape: Shape, forms: dict[tuple[type, Style], int]) -> tuple[Any, ...]:
    numbers = four_numbers(shape.geometry)
    if numbers is None:
        raise NotInLanes
    form = forms.setdefault((type(shape.geometry), shape.style), len(forms))
    return form, *shape.span, shape.color, shape.fill, *numbers
