"""Replace output files all at once or not at all."""

import errno
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from ..diagnostics import SceneError

Writer = Callable[[BinaryIO], object]


def write_all(writers: Mapping[Path, Writer], inputs: Iterable[Path | None] = ()) -> None:
    """Write each file beside its place, and move them all in only when every one is whole."""
    kept = [path for path in inputs if path]
    for path in writers:
        _check(path, kept)
    drafts: dict[Path, Path] = {}
    try:
        for path, write in writers.items():
            with _explaining(path):
                target = Path(os.path.realpath(path))
                drafts[path] = target.with_name(f".scenelang-{os.urandom(6).hex()}.tmp")
                with drafts[path].open("xb") as file:
                    write(file)
                if target.exists():
                    drafts[path].chmod(target.stat().st_mode)
        for path, draft in drafts.items():
            with _explaining(path):
                draft.replace(os.path.realpath(path))
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def _check(path: Path, inputs: list[Path]) -> None:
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
