"""The command's entry point: exit statuses, and what reaches the terminal."""

import argparse
import atexit
import errno
import gc
import io
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NoReturn

from scenelang.base.diagnostics import SceneError, warnings_sent_to

from . import arguments

DONE, FAILED, INTERRUPTED = 0, 2, 130


def run() -> NoReturn:
    """Be the whole process, and so be free to start it faster than a library may."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # NumPy's pool of threads would start, and get no work
    gc.set_threshold(200_000)  # loading makes a great many objects, and no garbage
    status = main()
    atexit._run_exitfuncs()
    for stream in filter(None, (sys.stdout, sys.stderr)):
        with suppress(OSError):
            stream.flush()
    os._exit(status)  # Python would take them all apart first


def main(words: Sequence[str] | None = None) -> int:
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a console may lack a character of the user's text
    try:
        with warnings_sent_to(_complain):
            return _reporting(lambda: _dispatch(arguments.parse(sys.argv[1:] if words is None else words)))
    except KeyboardInterrupt:
        _complain("Stopped.")
        return INTERRUPTED
    except OSError as error:
        _complain(f"error: cannot print the result: {error.strerror}")
        return FAILED


@contextmanager
def _printing() -> Iterator[None]:
    """A reader that has seen enough and closed the pipe changes nothing, not even the exit status."""
    try:
        yield
    except OSError as error:
        # Nothing more can be printed, and Python would complain of that at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows says EINVAL
            raise


def _complain(text: object) -> None:
    print(text, file=sys.stderr, flush=True)


def _reporting(action: Callable[[], int]) -> int:
    try:
        return action()
    except SceneError as error:
        _complain(error)
    except MemoryError:
        _complain("error: this needs more memory than is free\n  hint: use a smaller scene or a smaller zoom.")
    return FAILED


def _dispatch(options: argparse.Namespace) -> int:
    # NumPy and Pillow load only now, so that --help is instant and Ctrl-C is caught while they do.
    from . import commands

    if options.command == "algorithms":
        with _printing():
            print(commands.algorithm_list(), end="", flush=True)
        return DONE
    if options.command == "serve":
        from scenelang.web.launch import serve

        serve(options.scene and Path(options.scene), options.port, not options.no_browser, options.encoding)
        return DONE

    from .progress import progress_bar

    def once() -> int:
        if options.command == "check":
            from . import checking

            with progress_bar() as progress:
                report, status = checking.perform(options, progress)
            with _printing():
                print(report, end="", flush=True)
            return status
        with progress_bar() as progress:
            result = commands.compute(options, progress)
            commands.save(result, options)
        with _printing():
            commands.print_result(result, options)
        commands.remark_on(result, options)
        return DONE

    commands.check_request(options)
    if options.format in ("markdown", "latex", "html") and isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="replace")  # as in a file, whatever the code page
    if options.watch:
        from .watch import watch

        names = [options.scene, *getattr(options, "answers", [])]
        if options.command == "check" and options.shape and not options.run:
            from scenelang.study.check.running.languages import parted

            names = [parted(name)[0] for name in options.answers]
        if None in names or "-" in names:
            raise SceneError("--watch needs files to watch", hint="save the scene in a file, and name that.")
        watch([Path(name) for name in names], lambda: _reporting(once))
    return once()
