"""Random numbers that are the same on every run, platform and version."""

from typing import Any

import numpy as np

_BITS = 2**64 - 1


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
