"""Lay a document out for A4, once for all formats: the widths of columns, the sizes of figures, and their numbers."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, count, pairwise, takewhile
from typing import NamedTuple, assert_never

from scenelang.base.diagnostics import SceneError, Source
from scenelang.export.image import to_packed
from scenelang.export.look import Room
from scenelang.export.png import to_png

from .measures import HEIGHT, LINE, WIDTH, SetTable, fitted, legible, lines_for, lines_of, width_of
from .model import (
    Block,
    Document,
    Equations,
    Figure,
    Heading,
    Matrices,
    Matrix,
    Paragraph,
    Part,
    Question,
    Table,
    Words,
)
from .prose import Advice, Formula, joined, parts_of

GAP = 5
"""Between what stands side by side."""

_DOT = 0.2  # millimetres for a pixel of a figure, which makes its labels 7.4 points high
_DOUBT = 10  # since the heights here are estimates
_PAGE = HEIGHT - _DOUBT
_WIDEST_BESIDE_A_FIGURE = 108
_FIGURE_HEIGHT, _TALLEST_FIGURE = 115, 170
_SMALLEST_FIGURE, _TALLEST_IN_A_QUESTION = 56, 88
_TITLE, _CAPTION, _HEADING, _MATRIX = 4 * LINE, 2 * LINE, 2.3 * LINE, 4.6 * LINE  # heights
_MOST_FIGURES = 100


class SetFigure(NamedTuple):
    png: bytes
    width: float
    height: float
    number: int
    caption: str


class SetMatrix(NamedTuple):
    matrix: Matrix
    name_width: float
    cell_width: float

    @property
    def width(self) -> float:
        return self.name_width + len(self.matrix.rows[0]) * self.cell_width + GAP


class MatrixRow(NamedTuple):
    items: list[SetMatrix]


class TableCaption(NamedTuple):
    """It stands above its table."""

    number: int
    text: str


Piece = Words | TableCaption | SetTable | MatrixRow | SetFigure


class Panel(NamedTuple):
    """What is kept on one page: some words, and under them one column, or two."""

    words: list[Piece]
    left: list[Piece]
    right: list[Piece]
    left_width: float


class Paper(NamedTuple):
    title: str
    subtitle: str
    pieces: list[Piece | Panel]

    def flattened(self) -> Iterator[Piece]:
        for piece in self.pieces:
            yield from [*piece.words, *piece.left, *piece.right] if isinstance(piece, Panel) else [piece]


class _Plan(NamedTuple):
    """A question, before its figures have their size."""

    panel: Panel  # without them
    figures: list[Figure]
    above_figures: float
    least_height: float


def _planned(panel: Panel, figures: list[Figure]) -> _Plan:
    words, left = _height(panel.words, WIDTH), _height(panel.left, panel.left_width)
    above = words if panel.left_width < WIDTH else words + left
    return _Plan(panel, figures, above, max(words + left, above + len(figures) * (_SMALLEST_FIGURE + _CAPTION)))


def _room(plan: _Plan, left: float, following: _Plan | None) -> float:
    """How much of what is left of a page a question takes. A short one never takes more than half a page."""
    spare = left - plan.least_height
    if following and following.least_height <= spare + _DOUBT:
        spare = max(spare - following.least_height, 0) / 2
    return min(plan.least_height + spare, left if plan.least_height > _PAGE / 2 else _PAGE / 2)


def laid_out(document: Document, with_figures: bool = True) -> Paper:
    pieces = list(_Setter(with_figures).pieces(document.blocks))
    return Paper(*((document.title, document.kind) if document.title else (document.kind, "")), pieces)


class _Setter:
    def __init__(self, with_figures: bool) -> None:
        self._with_figures = with_figures
        self._figures, self._table_numbers = 0, count(1)
        self._warn = Source("", "<document>").warn

    def pieces(self, blocks: Sequence[Block]) -> Iterator[Piece | Panel]:
        """Two questions share a page if they can, and their figures then share what is left of it."""
        plans = (self._plan(b.parts) if isinstance(b, Question) and self._with_figures else None for b in blocks)
        used, is_second = _TITLE, False
        for block, (plan, following) in zip(blocks, pairwise(chain(plans, [None])), strict=True):
            if plan is None:
                loose = self._loose(block)
                used, is_second = (used + _height(loose, WIDTH)) % _PAGE if self._with_figures else 0, False
                yield from loose
                continue
            if used + plan.least_height > _PAGE:
                used, is_second = 0, False
            panel = self._panel(plan, _room(plan, _PAGE - used, None if is_second else following))
            used, is_second = used + _height([panel], WIDTH), True
            yield panel

    def _loose(self, block: Block) -> Sequence[Piece | Panel]:
        """Of a question that is longer than a page, the opening words and the figures stay together."""
        if not isinstance(block, Question):
            return self._parts([block], WIDTH)
        opening, figures, rest = _sorted_out(block.parts)
        words, pictures = self._parts(opening, WIDTH), self._parts(figures, WIDTH)
        first = [Panel(words, pictures[:1], [], WIDTH), *pictures[1:]] if pictures else words
        return [*first, *self._parts(rest, WIDTH)]

    def _plan(self, parts: Sequence[Part]) -> _Plan | None:
        """With the figures beside the tables or under them, whichever is lower. None if no page can hold it."""
        opening, figures, rest = _sorted_out(parts)
        words, narrow = self._parts(opening, WIDTH), self._parts(rest, _WIDEST_BESIDE_A_FIGURE)
        plans = [_planned(Panel(words, self._parts(rest, WIDTH), [], WIDTH), figures)]
        if figures and all(piece.scale == 1 for piece in narrow if isinstance(piece, SetTable)):
            left_width = min(_WIDEST_BESIDE_A_FIGURE, max([_SMALLEST_FIGURE, *map(_width, narrow)]))
            plans.append(_planned(Panel(words, narrow, [], left_width), figures))
        lowest = min(plans, key=lambda plan: plan.least_height)
        return lowest if lowest.least_height <= _PAGE else None

    def _panel(self, plan: _Plan, room: float) -> Panel:
        panel, each = plan.panel, (room - plan.above_figures) / max(len(plan.figures), 1)
        is_beside = panel.left_width < WIDTH
        width = WIDTH - GAP - panel.left_width if is_beside else WIDTH
        pictures = self._parts(plan.figures, width, min(each - _CAPTION, _TALLEST_IN_A_QUESTION))
        return panel._replace(right=pictures) if is_beside else panel._replace(left=panel.left + pictures)

    def _parts(self, parts: Iterable[Part], width: float, figure_height: float | None = None) -> list[Piece]:
        return [piece for part in parts for piece in self._part(part, width, figure_height)]

    def _part(self, part: Part, width: float, figure_height: float | None) -> Sequence[Piece]:
        match part:
            case Heading(text):
                return [part] if text else []
            case Paragraph(lines):
                return [Paragraph([line]) for line in lines if any(parts_of(line)) and not isinstance(line, Advice)]
            case Equations(items):
                return [part] if items else []
            case Table(caption=caption):
                tables = legible(part) if width == WIDTH else [fitted(part, width)]
                return [TableCaption(next(self._table_numbers), caption), *tables] if caption else tables
            case Matrices(items):
                return _in_rows(items, width)
            case Figure():
                return self._figure(part, width, figure_height) if self._with_figures else []
            case _:
                assert_never(part)

    def _figure(self, figure: Figure, width: float, height: float | None) -> Sequence[Piece]:
        """With no height given, one that cannot keep to the usual is rather tall than small."""
        if self._figures == _MOST_FIGURES:
            self._warn(f"a document has at most {_MOST_FIGURES} figures", hint="pick one statement with --line.")
            self._with_figures = False
            return []
        try:
            sheet = figure.draw(Room(int(width / _DOT), int((height or _FIGURE_HEIGHT) / _DOT)))
        except SceneError as error:
            self._warn(f"a figure is left out, since {error.message}", hint=error.hint)
            return []
        self._figures += 1
        dot = min(_DOT, width / sheet.width, (height or _TALLEST_FIGURE) / sheet.height)
        png = to_png(to_packed(sheet.magnified(2) if dot > _DOT / 2 else sheet))  # as fine as a printer's dots
        return [SetFigure(png, dot * sheet.width, dot * sheet.height, self._figures, figure.caption)]


def _sorted_out(parts: Sequence[Part]) -> tuple[list[Part], list[Figure], list[Part]]:
    """The words that a question opens with, its figures, and the rest."""
    opening = list(takewhile(lambda part: isinstance(part, Words), parts))
    figures = [part for part in parts if isinstance(part, Figure)]
    return opening, figures, [part for part in parts[len(opening) :] if not isinstance(part, Figure)]


def _in_rows(matrices: Sequence[Matrix], width: float) -> list[MatrixRow]:
    rows: list[MatrixRow] = []
    for matrix in matrices:
        cell_width = max(width_of(Formula(cell or "000")) for row in matrix.rows for cell in row) + 2.5
        name_width = min(width_of(Formula(f"{matrix.name} =")) + 2, width / 3)
        item = SetMatrix(matrix, name_width, cell_width)
        if not rows or _width(rows[-1]) + item.width > width:
            rows.append(MatrixRow([]))
        rows[-1].items.append(item)
    return rows


def _width(piece: Piece) -> float:
    if isinstance(piece, MatrixRow):
        return sum(item.width for item in piece.items)
    return sum(piece.widths) if isinstance(piece, SetTable) else 0


def _height(pieces: Iterable[Piece | Panel], width: float) -> float:
    def of(piece: Piece | Panel) -> float:
        match piece:
            case Panel(words, left, right, left_width):
                return _height(words, width) + max(_height(left, left_width), _height(right, width))
            case Paragraph(lines):
                return LINE * lines_of(joined(lines), width) + 1.5
            case Equations(items):
                return LINE * lines_for((width_of(item) + GAP for item in items), width + GAP) + 1.5
            case SetTable():
                return piece.height
            case SetFigure():
                return piece.height + _CAPTION
            case _:
                return _MATRIX if isinstance(piece, MatrixRow) else _HEADING

    return sum(map(of, pieces))
