"""Notice antialiased lines that get no grey, only because their points are rounded."""

import numpy as np

from scenelang.base.arrays import Floats, Ints, ends
from scenelang.base.diagnostics import Source, Span
from scenelang.base.rounding import snap
from scenelang.model.display_list import Table


class GreyWatch:
    """A statement is suspected by a piece that slants, and cleared by any that still does after rounding."""

    def __init__(self) -> None:
        self._suspects: dict[Span, str] = {}
        self._cleared: set[Span] = set()

    def see(self, lines: Table, algorithm: str) -> None:
        x, y = lines.points.real, lines.points.imag
        self._suspects |= dict.fromkeys(_with_grey(lines, x, y), algorithm)
        self._cleared.update(_with_grey(lines, snap(x), snap(y)))

    def warn(self, source: Source) -> None:
        for span, name in self._suspects.items():
            if span not in self._cleared:
                message = f"'{name}' gives no grey here, because the points are first rounded to whole pixels"
                source.warn(message, span, f"write 'smooth' in place of 'using {name}': it rounds nothing.")


def _with_grey(lines: Table, x: Floats | Ints, y: Floats | Ints) -> list[Span]:
    """The statements with a piece that is not level, upright or diagonal."""
    row = np.arange(lines.size).repeat(lines.entries)
    dx, dy = abs(np.diff(x)), abs(np.diff(y))
    has_grey = np.minimum(np.minimum(dx, dy), abs(dx - dy)) > 1e-6
    rows = row[:-1][has_grey & ~ends(row)[:-1]]
    rows = rows[np.unique(lines.start[rows], return_index=True)[1]]
    return list(zip(lines.start[rows].tolist(), lines.end[rows].tolist(), strict=True))
