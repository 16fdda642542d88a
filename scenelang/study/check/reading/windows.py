"""Find a small scene in a picture of a whole window."""

from typing import Any

import numpy as np

from scenelang.algorithms.steps import Pixel
from scenelang.base.diagnostics import Source
from scenelang.raster.pixels.framebuffer import Framebuffer
from scenelang.study.check.views import best_view
from scenelang.study.outlines import as_set

_LEAST_SHARE = 0.2  # of the pixels that the picture or the scene has, which both must have


def scene_in(cells: Any, name: str, scene: Framebuffer, background: object) -> set[Pixel] | None:
    """The picture's pixels in the scene's coordinates, or None if they are nothing like the scene's."""
    height, width = cells.shape
    if height < scene.window.height or width < scene.window.width:
        return None
    if background is None:
        used, counts = np.unique(cells, return_counts=True)
        background = used[counts.argmax()]
    rows, columns = np.nonzero(cells != background)
    expected = as_set(scene.drawn(), scene)
    if not 0 < len(rows) * _LEAST_SHARE <= len(expected):
        return None
    places = list(zip(columns.tolist(), rows.tolist(), strict=True))
    origins = [(0, height - 1), (0, height), (width // 2, height // 2), ((width - 1) // 2, (height - 1) // 2)]
    _, view = best_view([(places, expected)], origins)
    pixels = set(view.pixels(places))
    if len(pixels & expected) < _LEAST_SHARE * len(pixels | expected):
        return None
    way = "up" if view.is_flipped else "down"
    message = f"this picture is larger than the scene, so 0,0 was taken to be at {view.origin}, with y pointing {way}"
    Source("", name).warn(message, hint="give the scene a canvas as large as your window, to check the place too.")
    return pixels
