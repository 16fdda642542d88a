"""Run a command within limits, and leave nothing of it running, even if we are stopped ourselves."""

import ctypes
import os
import shlex
import shutil
import signal
import struct
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from subprocess import PIPE
from typing import IO, NamedTuple

from scenelang.base.decoding import evident_encoding

OUTPUT_BYTES = 1_000_000

Command = str | Sequence[str]
"""A string goes through the shell."""

_ENDING_SIGNALS = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP", "SIGQUIT") if hasattr(signal, name)]
_NOT_FOUND = 127, 126, 9009
_BUILT_INTO_CMD = "cd", "chdir", "pushd", "set", "call", "echo", "type", "start", "for", "if"


class Ended(NamedTuple):
    out: bytes
    errors: bytes
    status: int | None  # None if its time ran out

    @property
    def has_overflowed(self) -> bool:
        return max(len(self.out), len(self.errors)) > OUTPUT_BYTES


def run(
    command: Command, typed: str, seconds: float, folder: Path | None = None, variables: Mapping[str, str] = {}
) -> Ended:
    out, errors = bytearray(), bytearray()
    with _started(command, folder, variables) as (process, stop):

        def collect(stream: IO[bytes], data: bytearray) -> None:
            with stream:
                while len(data) <= OUTPUT_BYTES and (piece := os.read(stream.fileno(), 65536)):
                    data += piece
            if len(data) > OUTPUT_BYTES:
                stop()

        streams = (process.stdout, out), (process.stderr, errors)
        readers = [threading.Thread(target=collect, args=pair, daemon=True) for pair in streams]
        for reader in readers:
            reader.start()
        assert process.stdin
        with suppress(OSError), process.stdin:  # a program need not read what it is given
            process.stdin.write(typed.encode())
        status = None
        with suppress(subprocess.TimeoutExpired):
            status = process.wait(seconds)
    for reader in readers:
        reader.join(1)
    return Ended(bytes(out), bytes(errors), status)


def text_of(data: bytes) -> str:
    for encoding in filter(None, [evident_encoding(data), "utf-8", "gb18030"]):
        with suppress(UnicodeError):
            return data.decode(encoding)
    return data.decode("cp1252", "replace")


def was_not_found(command: str, ended: Ended) -> bool:
    """Windows' shell ends with a plain 1 then, as a program that fails may too. So we look for it ourselves."""
    if sys.platform != "win32" or ended.status != 1 or ended.out:
        return ended.status in _NOT_FOUND
    with suppress(ValueError, IndexError):
        name = shlex.split(command, posix=False)[0].strip('"')
        return name.lower() not in _BUILT_INTO_CMD and not (shutil.which(name) or os.path.exists(name))
    return False


@contextmanager
def _started(
    command: Command, folder: Path | None, variables: Mapping[str, str]
) -> Iterator[tuple["subprocess.Popen[bytes]", Callable[[], None]]]:
    """The process, and a function that stops it with all that it has started, as the block's end does too."""
    with _signals_held() as on_signal:
        process = subprocess.Popen(
            command, shell=isinstance(command, str), stdin=PIPE, stdout=PIPE, stderr=PIPE, cwd=folder,
            env={**os.environ, **variables}, start_new_session=sys.platform != "win32",
        )  # fmt: skip
        with _family(process) as stop:
            try:
                on_signal(stop)
                yield process, stop
            finally:
                stop()
                process.kill()
                process.wait()


@contextmanager
def _signals_held() -> Iterator[Callable[[Callable[[], None]], None]]:
    """A signal that would end us at once ends us after the block instead. Gives a way to say what it must do first."""
    caught: list[int] = []
    actions: list[Callable[[], None]] = []

    def catch(number: int, _: object) -> None:
        caught.append(number)
        for action in actions:
            action()

    def on_signal(action: Callable[[], None]) -> None:
        actions.append(action)
        if caught:
            action()

    is_main = threading.current_thread() is threading.main_thread()
    held = [number for number in _ENDING_SIGNALS if is_main and signal.getsignal(number) == signal.SIG_DFL]
    for number in held:
        signal.signal(number, catch)
    try:
        yield on_signal
    finally:
        for number in held:
            signal.signal(number, signal.SIG_DFL)
        if caught:
            raise SystemExit(128 + caught[0])


@contextmanager
def _family(process: "subprocess.Popen[bytes]") -> Iterator[Callable[[], None]]:
    """On Windows a job holds a process and its offspring; elsewhere a process group does."""
    if sys.platform == "win32":
        kernel = ctypes.WinDLL("kernel32")
        kernel.CreateJobObjectW.restype = ctypes.c_void_p
        job = ctypes.c_void_p(kernel.CreateJobObjectW(None, None))
        # Its extended limits (class 9) have the flag KILL_ON_JOB_CLOSE, so that it ends with us, however we end.
        limits = struct.pack("16xI124x", 0x2000)
        kernel.SetInformationJobObject(job, 9, limits, len(limits))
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
