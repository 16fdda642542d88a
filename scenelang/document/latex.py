"""A document as LaTeX, with only the packages that every installation has, unless it has Chinese in it."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import assert_never

from .maths import NO_BREAK, ROOT, Glyphs, on_one_line, typeset
from .measures import LINE, LONGEST_WORD, MARGIN, PADDING, SetTable, stays_whole
from .model import Equations, Heading, Matrix, Paragraph
from .paper import GAP, MatrixRow, Panel, Paper, Piece, SetFigure, TableCaption
from .prose import Formula, parts_of

_PREAMBLE = rf"""\documentclass[10pt]{{article}}
\usepackage[a4paper, margin={MARGIN}mm, footskip=9mm]{{geometry}}
\usepackage{{amsmath, array, graphicx, iftex, longtable}}
\setlength{{\parindent}}{{0pt}}
\setlength{{\parskip}}{{1.5mm}}
\hyphenpenalty=10000
\setlength{{\LTleft}}{{0pt}}
\setlength{{\LTpre}}{{1mm}}
\setlength{{\LTpost}}{{2mm}}
\newcolumntype{{L}}[1]{{>{{\raggedright\arraybackslash\hspace{{0pt}}}}p{{#1}}}}
\newcolumntype{{R}}[1]{{>{{\raggedleft\arraybackslash\hspace{{0pt}}}}p{{#1}}}}
% A character that pdfLaTeX lacks is shown by its number.
\newcommand{{\rare}}[2]{{\ifPDFTeX[U+#1]\allowbreak\else#2\fi}}"""
_FOR_CHINESE = r"""\ifPDFTeX
  \usepackage{CJKutf8}
  \AtBeginDocument{\begin{CJK}{UTF8}{gbsn}}
  \AtEndDocument{\clearpage\end{CJK}}
\else
  \usepackage[scheme=plain, linespread=1]{ctex}
\fi"""
_RULE = 0.15  # millimetres, of a table's lines
_ROW = 4.23  # the height of a row that is not stretched

_SIGNS = {
    "−": "-", "×": r"\times ", "→": r"\to ", "≤": r"\le ", "≥": r"\ge ", "…": r"\ldots ", "′": "'", "Δ": r"\Delta ",
    "²": "^2", "³": "^3", "±": r"\pm ", "°": r"^\circ ", "π": r"\pi ", "θ": r"\theta ", "α": r"\alpha ",
    "β": r"\beta ", "•": r"\bullet ", "½": r"\frac12", NO_BREAK: " ",
}  # fmt: skip
_IN_A_FORMULA = str.maketrans(_SIGNS)
_ESCAPES = (
    {character: f"\\{character}" for character in "_%&#{}$"}
    | {sign: f"${spelling.strip()}$" for sign, spelling in _SIGNS.items()}
    | {"^": r"\^{}", "~": r"\~{}", "\\": r"\textbackslash{}", "<": "$<$", ">": "$>$", "|": "$|$", "`": r"\`{}"}
    | {'"': r"\texttt{\char34}", "[": "{[}", "]": "{]}", "–": "--", "—": "---", NO_BREAK: "~", "\0": "{}"}
)
_ACCENTS = "\u0300\u0301\u0302\u0303\u0308\u030c\u0327"  # those that LaTeX's first fonts can put on a letter

FileOf = Callable[[SetFigure], str]


def to_latex(paper: Paper, file_of: FileOf) -> str:
    subtitle = rf"\par\smallskip{{\large {_inline(paper.subtitle)}}}" if paper.subtitle else ""
    title = rf"{{\centering{{\LARGE\bfseries {_inline(paper.title)}\par}}{subtitle}\par}}\medskip"
    body = "\n\n".join([title, *(_piece(piece, file_of) for piece in paper.pieces)])
    preamble = [_PREAMBLE, _FOR_CHINESE] if any(map(_is_chinese, set(body))) else [_PREAMBLE]
    return "\n".join([*preamble, r"\begin{document}", r"\raggedright", "", body, "", r"\end{document}", ""])


def _piece(piece: Piece | Panel, file_of: FileOf, is_boxed: bool = False) -> str:
    def box(width: str, contents: Iterable[str]) -> str:
        opening = rf"\begin{{minipage}}[t]{{{width}}}\raggedright\setlength{{\parskip}}{{1.5mm}}\vspace{{0pt}}"
        return "\n".join([opening, "\n\n".join(contents), r"\end{minipage}"])

    def boxed(pieces: Iterable[Piece]) -> list[str]:
        return [_piece(one, file_of, is_boxed=True) for one in pieces]

    match piece:
        case Heading(text):
            return rf"\subsection*{{{_inline(text)}}}\vspace{{-1.5mm}}"
        case Paragraph(lines):
            return "\n\n".join(map(_inline, lines))
        case Equations(items):
            return "\\qquad\n".join(rf"\mbox{{{_inline(one)}}}" if stays_whole(one) else _inline(one) for one in items)
        case TableCaption(number, text):
            return rf"\medskip\goodbreak{{\small Table {number}. {_inline(text)}}}\nopagebreak"
        case SetTable():
            return _table(piece, "tabular" if is_boxed or piece.is_kept else "longtable")
        case MatrixRow(items):
            return "\\quad\n".join(f"${matrix(item.matrix)}$" for item in items)
        case SetFigure(_, width, _, number, caption):
            image = rf"\centering\includegraphics[width={width - 0.1:.1f}mm]{{{file_of(piece)}}}"
            return box(r"\linewidth", [image, rf"\small Figure {number}. {_inline(caption)}"]) + r"\par\smallskip"
        case Panel(words, left, right, left_width):
            rest = rf"\dimexpr\linewidth-{left_width + GAP:.1f}mm"
            columns = [box(f"{left_width:.2f}mm", boxed(left)) + "\\hfill\n" + box(rest, boxed(right))]
            return box(r"\linewidth", boxed(words) + (columns if right else boxed(left))) + r"\par\medskip"
        case _:
            assert_never(piece)


def _table(setting: SetTable, environment: str) -> str:
    table, widths, scale, row_height = setting
    points = 10 if scale == 1 else max(5, int(9 * scale))  # its small sizes are whole, and wide for their height
    inner = [width - 2 * scale * PADDING - 2 * _RULE for width in widths]
    columns = "|".join(f"{'RL'[c.is_left]}{{{w:.1f}mm}}" for c, w in zip(table.columns, inner, strict=True))
    header = " & ".join(rf"\bfseries {_inline(column.heading)}" for column in table.columns)
    return "\n".join(
        [
            rf"{{\fontsize{{{points}}}{{{12 * scale:.1f}}}\selectfont",
            rf"\setlength{{\tabcolsep}}{{{scale * PADDING:.2f}mm}}",
            rf"\renewcommand{{\arraystretch}}{{{(row_height - _RULE) / scale / _ROW:.2f}}}",
            rf"\begin{{{environment}}}{{|{columns}|}}",
            rf"\hline {header} \\ \hline" + r" \endhead" * (environment == "longtable"),
            *(" & ".join(map(_inline, row)) + r" \\ \hline" for row in table.shown_rows()),
            rf"\end{{{environment}}}\par}}",
        ]
    )


def matrix(shown: Matrix) -> str:
    to_write_in = rf"\rule{{0pt}}{{{LINE}mm}}\quad\;"
    rows = r" \\ ".join(" & ".join(_formula(cell) or to_write_in for cell in row) for row in shown.rows)
    return rf"{_formula(shown.name)} = \begin{{bmatrix}} {rows} \end{{bmatrix}}"


def _inline(text: str) -> str:
    found = (part for part in parts_of(text) if part)
    return "".join(f"${_formula(part)}$" if isinstance(part, Formula) else _plain(part) for part in found)


@lru_cache(maxsize=4096)
def _formula(formula: str) -> str:
    text = "".join(map(_glyphs, typeset(formula)))
    text = re.sub(rf"{ROOT}\(((?:[^()]|\([^()]*\))*)\)", r"\\sqrt{\1}", text)
    return text.replace("}_{", "")  # the glyphs of one subscript


def _glyphs(glyphs: Glyphs) -> str:
    if glyphs.text.isascii() and glyphs.text.isalpha() and not glyphs.is_italic:
        text = rf"\mathrm{{{glyphs.text}}}"
    else:
        text = re.sub(r"(?<=[,)…]) ", r"\\ \\allowbreak ", glyphs.text).translate(_IN_A_FORMULA)
    return f"{'_' if glyphs.level == 'sub' else '^'}{{{text}}}" if glyphs.level else text


def _plain(text: str) -> str:
    def escaped(found: re.Match[str]) -> str:
        word = re.sub(r"(?<=-)(?=-)|(?<=')(?=')", "\0", found[0])  # which TeX would join into one sign
        if len(word) > 3 and set(word) == {"_"}:
            return rf"\rule{{{len(word) / 2}em}}{{0.4pt}}"
        characters = [_ESCAPES.get(character) or _character(character) for character in word]
        return (r"\allowbreak{}" if len(word) > LONGEST_WORD else "").join(characters)

    return re.sub(r"_{4,}|[!-^`-~]+|[^ ]", escaped, unicodedata.normalize("NFC", on_one_line(text)))


def _character(character: str) -> str:
    letter, *accents = list(unicodedata.normalize("NFD", character))
    is_latin = letter.isascii() and (not accents or (character < "\u0180" and accents[0] in _ACCENTS))
    if is_latin or character in "‘’“”ßøØæÆ" or _is_chinese(character):
        return character
    return rf"\rare{{{ord(character):04X}}}{{{character}}}"


def _is_chinese(character: str) -> bool:
    return "\u3000" <= character <= "\u9fff" or "\uff00" <= character <= "\uffef"
