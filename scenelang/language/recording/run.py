"""What is kept while one frame runs, and the statements that are about the whole frame."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple, NoReturn, assert_never

from scenelang.algorithms.catalog import Choice
from scenelang.algorithms.own import Routine
from scenelang.base import colors, limits
from scenelang.base.diagnostics import SceneError, Source, printable
from scenelang.base.keys import Press
from scenelang.base.phrases import shortened
from scenelang.language.runtime import sequences, values
from scenelang.language.runtime.dicts import Dict
from scenelang.language.runtime.lists import List, Range
from scenelang.language.runtime.memo import Memo
from scenelang.language.runtime.meter import Meter
from scenelang.language.runtime.randomness import Dice
from scenelang.language.runtime.values import Value
from scenelang.language.syntax import nodes
from scenelang.model.display_list import Table
from scenelang.model.geometry import Box
from scenelang.model.scene import Canvas, Listing, Scene, Surface, Timing
from scenelang.model.transforms import IDENTITY, Placement

from .captions import Captions
from .comparisons import Comparing, scene_items
from .recorder import Recorder, RowLayout
from .sight import Sight
from .stage import Settings, Stage

_WORTH_OF_A_TABLE = 50  # shapes, in memory


class Override(NamedTuple):
    """What was given for a `param`: the text as typed, and its value if it has one."""

    text: str | None
    value: Value | None


class Parameter(NamedTuple):
    """A `param` with a range, for which the playground shows a slider."""

    name: str
    value: float
    low: float
    high: float
    step: float | None


def _no_renderer(_: object) -> NoReturn:
    raise AssertionError("only a whole scene needs pixels, and that is run by a renderer")


class RunRequest(NamedTuple):
    """What a frame is run with."""

    overrides: Mapping[str, Override] = {}
    frame: int = 0
    presses: Sequence[Press] = ()
    max_steps: int | None = None
    is_quiet: bool = False  # whether `print` is left out
    progress: Callable[[float], None] | None = None
    keeps_working: bool = False  # whether each shape notes its transforms, for a trace
    reader: Callable[[Scene], Surface] = _no_renderer  # paints what there is so far
    lister: Callable[[Table], Listing] = _no_renderer


class EachFrame(NamedTuple):
    block: Callable[[], None]
    keeps: bool


class Start(NamedTuple):
    """What a run of that block begins with."""

    each_frame: EachFrame
    dice: Dice
    stage: Stage
    parameters: list[Parameter]
    backdrop: Scene
    kept_shapes: int
    captions: Captions


class Run:
    """One frame. The statements before an `each frame` have a run of their own, which comes before frame 0."""

    def __init__(self, source: Source, request: RunRequest, layouts: list[RowLayout], start: Start | None) -> None:
        self.source = source
        self.start = start
        self.request = request
        self.meter = Meter(request.max_steps, request.progress)
        self.dice = Dice()
        self.recorder = Recorder(source, layouts, limits.raised(limits.SHAPES, request.max_steps))
        self.meter.tidy = self.recorder.tidy
        self.shades = self.recorder.maker.shared.shades
        self.stage = Stage({}, IDENTITY, (), Placement() if request.keeps_working else None)
        self.canvas: Canvas | None = None
        self.timing: Timing | None = None
        self.parameters: list[Parameter] = []
        self.last_param: Value | None = None  # by which a value given with --set is read
        self.comparing = Comparing(self.recorder)
        self.each_frame: EachFrame | None = None
        self.captions = start.captions if start else Captions()
        self.routines: dict[Choice, Routine] = {}
        self.nesting = 0
        """How many of the scene's own algorithms are under way. Each call of one has a run to itself."""
        self.memo = Memo()
        self.array_credit: dict[nodes.For, int] = {}
        """For each loop that has been tried on arrays, the work that this has saved so far."""
        if start:
            self.each_frame, self.dice, self.stage = start.each_frame, start.dice, start.stage
            self.canvas, self.timing = start.backdrop.canvas, start.backdrop.timing
            self.recorder.maker.y_up = not self.canvas or self.canvas.y_up
            self.parameters += start.parameters

    @cached_property
    def sight(self) -> Sight:
        """It is made anew whenever a comparison changes what can be seen."""
        self.comparing.on_change = self.forget_sight
        return Sight(self)

    def forget_sight(self) -> None:
        """It refers back to the run, so its pixels would otherwise stay until a collection."""
        vars(self).pop("sight", None)
        self.comparing.on_change = None

    def scene_so_far(self) -> Scene:
        self.recorder.flush()
        own = scene_items(self.recorder.tables, self.comparing.so_far(), self.source.text)
        backdrop = self.start.backdrop if self.start else Scene([], None, None)
        return Scene(
            backdrop.items + own, self.canvas, self.timing, len(backdrop.items), backdrop.beneath, *self.captions
        )

    def scene(self) -> Scene:
        scene = self.scene_so_far()
        self.recorder.maker.radians.warn(self.source, self.timing is not None)
        self.recorder.maker.grey.warn(self.source)
        self.captions.warn_of_missing_glyphs(self.source)
        return scene._replace(settled=len(scene.items)) if self._stays else scene

    @property
    def _stays(self) -> bool:
        """Whether what it draws is still there in the next frame."""
        return self.each_frame is not None and (self.each_frame.keeps or self.start is None)

    def handed_on(self, scene: Scene) -> Start | None:
        """What the next frame starts from, once this run has made its scene."""
        if self.each_frame is None:
            return None
        start = self.start or Start(self.each_frame, self.dice, self.stage, self.parameters, scene, 0, self.captions)
        if not self.start or not self.each_frame.keeps:
            return start
        kept = start.kept_shapes + self.recorder.count + _WORTH_OF_A_TABLE * len(self.recorder.tables)
        if scene.canvas and kept > limits.KEPT_SHAPES:
            scene, kept = scene._replace(items=[], beneath=self.request.reader(scene).pixels()), 0
        elif not scene.canvas and kept > self.recorder.allowance.limit:
            message = f"this figure passes the limit of {self.recorder.allowance.limit:,} shapes that are kept"
            raise SceneError(message, hint="give it a canvas, which can keep any number.")
        return start._replace(backdrop=scene, kept_shapes=kept)

    def value_of(self, name: str) -> Value | None:
        """`frame`, `frames`, `presses`, `keys`, `width` or `height`, or None if it is not known yet."""
        if name == "frame":
            return float(self.request.frame)
        if name in ("presses", "keys"):
            return self._keyboard[name]
        if name == "frames":
            return self.timing and float(self.timing.frames)
        return self.canvas and float(self.canvas.box.width if name == "width" else self.canvas.box.height)

    @cached_property
    def _keyboard(self) -> dict[str, List]:
        now, presses = self.request.frame, dict.fromkeys(self.request.presses)
        spaces = sorted(float(frame) for frame, key in presses if frame <= now and key == "space")
        return {"presses": List(spaces), "keys": List([key for frame, key in presses if frame == now])}

    def print(self, text: str) -> None:
        self.meter.handle(len(text))
        if not self.request.is_quiet:
            self.recorder.print("\n".join(map(printable, text.split("\n"))))

    def refuse_second(self, kind: nodes.Declared) -> None:
        """Make sure that a `canvas` or a `frames` statement may come now."""
        if self.start and kind in ("canvas", "frames"):
            raise SceneError(f"'{kind}' cannot run in every frame", hint="move it before 'each frame'.")
        if kind == "canvas" and self.canvas is not None:
            raise SceneError("this scene has a canvas already", hint="keep one 'canvas' statement.")
        if kind == "canvas" and self.recorder.count:
            raise SceneError("'canvas' must come before every shape", hint="move it to the top of the scene.")
        if kind == "frames" and self.timing is not None:
            raise SceneError("this scene has its frames already", hint="keep one 'frames' statement.")

    def declare(self, kind: nodes.Declared, operand: Any, settings: Settings) -> None:
        match kind:
            case "canvas":
                self.canvas = _canvas(operand, settings)
                self.recorder.maker.y_up = self.canvas.y_up
            case "frames":
                self.timing = Timing(operand, settings.get("fps", 30.0))
            case "seed":
                self.dice.go_to(operand)
            case "title":
                self.captions = self.captions._replace(title=operand)
            case "label":
                self.captions = self.captions.with_label(operand, settings, self.stage)
            case _:
                assert_never(kind)

    def param(self, statement: nodes.Param, value: Value, bounds: List | None) -> Value:
        """The value that a `param` gets: the one from outside, if there is one."""
        name, given = statement.name, self.request.overrides.get(statement.name)
        if given is not None:
            other = given.text if type(value) is str and given.text is not None else given.value
            if type(value) is tuple and len(value) == 3 and type(other) is List and other.count == 3:
                other = sequences.group(*other.items)  # three numbers from Python come as a list
            if other is None or values.kind_of(other) != values.kind_of(value):
                shown = shortened(given.text or values.brief(other or 0.0))
                message = f"'{name}' is {values.kind_of(value)}, so it cannot be set to {shown}"
                raise SceneError(message, statement.span, "give it a value of the same kind as the one here.")
            value = _fresh(values.number(other) if type(value) is float and math.isfinite(value) else other)
        if bounds and statement.bounds:
            assert isinstance(bounds.items, Range)
            low, high = sorted((bounds.items.first, bounds.items.last))
            if type(value) is not float or not low <= value <= high:
                hint = f"give it a number from {values.brief(low)} to {values.brief(high)}, or change the range."
                raise SceneError(f"'{name}' cannot be {values.brief(value)}", statement.bounds.span, hint)
            step = abs(bounds.items.step) if statement.bounds.step else None
            self.parameters.append(Parameter(name, value, low, high, step))
        self.last_param = value
        return value


def _canvas(size: tuple[int, int], settings: Settings) -> Canvas:
    width, height = size
    origin, zoom = settings.get("origin", "bottom-left"), settings.get("zoom", 1)
    limits.check_picture(width * zoom, height * zoom, "the zoomed canvas", "use a smaller zoom.")
    y_up = settings.get("y", "down" if origin == "top-left" else "up") == "up"
    if origin == "center":
        x_min, y_min = -(width // 2), -(height // 2)
    else:
        x_min, y_min = 0, 0 if y_up == (origin == "bottom-left") else 1 - height
    background = settings.get("background", colors.WHITE)
    background = background if background >> 24 > 0 else colors.CLEAR
    box = Box(x_min, y_min, x_min + width - 1, y_min + height - 1)
    return Canvas(box, y_up, background, zoom, "grid" in settings, "axes" in settings)


def _fresh(value: Value) -> Value:
    """A copy, so that what one frame does to a list is not seen by the next."""
    if type(value) is Dict:
        return Dict({key: _fresh(inner) for key, inner in value.entries.items()})
    if type(value) is not List:
        return value
    return List(value.items, value.lease) if type(value.items) is Range else List(list(map(_fresh, value.items)))
