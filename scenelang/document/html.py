"""A document as HTML that needs no other file."""

from binascii import b2a_base64
from collections.abc import Iterable
from html import escape
from typing import assert_never

from .maths import glyphs_of, in_unicode
from .measures import LINE, MARGIN, PADDING, POINTS, WIDTH, SetTable
from .model import Equations, Heading, Paragraph
from .paper import GAP, MatrixRow, Panel, Paper, Piece, SetFigure, SetMatrix, TableCaption

_PAGE_STYLE = f"""
@page {{ size: A4; margin: {MARGIN}mm; @bottom-center {{ content: counter(page); font: {POINTS}pt serif; }} }}
body {{ font: {POINTS}pt/{LINE}mm "Times New Roman", Times, "Liberation Serif", SimSun, serif; margin: 0; }}
@media screen {{ body {{ max-width: {WIDTH}mm; margin: 2em auto; padding: 0 1em; }} }}
h1 {{ font-size: 17pt; line-height: 1.2; margin: 0 0 2mm; text-align: center; }}
h2 {{ font-size: 12pt; margin: 4.5mm 0 1.5mm; break-after: avoid; }}
p {{ margin: 0 0 1.5mm; }}
.subtitle {{ font-size: 12pt; text-align: center; margin-bottom: 3mm; }}
.caption {{ margin-top: 3mm; break-after: avoid; }}
section, figure, tr, .matrix {{ break-inside: avoid; }}
"""
_STYLE = f"""
.scenelang {{ overflow-wrap: break-word; }}
.scenelang sub, .scenelang sup {{ font-size: 75%; line-height: 0; }}
.scenelang table {{ border-collapse: collapse; table-layout: fixed; margin: 1.5mm 0 3mm; }}
.scenelang :is(th, td) {{ border: 0.5pt solid #666; padding: 0 {PADDING / 3.7:.2f}em; text-align: right; }}
.scenelang th {{ background: #8882; print-color-adjust: exact; }}
.scenelang :is(th, td).left {{ text-align: left; }}
.scenelang figure {{ margin: 1.5mm 0 2mm; text-align: center; }}
.scenelang figcaption, .scenelang .caption {{ font-size: 90%; }}
.scenelang img {{ max-width: 100%; height: auto; }}
.scenelang .columns {{ display: flex; gap: {GAP}mm; }}
.scenelang .columns > :last-child {{ flex: 1; min-width: 0; }}
.scenelang .formula {{ display: inline-block; margin-right: 1.2em; }}
.scenelang .matrix {{ display: inline-flex; align-items: center; gap: 1mm; margin: 1.5mm {GAP - 2}mm 1.5mm 0; }}
.scenelang .cells {{ display: grid; grid-auto-rows: 5.6mm; place-items: center; position: relative; }}
.scenelang .cells::before, .scenelang .cells::after {{
  content: ""; position: absolute; top: 0; bottom: 0; width: 1mm; border: 0.7pt solid;
}}
.scenelang .cells::before {{ left: 0; border-right: none; }}
.scenelang .cells::after {{ right: 0; border-left: none; }}
"""
_DOTS_A_MILLIMETRE = 96 / 25.4


def page(paper: Paper) -> str:
    head = f'<meta charset="utf-8">\n<title>{escape(in_unicode(paper.title))}</title>\n<style>{_PAGE_STYLE}</style>'
    subtitle = f'<p class="subtitle">{_inline(paper.subtitle)}</p>\n' if paper.subtitle else ""
    body = f"<h1>{_inline(paper.title)}</h1>\n{subtitle}{fragment(paper)}"
    return f'<!DOCTYPE html>\n<html lang="en">\n<head>\n{head}\n</head>\n<body>\n{body}\n</body>\n</html>\n'


def fragment(paper: Paper) -> str:
    """What is under the title. Its styles reach nothing else, so it can stand in a notebook."""
    return f'<style>{_STYLE}</style>\n<div class="scenelang">\n{_pieces(paper.pieces)}\n</div>'


def _pieces(pieces: Iterable[Piece | Panel]) -> str:
    return "\n".join(map(_piece, pieces))


def _piece(piece: Piece | Panel) -> str:
    match piece:
        case Heading(text):
            return f"<h2>{_inline(text)}</h2>"
        case Paragraph(lines):
            return "".join(f"<p>{_inline(line)}</p>" for line in lines)
        case Equations(items):
            return "<p>" + " ".join(f'<span class="formula">{_inline(item)}</span>' for item in items) + "</p>"
        case TableCaption(number, text):
            return f'<p class="caption">Table {number}. {_inline(text)}</p>'
        case SetTable():
            return _table(piece)
        case MatrixRow(items):
            return f"<div>{''.join(map(_matrix, items))}</div>"
        case SetFigure():
            return _figure(piece)
        case Panel(words, left, right, left_width):
            columns = f'<div style="width:{left_width:.1f}mm">{_pieces(left)}</div>\n<div>{_pieces(right)}</div>'
            below = f'<div class="columns">{columns}</div>' if right else _pieces(left)
            return f"<section>\n{_pieces(words)}\n{below}\n</section>"
        case _:
            assert_never(piece)


def _inline(text: str) -> str:
    found = []
    for glyphs in glyphs_of(text):
        markup = f"<i>{escape(glyphs.text)}</i>" if glyphs.is_italic else escape(glyphs.text)
        found.append(f"<{glyphs.level}>{markup}</{glyphs.level}>" if glyphs.level else markup)
    return "".join(found)


def _table(setting: SetTable) -> str:
    table, widths, scale, row_height = setting
    classes = [' class="left"' * column.is_left for column in table.columns]

    def row(cells: Iterable[str], tag: str) -> str:
        markup = "".join(f"<{tag}{its}>{_inline(cell)}</{tag}>" for cell, its in zip(cells, classes, strict=True))
        return f'<tr style="height:{row_height:.1f}mm">{markup}</tr>'

    columns = "".join(f'<col style="width:{width:.1f}mm">' for width in widths)
    header = row((column.heading for column in table.columns), "th")
    body = "\n".join(row(cells, "td") for cells in table.shown_rows())
    kept = ";break-inside:avoid" * setting.is_kept
    opening = f'<table style="width:{sum(widths) - 0.2:.1f}mm;font-size:{scale:.0%}{kept}">'
    return f"{opening}<colgroup>{columns}</colgroup>\n<thead>{header}</thead>\n<tbody>{body}</tbody></table>"


def _matrix(item: SetMatrix) -> str:
    matrix, style = item.matrix, f"grid-template-columns:repeat({len(item.matrix.rows[0])},{item.cell_width:.1f}mm)"
    cells = "".join(f"<span>{_inline(cell)}</span>" for row in matrix.rows for cell in row)
    name = f"<span>{_inline(matrix.name)}&nbsp;=</span>"
    return f'<span class="matrix">{name}<span class="cells" style="{style}">{cells}</span></span>'


def _figure(picture: SetFigure) -> str:
    address = "data:image/png;base64," + b2a_base64(picture.png, newline=False).decode()
    size = f'width="{picture.width * _DOTS_A_MILLIMETRE:.0f}" height="{picture.height * _DOTS_A_MILLIMETRE:.0f}"'
    image = f'<img alt="{escape(in_unicode(picture.caption))}" {size} src="{address}">'
    return f"<figure>{image}<figcaption>Figure {picture.number}. {_inline(picture.caption)}</figcaption></figure>"
