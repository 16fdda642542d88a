"""Run the readable algorithms on a scene's shapes, and keep their steps."""

import math
from collections.abc import Generator, Iterable
from functools import cached_property
from typing import Any

import numpy as np

from ... import colors, limits
from ...algorithms import ellipses, fills
from ...algorithms.catalog import FAMILIES, Choice
from ...algorithms.steps import TIE, TIP, Event, Note, Pixel, Setup, Step
from ...diagnostics import SceneError, Source, placed
from ...raster import clipping, curves, ideal
from ...raster.grid import Grid
from ...scene import Box, Clip, Curve, Dot, Oval, Polygon, Polyline, Rect, Round, Rounded, Shape, Style, Turned, sides
from ..outlines import covered
from ..wording import described, pixel, plain

_DETAILED_STEPS = 10_000  # later ones are never drawn, and keep only their columns, to save memory

_WALKED_PART = {8: "one octant, mirrored eight ways", 4: "one quadrant, mirrored four ways"}
_WALKED_PART |= {2: "the upper half, mirrored in the x axis", 1: "the whole turn"}


class Row(dict[str, Any]):
    """One step, by column: `row["d"]` or `row.d`."""

    def __getattr__(self, column: str) -> Any:
        if column not in self:
            raise AttributeError(column)
        return self[column]


class Trace:
    """The steps of one algorithm on one shape, or on one side of it."""

    def __init__(self, line: int, shape: Shape, algorithm: str, columns: str) -> None:
        self.line = line
        """Where the shape's statement stands in the source."""
        self.shape = shape.style.kind
        self.algorithm = algorithm
        self.columns = columns.split()
        self.notes: list[str] = []
        self._drawn = shape
        self._setup: dict[str, Any] = {}
        self._steps: list[Step] = []

    @cached_property
    def setup(self) -> dict[str, Any]:
        """The values that are worked out before the first step."""
        return {name: plain(value) for name, value in self._setup.items()}

    @cached_property
    def steps(self) -> list[Row]:
        """A row for each step: its columns, `x` and `y`, and whether it is a `tie`. A closed tip has `tip`."""
        return [
            Row(
                {column: plain(value) for column, value in self._cells(step).items()},
                tie=step.mark == TIE,
                **({"tip": True} if step.mark == TIP else {}),
            )
            for step in self._steps
        ]

    def __repr__(self) -> str:
        return f"<scenelang.Trace of {self._title}: {len(self._steps)} steps>"

    @property
    def _title(self) -> str:
        return f"{described(self._drawn)} using {self.algorithm}"

    @property
    def _cuts(self) -> bool:
        """Whether the rows are those of a clipping algorithm, and so set no pixels."""
        return self.algorithm in (*FAMILIES["clip"], "sutherland_hodgman")

    def _places(self, walked: Pixel) -> list[Pixel]:
        """Where a pixel of the rows is drawn: once for a line, and once for each mirror image of a round shape."""
        geometry, using = self._drawn.geometry, self._drawn.style.using
        if not isinstance(geometry, Round):
            return [walked]
        return [(geometry.x + x, geometry.y + y) for x, y in using.mirrored(*walked)]

    def _runs(self, step: Step) -> list[tuple[int, int, int]]:
        """The y, first x and last x of what one row sets."""
        if self.algorithm == "scanline":
            return [(step.y, left, right) for left, right in step.values[1]]
        return [] if self._cuts else [(y, x, x) for x, y in self._places(step[:2])]

    def _cells(self, step: Step) -> dict[str, Any]:
        own = (column for column in self.columns if column not in ("x", "y"))
        return {"x": step.x, "y": step.y} | dict(zip(own, step.values, strict=True))


class _Tracer:
    def __init__(self, source: Source, most_rows: int) -> None:
        self.source = source
        self.traces: list[Trace] = []
        hint = "trace a smaller shape, or pick one statement with --line."
        self.rows = limits.Allowance(most_rows, "rows in a trace", hint)

    def record(
        self, shape: Shape, algorithm: str, columns: str, walk: Iterable[Event], notes: Iterable[str] = ()
    ) -> None:
        trace = Trace(self.source.line_of(shape.span[0]), shape, algorithm, columns)
        trace.notes += notes
        self.traces.append(trace)
        for event in walk:
            if isinstance(event, Step):
                self.rows.spend(1)
                is_early = len(trace._steps) < _DETAILED_STEPS
                trace._steps.append(event if is_early else Step(*event[:3], mark=event.mark))
            elif isinstance(event, Setup):
                trace._setup |= event
            else:
                trace.notes.append(str(event))
        if any(step.mark == TIP for step in trace._steps):
            trace.notes.append("Rows marked 'tip' carry on along the axis, after the textbook's loop has ended.")

    def walk(self, shape: Shape, walk: Iterable[Event], rows: int, notes: Iterable[str] = ()) -> None:
        """Record the shape's own algorithm, which will take at least this many rows."""
        self.rows.foresee(rows)
        choice = shape.style.using
        self.record(shape, choice.label, choice.algorithm.columns, walk, [*notes, *_what_is_left_out(shape)])

    def add(self, shape: Shape) -> None:
        geometry, choice = shape.geometry, shape.style.using
        if isinstance(geometry, Rounded):
            self._rounded(shape, geometry)
        elif isinstance(geometry, Polyline | Polygon | Rect):
            self._straight(shape)
        elif isinstance(geometry, Dot):
            self.walk(shape, choice.run(*geometry), 1)
        elif isinstance(geometry, Round):
            part = f"Rows list {_WALKED_PART[choice.algorithm.mirrors]}, relative to the centre {pixel(*geometry[:2])}."
            self.walk(shape, choice.run_round(geometry.a, geometry.b), _fewest_rows(choice, geometry), [part])
        elif isinstance(geometry, Curve | Oval | Turned):
            path = ideal.flattened(shape._replace(style=shape.style._replace(samples=0)))
            self.rows.foresee(int(curves.distances(path)[-1]))
            walk = curves.walk(path, curves.EVERYWHERE)
            x, y, t = walk.x.tolist(), walk.y.tolist(), np.interp(walk.place, np.arange(len(path.t)), path.t).tolist()
            steps = [Step(*row[:2], row[2:]) for row in zip(x, y, (round(v, 4) for v in t), strict=True)]
            note = Note("Each row is the pixel nearest a place where the curve crosses a row or a column.")
            name = choice.label if isinstance(geometry, Curve) else "parametric"
            self.record(shape, name, "x y t", [note, *steps], _what_is_left_out(shape))

    def _rounded(self, shape: Shape, box: Rounded) -> None:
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
                    points = [] if not left else left if name else [left[:2], left[2:]]
                    yield Note(f"What is left: {' -> '.join(pixel(*point) for point in points) or 'nothing'}.")

                assert clip.cutter
                self.record(shape, name or clip.cutter.name, columns or clip.cutter.algorithm.columns, noting_result())
                return result[0]

            return run

        shape = clipping.cut_polygon(whole, cutter(whole, "sutherland_hodgman", "edge exact_x exact_y reason"))
        if shape is None:
            return
        geometry, style = shape.geometry, shape.style
        assert isinstance(geometry, Polyline | Polygon | Rect)
        if isinstance(geometry, Polygon) and shape.fill != colors.NONE:
            self.rows.foresee(Box.around(geometry.points).height - 1)
            notes = _what_is_left_out(shape)[:1] if style.samples else []
            self.record(shape, "scanline", "y crossings spans", fills.scanline(geometry.points, style.rule), notes)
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


def _fewest_rows(choice: Choice, shape: Round) -> int:
    if choice.name == "polar":
        return ellipses.polar_count(ellipses.polar_step(shape.a, shape.b, choice.option("step")))
    if choice.name == "cartesian":
        return 2 * shape.a + 1
    return int((shape.a**2 + shape.b**2) ** 0.5 * 4 / choice.algorithm.mirrors) - 2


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


def trace_shapes(shapes: Iterable[Shape], source: Source, most_rows: int = limits.TRACE_ROWS) -> list[Trace]:
    tracer = _Tracer(source, most_rows)
    for shape in shapes:
        try:
            tracer.add(shape)
        except SceneError as error:
            raise placed(error, shape.span) from None
    return tracer.traces
