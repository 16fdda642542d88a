"""Draw a sheet as SVG. This is the only user of svgwrite."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import svgwrite

from scenelang.base import colors
from scenelang.raster.pixels.spans import Packed

from .sheet import Bars, Cells, Label, Sheet, Strokes

MOST_SQUARES = 10_000
"""Up to this many drawn pixels, each is a `rect` of its own that an editor can pick up."""

MOST_ELEMENTS = 1_000_000
"""More than rsvg will load."""

_MOST_IN_A_PATH = 20_000  # rectangles or lines; readers that use libxml2 refuse an attribute of over 10 MB
_FONTS = "DejaVu Sans, Verdana, Microsoft YaHei, sans-serif"


def to_svg(sheet: Sheet) -> str:
    # Validation is slow on long paths, and turns down some valid colours.
    drawing = svgwrite.Drawing(size=(sheet.width, sheet.height), debug=False)
    drawing.viewbox(0, 0, sheet.width, sheet.height)
    drawing["shape-rendering"] = "crispEdges"  # no hairlines between squares, at any magnification
    if sheet.paper and sheet.bare_cells() is None:
        drawing.add(drawing.rect((0, 0), (sheet.width, sheet.height), **_paint("fill", sheet.paper)))
    for mark in sheet.marks:
        if isinstance(mark, Cells):
            drawing.add(_cells(drawing, mark))
        elif isinstance(mark, Label):
            style = {"font_size": mark.size, "font_family": _FONTS, "text_anchor": mark.anchor}
            drawing.add(drawing.text(mark.text, (mark.x, mark.y), **style, **_paint("fill", mark.color)))
        elif isinstance(mark, Bars) and mark.boxes:
            outlines = "".join(f"M{mark.x + x} {mark.y + y}h{w}v{h}h-{w}z" for x, y, w, h in mark.boxes)
            drawing.add(drawing.path(outlines, **_paint("fill", mark.color)))
        elif isinstance(mark, Strokes) and mark.lines:
            for first in range(0, len(mark.lines), _MOST_IN_A_PATH):
                drawing.add(_strokes(drawing, mark._replace(lines=mark.lines[first : first + _MOST_IN_A_PATH])))
    return f'<?xml version="1.0" encoding="utf-8"?>\n{drawing.tostring()}\n'


def _paint(part: str, color: int) -> dict[str, str]:
    paint = {part: colors.to_hex(color | colors.BLACK)}
    return paint if colors.is_opaque(color) else paint | {f"{part}_opacity": f"{(color >> 24) / 255:.4f}"}


def _cells(drawing: Any, cells: Cells) -> Any:
    group = drawing.g(transform=f"translate({cells.x} {cells.y}) scale({cells.zoom})")
    # A translucent background would show through what is drawn on it, so then every pixel stands alone.
    under = cells.background if colors.is_opaque(cells.background) else colors.CLEAR
    if under:
        group.add(drawing.rect((0, 0), cells.packed.shape[::-1], **_paint("fill", under)))
    drawn = cells.packed != under
    if np.count_nonzero(drawn) <= MOST_SQUARES:
        for (row, column), color in zip(np.argwhere(drawn).tolist(), cells.packed[drawn].tolist(), strict=True):
            group.add(drawing.rect((column, row), (1, 1), **_paint("fill", color)))
    else:
        for color, outlines in _merged(cells.packed, under):
            group.add(drawing.path(outlines, **_paint("fill", color)))
    return group


def _merged(packed: Packed, under: int) -> Iterator[tuple[int, str]]:
    """Each colour with the paths of its rectangles: runs along a row, joined with equal runs right below."""
    starts = np.ones(packed.shape, bool)
    np.not_equal(packed[:, 1:], packed[:, :-1], out=starts[:, 1:])
    first = np.flatnonzero(starts)
    length, color = np.diff(first, append=packed.size), packed.reshape(-1)[first]
    y, x = np.divmod(first, packed.shape[1])
    order = np.flatnonzero(color != under)
    order = order[np.lexsort((length[order], x[order], color[order]))]
    runs = np.array([color[order], x[order], length[order], y[order] - np.arange(len(order))])
    tops = np.flatnonzero(np.r_[True, np.diff(runs).any(0)])
    color, x, length, y, height = *runs[:3, tops], y[order[tops]], np.diff(tops, append=len(order))
    # After `z` the pen is back at the rectangle's corner, so the next one is a short relative move away.
    changes = np.flatnonzero((np.diff(color, prepend=-1) != 0) | (np.arange(len(color)) % _MOST_IN_A_PATH == 0))
    dx, dy = np.diff(x, prepend=0), np.diff(y, prepend=0)
    dx[changes], dy[changes] = x[changes], y[changes]
    numbers = np.stack([dx, dy, length, height, length], 1)
    for start, stop in zip(changes.tolist(), [*changes[1:].tolist(), len(color)], strict=True):
        yield int(color[start]), "m%d %dh%dv%dh-%dz" * (stop - start) % tuple(numbers[start:stop].ravel().tolist())


def _strokes(drawing: Any, strokes: Strokes) -> Any:
    outlines = []
    for line in strokes.lines:
        points = [f"{p.real + strokes.x:.2f} {p.imag + strokes.y:.2f}" for p in line.tolist()]
        outlines.append("M" + "L".join(points) + ("h.01" if len(points) == 1 else ""))
    return drawing.path(
        "".join(outlines),
        fill="none",
        stroke_width=f"{strokes.width:g}",
        stroke_linecap="round",
        stroke_linejoin="round",
        shape_rendering="geometricPrecision",
        **_paint("stroke", strokes.color),
    )
