"""A parsed scene with its parameters and key presses, from which any frame can be rendered."""

import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial

from .base import colors, limits
from .base.diagnostics import SceneError
from .base.keys import GivenPress, frame_number, press_of
from .language.codegen.compiled import Ended
from .language.program import Offered, Program
from .language.recording.run import RunRequest
from .model.display_list import Table
from .model.geometry import Box, is_arc
from .model.scene import Listing, Scene, Timing, shapes_of
from .model.shapes import Shape
from .raster.pipeline.easel import Carried, Easel, ReadSurface
from .raster.pipeline.measuring import measure
from .raster.pipeline.painter import Rendering
from .raster.pixels.framebuffer import Framebuffer


class Renderer:
    def __init__(
        self,
        program: Program,
        params: Mapping[str, object] | None = None,
        presses: Iterable[GivenPress] = (),
        max_steps: int | None = None,
    ) -> None:
        if sys.maxsize < 2**32:  # NumPy's indexes would have 32 bits, and large products would silently overflow
            hint = "install the 64-bit Python from python.org, and then install scenelang into that."
            raise SceneError("scenelang needs a 64-bit Python, and this one has 32 bits", hint=hint)
        self.program, self._params = program, params
        self.source = program.source
        self.presses = list(map(press_of, presses))
        self.max_steps = max_steps
        with self.source.reporting():
            self._overrides = program.overrides(params or {})
        self._shared_box: Box | None = None
        self._latest: dict[tuple[bool, bool], Ended] = {}  # of a scene with state, for each way of running it
        self._easel, self._settled_box = Easel(max_steps), Carried[Box | None]()
        self._knows_leaks = False
        self._printed: set[int] = set()  # a frame may be run several times, but prints only once
        self.progress: Callable[[float], None] = lambda share: None
        """Is told what share of the first frame's main loop has run, and then what share of an animation is written."""

    def press(self, presses: Iterable[GivenPress]) -> None:
        """Take these in place of the earlier ones. Frames that they do not change need not run again."""
        earlier, self.presses = self.presses, list(map(press_of, presses))
        if earlier != self.presses:
            self._shared_box = None

    def run(self, frame: int, is_quiet: bool = False, keeps_working: bool = False) -> Ended:
        frame, way = frame_number(frame, "a frame"), (is_quiet, keeps_working)
        if not self.program.has_state:
            return self._run(frame, None, *way)
        if frame > limits.LAST_FRAME_WITH_STATE:
            message = f"frame {frame:,} is past the limit of {limits.LAST_FRAME_WITH_STATE:,} for 'each frame'"
            raise SceneError(message, hint="every frame before it would have to run, so choose an earlier one.")
        ended = self._latest.pop(way, None)  # an error leaves none that is half run
        if not ended or not self._leads_to(ended.run.request, frame, is_quiet):
            ended = self._run(0, None, *way)
        for number in range(ended.run.request.frame + 1, frame + 1):
            ended = self._run(number, ended, *way)
            if number < frame:
                self.progress(number / frame)
        self._latest[way] = ended
        return ended

    def _leads_to(self, earlier: RunRequest, frame: int, is_quiet: bool) -> bool:
        then, now = (
            [press for press in some if press.frame <= earlier.frame] for some in (earlier.presses, self.presses)
        )
        must_print = frame == 0 and not is_quiet and 0 not in self._printed
        return earlier.frame <= frame and then == now and not must_print

    def _run(self, frame: int, earlier: Ended | None, is_quiet: bool, keeps_working: bool) -> Ended:
        progress = None if self._printed else self.progress
        is_silent = is_quiet or frame in self._printed
        request = RunRequest(
            self._overrides, frame, self.presses, self.max_steps, is_silent, progress, keeps_working, self._surface,
            self._listing,
        )  # fmt: skip
        if not is_quiet:
            self._printed.add(frame)
        return self.program.run(request, earlier)

    def _surface(self, scene: Scene) -> ReadSurface:
        return ReadSurface(self._easel.painted(scene, self.blank(scene)))

    def _listing(self, table: Table) -> Listing:
        from .raster.pipeline.listing import listing

        return listing(table, self.max_steps)

    def offering(self, offers: Sequence[Offered]) -> "Renderer":
        """The same, but that its runs hand out these functions as algorithms."""
        other = Renderer(Program(self.source, offers=offers), self._params, self.presses, self.max_steps)
        other.progress = self.progress
        return other

    def forget_printing(self) -> None:
        self._printed.clear()

    def scene(self, frame: int) -> Scene:
        return self.run(frame).scene

    def render(self, scene: Scene, keep_owners: bool = False) -> Rendering:
        with self.source.reporting():
            painter = self._easel.painted(scene, self.blank(scene, keep_owners))
            self._warn_of_leaks(scene)
        return Rendering(scene, painter.framebuffer, painter.tallies)

    def _warn_of_leaks(self, scene: Scene) -> None:
        """It paints the scene again, so it looks at only one frame."""
        forms = next((item.shared.forms for item in scene.items[::-1] if isinstance(item, Table)), [])
        if self._knows_leaks or all(form.style.until is None for form in forms):
            return
        self._knows_leaks = True
        from .raster.pipeline.leaks import leaking_floods

        for flood in leaking_floods(scene, partial(self.blank, scene, keep_owners=True), self.max_steps):
            message = "this flood runs through a smooth outline, whose pixels have only a share of its colour"
            self.source.warn(message, flood.span, "use 'fill' on the shape, or an outline without 'smooth' or 'wu'.")

    def blank(self, scene: Scene, keep_owners: bool = False) -> Framebuffer:
        """The framebuffer that the scene is painted into."""
        if scene.canvas:
            blank = Framebuffer(scene.canvas.box, scene.canvas.y_up, scene.canvas.background, keep_owners)
            if scene.beneath is not None:
                blank.packed[:] = scene.beneath
            return blank
        box = self._box(scene, scene.timing and self._box_of_all_frames(scene.timing))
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

    def _box(self, scene: Scene, known: Box | None) -> Box | None:
        done, settled = self._settled_box.take(scene)
        settled = measure(scene.items[done : scene.settled], self.max_steps, settled)
        self._settled_box.keep(scene, settled)
        return measure(scene.items[scene.settled :], self.max_steps, Box.enclosing([known, settled]))

    def _box_of_all_frames(self, timing: Timing) -> Box | None:
        if self._shared_box is None:
            box = None
            for frame in range(timing.frames):
                box = self._box(self.run(frame, is_quiet=True).scene, box)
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
