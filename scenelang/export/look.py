"""How a picture is to be shown."""

from collections.abc import Sequence
from operator import index
from typing import Any, NamedTuple, TypedDict

from scenelang.base import limits
from scenelang.base.diagnostics import SceneError
from scenelang.base.phrases import listed, shortened
from scenelang.model.geometry import Box
from scenelang.model.scene import Canvas
from scenelang.raster.pipeline.comparison import Tally

LAYOUTS = ("overlay", "panels", "errors")

_AXES_WIDTH, _AXES_HEIGHT, _LEGEND_HEIGHT = 62, 52, 48


class Options(TypedDict, total=False):
    """The keywords of `to_image`, `to_svg`, `to_text` and `save`."""

    zoom: int | None
    grid: bool | None
    axes: bool | None
    ideal: bool | None
    plain: bool
    layout: str
    animate: bool
    region: Sequence[int] | None


class Room(NamedTuple):
    """What a page has for a figure, in pixels."""

    width: int
    height: int


class Look(NamedTuple):
    """The options as they were given; None leaves the choice to the scene."""

    zoom: int | None = None
    grid: bool | None = None
    axes: bool | None = None
    ideal: bool | None = None
    plain: bool = False
    layout: str = "overlay"
    animate: bool = False
    region: Box | None = None
    room: Room | None = None  # if it is for a document, which then has the heading

    def checked(self) -> "Look":
        if self.layout not in LAYOUTS:
            raise SceneError(f"no layout is called {self.layout!r}", hint=f"use {listed(LAYOUTS)}.")
        if self.zoom is not None and (not hasattr(self.zoom, "__index__") or self.zoom < 1):
            raise SceneError(f"the zoom cannot be {self.zoom!r}", hint="use a whole number from 1 up.")
        return self._replace(zoom=self.zoom and index(self.zoom), region=_region(self.region))

    def settled(self, canvas: Canvas | None, ideal: bool) -> "Look":
        """Fill in the choices; `ideal` is a figure's default. A zoom that stays None is for the layout to fit."""
        usual = Look(None, True, True, ideal)
        if self.plain:
            usual = Look(1, False, False, False)
        elif canvas:
            usual = Look(canvas.zoom, canvas.grid, canvas.axes, False)
        return self._replace(**{name: getattr(usual, name) for name in self._fields if getattr(self, name) is None})

    def zoom_for(self, window: Box, usual: int, columns: int = 1, rows: int = 1) -> int:
        """The one that was asked for. Or the usual one, unless so many plots would then pass the room."""
        if self.zoom or not self.room:
            return self.zoom or usual
        across = (self.room.width // columns - _AXES_WIDTH) // window.width
        down = ((self.room.height - _LEGEND_HEIGHT) // rows - _AXES_HEIGHT) // window.height
        return max(1, min(usual, across, down))


def _region(given: Any) -> Box | None:
    if given is None:
        return None
    try:
        x0, y0, x1, y1 = map(index, given)
    except (TypeError, ValueError):
        hint = "give two opposite corners as four whole numbers, such as (0, 0, 20, 10)."
        raise SceneError(f"the region cannot be {shortened(repr(given))}", hint=hint) from None
    box = Box.around([(x0, y0), (x1, y1)])
    limits.check_picture(box.width, box.height, "this region", "choose a smaller one.")
    if max(map(abs, box)) > 2 * limits.COORDINATE:
        raise SceneError("this region lies past the limit for a coordinate", hint="choose a part of the picture.")
    return box


class Caption(NamedTuple):
    """What a picture says about one of its comparisons: a title, then the verdict."""

    tally: Tally | None
    lines: list[str]
