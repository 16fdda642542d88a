"""Answers that have a cell for every pixel: pictures, and grids of characters."""

import io
import re
import struct
import textwrap
import warnings
from collections import Counter
from typing import Any

import numpy as np
from PIL import Image

from scenelang.algorithms.steps import Pixel
from scenelang.base import limits
from scenelang.base.diagnostics import SceneError
from scenelang.raster.pixels.framebuffer import Framebuffer
from scenelang.study.outlines import as_set

from . import windows
from .pixel_lists import coordinates_in

_LOSSY = {"JPEG", "MPO", "AVIF"}
_NOT_PIXELS = {"EPS", "WMF", "BUFR", "GRIB", "HDF5", "MPEG", "IM", "IMT", "IPTC", "SPIDER"}  # or too easily mistaken
_MAGIC = re.compile(rb"\x89PNG|GIF8|P[1-7]\s+[#0-9]+.*\s[0-9]|BM.{0,18}\x00|\xff\xd8|II\*\x00|MM\x00\*|RIFF", re.DOTALL)
_BLANKS = ".·_-0□○。・ \u3000"  # what grids use for their background, the likeliest first


def of_picture(data: bytes, name: str) -> Any:
    """A number for each pixel's colour, or None if the data is no picture."""
    if data.startswith(b"%PDF"):
        raise SceneError(f"'{name}' is a PDF, whose pixels cannot be checked", hint="save the picture as PNG or BMP.")
    if b"\0" not in data[:4096] and not _MAGIC.match(data[:200]) and not data.startswith((b"#define", b"/* XPM")):
        return None
    Image.init()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            with Image.open(io.BytesIO(data), formats=[f for f in Image.ID if f not in _NOT_PIXELS]) as image:
                if image.format in _LOSSY or (image.format == "WEBP" and b"VP8L" not in data[:4096]):
                    hint = "save it as PNG or BMP, which keep every pixel exactly."
                    raise SceneError(f"'{name}' is a {image.format} picture, which blurs its pixels", hint=hint)
                limits.check_picture(*image.size, f"'{name}'", "save the picture at the scene's own size.")
                image.seek(getattr(image, "n_frames", 1) - 1)  # an animation ends with everything drawn
                return _deep_colors(image, data) if _is_deep(image, data) else _colors(image)
    except (OSError, ValueError, SyntaxError, EOFError, IndexError, struct.error, Image.DecompressionBombError):
        if _MAGIC.match(data[:200]) and not re.match(rb"P[1-7]\s+[0-9]+\W+[0-9]+\s+P", data):
            raise SceneError(
                f"'{name}' cannot be read as a picture", hint="it is damaged or cut short; save it again."
            ) from None
    return None


def _is_deep(image: Any, data: bytes) -> bool:
    """Whether it has colours of 16 bits, of which Pillow keeps 8."""
    if image.format == "PPM" and image.mode == "RGB":
        arguments = image.tile[0][3]
        return isinstance(arguments, tuple) and len(arguments) == 2 and arguments[1] > 255
    return bool(image.format == "PNG" and data[24] == 16 and data[25] in (2, 6))


def _deep_colors(image: Any, data: bytes) -> Any:
    if image.format == "PPM":
        body, count = data[image.tile[0][2] :], 3 * image.width * image.height
        levels = np.frombuffer(body, ">u2", count) if data[:2] == b"P6" else np.array(body.split()[:count], np.int64)
        return levels.reshape(image.height, image.width, 3).astype(np.int64) @ [1, 2**16, 2**32]
    with Image.open(io.BytesIO(data)) as again:  # read with the bytes exchanged, it gives the other 8 bits
        (tile,) = again.tile  # a plain tuple before Pillow 11, and a named one since
        again.tile = [tuple.__new__(type(tile), (*tile[:3], f"{image.mode};16L"))]
        return _colors(image).astype(np.uint64) << np.uint64(32) | _colors(again)


def _colors(image: Image.Image) -> Any:
    if image.mode.startswith(("I", "F")):  # converting 16 bits would make all but the darkest greys white
        return np.asarray(image)
    packed = np.asarray(image.convert("RGBA")).view("<u4")[:, :, 0]
    is_clear = packed >> 24 == 0
    return packed if is_clear.all() else np.where(is_clear, 0, packed)  # some programs leave every alpha at zero


def of_grid(text: str, scene: Framebuffer) -> tuple[Any, str | None] | None:
    """The characters and, if it is evident, the background's. None if the text is no grid."""
    if (numbers := _of_numbers(text, scene)) is not None:
        return numbers, None
    lines = text.strip("\n").split("\n")
    is_spaced = all(len(cell) == 1 for cell in text.split()) and len({len(line.split()) for line in lines}) == 1
    readings = [["".join(line.split()) for line in lines]] if is_spaced else []
    readings += [lines, [line.rstrip() for line in textwrap.dedent(text).strip().split("\n")]]
    # A console's characters are tall, so a cell is often two of them.
    if all(not line[1::2].strip() or line[1::2] == line[::2] for line in lines):
        readings.append([line[::2] for line in lines])
    if len(set(text) - set(" \n")) == 1:  # the spaces at the ends of its rows may have been dropped
        readings += [[row.ljust(scene.packed.shape[1]) for row in rows] for rows in readings]
    readings = [rows for rows in readings if len(set(map(len, rows))) == 1 and rows[0]]
    fitting = [rows for rows in readings if (len(rows), len(rows[0])) == scene.packed.shape]
    for rows in fitting or readings:
        used = set("".join(rows))
        has_digits = any(character.isdigit() for character in used)
        if used <= set("0123456789"):
            is_grid = bool(fitting) and len(rows[0]) > 2 and "0" in used and len(used) <= 2
        elif "," in rows[0] or (has_digits and any(map(coordinates_in, lines))):
            is_grid = False
        elif fitting:
            is_grid = len(used) <= 3 or bool(used & {".", "#"})
        else:  # its size is wrong, and the message should say so
            is_grid = " " not in used and (bool(used & {".", "#"}) or (len(rows) > 1 and len(used) == 2))
        if is_grid:
            blanks = [blank for blank in _BLANKS if blank in used]
            background = "." if "." in used or used == {"#"} else blanks[0] if len(blanks) == 1 else None
            return np.array([list(row) for row in rows]), background
    return None


def marks_in(text: str) -> list[Pixel]:
    """The column and the row of each mark in a grid of any size, which may have lines of words round it."""
    rows = [line for line in text.splitlines() if len(set(line)) <= 3 and not re.search(r"[2-9,]|[^\W\dxXoO]", line)]
    counts = Counter(character for row in rows for character in row if character != " ")
    if len(rows) < 3 or not counts:
        return []
    mark = min(counts, key=lambda character: (character in _BLANKS[:5], counts[character]))
    return [(x, y) for y, row in enumerate(rows) for x, character in enumerate(row) if character == mark]


def _of_numbers(text: str, scene: Framebuffer) -> Any:
    """A printed array with two values in it, or None. With more than two columns, that cannot be a list of pixels."""
    if re.search(r"[^-0-9.,\s\[\]]", text):
        return None
    rows = [
        found
        for row in re.split(r"\]" if "]" in text else r"\n", text)
        if (found := re.findall(r"-?[0-9][0-9.]*", row))
    ]
    widths, used = set(map(len, rows)), {cell for row in rows for cell in row}
    if len(widths) != 1 or len(used) > 2 or not any(re.fullmatch(r"[0.]+|255\.?", cell) for cell in used):
        return None
    fits = (len(rows), *widths) == scene.packed.shape and len(rows[0]) > 2
    return np.array(rows) if fits or (len(rows) > 2 and len(rows[0]) > 3) else None


def marked(cells: Any, name: str, scene: Framebuffer, background: object = None) -> set[Pixel]:
    """The pixels that are not the background."""
    try:
        cells = _at_scene_size(cells, name, scene)
    except SceneError:
        if placed := windows.scene_in(cells, name, scene, background):
            return placed
        raise
    if background is None:
        # Where shapes cover half the picture or more, the commonest colour is theirs; look between them instead.
        blank = scene.packed == scene.background
        used, counts = np.unique(cells if 2 * blank.sum() > blank.size else cells[blank], return_counts=True)
        if not len(used):
            return as_set(scene.marked(cells != scene.background), scene)
        background = used[counts.argmax()]
    return as_set(scene.marked(cells != background), scene)


def _at_scene_size(cells: Any, name: str, scene: Framebuffer) -> Any:
    height, width = scene.packed.shape
    zoom = cells.shape[0] // height
    sizes = f"'{name}' is {cells.shape[1]}x{cells.shape[0]} pixels, but the scene is {width}x{height}"
    if cells.shape != (zoom * height, zoom * width):
        raise SceneError(
            sizes, hint="save it with no border, and give the scene a canvas as large as your program's own."
        )
    blocks = cells.reshape(height, zoom, width, zoom)
    if (blocks != blocks[:, :1, :, :1]).any():
        hint = "a magnified picture must have plain squares, with no smoothing and no grid. Save it at its own size."
        raise SceneError(f"{sizes}, and its squares of {zoom} by {zoom} are not each of one colour", hint=hint)
    return blocks[:, 0, :, 0]
