"""Hold the pixels of someone's own program against a scene."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from typing import Any

from .. import colors
from ..algorithms.steps import Pixel
from ..diagnostics import SceneError, counted
from ..display_list import shapes_of
from ..export.look import Caption
from ..film import Film
from ..raster import painter
from ..raster.batch import view_of
from ..raster.comparison import tally
from ..raster.framebuffer import Framebuffer
from ..raster.grid import Grid
from ..raster.painter import Rendering
from ..scene import Box, Contender, Contest, Flood, Shape
from .comparing import MOST_LISTED, Study
from .diagnosis import Search, strokes_of
from .outlines import as_set, columns, covered
from .tracing import trace_shapes
from .wording import described, pixel
from .wrong_step import first_wrong_step

_MOST_SEARCHED = 20_000  # pixels; each guess has to draw them all
_FIGURE_REACH = 300  # how far outside the scene the figure goes to show stray pixels


@dataclass(frozen=True)
class Explanation:
    kind: str
    message: str


class Check(Study):
    """What `check` found. As a picture it shows the difference."""

    match: bool
    missing: list[Pixel]
    """The scene's pixels that the answer lacks."""
    extra: list[Pixel]
    """The answer's pixels that the scene does not set."""
    explanations: list[Explanation]
    first_wrong_step: dict[str, Any] | None
    """For a single shape: the `step` (counted from 0), its pixel `x` and `y`, the deciding `d`, and a `message`."""

    def __init__(self, film: Film, read_answer: Callable[[Framebuffer], set[Pixel]], frame: int = 0) -> None:
        self._source = film.source
        scene, framebuffer, tallies = film.render(film.scene(frame))
        answer = read_answer(framebuffer)
        with self._source.reporting():
            if tallies:
                hint = "keep the one algorithm that your program uses."
                raise SceneError("an answer cannot be checked against a comparison", tallies[0].contest.span, hint)
            shapes = list(shapes_of(scene.items))
            expected = as_set(framebuffer.drawn(), framebuffer)
            self._count = len(expected)
            self.missing = sorted(expected - answer)
            self.extra = sorted(answer - expected - _beyond_the_canvas(answer, shapes, framebuffer))
            self.match = not (self.missing or self.extra)
            self.explanations, self.first_wrong_step = [], None
            self._searched = True
            if not self.match:
                self._diagnose(shapes, expected, answer, framebuffer, scene.canvas is not None)
            self._rendering = _difference(Rendering(scene, framebuffer, []), shapes, expected, answer, self.extra)

    def _diagnose(
        self, shapes: list[Shape], expected: set[Pixel], answer: set[Pixel], drawn: Framebuffer, crops: bool
    ) -> None:
        strokes = [stroke for shape in shapes for stroke in strokes_of(shape)]
        self._searched = max(len(expected), sum(stroke.length for stroke in strokes)) <= _MOST_SEARCHED
        if self._searched and not any(isinstance(shape.geometry, Flood) for shape in shapes):
            others = [shape for shape in shapes if not strokes_of(shape)]
            rest = expected & as_set(covered(others, drawn, with_fill=True), drawn)
        else:
            strokes, rest = [], expected
        search = Search(strokes, frozenset(rest), frozenset(answer), drawn.window, crops)
        self.explanations = [Explanation(*found) for found in search.explanations()]
        if len(shapes) == 1 and strokes:
            traces = trace_shapes(shapes, self._source)
            self.first_wrong_step = first_wrong_step(traces, set(self.missing), set(self.extra))

    def __bool__(self) -> bool:
        return self.match

    def __repr__(self) -> str:
        return f"<scenelang.Check: {self._summary()}>"

    def _summary(self) -> str:
        if self.match:
            return f"The answer matches the scene: {counted(self._count, 'pixel')}, none missing and none extra."
        missing, extra = counted(len(self.missing), "pixel"), len(self.extra)
        return f"The answer differs: it lacks {missing} of the scene's {self._count:,}, and has {extra:,} extra."

    def _data(self) -> object:
        data = {key: getattr(self, key) for key in ("match", "missing", "extra", "first_wrong_step")}
        return data | {"explanations": [asdict(explanation) for explanation in self.explanations]}

    def _causes(self) -> list[str]:
        if self.match or self.explanations:
            return [f"{explanation.message} [{explanation.kind}]" for explanation in self.explanations]
        if not self.extra and len(self.missing) == self._count:
            return ["No known cause: the answer has no pixels at all. Check that your program wrote to this file."]
        if self._searched:
            return ["No known cause gives exactly these pixels. Compare your steps with those of 'scenelang trace'."]
        return ["No known cause was found, but this scene is too large to try them all. Check one small shape."]

    def _report(self) -> str:
        lines = [self._summary()]
        for name, pixels in ("Missing", self.missing), ("Extra", self.extra):
            if pixels:
                more = f" and {len(pixels) - MOST_LISTED:,} more" if len(pixels) > MOST_LISTED else ""
                lines.append(f"{name}: {'  '.join(pixel(*one) for one in pixels[:MOST_LISTED])}{more}")
        if self.first_wrong_step:
            lines += ["", self.first_wrong_step["message"]]
        return "\n".join(lines + [part for cause in self._causes() for part in ("", cause)]) + "\n"

    def _captions(self) -> list[Caption]:
        (result,) = self._rendering.tallies
        shapes = result.contest.contenders[0].shapes
        title = described(shapes[0]) if len(shapes) == 1 else "The answer against the scene"
        return [Caption(result, [title, self._summary(), *self._causes()[:2]])]


def _beyond_the_canvas(answer: set[Pixel], shapes: list[Shape], framebuffer: Framebuffer) -> set[Pixel]:
    """The answer's pixels that are right, but that the canvas crops. A program may print them or not."""
    outside = {one for one in answer if not framebuffer.window.holds(*one)}
    window = Box.around(outside).overlap(framebuffer.window.grown(8192)) if outside else None
    if window is None:
        return set()
    grid, near = Grid(window, framebuffer.y_up), [one for one in outside if window.holds(*one)]
    spans, offsets = painter.covered(shapes, view_of(grid)), grid.offset(*columns(near))
    is_right = spans.start.searchsorted(offsets, "right") > (spans.start + spans.lengths).searchsorted(offsets, "right")
    return as_set(offsets[is_right], grid)


def _difference(
    rendering: Rendering, shapes: list[Shape], expected: set[Pixel], answer: set[Pixel], extra: list[Pixel]
) -> Rendering:
    scene, drawn, _ = rendering
    reach = drawn.window.grown(_FIGURE_REACH)
    near = [one for one in extra if reach.holds(*one)]
    # The figure closes in on what is drawn, however large the canvas is.
    window = Box.around([*expected, *near] or [drawn.window[:2]])
    framebuffer = Framebuffer(window, drawn.y_up, colors.WHITE)
    sets = expected, (answer & expected).union(near)
    contest = Contest(
        (Contender("missing: only in the scene", tuple(shapes)), Contender("extra: only in the answer", ())), (0, 0)
    )
    result = tally(contest, [framebuffer.offset(*columns(pixels)) for pixels in sets], framebuffer)
    result.paint(framebuffer)
    return Rendering(scene._replace(canvas=None), framebuffer, [result])
