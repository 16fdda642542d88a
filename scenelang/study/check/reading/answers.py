"""Read what a student's program made: a printed list of pixels, a text grid or a picture."""

from collections.abc import Iterable, Set
from pathlib import Path
from typing import Any

from scenelang.base.decoding import decode
from scenelang.base.diagnostics import SceneError
from scenelang.base.phrases import shortened
from scenelang.raster.pixels.framebuffer import Framebuffer

from . import cells, pixel_lists
from .pixel_lists import Answer


def read(
    data: bytes, name: str, path: Path | None, scene: Framebuffer, encoding: str | None = None, is_file: bool = True
) -> Answer:
    picture = cells.of_picture(data, name)
    if picture is not None:
        return Answer(cells.marked(picture, name, scene))
    source = decode(data, name, path, encoding)
    if source.text[:2] in ("P1", "P2", "P3") and b"\0" in data:  # PowerShell's > has written it as UTF-16
        return read(source.text.encode(), name, path, scene)
    with source.reporting():
        grid = cells.of_grid(source.text, scene)
        if grid is not None:
            return Answer(cells.marked(grid[0], name, scene, background=grid[1]))
        return pixel_lists.read(source, scene.window, is_file)


def from_pairs(pixels: Iterable[Any]) -> Answer:
    found = []
    for entry in pixels:
        try:
            x, y = entry
            if max(abs(x), abs(y)) > 2**31 or (int(x), int(y)) != (x, y):
                raise ValueError
        except (TypeError, ValueError):
            message = f"{shortened(repr(entry))} is not a pixel"
            raise SceneError(message, hint="give pairs of whole numbers, such as (3, 4).") from None
        found.append((int(x), int(y)))
    return Answer(set(found), () if isinstance(pixels, Set) else found)
