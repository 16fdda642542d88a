"""A parsed scene with its parameters and key presses, from which any frame can be rendered."""

import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from operator import index

from .base import colors
from .base.diagnostics import SceneError
from .language.program import Outcome, Program
from .language.recording.run import RunRequest
from .model.geometry import Box, is_arc
from .model.scene import Scene, Timing, shapes_of
from .model.shapes import Shape
from .raster.pipeline import painter
from .raster.pipeline.measuring import measure
from .raster.pipeline.painter import Rendering
from .raster.pixels.framebuffer import Framebuffer


class Renderer:
    def __init__(
        self,
        program: Program,
        params: Mapping[str, object] | None = None,
        presses: Iterable[int] = (),
        max_steps: int | None = None,
    ) -> None:
        if sys.maxsize < 2**32:  # NumPy's indexes would have 32 bits, and large products would silently overflow
            hint = "install the 64-bit Python from python.org, and then install scenelang into that."
            raise SceneError("scenelang needs a 64-bit Python, and this one has 32 bits", hint=hint)
        self.program = program
        self.source = program.source
        self.presses = [_frame_number(press, "a press") for press in presses]
        self.max_steps = max_steps
        with self.source.reporting():
            self._overrides = program.overrides(params or {})
        self._shared_box: Box | None = None
        self._printed: set[int] = set()  # a frame may be run several times, but prints only once
        self.progress: Callable[[float], None] = lambda share: None
        """Is told what share of the first frame's main loop has run, and then what share of an animation is written."""

    def run(self, frame: int, is_quiet: bool = False, keeps_working: bool = False) -> Outcome:
        frame = _frame_number(frame, "a frame")
        progress = None if self._printed else self.progress
        is_silent = is_quiet or frame in self._printed
        request = RunRequest(self._overrides, frame, self.presses, self.max_steps, is_silent, progress, keeps_working)
        if not is_quiet:
            self._printed.add(frame)
        return self.program.run(request)

    def forget_printing(self) -> None:
        self._printed.clear()

    def scene(self, frame: int) -> Scene:
        return self.run(frame).scene

    def render(self, scene: Scene, keep_owners: bool = False) -> Rendering:
        with self.source.reporting():
            return painter.render(scene, self.blank(scene, keep_owners), self.max_steps)

    def blank(self, scene: Scene, keep_owners: bool = False) -> Framebuffer:
        """The framebuffer that the scene is painted into."""
        if scene.canvas:
            return Framebuffer(scene.canvas.box, scene.canvas.y_up, scene.canvas.background, keep_owners)
        box = measure(scene.items, self.max_steps, scene.timing and self._box_of_all_frames(scene.timing))
        if box is None:
            raise _draws_nothing(next(shapes_of(scene.items), None))
        return Framebuffer(box, True, colors.WHITE, keep_owners)

    def frames(self, numbers: range) -> Iterator[Rendering]:
        """These frames of the animation, one at a time."""
        layout = None
        for frame in numbers:
            rendering = self.render(self.scene(frame))
            layout = layout or rendering.framebuffer.window
            if rendering.framebuffer.window != layout:
                message = f"the canvas of frame {frame} differs from that of frame {numbers[0]}"
                raise SceneError(message, hint="keep 'frame' out of the canvas statement.")
            yield rendering

    def _box_of_all_frames(self, timing: Timing) -> Box | None:
        if self._shared_box is None:
            box = None
            for frame in range(timing.frames):
                box = measure(self.run(frame, is_quiet=True).scene.items, self.max_steps, box)
            self._shared_box = box
        return self._shared_box


def _draws_nothing(first: Shape | None) -> SceneError:
    if first is None:
        hint = "add a shape, such as: line 0,0 -> 5,2. If a loop should count down, give it a step: 5..0 step -1"
    elif max(first.color, first.fill) >> 24 <= 0:
        hint = "this shape has no colour and no fill that can be seen. Give it one."
    elif first.style.clips:
        hint = "see that this shape lies inside its clip window."
    elif is_arc(first.geometry):
        hint = (
            "this arc is too short to set a pixel. Widen its angles, which are in degrees, or make its radius larger."
        )
    else:
        hint = "this shape sets no pixel. Make it larger, or give it an outline."
    return SceneError("this scene draws nothing", first and first.span, hint)


def _frame_number(value: int, what: str) -> int:
    try:
        if 0 <= index(value) <= 2**53:
            return index(value)
    except TypeError:
        pass
    raise SceneError(f"{what} cannot be numbered {value!r}", hint="frames are whole numbers, counted from 0.")
