"""One table of steps, with all that is said about it."""

from typing import Any, NamedTuple

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import Choice
from scenelang.algorithms.clipping import without_repeats
from scenelang.algorithms.steps import Pixel, Remainder, Step
from scenelang.base.diagnostics import SceneError
from scenelang.base.phrases import listed
from scenelang.model.geometry import Ellipse, Polygon
from scenelang.model.shapes import Shape
from scenelang.study.wording import described, pixel, written

from .matrices import Working


class TableLayout(NamedTuple):
    """The options of `trace`."""

    rows: str = "current"
    working: bool = False
    fractions: bool = False
    vectors: str = "column"
    blank: bool = False

    def checked(self) -> "TableLayout":
        for name, given, words in (
            ("rows", self.rows, ("current", "next")),
            ("vectors", self.vectors, ("column", "row")),
        ):
            if given not in words:
                raise SceneError(f"{name} cannot be {given!r}", hint=f"use {listed(words)}.")
        return self


class StepTable:
    """The steps of one algorithm on one shape, or on one side of it."""

    def __init__(self, line: int, shape: Shape, using: Choice | None, layout: TableLayout) -> None:
        """With no algorithm, the rows only list the shape's pixels, and the caller names them and their columns."""
        self.line = line
        self.shape = shape
        self.using = using
        self.layout = layout
        self.algorithm = using.label if using else ""
        self.step_columns = using.algorithm.columns if using else []
        self.setup: dict[str, Any] = {}
        self.formulas: dict[str, str] = {}
        self.notes: list[str] = []
        self.steps: list[Step] = []
        self.remainder = Remainder()
        self.working: Working | None = None
        self.listing: list[str] = []
        """The source of a user's own algorithm, in which each step is at the line that `listed_at` has."""
        self.listed_at: list[int] = []
        self.opens = False  # whether it is the first table of its shape

    def __repr__(self) -> str:
        return f"<scenelang.Trace of {self.subject}: {len(self.steps)} steps>"

    @property
    def family(self) -> Family | None:
        return self.using.family if self.using else None

    @property
    def cuts(self) -> bool:
        """Whether the rows are those of a clipping algorithm."""
        return self.family is Family.CLIP

    @property
    def is_own(self) -> bool:
        """Whether the user wrote the algorithm. Its columns then mean nothing to us, and its pixels are absolute."""
        return self.using is not None and self.using.own is not None

    @property
    def origin(self) -> Pixel:
        """What the rows count from."""
        geometry = self.shape.geometry
        return geometry[:2] if isinstance(geometry, Ellipse) and not self.is_own else (0, 0)

    @property
    def is_construction(self) -> bool:
        return self.using is not None and self.using.algorithm.construction is not None

    @property
    def subject(self) -> str:
        return f"{described(self.shape)} using {self.algorithm}"

    @property
    def title(self) -> str:
        """On a worksheet, a shape that is transformed is told as it was given."""
        return f"{self.working.title}. {self.working.problem()}" if self.layout.blank and self.working else self.subject

    @property
    def shown_setup(self) -> dict[str, Any]:
        """A worksheet keeps only what belongs to the problem."""
        given = ("x_min", "y_min", "x_max", "y_max") if self.cuts else ("t", "step", "order", "neighbors")
        return {name: value for name, value in self.setup.items() if name in given or not self.layout.blank}

    @property
    def shown_notes(self) -> list[str]:
        if not self.cuts or self.layout.blank:
            return self.notes
        left = self.remainder
        rounded = without_repeats(left.pixels) if isinstance(self.shape.geometry, Polygon) else left.pixels
        result = f"What is left: {' -> '.join(pixel(*point) for point in rounded) or 'nothing'}."
        if all(value.denominator == 1 for point in left for value in point):
            return [*self.notes, result]
        points = " to ".join(f"({pixel(*point, self.layout.fractions)})" for point in left)
        noun = "ends" if self.shape.style.kind == "line" else "corners"
        return [*self.notes, f"The exact {noun} are {points}. They are then rounded.", result]

    def increment(self, move: str, region: object = "") -> Any:
        """What a move adds to d: a number, or a formula. A region may have one of its own."""
        known = self.setup | self.formulas
        return known.get(f"region{region}_{move}_increment", known.get(f"{move}_increment"))

    def written(self, value: Any) -> str:
        return written(value, self.layout.fractions)

    def cells(self, step: Step) -> dict[str, Any]:
        return step.cells(self.step_columns)

    def places(self, walked: Pixel) -> list[Pixel]:
        """Where a pixel of the rows is drawn: once for a line, and once for each mirror image of a round shape."""
        if not isinstance(self.shape.geometry, Ellipse):
            return [walked]
        return [(self.origin[0] + x, self.origin[1] + y) for x, y in self.shape.style.using.mirrored(*walked)]

    def runs(self, step: Step) -> list[tuple[int, int, int]]:
        """The y, first x and last x of what one row sets."""
        if step.stretches is not None:
            return [(step.y, left, right) for left, right in step.stretches]
        return [] if self.cuts or self.is_construction else [(y, x, x) for x, y in self.places(step.pixel)]
