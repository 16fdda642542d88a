"""Run scenes in other processes, so that a runaway one can be cut off."""

import ctypes
import multiprocessing
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing import resource_tracker
from typing import Any, Self

from scenelang.base.diagnostics import SceneError

from . import jobs

_SPARE = 2  # kept ready, since starting one takes longer than an edit should
_MOST_AT_ONCE = 4
_GRACE_SECONDS = 0.3  # a job that is no longer wanted may run this long, to save replacing its worker


class _Worker:
    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, other_end = context.Pipe()
        self._process = context.Process(target=_work, args=[other_end], daemon=True)
        with _deaf_to_ctrl_c():
            self._process.start()
        other_end.close()

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self.pipe.close()


@contextmanager
def _deaf_to_ctrl_c() -> Iterator[None]:
    """Ctrl-C is the server's to handle. A process that starts meanwhile stays deaf to it, from its very first line."""
    if sys.platform == "win32":
        deafen = ctypes.windll.kernel32.SetConsoleCtrlHandler
        deafen(None, True)
        try:
            yield
        finally:
            deafen(None, False)
        return
    resource_tracker.ensure_running()  # which would otherwise lift the block
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _work(pipe: Any) -> None:
    jobs.warm_up()
    with suppress(EOFError, OSError):
        while True:
            pipe.send(jobs.perform(*pipe.recv()))


class Workers:
    def __init__(self) -> None:
        self._idle = [_Worker() for _ in range(_SPARE + 1)]
        self._lock = threading.Lock()
        self._turns = threading.Semaphore(_MOST_AT_ONCE)
        self._newest: dict[str, object] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with self._lock:
            while self._idle:
                self._idle.pop().stop()

    def run(self, name: str, request: jobs.Job, seconds: float) -> dict[str, Any]:
        """Do a job. A newer job of the same kind from the same page cuts this one off."""
        queue, ticket = f"{request.page} {name}", object()
        self._newest[queue] = ticket
        with self._turns:
            with self._lock:
                worker = self._idle.pop() if self._idle else _Worker()  # the last one used has the scene parsed
            try:
                result = self._wait(worker, (name, request), seconds, queue, ticket)
            except SceneError:
                worker.stop()
                with self._lock:
                    if len(self._idle) <= _SPARE:
                        self._idle.insert(0, _Worker())
                raise
            with self._lock:
                self._idle.append(worker)
            return result

    def _wait(self, worker: _Worker, job: object, seconds: float, queue: str, ticket: object) -> dict[str, Any]:
        hint = "look for a loop that never ends. The scenelang command has no limit on time."
        started = time.monotonic()
        try:
            worker.pipe.send(job)
            while not worker.pipe.poll(0.05):
                spent = time.monotonic() - started
                if spent > seconds or (spent > _GRACE_SECONDS and self._newest[queue] is not ticket):
                    raise SceneError(f"this scene was cut off after {spent:.0f} seconds", hint=hint)
            result: dict[str, Any] = worker.pipe.recv()
        except (EOFError, OSError):
            raise SceneError("drawing this scene failed, perhaps for lack of memory", hint="make it smaller.") from None
        return result
