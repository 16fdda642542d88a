"""Random numbers that are the same on every run, platform and version."""

from typing import Any

import numpy as np

_BITS = 2**64 - 1
_FEW, _MOST_AHEAD = 16, 4096


def draw(seed: int, count: Any) -> Any:
    """The `count`th number in [0, 1) after this seed; `count` may be an array.

    This is the SplitMix64 generator of Steele, Lea and Flood. It can jump to any place in its sequence,
    so a loop that runs many turns at once gets the numbers that it would get turn by turn.
    """
    if isinstance(count, np.ndarray):
        count = count.astype(np.uint64)
    z = (count * 0x9E3779B97F4A7C15 + (seed & _BITS)) & _BITS
    z = ((z ^ z >> 30) * 0xBF58476D1CE4E5B9) & _BITS
    z = ((z ^ z >> 27) * 0x94D049BB133111EB) & _BITS
    return ((z ^ z >> 31) >> 11) * 2.0**-53


class Dice:
    """Compiled code writes `next` out."""

    def __init__(self) -> None:
        self.ahead: list[float] = []
        self.seed = 0
        self._made = self._start = 0

    @property
    def drawn(self) -> int:
        return self._made - len(self.ahead)

    def go_to(self, seed: int, drawn: int = 0) -> None:
        self.ahead.clear()
        self.seed, self._made, self._start = seed, drawn, drawn

    def next(self) -> float:
        return self.ahead.pop() if self.ahead else self.refill()

    def refill(self) -> float:
        """Work out as many more numbers as have been used, and return the first."""
        count = min(self._made - self._start, _MOST_AHEAD)
        if count < _FEW:
            self._made += 1
            return float(draw(self.seed, self._made))
        self.ahead += draw(self.seed, np.arange(self._made + count, self._made, -1)).tolist()
        self._made += count
        return self.ahead.pop()
