"""Lay out a rendered scene: its view, any magnified places, and the words round them."""

import math
from collections.abc import Sequence

import numpy as np

from scenelang.base import colors, limits
from scenelang.base.diagnostics import SceneError
from scenelang.base.rounding import snap
from scenelang.model.geometry import Box
from scenelang.model.scene import Tag, shapes_of
from scenelang.raster.geometry.ideal import Guides, guides
from scenelang.raster.pipeline.painter import Rendering
from scenelang.raster.pixels.framebuffer import Framebuffer

from . import insets, views
from .contenders import any_soft, panel_titles
from .headings import MARGIN, contender_entries, explained, titled
from .legend import SAMPLE, Entry, line_sample, swatch
from .look import Caption, Look
from .plot import HELPER_INK, SMALLEST_GRID_CELL, fitting_zoom, outline
from .sheet import INK, Bars, Mark, Sheet, flowed, paragraph, stacked, text_width
from .views import View

_DISPUTED, _HELPER = "disputed: filled where this one sets it", "control polygon or clip window"
_LEGIBLE = 10  # the least zoom at which single pixels can be read
_NO_GUIDES = Guides([], [])
_INSET_WIDTH, _INSET_HEIGHT = 250, 200  # without its axes


def cropped(rendering: Rendering, look: Look) -> Rendering:
    """The region that was asked for, as a figure."""
    scene, framebuffer, tallies = rendering
    if look.region is None:
        return rendering
    shared = look.region.overlap(framebuffer.window)
    if shared is None:
        hint = "the picture goes from {},{} to {},{}.".format(*framebuffer.window)
        raise SceneError("the region {},{},{},{} lies outside the picture".format(*look.region), hint=hint)
    return Rendering(scene._replace(canvas=None), framebuffer.copy(shared if scene.canvas else look.region), tallies)


def lay_out(rendering: Rendering, look: Look, captions: Sequence[Caption] = ()) -> Sheet:
    scene, framebuffer, tallies = rendering = cropped(rendering, look)
    title = "" if look.plain else scene.title
    if look.layout == "errors":
        from .error_plots import lay_out_errors

        return lay_out_errors(framebuffer, captions, title, look.plain)
    whole = _whole_view(rendering, look)
    closer = _closer_views(rendering, whole, look)
    if places := [view.framebuffer.window for view in closer]:
        window = look.region or insets.with_room(whole.framebuffer.window, places, whole.zoom)
        whole = whole._replace(framebuffer=whole.framebuffer.copy(window), magnified=places)
    sheet, size = _with_insets(views.sheet_of(whole), closer), whole.text_size
    # A canvas keeps its exact size unless it has asked for decoration.
    explains = bool(tallies) and not look.plain and (not scene.canvas or whole.look.axes or look.layout == "panels")
    if explains:
        sheet = explained(sheet, captions, _legends(captions, [whole, *closer]), title, size)
    else:
        sheet = titled(sheet, title, size)
    if explains or whole.look.axes or title:
        sheet = sheet.padded(MARGIN)
    sheet.paper = colors.WHITE if colors.is_opaque(framebuffer.background) else colors.CLEAR
    limits.check_picture(sheet.width, sheet.height, "the picture with its margins", "use a smaller zoom, or --plain.")
    return sheet


def _whole_view(rendering: Rendering, look: Look) -> View:
    scene, framebuffer, tallies = rendering
    window, is_figure = framebuffer.window, scene.canvas is None and not look.plain
    # At a small zoom the true curve would hide the very pixels that are compared.
    has_room = look.zoom_for(window, fitting_zoom(window)) >= SMALLEST_GRID_CELL
    look = look.settled(scene.canvas, bool(tallies) and has_room)
    lines = guides(shapes_of(scene.items)) if look.ideal else _NO_GUIDES
    labels = () if look.plain else scene.labels
    columns, room = 1, 800
    if look.layout == "panels":
        columns = views.columns_of_panels(tallies)
        is_cramped = not look.zoom and fitting_zoom(window, 1200 // columns) < _LEGIBLE
        columns, room = (1, 800) if is_cramped and window.width > 1.6 * window.height else (columns, 1200 // columns)
    rows = math.ceil(len(panel_titles(tallies)) / columns) if look.layout == "panels" else 1

    def zoom_for(window: Box, most: int = 48) -> int:
        return look.zoom_for(window, fitting_zoom(window, room, most), columns, rows)

    if is_figure and not look.region:
        framebuffer = _with_room_for(lines, labels, framebuffer, zoom_for(window))
    view = View(framebuffer, tallies, look, 1, lines, labels, columns)
    most = max(48, 32 * view.stripes) if any_soft(tallies) else 48
    return view._replace(zoom=zoom_for(framebuffer.window, most))


def _with_room_for(lines: Guides, labels: Sequence[Tag], framebuffer: Framebuffer, zoom: int) -> Framebuffer:
    """Widen a figure to show control points, windows and whatever else has no pixels, unless that is far off."""
    corners = [complex(*framebuffer.window[:2])]
    for tag in labels:
        reach = complex(math.ceil((text_width(tag.text, 16) / 2 + 4 - zoom / 2) / zoom), math.ceil(26 / zoom))
        corners += [complex(tag.x, tag.y) + way * reach for way in (-1, 1)]
    points = np.concatenate([corners, *lines.curves, *lines.helpers])
    x, y = snap(points.real), snap(points.imag)
    window = framebuffer.window.joined(Box(int(x.min()), int(y.min()), int(x.max()), int(y.max())))
    side, usual = max(window.width, window.height), max(framebuffer.packed.shape)
    is_near = side <= max(200, min(4 * usual, 2000), usual + 200 * bool(labels))
    return framebuffer.copy(window) if window != framebuffer.window and is_near else framebuffer


def _closer_views(rendering: Rendering, whole: View, look: Look) -> list[View]:
    """Of a few places, if the pixels that differ are too small to read. A zoom that was asked for stands alone."""
    is_soft = any_soft(whole.tallies)
    is_legible = whole.has_numbers if is_soft else whole.zoom >= max(_LEGIBLE, 4 * whole.stripes - 4)
    if is_legible or not whole.tallies or rendering.scene.canvas or look.plain or look.zoom:
        return []
    zoom = max(views.ROOM_FOR_A_NUMBER * whole.stripes + 2, 32) if is_soft else 24 if whole.stripes > 2 else 22
    width, height = max(_INSET_WIDTH // zoom, 4), max(_INSET_HEIGHT // zoom, 3)
    most = len(insets.LETTERS) - (width * zoom > _INSET_WIDTH + 30)  # so that they fit in a row
    places = insets.telling_places(whole.tallies, whole.framebuffer.window, width, height, most)
    look = look.settled(None, True)
    lines = guides(shapes_of(rendering.scene.items)) if places and look.ideal else _NO_GUIDES
    return [View(rendering.framebuffer.copy(place), whole.tallies, look, zoom, lines, columns=4) for place in places]


def _with_insets(sheet: Sheet, closer: list[View]) -> Sheet:
    if not closer:
        return sheet
    parts = [
        stacked([paragraph(f"Detail {letter}", 15, 200, insets.INK), views.sheet_of(view)], 0)
        for letter, view in zip(insets.LETTERS, closer, strict=False)
    ]
    is_tall = sheet.height > 0.7 * sheet.width and closer[0].look.layout != "panels"
    if is_tall:
        return flowed([sheet, stacked(parts, MARGIN // 2)], 2 * limits.SIDE, 2 * MARGIN, 0)
    return stacked([sheet, flowed(parts, max(sheet.width, 1000), MARGIN, MARGIN)], MARGIN)


def _legends(captions: Sequence[Caption], shown: list[View]) -> list[list[Entry]]:
    """One for each caption. The last also has what they share."""
    layout, zoom = shown[0].look.layout, shown[-1].zoom
    legends = [
        contender_entries(caption.tally, layout, zoom, len(shown) > 1) if caption.tally else [] for caption in captions
    ]
    fading = swatch(*(colors.parse(code) for code in ("#555555", "#999999", "#dddddd")))
    numbers = "; numbers are percent" * any(view.has_numbers for view in shown)
    shared: list[tuple[bool, list[Mark], str]] = [
        (any(map(views.marks_disputes, shown)), [Bars(0, 0, outline(0, 0, SAMPLE, SAMPLE, 2), INK)], _DISPUTED),
        (any_soft(shown[0].tallies), fading, f"paler is covered less{numbers}"),
        (any(view.guides.curves for view in shown), line_sample(), "true curve"),
        (any(view.guides.helpers for view in shown), line_sample(HELPER_INK, dashed=True), _HELPER),
    ]
    if legends:
        legends[-1] += [(sample, words) for applies, sample, words in shared if applies]
    return legends
