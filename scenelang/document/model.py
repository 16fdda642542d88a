"""What a document is made of. Any of its strings may be a `Phrase` or a `Formula`."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from scenelang.export.look import Room
from scenelang.export.sheet import Sheet

from .prose import Formula

BLANK = "_" * 8
"""Room to write on."""

Rows = Sequence[Sequence[str]]


class Heading(NamedTuple):
    text: str
    in_terminal: str | None = None  # what stands there instead, which may be nothing


class Paragraph(NamedTuple):
    """Each line is set apart. A line break inside one counts only in plain text."""

    lines: Sequence[str]


class Equations(NamedTuple):
    """Short equations, side by side."""

    items: Sequence[str]


class Column(NamedTuple):
    heading: str
    is_maths: bool = True  # whether its cells are formulas, as numbers are
    is_left: bool = False
    room: float = 0  # millimetres to write in, if its cells are left empty

    def shown(self, cell: str) -> str:
        return Formula(cell) if self.is_maths else cell


def words(heading: str) -> Column:
    return Column(heading, is_maths=False, is_left=True)


class Table(NamedTuple):
    columns: Sequence[Column]
    rows: Rows
    caption: str = ""

    def shown_rows(self) -> Iterator[list[str]]:
        return ([column.shown(cell) for column, cell in zip(self.columns, row, strict=True)] for row in self.rows)


class Matrix(NamedTuple):
    name: Formula
    rows: Rows


class Matrices(NamedTuple):
    items: Sequence[Matrix]


class Figure(NamedTuple):
    draw: Callable[[Room], Sheet]
    caption: str


Words = Heading | Paragraph | Equations
Part = Words | Table | Matrices | Figure


class Question(NamedTuple):
    """It is kept on one page, with its figures beside its tables if there is room."""

    parts: Sequence[Part]


Block = Part | Question


class Document(NamedTuple):
    title: str  # the scene's, if it has one
    kind: str  # such as "Worksheet". It heads the document if there is no title.
    blocks: Sequence[Block]


def flattened(blocks: Iterable[Block]) -> Iterator[Part]:
    for block in blocks:
        yield from block.parts if isinstance(block, Question) else [block]
