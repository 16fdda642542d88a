"""Paint the frames of an animation, and what they have in common only once."""

from math import floor
from typing import Generic, TypeVar

from scenelang.base import colors
from scenelang.model.scene import Item, Scene
from scenelang.raster.pixels.blending import over_one
from scenelang.raster.pixels.framebuffer import Framebuffer
from scenelang.raster.pixels.spans import Packed

from .foresight import foresee
from .painter import Painter

T = TypeVar("T")


class Carried(Generic[T]):
    """Something that was worked out from a scene's settled items, for a later frame to go on from."""

    def __init__(self) -> None:
        self._kept: tuple[int, Item, T] | None = None

    def take(self, scene: Scene) -> tuple[int, T | None]:
        """How many of this scene's items it covers, and the thing."""
        kept, self._kept = self._kept, None
        if kept and kept[0] <= min(scene.settled, len(scene.items)) and scene.items[kept[0] - 1] is kept[1]:
            return kept[0], kept[2]
        return 0, None

    def keep(self, scene: Scene, thing: T) -> None:
        if scene.settled:
            self._kept = scene.settled, scene.items[scene.settled - 1], thing


class Easel:
    def __init__(self, max_steps: int | None) -> None:
        self._max_steps = max_steps
        self._carried = Carried[Painter]()

    def painted(self, scene: Scene, blank: Framebuffer) -> Painter:
        painter = Painter(blank, self._max_steps)
        if scene.settled:
            backdrop = self._backdrop(scene, blank)
            blank.become(backdrop.framebuffer)
            painter.tallies += backdrop.tallies
        foresee(scene.items[scene.settled :], blank, self._max_steps)
        for item in scene.items[scene.settled :]:
            painter.paint(item)
        return painter

    def _backdrop(self, scene: Scene, blank: Framebuffer) -> Painter:
        done, painter = self._carried.take(scene)
        keeps_owners = blank.owners is not None
        if (
            not painter
            or painter.framebuffer.window != blank.window
            or (keeps_owners and painter.framebuffer.owners is None)
        ):
            done, painter = (
                0,
                Painter(Framebuffer(blank.window, blank.y_up, blank.background, keeps_owners), self._max_steps),
            )
            painter.framebuffer.become(blank)
        for item in scene.items[done : scene.settled]:
            painter.renew_limits()  # these may be of many frames
            painter.paint(item)
        self._carried.keep(scene, painter)
        return painter


class ReadSurface:
    """The `Surface` that a scene reads. It is painted apart from the picture, which so does not depend on it."""

    def __init__(self, painter: Painter) -> None:
        self.paint = painter.paint
        self._framebuffer = framebuffer = painter.framebuffer
        self._colors = framebuffer.one_by_one()
        window = framebuffer.window
        self._edges = float(window.x_min), window.x_max + 1.0, float(window.y_min), window.y_max + 1.0
        self._row_step: int = framebuffer.row_step
        self._origin: int = framebuffer.offset(0, 0)

    def _offset(self, x: float, y: float) -> int:
        """That of the nearest pixel, or -1 outside."""
        left, right, low, high = self._edges
        x, y = x + 0.5 + 1e-9, y + 0.5 + 1e-9
        return floor(y) * self._row_step + floor(x) + self._origin if left <= x < right and low <= y < high else -1

    def put(self, x: float, y: float, color: int) -> None:
        offset = self._offset(x, y)
        if offset >= 0 and color >> 24 > 0:
            self._colors[offset] = color if color >= colors.BLACK else over_one(color, self._colors[offset])

    def color_at(self, x: float, y: float) -> int:
        offset = self._offset(x, y)
        return self._colors[offset] if offset >= 0 else colors.NONE

    def pixels(self) -> Packed:
        return self._framebuffer.packed
