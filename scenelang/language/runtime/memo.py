"""Work out the likes of `max(xs)` only once in a loop whose turns are independent, as arrays do.

No list or dict changes while such a loop runs, so an expression without effects depends only on its variables.
"""

from collections.abc import Hashable

from .values import Value

Reads = tuple[object, ...]


class Memo:
    """The last value of each such expression."""

    def __init__(self) -> None:
        self.loops = 0  # that are running
        self._known: dict[Hashable, tuple[Reads, Value]] = {}

    def enter(self) -> None:
        self.loops += 1

    def leave(self) -> None:
        self.loops -= 1
        if not self.loops:
            self._known.clear()

    def recall(self, expression: Hashable, reads: Reads) -> Value | None:
        earlier = self._known.get(expression)
        return earlier[1] if earlier and all(map(_is_same, reads, earlier[0])) else None

    def keep(self, expression: Hashable, reads: Reads, value: Value) -> None:
        self._known[expression] = reads, value


def _is_same(one: object, other: object) -> bool:
    """Zero and minus zero are equal, but not the same."""
    return one is other or (type(one) is type(other) is float and one == other != 0)
