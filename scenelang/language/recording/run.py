"""What is kept while one frame runs, and the statements that are about the whole frame."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, assert_never

from scenelang.base import colors, limits
from scenelang.base.diagnostics import SceneError, Source, printable
from scenelang.base.phrases import shortened
from scenelang.language.runtime import sequences, values
from scenelang.language.runtime.lists import List, Range
from scenelang.language.runtime.memo import Memo
from scenelang.language.runtime.meter import Meter
from scenelang.language.runtime.randomness import Dice
from scenelang.language.runtime.values import Value
from scenelang.language.syntax import nodes
from scenelang.model.geometry import Box
from scenelang.model.scene import Canvas, Scene, Timing
from scenelang.model.transforms import IDENTITY, Placement

from .comparisons import Compared, scene_items
from .recorder import Recorder, RowLayout
from .stage import Settings, Stage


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


class RunRequest(NamedTuple):
    """What a frame is run with."""

    overrides: Mapping[str, Override] = {}
    frame: int = 0
    presses: Sequence[int] = ()
    max_steps: int | None = None
    is_quiet: bool = False  # whether `print` is left out
    progress: Callable[[float], None] | None = None
    keeps_working: bool = False  # whether each shape notes its transforms, for a trace


class Run:
    def __init__(self, source: Source, request: RunRequest, layouts: list[RowLayout]) -> None:
        self.source = source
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
        self.compared: list[Compared] = []
        self.presses: List | None = None  # until the scene reads them
        self.memo = Memo()
        self.array_credit: dict[nodes.For, int] = {}
        """For each loop that has been tried on arrays, the work that this has saved so far."""

    def scene(self) -> Scene:
        self.recorder.flush()
        self.recorder.maker.radians.warn(self.source, self.timing is not None)
        self.recorder.maker.grey.warn(self.source)
        return Scene(scene_items(self.recorder.tables, self.compared, self.source.text), self.canvas, self.timing)

    def value_of(self, name: str) -> Value | None:
        """`frame`, `frames`, `presses`, `width` or `height`, or None if it is not known yet."""
        frame = self.request.frame
        if name == "frame":
            return float(frame)
        if name == "presses":
            self.presses = self.presses or List([float(n) for n in sorted(set(self.request.presses)) if n <= frame])
            return self.presses
        if name == "frames":
            return self.timing and float(self.timing.frames)
        return self.canvas and float(self.canvas.box.width if name == "width" else self.canvas.box.height)

    def print(self, *shown: Value) -> None:
        line = " ".join(values.as_text(value, quotes=True) for value in shown)
        self.meter.handle(len(line))
        if not self.request.is_quiet:
            self.recorder.print("\n".join(map(printable, line.split("\n"))))

    def refuse_second(self, kind: nodes.Declared) -> None:
        """Make sure that a `canvas` or a `frames` statement may come now."""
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
            case "frames":
                self.timing = Timing(operand, settings.get("fps", 30.0))
            case "seed":
                self.dice.go_to(operand)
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
            value = _fresh(other)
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
    if type(value) is not List:
        return value
    return List(value.items, value.lease) if type(value.items) is Range else List(list(map(_fresh, value.items)))
