"""Run the readable algorithms on a scene's shapes, and keep their steps."""

import math
from collections.abc import Generator, Iterable
from typing import Any

import numpy as np

from scenelang.algorithms import ellipses
from scenelang.algorithms.catalog import FAMILIES, Choice
from scenelang.algorithms.clipping import without_repeats
from scenelang.algorithms.steps import TIP, Event, Formulas, Left, Note, Setup, Step
from scenelang.base import colors, limits
from scenelang.base.diagnostics import SceneError, Source, placed
from scenelang.model.geometry import (
    Box,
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
    sides,
)
from scenelang.model.shapes import Shape
from scenelang.model.style import Clip, Style
from scenelang.raster.geometry import clipping, ideal
from scenelang.raster.pixels.grid import Grid
from scenelang.raster.shapes import curves
from scenelang.study.outlines import covered
from scenelang.study.wording import pixel

from .floods import Region
from .layouts import Layout
from .matrices import Working
from .record import Trace

_DETAILED_STEPS = 10_000  # later ones are never drawn, and keep only their columns, to save memory

Convention = tuple[str, str]
"""An option and its value, for the algorithms that have it."""

_ROUNDED_FIRST = "The transformed points and the window were rounded to pixels before this."
_SCANLINE = FAMILIES["fill"]["scanline"]
_WALKED_PART = {8: "one octant, mirrored eight ways", 4: "one quadrant, mirrored four ways"}
_WALKED_PART |= {2: "the upper half, mirrored in the x axis", 1: "the whole turn"}


class _Tracer:
    def __init__(self, source: Source, most_rows: int, layout: Layout) -> None:
        self.source, self.layout = source, layout
        self.traces: list[Trace] = []
        hint = "trace a smaller shape, or pick one statement with --line."
        self.rows = limits.Allowance(most_rows, "rows in a trace", hint)

    def record(
        self, shape: Shape, algorithm: str, columns: str, walk: Iterable[Event], notes: Iterable[str] = ()
    ) -> None:
        trace = Trace(self.source.line_of(shape.span[0]), shape, algorithm, columns, self.layout)
        trace._notes += notes
        self.traces.append(trace)
        for event in walk:
            if isinstance(event, Step):
                self.rows.spend(1)
                is_early = len(trace._steps) < _DETAILED_STEPS
                trace._steps.append(event if is_early else Step(*event[:3], mark=event.mark))
            elif isinstance(event, Setup):
                trace._setup |= event
            elif isinstance(event, Formulas):
                trace._formulas |= event
            elif isinstance(event, Left):
                trace._left = event
            else:
                trace._notes.append(str(event))
        if any(step.mark == TIP for step in trace._steps):
            trace._notes.append("Rows marked 'tip' carry on along the axis, after the textbook's loop has ended.")

    def walk(self, shape: Shape, walk: Iterable[Event], rows: int, notes: Iterable[str] = ()) -> None:
        """Record the shape's own algorithm, which will take at least this many rows."""
        self.rows.foresee(rows)
        choice = shape.style.using
        self.record(shape, choice.label, choice.algorithm.columns, walk, [*notes, *_what_is_left_out(shape)])

    def add(self, shape: Shape, region: Region | None) -> None:
        first = len(self.traces)
        self._add(shape, region)
        own, placement = self.traces[first:], shape.style.placement
        for trace in own:
            trace._opens = trace is own[0]
            trace._working = placement and Working(
                shape, placement, self.layout.vectors == "row", self.layout.fractions
            )
        if self.layout.blank and own and (placement or own[0]._cuts):  # what follows would give the answer away
            self.traces[first:] = own[:1] if placement else [trace for trace in own if trace._cuts]

    def _add(self, shape: Shape, region: Region | None) -> None:
        geometry, choice = shape.geometry, shape.style.using
        if isinstance(geometry, Flood) and region:
            steps = choice.run(geometry[:2], region(), geometry.neighbors)
            self.record(shape, choice.label, choice.algorithm.columns, steps)
        elif isinstance(geometry, Curve) and choice.name == "casteljau":
            self.rows.foresee(math.comb(len(geometry.control), 2))
            self.record(shape, choice.label, choice.algorithm.columns, choice.run(geometry.control))
        elif isinstance(geometry, RoundedRect):
            self._rounded(shape, geometry)
        elif isinstance(geometry, Polyline | Polygon | Rect):
            self._straight(shape)
        elif isinstance(geometry, Dot):
            self.walk(shape, choice.run(*geometry), 1)
        elif isinstance(geometry, Ellipse):
            part = f"Rows list {_WALKED_PART[choice.mirrors]}, relative to the centre {pixel(*geometry[:2])}."
            self.walk(shape, choice.run_round(geometry.a, geometry.b), _fewest_rows(choice, geometry), [part])
            self.traces[-1]._notes += _other_conventions(choice, geometry, self.traces[-1]._steps)
        elif isinstance(geometry, Curve | SlantedEllipse | SlantedRoundedRect):
            path = ideal.flattened(shape._replace(style=shape.style._replace(samples=0)))
            self.rows.foresee(int(curves.distances(path)[-1]))
            walk = curves.walk(path, curves.EVERYWHERE)
            x, y, t = walk.x.tolist(), walk.y.tolist(), np.interp(walk.place, np.arange(len(path.t)), path.t).tolist()
            steps = [Step(*row[:2], row[2:]) for row in zip(x, y, (round(v, 4) for v in t), strict=True)]
            note = Note("Each row is the pixel nearest a place where the curve crosses a row or a column.")
            name = choice.label if isinstance(geometry, Curve) else "parametric"
            self.record(shape, name, "x y t", [note, *steps], _what_is_left_out(shape))

    def _rounded(self, shape: Shape, box: RoundedRect) -> None:
        """Its pixels in order: no textbook has a table for such a shape."""
        self.rows.foresee(box.x_max - box.x_min + box.y_max - box.y_min)
        grid = Grid(Box(*box[:4]), y_up=True)
        thin = shape._replace(style=Style(shape.style.kind, shape.style.using), color=colors.BLACK, shades=((), ()))
        x, y = grid.coordinates(covered([thin], grid))
        around = np.angle(x + 1j * y - complex(box.x_min + box.x_max, box.y_min + box.y_max) / 2) % math.tau
        steps = [Step(int(x[i]), int(y[i]), ()) for i in around.argsort(kind="stable")]
        note = "Each corner is a quadrant of the midpoint algorithm; trace a circle of that radius to see its steps."
        if shape.style.kind == "ellipse":
            note = "The box has a side of even length, so the midpoint algorithm works round a centre between pixels."
        self.record(shape, "midpoint", "x y", [Note(note), *steps], _what_is_left_out(shape))

    def _straight(self, whole: Shape) -> None:
        def cutter(shape: Shape, name: str | None = None, columns: str | None = None) -> clipping.Runner:
            def run(clip: Clip, walk: Generator[Event, None, Any]) -> Any:
                result = []

                def noting_result() -> Generator[Event, None, None]:
                    result.append((yield from walk))
                    left = result[0]
                    points = [] if not left else without_repeats(left) if name else [left[:2], left[2:]]
                    yield Note(f"What is left: {' -> '.join(pixel(*point) for point in points) or 'nothing'}.")

                assert clip.cutter
                notes = [_ROUNDED_FIRST] * bool(shape.style.placement)
                self.record(
                    shape, name or clip.cutter.name, columns or clip.cutter.algorithm.columns, noting_result(), notes
                )
                return result[0]

            return run

        shape = clipping.cut_polygon(whole, cutter(whole, "sutherland_hodgman", "edge exact_x exact_y reason"))
        if shape is None:
            return
        if isinstance(shape.geometry, Polygon) and any(clip.cutter for clip in shape.style.clips):
            shape = shape._replace(geometry=Polygon(tuple(without_repeats(shape.geometry.points))))
        geometry, style = shape.geometry, shape.style
        assert isinstance(geometry, Polyline | Polygon | Rect)
        if isinstance(geometry, Polygon) and shape.fill != colors.NONE:
            self.rows.foresee(Box.around(geometry.points).height - 1)
            notes = _what_is_left_out(shape)[:1] if style.samples else []
            self.record(shape, "scanline", _SCANLINE.columns, _SCANLINE.function(geometry.points, style.rule), notes)
        if shape.color == colors.NONE:
            return
        all_sides = sides(geometry)
        for number, (p, q) in enumerate(all_sides, 1):
            side = shape._replace(geometry=Polyline((p, q)))
            ends = clipping.cut_line(p + q, style.clips, cutter(side)) if isinstance(geometry, Polyline) else p + q
            if ends:
                x0, y0, x1, y1 = ends
                rows = 1 + max(abs(x1 - x0), 0 if style.using.option("axis") == "x" else abs(y1 - y0))
                notes = [f"Side {number} of {len(all_sides)}."] if len(all_sides) > 1 else []
                self.walk(side._replace(geometry=Polyline((ends[:2], ends[2:]))), style.using.run(*ends), rows, notes)


def _fewest_rows(choice: Choice, shape: Ellipse) -> int:
    if choice.name == "polar":
        return ellipses.polar_count(ellipses.polar_step(shape.a, shape.b, choice.option("step")))
    if choice.name == "cartesian":
        return 2 * shape.a + 1
    return int((shape.a**2 + shape.b**2) ** 0.5 * 4 / choice.mirrors) - 2


def _other_conventions(choice: Choice, shape: Ellipse, steps: list[Step]) -> list[str]:
    """Where many books would have other numbers, the clause that gives those."""
    if choice.family == "circle" and choice.name == "bresenham" and not choice.given:
        return ['If your book walks one octant from d = 3 - 2r, as most do, write: using bresenham(d0="3-2r")']
    if choice.family == "circle" and choice.name == "midpoint" and not choice.given:
        return ['If your book starts at d = 1.25 - r, write: using midpoint(d0="1.25-r")']
    if choice.label == "midpoint" and shape.a and shape.b:
        ours = [step for step in steps if step.values[0] == 1]
        x, y = steps[len(ours)][:2]
        if shape.b**2 * x < shape.a**2 * y:
            return ["If your book leaves region 1 only when 2b^2x >= 2a^2y, write: using midpoint(switch=pixel)"]
    return []


def _what_is_left_out(shape: Shape) -> list[str]:
    notes = []
    if shape.style.samples:
        notes.append("This is the walk with hard edges; the picture samples the true shape instead.")
    elif shape.style.width > 1:
        notes.append("This is the one-pixel walk; the wide stroke is filled round the true curve.")
    if shape.style.dash:
        notes.append("The dashes keep only some of these pixels.")
    if getattr(shape.geometry, "sector", None):
        radii = ", and adds its two radii" if shape.style.kind == "pie" else ""
        notes.append(f"The {shape.style.kind} keeps the pixels between its two angles{radii}.")
    return notes


def _in_convention(shape: Shape, option: str, value: str) -> Shape:
    using = shape.style.using
    if value not in using.algorithm.options.get(option, ()):
        return shape
    using = using._replace(given=tuple((dict(using.given) | {option: value}).items()))
    return shape._replace(style=shape.style._replace(using=using))


def trace_shapes(
    shapes: Iterable[tuple[Shape, Region | None]],
    source: Source,
    layout: Layout,
    most_rows: int = limits.TRACE_ROWS,
    convention: Convention | None = None,
) -> list[Trace]:
    tracer = _Tracer(source, most_rows, layout)
    for shape, region in shapes:
        try:
            tracer.add(_in_convention(shape, *convention) if convention else shape, region)
        except SceneError as error:
            raise placed(error, shape.span) from None
    return tracer.traces
