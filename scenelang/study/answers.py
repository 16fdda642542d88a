"""Read what a student's program made: a printed list of pixels, a text grid or a picture."""

import io
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image

from .. import limits
from ..algorithms.steps import Pixel
from ..decoding import decode
from ..diagnostics import SceneError, shortened
from ..raster.framebuffer import Framebuffer
from . import pixel_lists
from .outlines import as_set

MOST_BYTES = 320 * 2**20
"""Room for a BMP of the largest canvas."""


def read(data: bytes, name: str, path: Path | None, scene: Framebuffer, encoding: str | None = None) -> set[Pixel]:
    if data.startswith(b"\x89PNG") or (data.startswith(b"BM") and b"\0" in data[:20]):
        return _from_cells(_picture(data, name), name, scene)
    if data.startswith((b"\xff\xd8", b"GIF8")):
        raise SceneError(f"'{name}' is a JPEG or a GIF", hint="save it as PNG or BMP, which keep every pixel exactly.")
    source = decode(data, name, path, encoding)
    with source.reporting():
        grid = _grid(source.text, scene)
        if grid is None:
            return pixel_lists.read(source)
        _check_size(grid.shape, name, scene)
        return _marked(grid, scene)


def _grid(text: str, scene: Framebuffer) -> np.ndarray | None:
    """The marked cells, if the text is a grid: scenelang's own, or one of dots and marks, or of 0 and 1."""
    lines = text.strip().split("\n")
    is_spaced = all(len(cell) == 1 for cell in text.split())
    rows = ["".join(line.split()) if is_spaced else line.strip() for line in lines]
    used = set("".join(rows))
    if len(set(map(len, rows))) > 1 or " " in used or "," in rows[0]:
        return None
    if used <= {"0", "1"} and len(rows[0]) > 2 and (len(rows), len(rows[0])) == scene.packed.shape:
        background = "0"
    elif used & {".", "#"} and not any(map(pixel_lists.coordinates_in, lines)):
        background = "."
    else:
        return None
    return np.array([[cell != background for cell in row] for row in rows])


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
        hint = "save it with no zoom or border, and give the scene a canvas as large as your program's own."
        raise SceneError(message, hint=hint)


def _marked(mask: np.ndarray, scene: Framebuffer) -> set[Pixel]:
    return as_set(scene.marked(mask), scene)
