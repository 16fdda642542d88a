"""Traces as HTML: tables for a notebook, and a whole page with the figures.

Styles stand on the elements themselves and pictures are PNG, because that is what survives pasting into Word.
"""

import re
from binascii import b2a_base64
from collections.abc import Callable, Sequence
from html import escape
from itertools import islice

from scenelang.base.diagnostics import SceneError
from scenelang.export.image import to_packed
from scenelang.export.png import to_png
from scenelang.export.sheet import Sheet

from .sections import CellRows, Section, sections
from .step_table import StepTable
from .tables import is_wordy

_MOST_IN_A_NOTEBOOK = 200  # tables, and rows of each
_MOST_FIGURES = 48
_PAGE_WIDTH = 620  # CSS pixels between the margins of A4
_TABLE = '<table style="border-collapse:collapse;margin:0.6em 0">'
_STYLE = """
body { font: 11pt/1.4 Calibri, "Segoe UI", "Microsoft YaHei", sans-serif; max-width: 46em; margin: 2em auto; }
h2 { font-size: 13pt; margin-top: 1.6em; break-after: avoid; }
p { margin: 0.3em 0; }
tr, img { break-inside: avoid; }
img { max-width: 100%; height: auto; }
@media print { body { margin: 0; max-width: none; } }
"""


def fragment(traces: Sequence[StepTable]) -> str:
    """With no styles, since a notebook has its own."""
    shown = islice(sections(traces, _MOST_IN_A_NOTEBOOK), _MOST_IN_A_NOTEBOOK)
    return re.sub(r' style="[^"]*"', "", "".join(_section(section, "h4") for section in shown))


def page(traces: Sequence[StepTable], figure: Callable[[Section], Sheet]) -> str:
    parts = []
    for number, section in enumerate(sections(traces)):
        parts.append(_section(section, "h2"))
        if number < _MOST_FIGURES:
            parts.append(_figure(section, figure))
        elif number == _MOST_FIGURES:
            parts.append(f"<p>Only the first {_MOST_FIGURES} tables have figures.</p>")
    head = f'<meta charset="utf-8">\n<title>{escape(next(sections(traces, 0)).title)}</title>\n<style>{_STYLE}</style>'
    return "\n".join(
        ['<!DOCTYPE html>\n<html lang="en">\n<head>', head, "</head>\n<body>", *parts, "</body>\n</html>\n"]
    )


def _figure(section: Section, figure: Callable[[Section], Sheet]) -> str:
    try:
        sheet = figure(section)
    except SceneError as error:
        return f"<p>There is no figure, since {escape(error.message)}.</p>"
    scale = min(0.8, _PAGE_WIDTH / sheet.width, _PAGE_WIDTH / sheet.height)
    data = b2a_base64(to_png(to_packed(sheet)), newline=False).decode()
    size = f'width="{round(sheet.width * scale)}" height="{round(sheet.height * scale)}"'
    return f'<p><img alt="{escape(section.title)}" {size} src="data:image/png;base64,{data}"></p>'


def _section(section: Section, tag: str) -> str:
    parts = [f"<{tag}>{escape(section.heading)}</{tag}>", *(f"<p>{escape(line)}</p>" for line in section.remarks)]
    parts += [f"<p>{escape(title)}</p>{_matrix(rows)}" for title, rows in section.matrices]
    header, *rows = section.table

    styles = [_style(name, section.is_blank) for name in header]

    def row(cells: list[str], tag: str) -> str:
        parts = (
            f'<{tag} style="{s}">{escape(cell) or "&nbsp;"}</{tag}>' for cell, s in zip(cells, styles, strict=True)
        )
        return f"<tr>{''.join(parts)}</tr>"

    body = "\n".join(row(cells, "td") for cells in rows)
    return "\n".join([*parts, f"{_TABLE}<thead>{row(header, 'th')}</thead>", f"<tbody>{body}</tbody></table>"])


def _style(column: str, is_blank: bool) -> str:
    room = f";height:1.7em;width:{12 if is_wordy(column) else 4}em" if is_blank else ""  # to write in
    return f"border:1px solid #888;padding:2px 10px;text-align:{'left' if is_wordy(column) else 'right'}{room}"


def _matrix(rows: CellRows) -> str:
    def bracket(side: str) -> str:
        edges = ";".join(f"border-{edge}:1px solid #000" for edge in (side, "top", "bottom"))
        return f'<td rowspan="3" style="{edges};padding:0 2px"></td>'

    cell = '<td style="padding:0 8px;min-width:1.6em;text-align:right">{}</td>'
    first, *others = ("".join(cell.format(escape(text) or "&nbsp;") for text in row) for row in rows)
    lines = [bracket("left") + first + bracket("right"), *others]
    return f"{_TABLE}{''.join(f'<tr>{line}</tr>' for line in lines)}</table>"
