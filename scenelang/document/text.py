"""A document as plain text, without its figures."""

from collections.abc import Iterable
from typing import assert_never

from scenelang.base.diagnostics import printable

from .model import Document, Equations, Figure, Heading, Matrices, Paragraph, Part, Rows, Table, Words, flattened
from .prose import Advice, joined

_LONGEST_LINE = 100


def to_text(document: Document, is_terminal: bool) -> str:
    lines = [*map(printable, document.title.split("\n"))] if document.title else []
    before = None
    for part in flattened(document.blocks):
        if own := _lines(part, is_terminal):
            lines += own if not lines or _goes_on(before, part) else ["", *own]
            before = part
    return "\n".join(lines) + "\n"


def _goes_on(before: Part | None, part: Part) -> bool:
    """Whether no empty line comes between them."""
    is_words = isinstance(before, Words) and isinstance(part, Paragraph | Equations)
    return is_words and type(before) is not type(part)


def _lines(part: Part, is_terminal: bool) -> list[str]:
    match part:
        case Heading(text, in_terminal):
            return list(filter(None, [in_terminal if is_terminal and in_terminal is not None else text]))
        case Paragraph(lines):
            return [line for line in lines if line and (is_terminal or not isinstance(line, Advice))]
        case Equations(items):
            return side_by_side(items)
        case Table(columns, rows, caption):
            header, *body = aligned([[column.heading for column in columns], *rows], [c.is_left for c in columns])
            ruled = ["  ".join(row).rstrip() for row in [header, ["-" * len(cell) for cell in header], *body]]
            return [f"{caption}:", *ruled] if caption else ruled
        case Matrices(items):
            drawn = (["", name, *(f"  [ {'  '.join(row)} ]" for row in aligned(rows))] for name, rows in items)
            return [line for lines in drawn for line in lines][1:]
        case Figure():
            return []
        case _:
            assert_never(part)


def side_by_side(items: Iterable[str]) -> list[str]:
    lines: list[str] = []
    for item in items:
        if lines and len(f"{lines[-1]}, {item}") <= _LONGEST_LINE:
            lines[-1] = joined([lines[-1], item], ", ")
        else:
            lines.append(item)
    return lines


def aligned(rows: Rows, are_left: Iterable[bool] = ()) -> list[list[str]]:
    widths = [max(3, *map(len, column)) for column in zip(*rows, strict=True)]
    pads = [str.ljust if is_left else str.rjust for is_left in are_left] or [str.rjust] * len(widths)
    return [[pad(cell, width) for cell, pad, width in zip(row, pads, widths, strict=True)] for row in rows]
