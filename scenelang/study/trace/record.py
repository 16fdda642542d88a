"""One table of steps, with all that is said about it."""

from functools import cached_property
from typing import Any

from scenelang.algorithms.catalog import FAMILIES
from scenelang.algorithms.steps import TIE, TIP, Left, Pixel, Step
from scenelang.model.geometry import Ellipse
from scenelang.model.shapes import Shape
from scenelang.study.wording import described, pixel, plain, written

from . import layouts
from .layouts import Cells, Layout
from .matrices import Working


class Row(dict[str, Any]):
    """One step, by column: `row["d"]` or `row.d`."""

    def __getattr__(self, column: str) -> Any:
        if column not in self:
            raise AttributeError(column)
        return self[column]


class Trace:
    """The steps of one algorithm on one shape, or on one side of it."""

    def __init__(self, line: int, shape: Shape, algorithm: str, columns: str, layout: Layout) -> None:
        self.line = line
        """Where the shape's statement stands in the source."""
        self.shape = shape.style.kind
        self.algorithm = algorithm
        self._own_columns = columns.split()
        self._layout = layout
        self._drawn = shape
        self._notes: list[str] = []
        self._setup: dict[str, Any] = {}
        self._formulas: dict[str, str] = {}
        self._steps: list[Step] = []
        self._left: Left | None = None
        self._working: Working | None = None
        self._opens = False  # whether it is the first table of its shape

    @cached_property
    def columns(self) -> list[str]:
        return layouts.columns(self._walk, self._layout)

    @cached_property
    def notes(self) -> list[str]:
        if self._layout.blank:
            return self._notes[:-1] if self._cuts else self._notes  # the last says what is left
        if not self._left or all(value.denominator == 1 for point in self._left for value in point):
            return self._notes
        points = " to ".join(f"({pixel(*point, self._layout.fractions)})" for point in self._left)
        exact = f"The exact {'ends' if self.shape == 'line' else 'corners'} are {points}. They are then rounded."
        return [*self._notes[:-1], exact, *self._notes[-1:]]

    @cached_property
    def setup(self) -> dict[str, Any]:
        """The values that are worked out before the first step."""
        return {name: plain(value) for name, value in self._shown_setup.items()}

    @cached_property
    def steps(self) -> list[Row]:
        """A row for each step: its columns, `x` and `y`, and whether it is a `tie`. A closed tip has `tip`."""
        return [
            Row(
                {column: plain(value) for column, value in cells.items()},
                tie=mark == TIE,
                **({"tip": True} if mark == TIP else {}),
            )
            for cells, mark in layouts.rows(self._walk, self._layout)
        ]

    @property
    def exact_points(self) -> list[list[float]] | None:
        """For a clipping algorithm, the ends or corners that are left, before they are rounded."""
        return None if not self._cuts or self._layout.blank else plain(self._left or [])

    @property
    def transform(self) -> dict[str, Any] | None:
        """The `matrix` of the transforms round the shape, the exact `points` that it gives, and its `steps`."""
        return None if self._working is None or self._layout.blank else self._working.data()

    @property
    def title(self) -> str:
        """The shape and its algorithm. On a worksheet, a shape that is transformed is told as it was given."""
        return (
            f"{self._working.title}. {self._working.problem()}" if self._layout.blank and self._working else self._title
        )

    def __repr__(self) -> str:
        return f"<scenelang.Trace of {self._title}: {len(self._steps)} steps>"

    @property
    def _title(self) -> str:
        return f"{described(self._drawn)} using {self.algorithm}"

    @property
    def _walk(self) -> layouts.Walked:
        return layouts.Walked(self._drawn.style.using, self._own_columns, self._setup, self._formulas, self._steps)

    @property
    def _shown_setup(self) -> dict[str, Any]:
        """A worksheet keeps only what belongs to the problem."""
        given = ("x_min", "y_min", "x_max", "y_max") if self._cuts else ("t", "step", "order", "neighbors")
        return {name: value for name, value in self._setup.items() if name in given or not self._layout.blank}

    @property
    def _cuts(self) -> bool:
        """Whether the rows are those of a clipping algorithm, and so set no pixels."""
        return self.algorithm in FAMILIES["clip"]

    def _written(self, value: Any) -> str:
        return written(value, self._layout.fractions)

    def _places(self, walked: Pixel) -> list[Pixel]:
        """Where a pixel of the rows is drawn: once for a line, and once for each mirror image of a round shape."""
        geometry, using = self._drawn.geometry, self._drawn.style.using
        if not isinstance(geometry, Ellipse):
            return [walked]
        return [(geometry.x + x, geometry.y + y) for x, y in using.mirrored(*walked)]

    def _runs(self, step: Step) -> list[tuple[int, int, int]]:
        """The y, first x and last x of what one row sets."""
        if self.algorithm == "scanline":
            return [(step.y, left, right) for left, right in step.values[1]]
        if self.algorithm == "spans":
            return [(step.y, step.values[0], step.values[1])]
        return [] if self._cuts or "level" in self._own_columns else [(y, x, x) for x, y in self._places(step[:2])]

    def _cells(self, step: Step) -> Cells:
        return layouts.cells_of(step, self._own_columns)
