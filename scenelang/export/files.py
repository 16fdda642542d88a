"""Replace output files all at once or not at all."""

import errno
import os
import shutil
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from scenelang.base.decoding import forbidden_in
from scenelang.base.diagnostics import SceneError

FileWriter = Callable[[BinaryIO], object]

_PAUSES = 0.02, 0.05, 0.1, 0.2, 0.4, 0.7  # seconds between tries


def write_all(writers: Mapping[Path, FileWriter], inputs: Iterable[Path | None] = ()) -> None:
    """Write each file beside its place, and move them all in only when every one is whole."""
    kept = [path for path in inputs if path]
    for path in writers:
        _check(path, kept)
    drafts: dict[Path, Path] = {}
    try:
        for path, write in writers.items():
            with _explaining(path):
                target = Path(os.path.realpath(path))
                drafts[path] = _beside(target)
                with drafts[path].open("xb") as file:
                    write(file)
                if target.exists():
                    drafts[path].chmod(target.stat().st_mode)
        _move_in(drafts)
    finally:
        _remove(drafts.values())


def _move_in(drafts: Mapping[Path, Path]) -> None:
    """If one cannot be replaced, those before it are put back."""
    copies: dict[Path, Path] = {}
    replaced: list[Path] = []
    try:
        for path, draft in drafts.items():
            with _explaining(path):
                target = Path(os.path.realpath(path))
                if target.exists() and len(replaced) < len(drafts) - 1:
                    copies[target] = _beside(target)
                    shutil.copy(target, copies[target])
                _replace(draft, target)
                replaced.append(target)
    except BaseException:
        if len(replaced) == len(drafts):  # a Ctrl-C after the last, which has no copy to go back to
            raise
        _remove(target for target in replaced if target not in copies)
        for target in copies.keys() & replaced:
            with suppress(OSError):  # then the copy stays, since it is all that is left of the old file
                _replace(copies.pop(target), target)
        raise
    finally:
        _remove(copies.values())


def _replace(new: Path, target: Path) -> None:
    """On Windows that fails while a viewer, a virus scanner or OneDrive has either open, mostly for a moment."""
    for pause in _PAUSES:
        with suppress(PermissionError):
            new.replace(target)
            return
        time.sleep(pause)
    new.replace(target)


def _beside(target: Path) -> Path:
    return target.with_name(f".scenelang-{os.urandom(6).hex()}.tmp")


def _remove(paths: Iterable[Path]) -> None:
    for path in paths:
        with suppress(OSError):
            path.unlink()


def _check(path: Path, inputs: list[Path]) -> None:
    if character := forbidden_in(path):
        message = f"cannot write '{path}': Windows allows no {character} in a name"
        raise SceneError(message, hint='choose a name without any of < > : " | ? *')
    with _explaining(path):
        if not path.exists():
            return
        if any(other.exists() and path.samefile(other) for other in inputs):
            raise SceneError(f"'{path}' is an input, and would be overwritten", hint="choose another output name.")
        if not path.is_file():
            raise SceneError(f"cannot write '{path}': it is a folder or a device", hint="choose another name.")
        if not os.access(path, os.W_OK):
            raise PermissionError(errno.EACCES, "it is read-only")


@contextmanager
def _explaining(path: Path) -> Iterator[None]:
    try:
        yield
    except FileNotFoundError:
        raise SceneError(f"cannot write '{path}': there is no folder '{path.parent}'", hint="make it first.") from None
    except OSError as error:
        hint = "close any program that has it open, or choose another place."
        raise SceneError(f"cannot write '{path}': {error.strerror or error}", hint=hint) from None
