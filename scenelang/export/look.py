"""How a picture is to be shown."""

from operator import index
from typing import NamedTuple, TypedDict

from scenelang.base.diagnostics import SceneError
from scenelang.model.scene import Canvas
from scenelang.raster.pipeline.comparison import Tally

LAYOUTS = ("overlay", "panels")


class Options(TypedDict, total=False):
    """The keywords of `to_image`, `to_svg`, `to_text` and `save`."""

    zoom: int | None
    grid: bool | None
    axes: bool | None
    ideal: bool | None
    plain: bool
    layout: str
    animate: bool


class Look(NamedTuple):
    """The options as they were given; None leaves the choice to the scene."""

    zoom: int | None = None
    grid: bool | None = None
    axes: bool | None = None
    ideal: bool | None = None
    plain: bool = False
    layout: str = "overlay"
    animate: bool = False

    def checked(self) -> "Look":
        if self.layout not in LAYOUTS:
            raise SceneError(f"no layout is called {self.layout!r}", hint="use overlay or panels.")
        if self.zoom is None:
            return self
        if not hasattr(self.zoom, "__index__") or self.zoom < 1:
            raise SceneError(f"the zoom cannot be {self.zoom!r}", hint="use a whole number from 1 up.")
        return self._replace(zoom=index(self.zoom))

    def settled(self, canvas: Canvas | None, ideal: bool) -> "Look":
        """Fill in the choices; `ideal` is a figure's default. A zoom that stays None is for the layout to fit."""
        usual = Look(None, True, True, ideal)
        if self.plain:
            usual = Look(1, False, False, False)
        elif canvas:
            usual = Look(canvas.zoom, canvas.grid, canvas.axes, False)
        return self._replace(**{name: getattr(usual, name) for name in self._fields if getattr(self, name) is None})


class Caption(NamedTuple):
    """What a picture says about one of its comparisons: a title, then the verdict."""

    tally: Tally | None
    lines: list[str]
