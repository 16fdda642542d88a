"""Run a student's own program on revealing inputs. Only the command does this, and only when it is told to."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import DEFAULTS, Choice
from scenelang.algorithms.own import Numbers
from scenelang.base.diagnostics import SceneError, Source, printable
from scenelang.base.phrases import shortened
from scenelang.language.program import Program, read_algorithm
from scenelang.renderer import Renderer
from scenelang.study.check.checking import CheckReport, Expected
from scenelang.study.check.reading.pixel_lists import Answer
from scenelang.study.check.submissions import with_start
from scenelang.study.check.views import View
from scenelang.study.diagnosis import inputs
from scenelang.study.diagnosis.programs import Stroke

from . import fixed
from .feeding import ORDERS, Order, numbers_of, words_for
from .outputs import Lab, Output
from .probing import Manner, places_of, probe
from .processes import text_of

MOST_HANGS = 3
_MARGIN = 10
_OF_ROUNDS = {"polar": r"\bcos\b", "cartesian": r"sqrt *\([^;\n]*-", "midpoint": "bres|mid.?point|中点"}
_SIGNS_IN_SOURCE = {
    Family.LINE: {"dda": "(?<!a)dda|数值微分|цда", "bresenham": "bres|брезен", "midpoint": "mid.?point|中点"},
    Family.CIRCLE: _OF_ROUNDS,
    Family.ELLIPSE: _OF_ROUNDS,
}


class TrialRun(NamedTuple):
    typed: str
    scene: str
    stroke: Stroke
    check: CheckReport | None
    problem: str | None = None
    detail: str = ""

    @property
    def is_right(self) -> bool:
        return bool(self.check and self.check.match)


def algorithm_for(shape: Family, using: str | None) -> Choice | None:
    """What --using says."""
    if not using:
        return None
    choices = read_algorithm(using)
    if shape not in choices:
        hint = "'scenelang algorithms' lists those that can."
        raise SceneError(f"'{shortened(using)}' cannot draw a {shape}", hint=hint)
    return choices[shape]


class Trial:
    """All the runs of one program."""

    def __init__(
        self,
        lab: Lab,
        name: str,
        shape: Family,
        using: Choice | None,
        order: Order | None,
        progress: Callable[[float], None],
    ) -> None:
        self.name, self.shape = name, shape
        self.using = using or _named_in(lab.source, shape)
        self.manner = manner = probe(lab, shape, order)
        self.runs: list[TrialRun] = []
        self.untried = 0
        self.has_fractions = False
        self.is_guessed = False  # whether a fixed shape is known only from its pixels
        if manner.fixed:
            self._of_fixed(manner.fixed, lab.source)
            return
        tried = list(dict.fromkeys(_inputs(shape, manner)))
        for numbers in tried:
            words = words_for(shape, manner.order, numbers)
            self.runs.append(self._of_output(numbers, " ".join(words), lab.run(manner.layout.typed(words))))
            progress(len(self.runs) / len(tried))
            if sum(run.problem == "hang" for run in self.runs) == MOST_HANGS:
                self.untried = len(tried) - len(self.runs)
                break

    def _of_fixed(self, output: Output, source: str) -> None:
        places = places_of(self.manner, output, self.shape)
        for numbers, view, some, is_in_source in fixed.shapes_in(places, self.shape, source):
            self.manner = self.manner._replace(view=view)
            self.runs.append(self._of_output(numbers, "", output, None if len(some) == len(places) else some))
            self.is_guessed |= not is_in_source

    def _of_output(self, numbers: Numbers, typed: str, output: Output, part: Sequence[Any] | None = None) -> TrialRun:
        scene = inputs.statement(self.shape, numbers) + (f" using {self.using.label}" if self.using else "")
        run = TrialRun(typed, scene, inputs.stroke(self.using or DEFAULTS[self.shape], numbers), None)
        if output.problem and output.detail != self.manner.last_words:
            return run._replace(problem=output.problem, detail=output.detail)
        expected = Expected(Renderer(Program(Source(scene))))
        try:
            answer = self.manner.answer(output, expected.framebuffer) if part is None else Answer(set(part), part)
        except SceneError as error:
            line = text_of(output.printed).splitlines()[error.line - 1 :][:1] if error.line else []
            detail = ": ".join([error.message, *(printable(shortened(shown, 60)) for shown in line)])
            return run._replace(problem="unreadable output", detail=detail)
        if answer.order:
            answer = self._in_scene(answer, run.stroke, self.manner.view)
        return run._replace(check=CheckReport(expected, with_start(expected, answer, self.name)))

    def _in_scene(self, answer: Answer, stroke: Stroke, view: View) -> Answer:
        """A mark at the centre is no part of a round shape."""
        self.has_fractions |= not all(
            scale.holds(values) for scale, values in zip(view.scales, zip(*answer.order, strict=True), strict=True)
        )
        order = view.pixels(answer.order)
        if stroke.is_round and min(stroke.numbers) > 0 and order.count(stroke.centre) == 1:
            order.remove(stroke.centre)
        return answer._replace(pixels=set(order), order=order)


def _named_in(source: str, shape: Family) -> Choice | None:
    """The algorithm that the source has signs of, if there is only one."""
    names = [name for name, pattern in _SIGNS_IN_SOURCE[shape].items() if re.search(pattern, source, re.IGNORECASE)]
    return Choice(shape, names[0]) if len(names) == 1 else None


def _inputs(shape: Family, manner: Manner) -> Iterator[Numbers]:
    """Without what the program does not read, and on the screen if it has one."""
    stays_positive = (
        manner.is_screen and not manner.view.offset[0] and len(set(manner.order) & set(ORDERS[shape][0])) > 2
    )
    for numbers in inputs.NUMBERS[shape]:
        if shape is Family.LINE and "x0" not in manner.order:
            numbers = 0, 0, numbers[2] - numbers[0], numbers[3] - numbers[1]
        numbers = numbers_of(shape, manner.order, words_for(shape, manner.order, numbers))
        places, radii = (numbers, ()) if shape is Family.LINE else (numbers[:2], numbers[2:])
        lowest = min(places) - max(radii, default=0)
        shift = -(lowest // _MARGIN) * _MARGIN if stays_positive and lowest < 0 else 0
        yield *(place + shift for place in places), *radii
