"""Find the pixels that are connected to a seed, a whole run at a time. `seed_fills` has the slow ways."""

from bisect import bisect_left
from collections.abc import Callable, Iterator

from scenelang.algorithms.steps import Pixel, Stretch


def runs_from(
    seed: Pixel, open_runs: Callable[[int], list[Stretch]], neighbors: int = 4
) -> Iterator[tuple[int, Stretch]]:
    """Yield, with its y, each run that is connected to the seed.

    `open_runs(y)` gives the stretches of row y that the flood may enter, from left to right. Working by runs
    with a stack of its own, this needs no recursion and visits nothing twice.
    """
    reach = 1 if neighbors == 8 else 0  # with eight neighbours, runs that meet at a corner touch
    seen: set[tuple[int, int]] = set()
    to_search = [(seed[1], seed[0], seed[0])]
    while to_search:
        y, low, high = to_search.pop()
        runs = open_runs(y)
        i = bisect_left(runs, low, key=lambda run: run[1])
        while i < len(runs) and runs[i][0] <= high:
            if (y, i) not in seen:
                seen.add((y, i))
                yield y, runs[i]
                left, right = runs[i]
                to_search += (y - 1, left - reach, right + reach), (y + 1, left - reach, right + reach)
            i += 1
