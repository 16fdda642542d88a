"""Hold the pixels of someone's own program against a scene."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from functools import cached_property
from typing import Any

from scenelang.algorithms.steps import Pixel
from scenelang.base import colors
from scenelang.base.diagnostics import SceneError
from scenelang.base.phrases import counted
from scenelang.document.model import Block, Document, Figure, Heading, Paragraph
from scenelang.document.prose import Advice, Formula, Phrase, joined, said
from scenelang.export.look import Caption, Look
from scenelang.model.geometry import Box, Flood
from scenelang.model.scene import Canvas, Scene, shapes_of
from scenelang.model.shapes import Contest, Entrant, Shape
from scenelang.raster.pipeline import painter
from scenelang.raster.pipeline.comparison import tally
from scenelang.raster.pipeline.measuring import measure
from scenelang.raster.pipeline.painter import Rendering
from scenelang.raster.pixels.batch import view_of
from scenelang.raster.pixels.framebuffer import Framebuffer
from scenelang.raster.pixels.grid import Grid
from scenelang.renderer import Renderer
from scenelang.study.compare.comparing import Study, without_words
from scenelang.study.compare.reporting import MOST_LISTED
from scenelang.study.diagnosis.diagnosing import diagnose
from scenelang.study.diagnosis.explanations import Findings, findings
from scenelang.study.diagnosis.labs import corners
from scenelang.study.diagnosis.labs.corners import Printed
from scenelang.study.diagnosis.labs.tasks import Task, tasks_of
from scenelang.study.diagnosis.observations import MOST_SEARCHED, Observation, strokes_of
from scenelang.study.naming import capitalized, in_common
from scenelang.study.outlines import as_set, columns, covered
from scenelang.study.report import as_cause
from scenelang.study.trace.step_table import TableLayout
from scenelang.study.trace.tracing import trace_shapes
from scenelang.study.wording import described, pixel

from .closeness import closeness, description
from .reading.pixel_lists import Answer
from .wrong_step import first_wrong_step

TRY_A_TRACE = Advice("Compare your steps with those of 'scenelang trace'.")

_MOST_CORNERS = 60
_FIGURE_REACH = 300  # how far outside the scene the figure goes to show stray pixels


class Expected:
    """What a scene draws, ready to have any number of answers held against it."""

    def __init__(self, renderer: Renderer, frame: int = 0) -> None:
        self.source, self._renderer, self._frame = renderer.source, renderer, frame
        self.scene, self.framebuffer, tallies = renderer.render(_even_if_all_is_clipped(renderer, frame))
        with self.source.reporting():
            if tallies:
                hint = "keep the one algorithm that your program uses."
                raise SceneError("an answer cannot be checked against a comparison", tallies[0].contest.span, hint)
            self.shapes = list(shapes_of(self.scene.items))
            self.pixels = as_set(self.framebuffer.drawn(), self.framebuffer)
            self.strokes = [stroke for shape in self.shapes for stroke in strokes_of(shape)]
            has_flood = any(isinstance(shape.geometry, Flood) for shape in self.shapes)
            self.is_large = max(len(self.pixels), sum(stroke.length for stroke in self.strokes)) > MOST_SEARCHED
            if has_flood or self.is_large:
                self.strokes, self.rest = [], self.pixels
            else:
                others = [shape for shape in self.shapes if not strokes_of(shape)]
                self.rest = self.pixels & as_set(covered(others, self.framebuffer, with_fill=True), self.framebuffer)

    @cached_property
    def tasks(self) -> list[Task]:
        """The clipping and the transforms in it, if they are few enough to be a lab's."""
        if len(self.shapes) > _MOST_CORNERS:
            return []
        scene = self._renderer.run(self._frame, is_quiet=True, keeps_working=True).scene
        tasks = list(tasks_of(list(shapes_of(scene.items))))
        return tasks if sum(len(task.given) for task in tasks) <= _MOST_CORNERS else []


def _even_if_all_is_clipped(renderer: Renderer, frame: int) -> Scene:
    """That nothing is left is an answer too."""
    scene = renderer.scene(frame)
    first = next(shapes_of(scene.items), None)
    with renderer.source.reporting():
        if not scene.canvas and first and first.style.clips and not measure(scene.items, renderer.max_steps, None):
            return scene._replace(canvas=Canvas(Box(*first.style.clips[0].box[:2] * 2), True, colors.WHITE))
    return scene


class CheckReport(Study):
    """One answer, held against its scene. As a picture it shows the difference."""

    printed_corners: Sequence[Printed] = ()
    closing: Sequence[str] = ()  # what the marker adds

    def __init__(self, expected: Expected, answer: Answer) -> None:
        self.source, self.expected = expected.source, expected
        shapes, framebuffer = expected.shapes, expected.framebuffer
        self._answer = answer
        with self.source.reporting():
            self.missing = sorted(expected.pixels - answer.pixels)
            self.extra = sorted(
                answer.pixels - expected.pixels - _beyond_the_canvas(answer.pixels, shapes, framebuffer)
            )
            self.match = not (self.missing or self.extra)
            self.first_wrong_step: dict[str, Any] | None = None
            if self.missing and len(shapes) == 1 and expected.strokes:
                traces = trace_shapes([(shapes[0], None)], self.source, TableLayout())
                self.first_wrong_step = first_wrong_step(traces, set(self.missing), set(self.extra))
        near = self.exact_share, self.largest_distance = closeness(expected.pixels, self.missing, self.extra)
        self.description = description(shapes, self.missing, self.extra, near, self.first_wrong_step)

    @cached_property
    def findings(self) -> Findings:
        return findings([]) if self.match else diagnose([self.observation])

    @property
    def observation(self) -> Observation:
        expected, (pixels, order, printed_d, _) = self.expected, self._answer
        window, crops = expected.framebuffer.window, expected.scene.canvas is not None
        return Observation(
            expected.strokes, expected.rest, pixels, order, printed_d, window, crops, self.source.text, expected.shapes
        )

    @cached_property
    def rendering(self) -> Rendering:
        return difference(self.expected, self.expected.pixels, self._answer.pixels, self.extra)

    def __repr__(self) -> str:
        return f"<scenelang.Check: {self._summary()}>"

    def _summary(self) -> str:
        count = len(self.expected.pixels)
        if self.match:
            return f"The answer matches the scene: {counted(count, 'pixel')}, none missing and none extra."
        missing, extra = counted(len(self.missing), "pixel"), len(self.extra)
        return f"The answer differs: it lacks {missing} of the scene's {count:,}, and has {extra:,} extra."

    def facts(self) -> dict[str, Any]:
        return {
            "match": self.match,
            "missing": self.missing,
            "extra": self.extra,
            "first_wrong_step": self.first_wrong_step,
            "description": self.description,
            "exact_share": self.exact_share,
            "largest_distance": self.largest_distance,
        }

    def data(self) -> dict[str, Any]:
        return self.facts() | {
            "explanations": list(map(asdict, self.findings.explanations)),
            "telling_input": self.findings.telling_input,
        }

    def _causes(self) -> list[str]:
        if self.match or self.findings.explanations:
            return self.findings.lines()
        if not self._answer.pixels:
            return ["No known cause: an empty answer tells nothing. Check that your program wrote to this file."]
        if self.expected.is_large:
            return ["No known cause was found, but this scene is too large to try them all. Check one small shape."]
        return ["No known cause gives exactly this answer.", TRY_A_TRACE]

    def differences(self) -> list[Paragraph]:
        lists = []
        for name, pixels in ("Missing", self.missing), ("Extra", self.extra):
            if pixels:
                shown = joined((Formula(pixel(*one)) for one in pixels[:MOST_LISTED]), "  ")
                more = f" and {len(pixels) - MOST_LISTED:,} more" if len(pixels) > MOST_LISTED else ""
                lists.append(said("{name}: {shown}{more}", name=name, shown=shown, more=more))
        step = [_with_formulas(self.first_wrong_step["message"])] if self.first_wrong_step else []
        return [] if self.match else [Paragraph(lists), Paragraph([self.description, *step])]

    @property
    def subject(self) -> str:
        shapes = self.expected.shapes
        if len(shapes) != 1:
            return "the answer against the scene"
        return said("{it}, clipped" if shapes[0].style.clips else "{it}", it=in_common(shapes[0]))

    def figure(self, look: Look) -> Figure:
        return Figure(lambda room: without_words(self._close_up(look), look, room), "The answer against the scene")

    def document(self, look: Look) -> Document:
        differences = self.differences()
        blocks: list[Block] = [
            Heading(capitalized(self.subject), in_terminal=""),
            Paragraph([self._summary(), *(differences[0].lines if differences else [])]),
            *differences[1:],
            Paragraph(list(map(as_cause, self._causes()))),
            Paragraph(self.closing),
            self.figure(look),
        ]
        return Document(self.expected.scene.title, "Check", blocks)

    def _captions(self) -> list[Caption]:
        (result,), shapes = self.rendering.tallies, self.expected.shapes
        title = described(shapes[0]) if len(shapes) == 1 else "The answer against the scene"
        causes = (line for line in self._causes()[:2] if line and not isinstance(line, Advice))
        return [Caption(result, [title, self._summary(), *causes])]


class Series:
    """Several runs of one program, explained together."""

    def __init__(self, checks: Iterable[CheckReport]) -> None:
        self.checks = list(checks)
        self.match = all(check.match for check in self.checks)
        if self.match or len(self.checks) == 1:
            self.findings = self.checks[0].findings
        elif all(check.printed_corners for check in self.checks):
            tasks = [task for check in self.checks for task in check.expected.tasks]
            printed = [corner for check in self.checks for corner in check.printed_corners]
            self.findings = findings(corners.theories(tasks, printed, is_rejected=False))
        else:
            self.findings = diagnose([check.observation for check in self.checks])


def _with_formulas(message: str) -> str:
    """Its pixels and its d."""
    pieces = re.split(r"(-?\d+,-?\d+|\bd = -?\d+(?:\.\d+)?)", message)
    return Phrase(Formula(piece) if number % 2 else piece for number, piece in enumerate(pieces))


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


def difference(expected: Expected, due: set[Pixel], answer: set[Pixel], extra: list[Pixel]) -> Rendering:
    drawn = expected.framebuffer
    reach = drawn.window.grown(_FIGURE_REACH)
    near = [one for one in extra if reach.holds(*one)]
    # The figure closes in on what is drawn, however large the canvas is.
    window = Box.around([*due, *near] or [drawn.window[:2]])
    framebuffer = Framebuffer(window, drawn.y_up, colors.WHITE)
    sets = due, (answer & due).union(near)
    sides = Entrant("missing: only in the scene", tuple(expected.shapes)), Entrant("extra: only in the answer", ())
    result = tally(Contest(sides, (0, 0)), [framebuffer.offset(*columns(pixels)) for pixels in sets], framebuffer)
    result.paint(framebuffer)
    return Rendering(expected.scene._replace(canvas=None), framebuffer, [result])
