"""Repeat a command whenever its files are saved."""

import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NoReturn

_POLL_SECONDS = 0.1


def watch(paths: Sequence[Path], action: Callable[[], int]) -> NoReturn:
    while True:
        seen = _states(paths)
        outcome = "Failed" if action() == 2 else "Done"
        print(
            f"{outcome} at {time.strftime('%H:%M:%S')}. Watching {paths[0]}; Ctrl-C stops.", file=sys.stderr, flush=True
        )
        # Editors save by renaming, or in several writes: wait until the files are there and have settled.
        earlier = now = seen
        while now == seen or now != earlier or None in now:
            time.sleep(_POLL_SECONDS)
            earlier, now = now, _states(paths)


def _states(paths: Sequence[Path]) -> list[tuple[int, int, int] | None]:
    def state(path: Path) -> tuple[int, int, int] | None:
        try:
            status = path.stat()
        except OSError:
            return None
        return status.st_mtime_ns, status.st_size, status.st_ino

    return [state(path) for path in paths]
