"""Time things turn about, and print the results as Markdown tables."""

import time

TRIES = 5


def best(*actions, tries=TRIES):
    """The least time that each action takes."""
    times = [[] for _ in actions]
    for _ in range(tries):
        for action, taken in zip(actions, times, strict=True):
            start = time.perf_counter()
            action()
            taken.append(time.perf_counter() - start)
    return [min(taken) for taken in times]


def row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def table(*header):
    print()
    row(*header)
    row(*["---"] * len(header))
