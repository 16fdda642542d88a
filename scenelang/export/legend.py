"""Legends: samples, each with the words that explain it."""

from collections.abc import Iterable, Sequence

import numpy as np

from .sheet import INK, Bars, Mark, Sheet, Strokes, flowed, paragraph

SAMPLE = 18
"""The side of the square that a sample is drawn in."""
MIDDLE = (1 + 1j) * SAMPLE / 2

Entry = tuple[list[Mark], str]


def stripes(colors: Sequence[int], side: int) -> list[tuple[int, int, int]]:
    """Split a square among colours: the left edge, width and colour of each stripe."""
    edges = [side * index // len(colors) for index in range(len(colors) + 1)]
    return [(left, right - left, color) for left, right, color in zip(edges, edges[1:], colors, strict=False)]


def swatch(*colors: int) -> list[Mark]:
    return [Bars(left, 0, [(0, 0, width, SAMPLE)], color) for left, width, color in stripes(colors, SAMPLE)]


def line_sample(color: int = INK, dashed: bool = False) -> list[Mark]:
    parts = [[1, 6], [12, SAMPLE - 1]] if dashed else [[1, SAMPLE - 1]]
    return [Strokes(0, SAMPLE // 2, [np.array(part, complex) for part in parts], color, 2)]


def legend(entries: Iterable[Entry], size: int, width: int) -> Sheet:
    sheets = []
    for sample, text in entries:
        sheet = Sheet()
        words = paragraph(text, size, width - SAMPLE - 7)
        sheet.place(Sheet(SAMPLE, SAMPLE, sample), 0, max(0, (round(1.4 * size) - SAMPLE) // 2))
        sheet.place(words, SAMPLE + 7, 0)
        sheets.append(sheet)
    return flowed(sheets, width, 20, 6)
