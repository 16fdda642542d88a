"""Time things turn about, and print the results as Markdown tables."""

import time

TRIES = 5


def best(*actions, tries=TRIES):
    """The least time that each action takes."""
    times = [[] for _ in actions]
    for _ in range(tries):
        for action, own in zip(actions, times, strict=True):
            start = time.perf_counter()
            action()
            own.append(time.perf_counter() - start)
    return [min(own) for own in times]


def row(*cells):
    print("| " + " | ".join(cells) + " |", flush=True)


def table(*header):
    print()
    row(*header)
    row(*["---"] * len(header))
