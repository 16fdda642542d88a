"""Lay out a rendered scene: one plot, or a panel for each contender, with what explains its comparisons."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from scenelang.base import colors, limits
from scenelang.base.arrays import Ints
from scenelang.base.diagnostics import SceneError
from scenelang.base.rounding import snap
from scenelang.model.geometry import Box
from scenelang.model.scene import shapes_of
from scenelang.raster.geometry.ideal import Guides, guides
from scenelang.raster.pipeline.comparison import NEUTRAL, Tally
from scenelang.raster.pipeline.painter import Rendering
from scenelang.raster.pixels.framebuffer import Framebuffer

from .legend import SAMPLE, Entry, legend, line_sample, stripes, swatch
from .look import Caption, Look
from .plot import HELPER_INK, SMALLEST_GRID_CELL, Plot, fitting_zoom
from .sheet import INK, SOFT_INK, Bars, Sheet, flowed, paragraph, stacked

MARGIN = 14
NARROWEST_TEXT = 460
_MOST_SETS_SHOWN = 8


def lay_out(rendering: Rendering, look: Look, captions: Sequence[Caption] = ()) -> Sheet:
    scene, framebuffer, tallies = rendering
    # At a small zoom the true curve would hide the very pixels that are compared.
    has_room = (look.zoom or fitting_zoom(framebuffer.window)) >= SMALLEST_GRID_CELL
    look = look.settled(scene.canvas, bool(tallies) and has_room)
    lines = guides(shapes_of(scene.items)) if look.ideal else Guides([], [])
    if scene.canvas is None and look.ideal and not look.plain:
        framebuffer = _with_room_for(lines, framebuffer)
    # A canvas keeps its exact size unless it has asked for decoration.
    explains = bool(tallies) and not look.plain and (scene.canvas is None or look.axes or look.layout == "panels")

    def finished(plot: Plot) -> Sheet:
        if look.grid:
            plot.add_grid()
        if look.ideal:
            plot.add_guides(lines)
        return plot.framed(bool(look.axes))

    if look.layout == "panels":
        titles = panel_titles(tallies)
        columns = len(titles) if len(titles) <= 3 else math.ceil(len(titles) / 2)
        zoom = look.zoom or fitting_zoom(framebuffer.window, 1200 // columns)
        plots = [_panel(framebuffer, tallies, index, zoom) for index in range(len(titles))]
        panels = [finished(plot) for plot in plots]
        if not look.plain:
            room = max(panels[0].width, 240)
            heads = [paragraph(title, plots[0].text_size + 2, room) for title in titles]
            for head in heads:
                head.width, head.height = max(h.width for h in heads), max(h.height for h in heads)
            panels = [stacked(pair, 2) for pair in zip(heads, panels, strict=True)]
        gap = zoom if look.plain else MARGIN
        sheet = flowed(panels, columns * (panels[0].width + gap), gap, gap)
    else:
        zoom = look.zoom or fitting_zoom(framebuffer.window)
        plots = [Plot(framebuffer, zoom)]
        for tally in tallies:
            _split_disputed(plots[0], tally)
        sheet = finished(plots[0])

    if explains:
        sheet = _explained(sheet, captions, look, lines, zoom, plots[0].text_size)
    if explains or look.axes:
        sheet = sheet.padded(MARGIN)
    sheet.paper = colors.WHITE if colors.is_opaque(framebuffer.background) else colors.CLEAR
    limits.check_picture(sheet.width, sheet.height, "the picture with its margins", "use a smaller zoom, or --plain.")
    return sheet


def _with_room_for(lines: Guides, framebuffer: Framebuffer) -> Framebuffer:
    """Widen a figure to show control points, windows and whatever else has no pixels, unless that is far off."""
    points = np.concatenate([[complex(*framebuffer.window[:2])], *lines.curves, *lines.helpers])
    x, y = snap(points.real), snap(points.imag)
    window = framebuffer.window.joined(Box(int(x.min()), int(y.min()), int(x.max()), int(y.max())))
    side, usual = max(window.width, window.height), max(framebuffer.packed.shape)
    return framebuffer.copy(window) if side <= max(200, min(4 * usual, 2000)) else framebuffer


def showing(framebuffer: Framebuffer, tally: Tally) -> Iterator[tuple[int, Ints, Ints]]:
    """Each set of contenders with its disputed pixels, leaving out those that a later shape has covered."""
    for setters, shade in tally.shades.items():
        is_set = tally.setters == setters
        x, y = tally.x[is_set], tally.y[is_set]
        if setters == tally.everyone or not len(x):
            continue
        seen = framebuffer.window.holds(x, y)
        seen[seen] = framebuffer.at(x[seen], y[seen]) == shade
        if seen.any():
            yield setters, x[seen], y[seen]


def _can_split(tally: Tally, setters: int, zoom: int) -> bool:
    return zoom >= len(tally.members(setters))


def _split_disputed(plot: Plot, tally: Tally) -> None:
    for setters, x, y in showing(plot.framebuffer, tally):
        members = tally.members(setters)
        if len(members) > 1 and _can_split(tally, setters, plot.zoom):
            corners = np.transpose(plot.corner(x, y)).tolist()
            for shift, width, color in stripes([tally.color_of(member) for member in members], plot.zoom):
                plot.sheet.marks.append(Bars(shift, 0, [(left, top, width, plot.zoom) for left, top in corners], color))


def panel_titles(tallies: Sequence[Tally]) -> list[str]:
    if not tallies:
        hint = "list algorithms, as in 'using dda, bresenham', or leave out --layout."
        raise SceneError("panels show the contenders of a comparison, but this scene has none", hint=hint)
    count = max(len(tally.names) for tally in tallies)
    return [" / ".join(dict.fromkeys(t.names[i] for t in tallies if i < len(t.names))) for i in range(count)]


def one_contender(framebuffer: Framebuffer, tallies: Sequence[Tally], index: int) -> tuple[Framebuffer, Ints, Ints]:
    """The picture as one contender alone makes it, and the x and y of all the disputed pixels."""
    alone = framebuffer.copy()
    disputed = [np.zeros((2, 0), np.int64)]
    for tally in tallies:
        for setters, x, y in showing(framebuffer, tally):
            alone.overwrite(alone.offset(x, y), tally.color_of(index) if setters >> index & 1 else alone.background)
            disputed.append(np.array([x, y]))
    x, y = np.concatenate(disputed, 1)
    return alone, x, y


def _panel(framebuffer: Framebuffer, tallies: Sequence[Tally], index: int, zoom: int) -> Plot:
    alone, x, y = one_contender(framebuffer, tallies, index)
    plot = Plot(alone, zoom)
    if zoom >= SMALLEST_GRID_CELL:
        edges = [edge for left, top in np.transpose(plot.corner(x, y)).tolist() for edge in _outline(left, top, zoom)]
        plot.sheet.marks.append(Bars(0, 0, edges, colors.WHITE if colors.is_dark(alone.background) else INK))
    return plot


def _outline(left: int, top: int, side: int) -> list[tuple[int, int, int, int]]:
    w = 1 if side < 16 else 2
    return [
        (left, top, side, w),
        (left, top + side - w, side, w),
        (left, top, w, side),
        (left + side - w, top, w, side),
    ]


def _explained(sheet: Sheet, captions: Sequence[Caption], look: Look, lines: Guides, zoom: int, size: int) -> Sheet:
    width = max(sheet.width, NARROWEST_TEXT)
    shared: list[Entry] = []
    if look.layout == "panels" and zoom >= SMALLEST_GRID_CELL:
        shared.append(([Bars(0, 0, _outline(0, 0, SAMPLE), INK)], "disputed: filled where this one sets it"))
    if lines.curves:
        shared.append((line_sample(), "true curve"))
    if lines.helpers:
        shared.append((line_sample(HELPER_INK, dashed=True), "control polygon or clip window"))

    blocks = []
    for caption in captions:
        title, *verdict = caption.lines
        entries = _entries(caption.tally, look.layout, zoom) if caption.tally else []
        entries += shared if caption is captions[-1] else []
        heading = [paragraph(title, size + 4, width), *(paragraph(line, size, width, SOFT_INK) for line in verdict)]
        blocks.append([stacked(heading, 2), legend(entries, size, width)])
    if len(blocks) == 1:
        return stacked([blocks[0][0], sheet, blocks[0][1]], MARGIN)
    return stacked([sheet, *(stacked(block, 6) for block in blocks)], MARGIN)


def _entries(tally: Tally, layout: str, zoom: int) -> list[Entry]:
    entries: list[Entry] = [(swatch(NEUTRAL), f"set by {all_of(tally)}")]
    if not len(tally.disputed):
        return entries
    entries += [(swatch(tally.color_of(index)), name) for index, name in enumerate(tally.names)]
    sets = [setters for setters in tally.shades if 1 < len(tally.members(setters)) < len(tally.names)]
    for number, setters in enumerate(sets if layout == "overlay" else []):
        if not _can_split(tally, setters, zoom):
            entries.append((swatch(tally.shades[setters]), set_name(tally, setters)))
        elif number < _MOST_SETS_SHOWN:
            entries.append((swatch(*map(tally.color_of, tally.members(setters))), set_name(tally, setters)))
    return entries


def all_of(tally: Tally) -> str:
    return "both" if len(tally.names) == 2 else f"all {len(tally.names)}"


def set_name(tally: Tally, setters: int) -> str:
    return " + ".join(tally.names[member] for member in tally.members(setters))
