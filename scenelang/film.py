"""A parsed scene with its parameters and key presses, from which any frame can be rendered."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from operator import index

from . import colors, limits
from .diagnostics import SceneError
from .language.program import Outcome, Program
from .raster import painter
from .raster.framebuffer import Framebuffer
from .raster.painter import Rendering
from .scene import Box, Scene, Timing


class Film:
    def __init__(
        self,
        program: Program,
        params: Mapping[str, object] | None = None,
        presses: Iterable[int] = (),
        max_steps: int = limits.STEPS,
    ) -> None:
        self.program = program
        self.source = program.source
        self.presses = [_frame_number(press, "a press") for press in presses]
        self.max_steps = max_steps
        with self.source.reporting():
            self._overrides = program.overrides(params or {})
        self._shared_box: Box | None = None
        self.progress: Callable[[float], None] = lambda share: None
        """Is told what share of an animation has been written."""

    def run(self, frame: int) -> Outcome:
        return self.program.run(self._overrides, _frame_number(frame, "a frame"), self.presses, self.max_steps)

    def scene(self, frame: int) -> Scene:
        return self.run(frame).scene

    def render(self, scene: Scene, keep_owners: bool = False) -> Rendering:
        with self.source.reporting():
            return painter.render(scene, self.blank(scene, keep_owners), self.max_steps)

    def blank(self, scene: Scene, keep_owners: bool = False) -> Framebuffer:
        """The framebuffer that the scene is painted into."""
        if scene.canvas:
            return Framebuffer(scene.canvas.box, scene.canvas.y_up, scene.canvas.background, keep_owners)
        box = painter.measure(scene.items, self.max_steps, scene.timing and self._box_of_all_frames(scene.timing))
        if box is None:
            raise SceneError(
                "this scene draws nothing",
                hint="add a shape, such as: line 0,0 -> 5,2. If a loop should count down, give it a step: 5..0 step -1",
            )
        return Framebuffer(box, True, colors.WHITE, keep_owners)

    def frames(self, timing: Timing) -> Iterator[Rendering]:
        """Every frame of the animation, one at a time."""
        layout = None
        for frame in range(timing.frames):
            rendering = self.render(self.scene(frame))
            layout = layout or rendering.framebuffer.window
            if rendering.framebuffer.window != layout:
                message = f"the canvas of frame {frame} differs from that of frame 0"
                raise SceneError(message, hint="keep 'frame' out of the canvas statement.")
            yield rendering

    def _box_of_all_frames(self, timing: Timing) -> Box | None:
        if self._shared_box is None:
            box = None
            for frame in range(timing.frames):
                box = painter.measure(self.scene(frame).items, self.max_steps, box)
            self._shared_box = box
        return self._shared_box


def _frame_number(value: int, what: str) -> int:
    try:
        if 0 <= index(value) <= 2**53:
            return index(value)
    except TypeError:
        pass
    raise SceneError(f"{what} cannot be numbered {value!r}", hint="frames are whole numbers, counted from 0.")
