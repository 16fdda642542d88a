"""The textbooks' three ways to fill a region from a seed. They set the same pixels, in different orders.

Each is given the pixels that it may enter, and takes them out of that set as it fills them.
"""

from .steps import Bracketed, Pixel, Setup, Step, Steps

ORDER = "+x -x +y -y"
DIRECTIONS = {"+x": (1, 0), "-x": (-1, 0), "+y": (0, 1), "-y": (0, -1)}
DIAGONALS = {"+x+y": (1, 1), "-x+y": (-1, 1), "+x-y": (1, -1), "-x-y": (-1, -1)}

# A copy of the whole stack in every row would take memory by the square, so rows keep only its top.
_KEPT_EARLY, _EARLY_ROWS, _KEPT_LATER = 200, 5000, 8


def recursive(seed: Pixel, unfilled: set[Pixel], neighbors: int, order: str = ORDER) -> Steps:
    """Fill a pixel, and then call the same function for each neighbour in turn."""
    moves = _moves(order, neighbors)
    yield Setup(seed=Bracketed(seed), neighbors=neighbors, order=" ".join(moves))
    calls, backwards = [(seed, 1)], list(moves.values())[::-1]
    while calls:  # Python's own stack would be too shallow
        (x, y), depth = calls.pop()
        if (x, y) in unfilled:
            unfilled.remove((x, y))
            yield Step(x, y, (depth,))
            calls += [((x + i, y + j), depth + 1) for i, j in backwards if (x + i, y + j) in unfilled]


def stack(seed: Pixel, unfilled: set[Pixel], neighbors: int, order: str = ORDER) -> Steps:
    """Pop a pixel, fill it, and push those of its neighbours that are not filled yet."""
    moves = _moves(order, neighbors)
    yield Setup(seed=Bracketed(seed), neighbors=neighbors, order=" ".join(moves))
    waiting, rows = [Bracketed(seed)], 0
    while waiting:
        x, y = waiting.pop()
        if (x, y) in unfilled:
            unfilled.remove((x, y))
            waiting += [Bracketed((x + i, y + j)) for i, j in moves.values() if (x + i, y + j) in unfilled]
            yield Step(x, y, (len(waiting), _top(waiting, rows)))
            rows += 1


def spans(seed: Pixel, unfilled: set[Pixel], neighbors: int) -> Steps:
    """Pop a seed, fill its whole span, and push the right end of each stretch that touches it above and below."""
    yield Setup(seed=Bracketed(seed), neighbors=neighbors)
    waiting, rows, reach = [Bracketed(seed)], 0, int(neighbors == 8)
    while waiting:
        x, y = waiting.pop()
        if (x, y) not in unfilled:
            continue
        left = right = x
        while (left - 1, y) in unfilled:
            left -= 1
        while (right + 1, y) in unfilled:
            right += 1
        unfilled.difference_update((column, y) for column in range(left, right + 1))
        for row in y + 1, y - 1:
            touching = {column for column in range(left - reach, right + reach + 1) if (column, row) in unfilled}
            waiting += [Bracketed((column, row)) for column in sorted(touching) if column + 1 not in touching]
        yield Step(x, y, (left, right, len(waiting), _top(waiting, rows)), stretches=[(left, right)])
        rows += 1


def _moves(order: str, neighbors: int) -> dict[str, Pixel]:
    """Diagonals that the order leaves out come last."""
    possible = DIRECTIONS | DIAGONALS if neighbors == 8 else DIRECTIONS
    return {name: possible[name] for name in [*order.split(), *possible] if name in possible}


def _top(waiting: list[Bracketed], rows: int) -> list[Bracketed]:
    return waiting[-(_KEPT_EARLY if rows < _EARLY_ROWS else _KEPT_LATER) :]
