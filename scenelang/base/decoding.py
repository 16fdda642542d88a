"""Turn the bytes of a file into text, however an editor saved it."""

import codecs
import os
import re
from pathlib import Path
from typing import BinaryIO

from . import limits
from .diagnostics import SceneError, Source
from .phrases import suggestion

_MARKS = [
    (codecs.BOM_UTF8, "UTF-8"),
    (codecs.BOM_UTF32_LE, "UTF-32"),
    (codecs.BOM_UTF32_BE, "UTF-32"),
    (codecs.BOM_UTF16_LE, "UTF-16"),
    (codecs.BOM_UTF16_BE, "UTF-16"),
]
_GUESSES = ["GB18030", "Windows-1252"]
_SAVE_AS = "save it as UTF-8, or name its encoding with --encoding."

# Strings and hex colours are matched first, so that a `#` in them starts no comment.
_COMMENT_OR_FOREIGN = r"""(?imx)
    ["'][\t -!\#-&(-~]*["'] | (?P<quoted>["'][^"'\n]*["'])
  | (?:colou?r|fill|background|until|[=(,\[])[ \t]*\#[0-9a-f]{3,8}\b
  | [\#＃].* | ^[ \t]*//.* | (?P<bare>[^\x00-\x7f]+)"""


def read_bytes(path: Path, most: int = limits.SOURCE_BYTES) -> bytes:
    """Read a file that the user named, with a plain sentence for each way that this fails."""
    try:
        if forbidden_in(path):
            raise FileNotFoundError
        with path.open("rb") as file:
            return read_stream(file, f"'{path}'", most)
    except FileNotFoundError:
        siblings = () if forbidden_in(path.parent) else (other.name for other in path.parent.glob("*"))
        advice = f"The folder searched was {path.parent.absolute()}."
        hint = suggestion(path.name if path.suffix else f"{path.name}.scene", siblings, advice)
        typed = path.name if os.path.isdir(path.parent) else str(path)  # a scene may have a / in it
        if " " in typed and ("->" in typed or "=" in typed):
            hint = "to give the scene itself instead of a file, put -e before it."
        raise SceneError(f"there is no file called '{path}'", hint=hint) from None
    except (OSError, ValueError) as error:
        reason = "it is a folder" if os.path.isdir(path) else getattr(error, "strerror", error)
        raise SceneError(f"cannot read '{path}': {reason}", hint="name a file that you may open.") from None


def forbidden_in(path: Path) -> str | None:
    """A character of the path that this system allows in no name."""
    found = re.search(r'[<>:"|?*]', str(path).removeprefix(path.drive)) if os.name == "nt" else None
    return found[0] if found else None


def read_stream(stream: BinaryIO, name: str, most: int = limits.SOURCE_BYTES) -> bytes:
    data = bytearray()
    while piece := stream.read(2**20):
        data += piece
        check_length(len(data), name, most)
    return bytes(data)


def check_length(length: int, name: str, most: int = limits.SOURCE_BYTES) -> None:
    if length > most:
        message = f"{name} is larger than the limit of {most >> 20} MB"
        raise SceneError(message, hint="split it, or let a loop do the repeating.")


def read_source(path: Path, encoding: str | None = None) -> Source:
    return decode(read_bytes(path), str(path), path, encoding)


def decode(data: bytes, name: str, path: Path | None = None, encoding: str | None = None) -> Source:
    """Decode by the given encoding, else by what the bytes show, else by a guess that is owned up to."""
    certain = encoding or evident_encoding(data)
    for candidate in [certain] if certain else ["UTF-8", *_GUESSES]:
        try:
            source = Source(data.decode(candidate), name, path)
        except UnicodeError:
            continue
        except (LookupError, ValueError):
            hint = "common ones are utf-8, gb18030, big5, shift_jis and cp1252."
            raise SceneError(f"no text encoding is called '{encoding}'", hint=hint) from None
        if "\x00" in source.text:
            break
        if not certain and candidate in _GUESSES:
            _warn_of_guess(source, candidate)
        return source
    raise SceneError(f"'{name}' is not {encoding + ' ' if encoding else 'a plain '}text file", hint=_SAVE_AS)


def evident_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark, or the pattern of UTF-16, gives away."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte that goes with each ASCII character.
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if even != odd and 20 * max(even, odd) >= len(data):
        return "UTF-16-BE" if even > odd else "UTF-16-LE"
    return None


def _warn_of_guess(source: Source, encoding: str) -> None:
    for match in re.finditer(_COMMENT_OR_FOREIGN, source.text):
        if match.lastgroup:
            message = f"this file is not UTF-8, so it was read as {encoding}"
            source.warn(message, match.span(), f"if this text looks wrong, {_SAVE_AS}")
            return
