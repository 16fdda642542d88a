"""A progress bar on the terminal, for work that takes more than a second."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from .terminal import is_terminal

_WIDTH = 30
_QUIET_SECONDS = 1.0


@contextmanager
def progress_bar() -> Iterator[Callable[[float], None]]:
    """Gives a function to tell the share that is done. Until it is called, the bar only shows that work goes on."""
    shares: list[float] = []
    finished = threading.Event()

    def show() -> None:
        started = time.monotonic()
        if finished.wait(_QUIET_SECONDS):
            return
        while True:
            seconds = time.monotonic() - started
            bar = "#" * round(shares[-1] * _WIDTH) if shares else " " * (int(10 * seconds) % (_WIDTH - 2)) + "###"
            line = f"[{bar:<{_WIDTH}}] {f'{shares[-1]:4.0%} ' if shares else ''}{seconds:.0f} s"
            print(f"{line}\r", end="", file=sys.stderr, flush=True)
            if finished.wait(0.1):
                print(" " * len(line), end="\r", file=sys.stderr, flush=True)
                return

    thread = threading.Thread(target=show, daemon=True)
    if is_terminal(sys.stderr):
        thread.start()
    try:
        yield shares.append
    finally:
        finished.set()
        if thread.ident is not None:
            thread.join()
