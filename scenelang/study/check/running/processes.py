"""Start a command so that it can be stopped together with all that it starts."""

import ctypes
import os
import signal
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from subprocess import PIPE

Started = tuple["subprocess.Popen[bytes]", Callable[[], None]]
"""The shell that runs the command, and a function that stops them."""


@contextmanager
def started(command: str) -> Iterator[Started]:
    """They are stopped at the end in any case."""
    is_posix = sys.platform != "win32"
    process = subprocess.Popen(command, shell=True, stdin=PIPE, stdout=PIPE, stderr=PIPE, start_new_session=is_posix)
    with _family(process) as stop:
        try:
            yield process, stop
        finally:
            stop()
            process.kill()
            process.wait()


@contextmanager
def _family(process: "subprocess.Popen[bytes]") -> Iterator[Callable[[], None]]:
    """On Windows a job holds a process and its offspring; elsewhere a process group does."""
    if sys.platform == "win32":
        kernel = ctypes.WinDLL("kernel32")
        kernel.CreateJobObjectW.restype = ctypes.c_void_p
        job = ctypes.c_void_p(kernel.CreateJobObjectW(None, None))
        kernel.AssignProcessToJobObject(job, ctypes.c_void_p(process._handle))
        try:
            yield lambda: kernel.TerminateJobObject(job, 1)
        finally:
            kernel.CloseHandle(job)
            job.value = None
        return

    def stop() -> None:
        with suppress(OSError):
            os.killpg(process.pid, signal.SIGKILL)

    yield stop
