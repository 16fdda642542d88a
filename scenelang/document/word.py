"""A document as a Word file. This is the only user of python-docx.

Equations are styled runs and matrices are tables, since every program that reads the format shows those alike.
"""

import io
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from typing import Any, assert_never

import docx
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_LINE_SPACING
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor

from .maths import NO_BREAK, glyphs_of, in_unicode
from .measures import HEIGHT, MARGIN, PADDING, POINTS, WIDTH, SetTable, stays_whole
from .model import Equations, Heading, Paragraph
from .paper import GAP, MatrixRow, Panel, Paper, Piece, SetFigure, TableCaption
from .prose import joined

_FONT, _CHINESE_FONT = "Times New Roman", "SimSun"
_STYLES = {  # points of type, and millimetres before and after
    "Normal": (POINTS, 0, 0),
    "Title": (17, 0, 2),
    "Subtitle": (12, 0, 3),
    "Heading 1": (12, 4, 1.5),
    "Body Text": (POINTS, 0, 1.5),
    "Caption": (9.5, 1.5, 1.5),
}
_BRACKET, _MATRIX_ROW = 1, 5.6  # millimetres
_LEFT, _CENTRE, _RIGHT = WD_ALIGN_PARAGRAPH.LEFT, WD_ALIGN_PARAGRAPH.CENTER, WD_ALIGN_PARAGRAPH.RIGHT


def to_docx(paper: Paper) -> bytes:
    document = _empty(in_unicode(paper.title))
    _write(document.add_paragraph(style="Title"), paper.title)
    if paper.subtitle:
        _write(document.add_paragraph(style="Subtitle"), paper.subtitle)
    for piece in paper.pieces:
        _add(document, piece)
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def _empty(title: str) -> Any:
    document = docx.Document()
    about, section = document.core_properties, document.sections[0]
    about.title, about.author, about.comments = title[:255], "", ""
    about.created = about.modified = datetime.now(UTC)
    section.page_width, section.page_height = Mm(WIDTH + 2 * MARGIN), Mm(HEIGHT + 2 * MARGIN)
    section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = Mm(MARGIN)
    section.header_distance = section.footer_distance = Mm(MARGIN / 2)
    page_number = section.footer.paragraphs[0]
    page_number.alignment = _CENTRE
    _field(page_number, "PAGE", 1)
    for setting in document.settings.element.xpath("//w:compatSetting[@w:name='compatibilityMode']"):
        setting.set(qn("w:val"), "15")  # or Word opens it as a file of 2010
    for name, (points, before, after) in _STYLES.items():
        style = document.styles[name]
        for element in style.element.xpath(".//w:rFonts | .//w:pBdr | .//w:contextualSpacing | w:rPr/w:spacing"):
            element.getparent().remove(element)
        font, spacing = style.font, style.paragraph_format
        font.name, font.size, font.color.rgb, font.italic = _FONT, Pt(points), RGBColor(0, 0, 0), False
        font.bold = name in ("Title", "Heading 1")
        style.element.rPr.rFonts.set(qn("w:eastAsia"), _CHINESE_FONT)
        spacing.space_before, spacing.space_after, spacing.line_spacing = Mm(before), Mm(after), 1
        spacing.alignment = _CENTRE if name in ("Title", "Subtitle") else None
    return document


def _add(place: Any, piece: Piece | Panel) -> None:
    """To the document, or to a cell."""
    match piece:
        case Heading(text):
            _write(place.add_paragraph(style="Heading 1"), text)
        case Paragraph(lines):
            for line in lines:
                _write(place.add_paragraph(style="Body Text"), line)
        case Equations(items):
            paragraph = place.add_paragraph(style="Body Text")
            for number, item in enumerate(items):
                paragraph.add_run(f"{4 * NO_BREAK} " if number else "")
                _write(paragraph, item, is_tied=stays_whole(item))
        case TableCaption(number, text):
            _caption(place, "Table", number, text).paragraph_format.keep_with_next = True
        case SetTable():
            _table(place, piece)
        case MatrixRow():
            _matrices(place, piece)
        case SetFigure():
            _picture(place, piece)
        case Panel():
            _panel(place, piece)
        case _:
            assert_never(piece)


def _write(paragraph: Any, text: str, is_bold: bool = False, scale: float = 1, is_tied: bool = False) -> None:
    for glyphs in glyphs_of(text):
        font = paragraph.add_run(glyphs.text.replace(" ", NO_BREAK) if is_tied else glyphs.text).font
        if glyphs.is_italic or is_bold:
            font.italic, font.bold = glyphs.is_italic or None, is_bold or None
        if glyphs.level:
            font.subscript, font.superscript = glyphs.level == "sub", glyphs.level == "sup"
        if scale < 1:
            font.size = Pt(int(2 * POINTS * scale) / 2)


def _element(tag: str, children: Iterable[Any] = (), **attributes: object) -> Any:
    element = OxmlElement(f"w:{tag}", {qn(f"w:{name}"): str(value) for name, value in attributes.items()})
    element.extend(children)
    return element


def _field(paragraph: Any, instruction: str, value: int) -> None:
    """A number that Word keeps up to date."""
    paragraph._p.append(_element("fldSimple", [paragraph.add_run(str(value))._r], instr=instruction))


def _caption(place: Any, label: str, number: int, text: str) -> Any:
    paragraph = place.add_paragraph(f"{label} ", "Caption")
    _field(paragraph, rf"SEQ {label} \* ARABIC", number)
    _write(paragraph, joined([".", text]))
    return paragraph


def _picture(place: Any, picture: SetFigure) -> None:
    paragraph = place.add_paragraph()
    image = paragraph.add_run().add_picture(io.BytesIO(picture.png), Mm(picture.width), Mm(picture.height))
    image._inline.docPr.set("descr", in_unicode(picture.caption))
    paragraph.alignment, paragraph.paragraph_format.keep_with_next = _CENTRE, True
    _caption(place, "Figure", picture.number, picture.caption).alignment = _CENTRE


def _grid(place: Any, widths: Sequence[float], rows: int, height: float, padding: float = 0) -> Any:
    """A table with no lines, whose columns keep their widths and whose rows never part between pages."""
    table = place.add_table(0, len(widths))
    table.autofit = False
    margins = [_element(side, w=Mm(padding).twips, type="dxa") for side in ("left", "right")]
    table._tbl.tblPr.insert_element_before(_element("tblCellMar", margins), "w:tblLook")
    for column, width in zip(table.columns, widths, strict=True):
        column.width = Mm(width)
    for _ in range(rows):
        row = table.add_row()
        row._tr.get_or_add_trPr().append(_element("cantSplit"))
        row.height = Mm(height)
    # Two tables that touch would be one. A cell has added this paragraph by itself.
    after = (place.paragraphs[-1] if hasattr(place, "_tc") else place.add_paragraph()).paragraph_format
    after.line_spacing, after.line_spacing_rule = Mm(2), WD_LINE_SPACING.EXACTLY
    return table


def _fill(cell: Any, text: str, alignment: Any, stays_with_next: bool, is_bold: bool = False, scale: float = 1) -> None:
    paragraph = cell.paragraphs[0]
    cell.vertical_alignment, paragraph.alignment = WD_CELL_VERTICAL_ALIGNMENT.CENTER, alignment
    if stays_with_next:
        paragraph.paragraph_format.keep_with_next = True
    _write(paragraph, text, is_bold, scale)


def _table(place: Any, setting: SetTable) -> None:
    table, widths, scale, row_height = setting
    grid, count = _grid(place, widths, len(table.rows) + 1, row_height - 0.2, scale * PADDING), len(table.rows)
    grid.style = "Table Grid"
    grid.rows[0]._tr.trPr.append(_element("tblHeader"))
    header = [column.heading for column in table.columns]
    for number, (row, texts) in enumerate(zip(grid.rows, [header, *table.shown_rows()], strict=True)):
        for cell, text, column in zip(row.cells, texts, table.columns, strict=True):
            if not number:
                cell._tc.tcPr.append(_element("shd", val="clear", fill="EEEEEE"))
            stays = number < (count if setting.is_kept else 2)
            _fill(cell, text, _LEFT if column.is_left else _RIGHT, stays, not number, scale)


def _matrices(place: Any, matrices: MatrixRow) -> None:
    """Each has a column for its name, its own columns, and a narrow one on either side whose borders are brackets."""
    widths = [
        width
        for (_, rows), name_width, cell_width in matrices.items
        for width in (name_width + GAP - 2 * _BRACKET, _BRACKET, *[cell_width] * len(rows[0]), _BRACKET)
    ]
    last = len(matrices.items[0].matrix.rows) - 1
    for number, row in enumerate(_grid(place, widths, last + 1, _MATRIX_ROW).rows):
        cells, ends = iter(row.cells), {0: "top", last: "bottom"}.get(number)
        for (name, rows), _, _ in matrices.items:
            _fill(
                next(cells),
                joined([name, f"={NO_BREAK}"], NO_BREAK) if number == last // 2 else "",
                _RIGHT,
                number < last,
            )
            _bracket(next(cells), "left", ends)
            for text in rows[number]:
                _fill(next(cells), text, _CENTRE, number < last)
            _bracket(next(cells), "right", ends)


def _bracket(cell: Any, *sides: str | None) -> None:
    in_order = (side for side in ("top", "left", "bottom", "right") if side in sides)
    cell._tc.tcPr.append(_element("tcBorders", [_element(side, val="single", sz=6) for side in in_order]))


def _panel(document: Any, panel: Panel) -> None:
    """Its columns are the cells of one row."""
    before = len(document.paragraphs)
    for piece in panel.words:
        _add(document, piece)
    for paragraph in document.paragraphs[before:]:
        paragraph.paragraph_format.keep_with_next = True
    widths = [panel.left_width + GAP, WIDTH - panel.left_width - GAP] if panel.right else [WIDTH]
    for cell, pieces in zip(_grid(document, widths, 1, 1).rows[0].cells, (panel.left, panel.right), strict=False):
        for piece in pieces:
            _add(cell, piece)
        if pieces:
            cell._tc.remove(cell.paragraphs[0]._p)
