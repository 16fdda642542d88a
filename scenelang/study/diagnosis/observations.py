"""What is to be explained: a scene as calls of a student's routines, and the pixels that those drew."""

from collections.abc import Sequence
from typing import NamedTuple

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import Choice
from scenelang.algorithms.steps import Pixel
from scenelang.base import colors
from scenelang.model.geometry import Box, Dot, Ellipse, Straight, sides
from scenelang.model.shapes import Shape
from scenelang.raster.pixels.grid import Grid
from scenelang.study.outlines import as_set, covered

from .loops import textbook
from .loops.ellipses import ELLIPSES
from .programs import Imitation, Stroke, endings, right_mirrors

MOST_SEARCHED = 20_000
"""Pixels in a scene whose algorithms are searched."""


class Observation(NamedTuple):
    """A scene, and what the student's program drew for it."""

    strokes: list[Stroke]
    rest: set[Pixel]  # what the scene draws besides
    answer: set[Pixel]
    order: Sequence[Pixel]  # if they were printed
    printed_d: Sequence[float]
    window: Box
    crops: bool  # whether the answer may lack what lies outside the window
    text: str
    shapes: Sequence[Shape] = ()

    def pixels_of(self, shapes: Sequence[Shape], with_fill: bool = True) -> set[Pixel]:
        grid = Grid(self.window, y_up=True)
        return as_set(covered(shapes, grid, with_fill), grid)

    @property
    def is_one_stroke(self) -> bool:
        return len(self.strokes) == 1 and not self.rest

    @property
    def is_sound(self) -> bool:
        """Whether one shape is drawn as some book draws it: with any rule for ties, or for an ellipse's regions."""
        if not self.is_one_stroke:
            return False
        (stroke,) = self.strokes
        if stroke.using.family is Family.LINE:
            columns = nearest_to_line(*stroke.numbers)
            return len(self.answer) == len(columns) and all(column & self.answer for column in columns)
        programs = [right_program(stroke.using), *(_BOOKS_ELLIPSES if stroke.using.family is Family.ELLIPSE else ())]
        return any(program.draw(stroke) == self.answer for program in programs)


def nearest_to_line(x0: int, y0: int, x1: int, y1: int) -> list[set[Pixel]]:
    """For each step along it, the nearest pixel, or at a tie both."""
    steps = max(abs(x1 - x0), abs(y1 - y0))

    def nearest(start: int, end: int, done: int) -> set[int]:
        twice = 2 * (end - start) * done
        return {start + (twice + steps) // (2 * steps), start - (steps - twice) // (2 * steps)} if steps else {start}

    return [{(x, y) for x in nearest(x0, x1, done) for y in nearest(y0, y1, done)} for done in range(steps + 1)]


def strokes_of(shape: Shape) -> list[Stroke]:
    """The shape as calls of one routine, or none if it has more to it than its algorithm's pixels."""
    geometry, style = shape.geometry, shape.style
    if not shape.is_bare or shape.color == colors.NONE or style.using.own or style.using.algorithm.is_antialiased:
        return []
    if isinstance(geometry, Straight):
        return [Stroke(style.using, p + q) for p, q in sides(geometry)]
    if isinstance(geometry, Ellipse) and geometry.sector is None:
        return [Stroke(style.using, geometry[2:4], geometry[:2])]
    return [Stroke(style.using, geometry)] if isinstance(geometry, Dot) else []


def right_program(using: Choice) -> Imitation:
    loop = textbook.loops(using)[0]
    mirrors, ending = right_mirrors(loop.mirrors), endings(using.family, loop.mirrors)[0]
    return Imitation(
        loop,
        loop.habits[0].parts,
        ending._replace(
            closes=using.option("tips") == "closed" or (using.family, using.name) == ("ellipse", "bresenham")
        ),
        mirrors,
        mirrors,
    )


_BOOKS_ELLIPSES = [
    Imitation(ELLIPSES[0], {**ELLIPSES[0].parts, **habit.parts}, ending, right_mirrors(4), right_mirrors(4))
    for habit in ELLIPSES[0].habits
    for ending in endings(Family.ELLIPSE, 4)[:2]
]
