"""Read what a student's program made: a printed list of pixels, a text grid or a picture."""

import io
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image

from .. import limits
from ..algorithms.steps import Pixel
from ..decoding import decode
from ..diagnostics import SceneError, Source, shortened
from ..language.lookalikes import normalize
from ..raster.framebuffer import Framebuffer

MOST_BYTES = 320 * 2**20
"""Room for a BMP of the largest canvas."""

_NUMBER = r"[-+]?[0-9]+(?:\.[0-9]*)?(?:[eE][-+]?[0-9]+)?"
_SEPARATORS = re.compile(r"""->|→|[\s,;|()\[\]{}"']+""")
_LABEL = re.compile(
    r"^\s*(?:(?:step|pixel|point|plot|putpixel|setpixel|p|第|点|像素)\s*#?[0-9]*\s*步?\s*[:=.]|[0-9]+\s*:|[0-9]+[.)]\s+(?=[(x]))"
    r"|\b(?:pixel|point|plot|putpixel|setpixel)\b|\(\s*x\s*,\s*y\s*\)\s*=|#[0-9a-f]{6}(?:[0-9a-f]{2})?\b",
    re.IGNORECASE,
)
_NAMED = re.compile(rf"""(\w+)["']?\s*[=:]\s*({_NUMBER})""")
_CONSOLE_FOOTER = re.compile(r"(?i)press any key|请按任意键|按任意键|process (exited|returned|finished)")
_RULE = re.compile(r"[-=+|:*_\s]+|```\w*")
_FORMS = "write each pixel as 3,4 or (3, 4) or x=3 y=4, and nothing else after the first. A text grid needs --plain."


def read(data: bytes, name: str, path: Path | None, scene: Framebuffer, encoding: str | None = None) -> set[Pixel]:
    if data.startswith(b"\x89PNG") or (data.startswith(b"BM") and b"\0" in data[:20]):
        return _from_cells(_picture(data, name), name, scene)
    if data.startswith((b"\xff\xd8", b"GIF8")):
        raise SceneError(f"'{name}' is a JPEG or a GIF", hint="save it as PNG or BMP, which keep every pixel exactly.")
    source = decode(data, name, path, encoding)
    rows = source.text.split()
    is_grid = bool(rows) and len(set(map(len, rows))) == 1 and len(rows) == len(source.text.strip().split("\n"))
    with source.reporting():
        if is_grid and not any(map(_pixels_in, rows)) and set("#.") & set(source.text) and "," not in rows[0]:
            marked = np.array([list(row) for row in rows]) != "."
            _check_size(marked.shape, name, scene)
            return _marked(marked, scene)
        return _from_list(source)


def from_pairs(pixels: Iterable[Any]) -> set[Pixel]:
    found = set()
    for entry in pixels:
        try:
            x, y = entry
            if max(abs(x), abs(y)) > 2**31 or (int(x), int(y)) != (x, y):
                raise ValueError
        except (TypeError, ValueError):
            message = f"{shortened(repr(entry))} is not a pixel"
            raise SceneError(message, hint="give pairs of whole numbers, such as (3, 4).") from None
        found.add((int(x), int(y)))
    return found


def _picture(data: bytes, name: str) -> np.ndarray:
    try:
        with Image.open(io.BytesIO(data), formats=["PNG", "BMP"]) as image:
            limits.check_picture(*image.size, f"'{name}'", "save the picture at the scene's own size.")
            packed: np.ndarray = np.asarray(image.convert("RGBA")).view("<u4")[:, :, 0]
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        raise SceneError(f"'{name}' cannot be read as a PNG or BMP picture", hint="save it again.") from None
    return np.where(packed >> 24 == 0, 0, packed)


def _from_cells(cells: np.ndarray, name: str, scene: Framebuffer) -> set[Pixel]:
    _check_size(cells.shape, name, scene)
    # Where shapes cover half the picture or more, the commonest colour is theirs; look between them instead.
    blank = scene.packed == scene.background
    used, counts = np.unique(cells if 2 * blank.sum() > blank.size else cells[blank], return_counts=True)
    return _marked(cells != (used[counts.argmax()] if len(used) else scene.background), scene)


def _check_size(shape: tuple[int, ...], name: str, scene: Framebuffer) -> None:
    if shape != scene.packed.shape:
        message = (
            f"'{name}' is {shape[1]}x{shape[0]} pixels, but the scene is {scene.window.width}x{scene.window.height}"
        )
        hint = f"use no zoom or border, and give the scene the same size, as in: canvas {shape[1]}x{shape[0]}"
        raise SceneError(message, hint=hint)


def _marked(mask: np.ndarray, scene: Framebuffer) -> set[Pixel]:
    x, y = scene.coordinates(scene.marked(mask))
    return set(zip(x.tolist(), y.tolist(), strict=True))


def _from_list(source: Source) -> set[Pixel]:
    text = normalize(source.text, "(?!)")
    found: set[Pixel] = set()
    header: list[str] = []
    skipped = []
    # JSON is often printed with one number a line.
    is_one_list = re.fullmatch(r"\s*\[[-0-9\s,\[\]()]*\]\s*", text)
    for match in re.finditer(r"(?s).+" if is_one_list else r".+", text):
        line, span = match[0], match.span()
        if not _SEPARATORS.sub("", line) or _RULE.fullmatch(line):
            continue
        cells = _cells(line)
        if {"x", "y"} <= set(cells) and not re.search("[0-9]", "".join(c for c in cells if not c[:1].isalpha())):
            header = cells
            continue
        numbers = _under(header, cells) or _pixels_in(line)
        if numbers:
            if any(not number.is_integer() or abs(number) > 2**31 for number in numbers):
                hint = "print the pixel after rounding, as two whole numbers."
                raise SceneError("this is not a pixel's coordinates", span, hint)
            found.update(zip(map(int, numbers[::2]), map(int, numbers[1::2]), strict=True))
        elif _CONSOLE_FOOTER.search(line) or (not found and not header and _is_title(line)):
            skipped.append(span)
        else:
            raise SceneError("this line cannot be read as pixels", span, _FORMS)
    if skipped and not found:
        raise SceneError("this line cannot be read as pixels", skipped[0], _FORMS)
    for span in skipped:
        source.warn("this line holds no pixels, and was taken for a title or a remark", span)
    return found


def _cells(line: str) -> list[str]:
    delimiter = next((d for d in "\t;|," if d in line), None)
    return [cell.strip(" \"'()").lower() for cell in line.strip("| ").split(delimiter)]


def _under(header: list[str], cells: list[str]) -> list[float]:
    """The x and y of a table's row. A row may be shorter than its header, but one with more holds other pixels."""
    if not header or len(cells) > len(header) or len(cells) <= max(header.index("x"), header.index("y")):
        return []
    pair = [cells[header.index(name)] for name in "xy"]
    return [float(cell) for cell in pair] if all(re.fullmatch(_NUMBER, cell) for cell in pair) else []


def _pixels_in(line: str) -> list[float]:
    """The coordinates on a line, x and y by turns; empty unless the whole line can be read."""
    line = _LABEL.sub(" ", line)
    named = [(name.lower(), float(value)) for name, value in _NAMED.findall(line)]
    xs, ys = ([value for name, value in named if name == axis] for axis in "xy")
    rest = _SEPARATORS.sub(" ", _NAMED.sub(" ", line)).split()
    if xs or ys:
        return [value for pair in zip(xs, ys, strict=True) for value in pair] if len(xs) == len(ys) and not rest else []
    groups = re.findall(r"[(\[]([^()\[\]]*)[)\]]", line)
    if len(rest) % 2 or any(len(re.findall(_NUMBER, group)) % 2 for group in groups):
        return []
    return [float(word) for word in rest] if all(re.fullmatch(_NUMBER, word) for word in rest) else []


def _is_title(line: str) -> bool:
    """Whether a line that could not be read is words, and not a pixel gone wrong."""
    return bool(re.search(r"[^\W\d]", line)) and not re.match(r"(?i)[\s(\[]*([-+]?[0-9]+\s*[,;]|[xy]\s*=)", line)
