"""Run the readable algorithms on a scene's shapes, and keep their steps."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import assert_never

import numpy as np

from scenelang.algorithms import ellipses
from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import DEFAULTS, Choice
from scenelang.algorithms.clipping import without_repeats
from scenelang.algorithms.own import Numbers
from scenelang.algorithms.steps import Pixel, Remainder, Setup, Step
from scenelang.base import colors, limits
from scenelang.base.diagnostics import SceneError, Source, placed
from scenelang.document.prose import Advice, said
from scenelang.model.geometry import (
    Box,
    BoxedEllipse,
    Curve,
    Dot,
    Ellipse,
    Flood,
    Polygon,
    Polyline,
    Rect,
    RoundedRect,
    SlantedEllipse,
    SlantedRoundedRect,
    Straight,
    Text,
    sector_of,
    sides,
)
from scenelang.model.shapes import Shape, calls_of, cut_line, cut_polygon
from scenelang.model.style import Style
from scenelang.raster.geometry import ideal
from scenelang.raster.geometry.round_outlines import POLAR
from scenelang.raster.pixels.grid import Grid
from scenelang.raster.shapes import curves
from scenelang.study.naming import ExactPoints, angles
from scenelang.study.outlines import covered
from scenelang.study.wording import pixel

from . import cutting, own_steps
from .blending import USUAL, Blending
from .commentary import commented
from .cutting import Cut
from .floods import Region
from .matrices import Working
from .remarks import Formulas, Remark
from .step_table import Side, StepTable, TableLayout

_DETAILED_STEPS = 10_000  # later ones are never drawn, and keep only their columns, to save memory

Convention = tuple[str, str]
"""An option and its value, for the algorithms that have it."""

_SCANLINE = Choice(Family.FILL, "scanline")
_BY_EDGES = Choice(Family.CLIP, "sutherland_hodgman")  # which cuts every polygon
_WALKED_PART = {
    8: "one octant, mirrored eight ways",
    4: "one quadrant, mirrored four ways",
    2: "the upper half, mirrored in the x axis",
    1: "the whole turn",
}


def trace_shapes(
    shapes: Iterable[tuple[Shape, Region | None]],
    source: Source,
    layout: TableLayout,
    most_rows: int = limits.TRACE_ROWS,
    convention: Convention | None = None,
) -> list[StepTable]:
    tracer = _Tracer(source, most_rows, layout)
    for shape, region in shapes:
        try:
            tracer.add(_in_convention(shape, *convention) if convention else shape, region)
        except SceneError as error:
            raise placed(error, shape.span) from None
    return tracer.tables


class _Tracer:
    def __init__(self, source: Source, most_rows: int, layout: TableLayout) -> None:
        self.tables: list[StepTable] = []
        self._source, self._layout = source, layout
        hint = "trace a smaller shape, or pick one statement with --line."
        self._rows = limits.Allowance(most_rows, "rows in a trace", hint)

    def add(self, shape: Shape, region: Region | None) -> None:
        first, layout = len(self.tables), self._layout
        self._shape(shape, region)
        added, placement = self.tables[first:], shape.style.placement if shape.style.is_transformed else None
        if layout.is_exercise and layout.at and shape.style.kind == "curve":
            placement = None  # its points are what is asked for
        has_using = "using" in self._source.text[slice(*shape.span)] or shape.style.using not in DEFAULTS.values()
        for table in added:
            table.whole, table.opens, table.names_algorithm = shape, table is added[0], has_using
            table.working = placement and Working(shape, placement, layout.vectors == "row", layout.fractions)
        if layout.is_exercise and added and (placement or added[0].cut):  # what follows would give the answer away
            self.tables[first:] = [table for table in added if table.cut] or added[:1]

    def _shape(self, shape: Shape, region: Region | None) -> None:
        geometry, using, left_out = shape.geometry, shape.style.using, self._left_out(shape)
        match geometry:
            case Dot():
                self._record(shape, using, left_out, commented(using, *geometry))
            case Polyline() | Polygon() | Rect():
                self._straight(shape, geometry)
            case Ellipse() if using.own:
                self._own(shape, left_out, *calls_of(shape))
            case Ellipse(x, y, a, b):
                self._rows.foresee(_fewest_rows(using, a, b))
                walked = _WALKED_PART[using.algorithm.mirrors]
                part = said("Rows list {walked}, relative to the centre ${centre}$.", walked=walked, centre=pixel(x, y))
                self._record(shape, using, [part, *left_out], commented(using, *using.radii(a, b)))
            case BoxedEllipse(box):
                note = (
                    "The box has a side of even length, so the midpoint algorithm works round a centre between pixels."
                )
                self._list(shape, "midpoint", "x y", note, self._round_a_box(shape, box))
            case RoundedRect(box):
                note = "Each corner is a quadrant of the midpoint algorithm, as for a circle of that radius."
                self._list(shape, "midpoint", "x y", note, self._round_a_box(shape, box))
            case Curve() if values := self._values_of_t(using):
                self._blend(shape, Blending(shape, geometry, values))
            case Curve(control) if using.algorithm.construction:
                self._rows.foresee(math.comb(len(control), 2))
                self._record(shape, using, [], commented(using, control))
            case Curve() | SlantedEllipse() | SlantedRoundedRect():
                note = "Each row is the pixel nearest a place where the curve crosses a row or a column."
                name = using.label if isinstance(geometry, Curve) else "parametric"
                self._list(shape, name, "x y t", note, self._along_a_curve(shape))
            case Flood() if region:
                self._record(shape, using, [], commented(using, geometry, region(), shape.style.neighbors))
            case Flood() | Text():
                pass
            case _:
                assert_never(geometry)

    def _record(self, shape: Shape, using: Choice | None, notes: list[str], events: Iterable[Remark]) -> StepTable:
        table = StepTable(self._source.line_of(shape.span[0]), shape, using, self._layout)
        table.notes += notes
        self.tables.append(table)
        for event in events:
            match event:
                case Step():
                    self._rows.spend(1)
                    is_early = len(table.steps) < _DETAILED_STEPS
                    table.steps.append(event if is_early else event._replace(candidates=(), probe=None))
                case Setup():
                    table.setup |= event
                case Formulas():
                    table.formulas |= event
                case Remainder():
                    table.remainder = event
                case str():
                    table.notes += [] if isinstance(event, Advice) and self._layout.is_exercise else [event]
                case _:
                    assert_never(event)
        return table

    def _left_out(self, shape: Shape) -> list[str]:
        """How the picture differs from the rows. Of that, only an arc belongs to an exercise."""
        return ([] if self._layout.is_exercise else _what_the_style_changes(shape)) + _what_an_arc_keeps(shape)

    def _own(self, shape: Shape, notes: list[str], numbers: Numbers) -> None:
        walk = shape.style.using.function(numbers)
        self._rows.spend(len(walk.x))
        own_steps.fill(self._record(shape, shape.style.using, notes, []), walk, self._source)

    # Shapes for which no textbook has a table

    def _list(self, shape: Shape, name: str, header: str, note: str, steps: list[Step]) -> None:
        table = self._record(shape, None, [*self._left_out(shape), note], steps)
        table.algorithm, table.step_columns = name, header.split()

    def _values_of_t(self, using: Choice) -> Sequence[Fraction]:
        is_asked = self._layout.is_exercise and not using.algorithm.construction
        return (self._layout.at or USUAL * is_asked) if using.algorithm.blend else ()

    def _blend(self, shape: Shape, blending: Blending) -> None:
        notes = blending.meaning() + ([] if self._layout.blank else blending.working())
        table = self._record(shape, None, notes, blending.steps())
        table.algorithm, table.step_columns, table.is_blending = shape.style.using.label, blending.columns, True

    def _round_a_box(self, shape: Shape, box: Box) -> list[Step]:
        self._rows.foresee(box.width + box.height - 2)
        grid = Grid(box, y_up=True)
        thin = shape._replace(style=Style(shape.style.kind, shape.style.using), color=colors.BLACK, shades=((), ()))
        x, y = grid.coordinates(covered([thin], grid))
        around = np.angle(x + 1j * y - complex(box.x_min + box.x_max, box.y_min + box.y_max) / 2) % math.tau
        return [Step(int(x[i]), int(y[i])) for i in around.argsort(kind="stable")]

    def _along_a_curve(self, shape: Shape) -> list[Step]:
        path = ideal.flattened(shape._replace(style=shape.style._replace(samples=0)))
        self._rows.foresee(int(curves.distances(path)[-1]))
        walk = curves.walk(path, curves.EVERYWHERE)
        places = np.interp(walk.place, np.arange(len(path.t)), path.t).tolist()
        return [Step(x, y, (round(t, 4),)) for x, y, t in zip(walk.x.tolist(), walk.y.tolist(), places, strict=True)]

    # Straight shapes

    def _straight(self, shape: Shape, geometry: Straight) -> None:
        style, left_out = shape.style, self._left_out(shape)
        is_cut = style.kind != "rect" and any(clip.cutter for clip in style.clips)
        given = cutting.given_points(shape, geometry) if is_cut else []
        if is_cut and style.kind == "polygon":
            geometry = Polygon(tuple(without_repeats(cut_polygon(geometry.points, style.clips))))
            self._cut(shape, given, geometry.points)
            if not geometry.points:
                return
            shape = shape._replace(geometry=geometry)
        if isinstance(geometry, Polygon) and shape.fill != colors.NONE:
            self._rows.foresee(Box.around(geometry.points).height - 1)
            notes = left_out[:1] if style.samples else []
            self._record(shape, _SCANLINE, notes, commented(_SCANLINE, geometry.points, style.rule))
        all_sides = sides(geometry) if shape.color != colors.NONE else []
        for number, side in enumerate(all_sides, 1):
            first, ends = len(self.tables), list(side)
            if is_cut and style.kind == "line":
                ends = list(cut_line(side, style.clips))
                self._cut(shape._replace(geometry=Polyline(side)), given[number - 1 : number + 1], ends)
            if ends:
                self._walk(shape._replace(geometry=Polyline(tuple(ends))), left_out, *ends)
            for table in self.tables[first:] if all_sides[1:] else ():
                table.side = Side(number, len(all_sides), shape)

    def _walk(self, shape: Shape, notes: list[str], start: Pixel, end: Pixel) -> None:
        using, (x0, y0), (x1, y1) = shape.style.using, start, end
        self._rows.foresee(1 + max(abs(x1 - x0), 0 if using.option("axis") == "x" else abs(y1 - y0)))
        if using.own:
            self._own(shape, notes, (x0, y0, x1, y1))
        else:
            self._record(shape, using, notes, commented(using, x0, y0, x1, y1))

    def _cut(self, shape: Shape, given: ExactPoints, drawn: Sequence[Pixel]) -> None:
        layout, is_closed = self._layout, shape.style.kind == "polygon"
        cutters = [(clip, _BY_EDGES if is_closed else clip.cutter) for clip in shape.style.clips if clip.cutter]
        for number, (clip, cutter) in enumerate(cutters, 1):
            cut = Cut(given, cutting.window_of(clip), is_closed, is_later=number > 1)
            table = self._record(shape, cutter, [], cut.steps(cutter))
            given = table.remainder = Remainder(without_repeats(table.remainder) if is_closed else table.remainder)
            is_drawn = (number == len(cutters) or not given) and not shape.style.samples
            results = cut.results(given, drawn if is_drawn else None, layout.fractions)
            table.cut, table.results = cut, [] if layout.blank else results[:1] if layout.key else results
            if not given:
                return


def _fewest_rows(using: Choice, a: int, b: int) -> int:
    if using.function in POLAR:
        return ellipses.polar_count(ellipses.polar_step(a, b, using.option("step")))
    mirrors = using.algorithm.mirrors
    return 2 * a + 1 if mirrors == 2 else int(math.hypot(a, b) * 4 / mirrors) - 2


def _what_the_style_changes(shape: Shape) -> list[str]:
    notes = []
    if shape.style.samples:
        notes.append("This is the walk with hard edges; the picture samples the true shape instead.")
    elif shape.style.width > 1:
        notes.append("This is the one-pixel walk; the wide stroke is filled round the true curve.")
    if shape.style.dash:
        notes.append("The dashes keep only some of these pixels.")
    return notes


def _what_an_arc_keeps(shape: Shape) -> list[str]:
    sector, kind = sector_of(shape.geometry), shape.style.kind
    if sector is None:
        return []
    radii = ", and adds its two radii" * (kind == "pie")
    return [said("The {kind} keeps the pixels {angles}{radii}.", kind=kind, angles=angles(sector), radii=radii)]


def _in_convention(shape: Shape, name: str, value: str) -> Shape:
    using = shape.style.using
    if name not in using.algorithm.options or value not in using.algorithm.options[name].values:
        return shape
    using = using._replace(given=tuple((dict(using.given) | {name: value}).items()))
    return shape._replace(style=shape.style._replace(using=using))
