"""One table of steps, with all that is said about it."""

from typing import Any, NamedTuple

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import Choice
from scenelang.algorithms.steps import Pixel, Remainder, Step
from scenelang.base.diagnostics import SceneError
from scenelang.base.phrases import listed
from scenelang.model.geometry import Ellipse
from scenelang.model.shapes import Shape
from scenelang.study.wording import described, path, written

from .blending import values_of_t
from .cutting import Cut
from .matrices import Working

_GIVEN: dict[Family | None, str] = {
    Family.CIRCLE: "r",
    Family.ELLIPSE: "a b",
    Family.FILL: "rule",
    Family.FLOOD: "seed neighbors order",
    Family.CLIP: "x_min y_min x_max y_max",
}


class TableLayout(NamedTuple):
    """The options of `trace`."""

    rows: str = "current"
    working: bool = False
    fractions: bool = False
    vectors: str = "column"
    blank: bool = False
    key: bool = False
    at: Any = ()  # the values of t, for curves

    @property
    def is_exercise(self) -> bool:
        return self.blank or self.key

    def checked(self) -> "TableLayout":
        for name, given, words in (
            ("rows", self.rows, ("current", "next")),
            ("vectors", self.vectors, ("column", "row")),
        ):
            if given not in words:
                raise SceneError(f"{name} cannot be {given!r}", hint=f"use {listed(words)}.")
        if self.blank and self.key:
            hint = "make the worksheet with --blank, and then its key with --key."
            raise SceneError("a worksheet and its key are two documents", hint=hint)
        return self._replace(at=values_of_t(self.at))


class Side(NamedTuple):
    number: int
    total: int
    of: Shape


class StepTable:
    """The steps of one algorithm on one shape, or on one side of it."""

    def __init__(self, line: int, shape: Shape, using: Choice | None, layout: TableLayout) -> None:
        """With no algorithm, the rows only list the shape's pixels, and the caller names them and their columns."""
        self.line = line
        self.shape = self.whole = shape
        """`whole` is the statement's shape, one object for all its tables."""
        self.using = using
        self.layout = layout
        self.algorithm = using.label if using else ""
        self.step_columns = using.algorithm.columns if using else []
        self.setup: dict[str, Any] = {}
        self.formulas: dict[str, str] = {}
        self.notes: list[str] = []
        self.steps: list[Step] = []
        self.is_blending = False  # whether the rows are points of a curve, at values of t that were asked for
        self.names_algorithm = False  # whether its statement does
        self.side: Side | None = None
        self.cut: Cut | None = None
        self.remainder = Remainder()
        self.results: list[str] = []
        """What is said under the table."""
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
    def follows_an_answer(self) -> bool:
        """Whether what it clips comes of a transform or of another clip."""
        return bool(self.cut and (self.working or self.cut.is_later))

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
        shape = path(self.shape.style.kind, self.cut.given) if self.cut else described(self.shape)
        return f"{shape} using {self.algorithm}"

    @property
    def title(self) -> str:
        """On a worksheet, a shape that is transformed is told as it was given."""
        if self.layout.blank and self.working:
            return f"{self.working.title}. {self.working.problem()}"
        return f"what is left using {self.algorithm}" if self.layout.blank and self.follows_an_answer else self.subject

    @property
    def shown_setup(self) -> dict[str, Any]:
        """A worksheet keeps only what belongs to the problem."""
        given = _GIVEN.get(self.family, "").split() + ["t", "step"]
        return {name: value for name, value in self.setup.items() if name in given or not self.layout.blank}

    @property
    def side_note(self) -> list[str]:
        return [f"Side {self.side.number} of {self.side.total}."] if self.side else []

    @property
    def all_notes(self) -> list[str]:
        return self.side_note + self.notes + self.results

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
        return [] if self.cut or self.is_construction else [(y, x, x) for x, y in self.places(step.pixel)]
