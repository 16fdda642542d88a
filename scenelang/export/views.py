"""One window of a rendered scene: as a single plot, or as a panel for each contender."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from scenelang.base import colors
from scenelang.base.arrays import Floats, Ints
from scenelang.model.geometry import Box
from scenelang.model.scene import Tag
from scenelang.raster.geometry.ideal import Guides
from scenelang.raster.pipeline.comparison import Tally
from scenelang.raster.pixels.framebuffer import Framebuffer

from . import insets
from .contenders import any_soft, one_contender, panel_titles, partly_covered, splits, tinted
from .headings import MARGIN
from .labels import add_scene_labels
from .legend import stripes
from .look import Look
from .plot import SMALLEST_GRID_CELL, Plot, outline, text_size_for
from .sheet import INK, SOFT_INK, Bars, Label, Sheet, flowed, paragraph, stacked

ROOM_FOR_A_NUMBER = 22
_MOST_NUMBERS = 3000


class View(NamedTuple):
    framebuffer: Framebuffer
    tallies: Sequence[Tally]
    look: Look  # settled
    zoom: int
    guides: Guides
    labels: Sequence[Tag] = ()
    columns: int = 1  # of its panels
    magnified: Sequence[Box] = ()  # the places that other views show

    @property
    def stripes(self) -> int:
        """Into how many a pixel may be split."""
        return 1 if self.look.layout == "panels" else max((len(tally.names) for tally in self.tallies), default=1)

    @property
    def text_size(self) -> int:
        return text_size_for(self.framebuffer.window, self.zoom)

    @property
    def has_numbers(self) -> bool:
        """Whether its pixels have room for their coverage."""
        return any_soft(self.tallies) and not self.look.plain and self.zoom >= ROOM_FOR_A_NUMBER * self.stripes


def columns_of_panels(tallies: Sequence[Tally]) -> int:
    count = len(panel_titles(tallies))
    return count if count <= 3 else math.ceil(count / 2)


def sheet_of(view: View) -> Sheet:
    if view.look.layout != "panels":
        return _overlay(view)
    titles, look = panel_titles(view.tallies), view.look
    panels = [_panel(view, index) for index in range(len(titles))]
    if not look.plain:
        size, room = view.text_size + 2, max(panels[0].width, 240)
        heads = [paragraph(title, size, room) for title in titles]
        for head in heads:
            head.width, head.height = max(h.width for h in heads), max(h.height for h in heads)
        panels = [stacked(pair, 2) for pair in zip(heads, panels, strict=True)]
    gap = view.zoom if look.plain else MARGIN
    return flowed(panels, view.columns * (panels[0].width + gap), gap, gap)


def _overlay(view: View) -> Sheet:
    plot, zoom, numbers = Plot(view.framebuffer, view.zoom), view.zoom, []
    for tally in view.tallies:
        for x, y, inks, _ in splits(view.framebuffer, tally):
            if 1 < len(inks) <= zoom or (view.magnified and tally.coverage is None):
                corners = np.transpose(plot.corner(x, y)).tolist()
                for shift, width, color in stripes(inks[:zoom], zoom):
                    plot.sheet.marks.append(Bars(shift, 0, [(left, top, width, zoom) for left, top in corners], color))
        if view.has_numbers and tally.coverage is not None:
            which = partly_covered(view.framebuffer, tally)
            plot.sheet.marks.append(Bars(0, 0, _edges(plot, tally.x[which], tally.y[which], 1, 1), SOFT_INK))
            for index, shares in enumerate(tally.coverage[:, which]):
                tints = tinted(tally.color_of(index), shares, view.framebuffer.background)
                across = (index + 0.5) / len(tally.names)
                numbers += _numbers(plot, tally.x[which], tally.y[which], shares, tints, across)
    return _finished(plot, view, numbers)


def _panel(view: View, index: int) -> Sheet:
    alone, x, y, shares, is_disputed = one_contender(view.framebuffer, view.tallies, index)
    plot, zoom = Plot(alone, view.zoom), view.zoom
    if marks_disputes(view):
        edges = _edges(plot, x[is_disputed], y[is_disputed], 1 if zoom < 16 else 2)
        plot.sheet.marks.append(Bars(0, 0, edges, colors.WHITE if colors.is_dark(alone.background) else INK))
    return _finished(plot, view, _numbers(plot, x, y, shares, alone.at(x, y), 0.5) if view.has_numbers else [])


def _edges(plot: Plot, x: Ints, y: Ints, weight: int, overhang: int = 0) -> list[tuple[int, int, int, int]]:
    side = plot.zoom + overhang
    corners = np.transpose(plot.corner(x, y)).tolist()
    return [edge for left, top in corners for edge in outline(left, top, side, side, weight)]


def marks_disputes(view: View) -> bool:
    """Whether disputed pixels are outlined. With coverage nearly all would be, and the tints say more."""
    return view.look.layout == "panels" and view.zoom >= SMALLEST_GRID_CELL and not any_soft(view.tallies)


def _numbers(plot: Plot, x: Ints, y: Ints, shares: Floats, tints: Ints, across: float) -> list[Bars | Label]:
    """The coverage in percent, on a patch of its own tint that breaks the true curve."""
    marks: list[Bars | Label] = []
    for row in np.flatnonzero(shares % 1)[:_MOST_NUMBERS].tolist():
        (left, top), tint = plot.corner(int(x[row]), int(y[row])), int(tints[row])
        middle, centre = left + round(across * plot.zoom), top + plot.zoom // 2
        percent, ink = min(max(round(100 * shares[row]), 1), 99), colors.WHITE if colors.is_dark(tint) else INK
        marks += [
            Bars(middle, centre, [(-8, -6, 17, 13)], tint),
            Label(middle, centre + 5, str(percent), 12, ink, "middle"),
        ]
    return marks


def _finished(plot: Plot, view: View, numbers: list[Bars | Label]) -> Sheet:
    if view.look.grid:
        plot.add_grid()
    if view.look.ideal:
        plot.add_guides(view.guides)
    plot.sheet.marks += numbers
    frames = insets.mark(plot, view.magnified)
    add_scene_labels(plot, view.labels)
    plot.sheet.marks += frames
    return plot.framed(bool(view.look.axes))
