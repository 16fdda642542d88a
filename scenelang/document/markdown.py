"""A document as Markdown. Equations are in Unicode, which every viewer shows; only matrices need one that knows TeX."""

import re
from collections.abc import Callable
from typing import assert_never

from . import latex
from .maths import NO_BREAK, in_unicode
from .measures import SetTable
from .model import Equations, Heading, Paragraph, Table
from .paper import MatrixRow, Paper, Piece, SetFigure, TableCaption
from .text import aligned

_SPECIAL = re.compile(r"[\\`*_<>|#$&~]|(?<=\])[(\[:]|^[-+=]")
_LIST_NUMBER = re.compile(r"^([0-9]+)([.)](?: |$))")


def to_markdown(paper: Paper, file_of: Callable[[SetFigure], str]) -> str:
    blocks = [f"# {_inline(paper.title)}", _inline(paper.subtitle), *(_piece(p, file_of) for p in paper.flattened())]
    return "\n\n".join(filter(None, blocks)) + "\n"


def _piece(piece: Piece, file_of: Callable[[SetFigure], str]) -> str:
    match piece:
        case Heading(text):
            return f"## {_inline(text)}"
        case Paragraph(lines):
            return "\n\n".join(map(_inline, lines))
        case Equations(items):
            return "; ".join(map(_inline, items))
        case TableCaption(number, text):
            return f"Table {number}. {_inline(text)}"
        case SetTable(table):
            return _table(table)
        case MatrixRow(items):
            return "\n".join(["$$", " \\qquad\n".join(latex.matrix(item.matrix) for item in items), "$$"])
        case SetFigure(number=number, caption=caption):
            return f"![Figure {number}]({file_of(piece)})\n\nFigure {number}. {_inline(caption)}"
        case _:
            assert_never(piece)


def _inline(text: str) -> str:
    escaped = _SPECIAL.sub(r"\\\g<0>", in_unicode(text).replace(NO_BREAK, " ").strip())
    return _LIST_NUMBER.sub(r"\1\\\2", escaped)


def _table(table: Table) -> str:
    cells = [[column.heading for column in table.columns], *table.shown_rows()]
    header, *rows = aligned([list(map(_inline, row)) for row in cells], (column.is_left for column in table.columns))
    rule = ["-" * (len(name) - 1) + ":-"[column.is_left] for name, column in zip(header, table.columns, strict=True)]
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, rule, *rows])
