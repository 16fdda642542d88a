"""The one file that the playground may read and write."""

import codecs
import hashlib
import re
import threading
from pathlib import Path

from scenelang.base.decoding import decode, evident_encoding, read_bytes
from scenelang.base.diagnostics import SceneError
from scenelang.export.files import write_all


class Outdated(Exception):
    """The file is not the one that the page last saw."""


class Document:
    """A version is a digest of the file's bytes, or "" while there is no file."""

    def __init__(self, path: Path, encoding: str | None) -> None:
        self.path = path
        self.whole_path = str(path.resolve())
        self._encoding = encoding
        self._lock = threading.Lock()
        self._known: tuple[str, str] = ("", "")
        if not path.parent.is_dir():
            raise SceneError(f"there is no folder '{path.parent}'", hint="make it first, or name another file.")
        self.read()

    def arguments(self) -> list[str]:
        """Those that would serve it again."""
        name = str(self.path)
        quoted = name if re.fullmatch(r"[\w./\\:-]+", name) else f'"{name}"'
        return [quoted, *([f"--encoding {self._encoding}"] if self._encoding else [])]

    def read(self) -> tuple[str, str]:
        """The version and the text."""
        with self._lock:  # on Windows, a file that is being read cannot be replaced
            data = self._bytes()
        if _version(data) != self._known[0]:
            self._known = _version(data), decode(data or b"", str(self.path), self.path, self._encoding).text
        return self._known

    def save(self, text: str, version: str) -> str:
        """Replace the given version, keeping its line ends and its Unicode encoding. Returns the new version."""
        with self._lock:
            old = self._bytes()
            if _version(old) != version:
                raise Outdated
            old = old or b""
            marked = "utf-8-sig" if old.startswith(codecs.BOM_UTF8) else evident_encoding(old)
            encoding = self._encoding or marked or "utf-8"
            try:
                data = text.replace("\n", "\r\n" if b"\r" in old else "\n").encode(encoding)
            except UnicodeError:
                hint = "remove that character, or convert the file to UTF-8."
                raise SceneError(f"the text has a character that {encoding} cannot hold", hint=hint) from None
            write_all({self.path: lambda file: file.write(data)})
            return _version(data)

    def _bytes(self) -> bytes | None:
        return read_bytes(self.path) if self.path.exists() else None


def _version(data: bytes | None) -> str:
    return "" if data is None else hashlib.sha256(data).hexdigest()
