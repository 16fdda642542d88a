"""The textbook figure of a trace: chosen pixels with their values, rejected candidates and tested midpoints."""

from collections.abc import Sequence

import numpy as np

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.steps import TIE, Pixel, Step
from scenelang.base import colors, limits
from scenelang.base.diagnostics import SceneError
from scenelang.document.prose import Advice
from scenelang.export.headings import MARGIN, NARROWEST_TEXT, titled
from scenelang.export.labels import add_scene_labels
from scenelang.export.legend import MIDDLE, Entry, legend, line_sample, swatch
from scenelang.export.look import Look
from scenelang.export.plot import HELPER_INK, Plot, fitting_zoom, ring
from scenelang.export.sheet import (
    INK,
    SOFT_INK,
    Bars,
    Label,
    Mark,
    Sheet,
    Strokes,
    flowed,
    paragraph,
    stacked,
    text_width,
)
from scenelang.model.geometry import Box, Ellipse, SlantedEllipse
from scenelang.model.scene import Scene
from scenelang.model.shapes import Shape
from scenelang.raster.geometry import ideal
from scenelang.raster.geometry.paths import box_around
from scenelang.raster.pixels.framebuffer import Framebuffer

from . import cells, constructions
from .matrices import Working
from .problems import problems_of
from .statements import stated
from .step_table import StepTable, TableLayout

_CHOSEN, _MIRRORED = colors.parse("#a9d3f5"), colors.parse("#e6e6e6")
_REJECTED_INK, _PROBE_INK, _TIE_INK = colors.parse("#6b7280"), colors.parse("#d55e00"), colors.parse("#f0c000")
_MOST_FIGURES = 12
_DRAWN_STEPS = 64
_SHOWN_COLUMNS = "d", "exact", "exact_y", "coverage", "angle", "t"
_DECIDING = "d", "p", "e", "err", "error", "D", "P", "f", "F", "coverage"  # as students name it


def lay_out_steps(traces: Sequence[StepTable], layout: TableLayout, look: Look, scene: Scene) -> Sheet:
    shown = [
        about
        for problem in problems_of(traces)
        for about in (problem.working, *problem.tables)
        if about and not (layout.blank and isinstance(about, StepTable) and about.follows_an_answer)
    ]
    if (count := min(len(traces), len(shown))) > _MOST_FIGURES:
        message = f"one picture holds at most {_MOST_FIGURES} traces, but there are {count:,}"
        raise SceneError(message, hint="pick one statement with --line, or write a page with -o steps.html.")
    title, headings = "" if look.plain else scene.title, [_heading(about, layout) for about in shown]
    if title and len(shown) == 1:
        headings[0][0], title = title, ""
    figures = [figure(about, layout, look, scene, heading) for about, heading in zip(shown, headings, strict=True)]
    sheet = titled(flowed(figures, 1500, 2 * MARGIN, 2 * MARGIN), title, 15).padded(0 if look.plain else MARGIN)
    limits.check_picture(sheet.width, sheet.height, "the figure", "use a smaller zoom, or pick one with --line.")
    return sheet


def _heading(about: StepTable | Working, layout: TableLayout) -> list[str]:
    """For a figure that stands alone: its title, and then its notes."""
    if isinstance(about, Working):
        return [about.stated()] if layout.is_exercise else [about.title, about.problem()]
    edges = cells.edge_table(about)
    notes = [", ".join(cells.setup(about).values()), *(edges if len("".join(edges)) < 600 else ()), *about.all_notes]
    return [stated(about) if layout.is_exercise else about.subject, *(n for n in notes if not isinstance(n, Advice))]


def figure(
    about: StepTable | Working, layout: TableLayout, look: Look, scene: Scene, heading: Sequence[str] = ()
) -> Sheet:
    y_up = scene.canvas is None or scene.canvas.y_up
    look, (title, *notes) = look.settled(None, True), heading or [""]
    if isinstance(about, Working):
        plot, entries = constructions.transform(about, look, y_up, layout.blank)
    elif about.cut:
        plot, entries = constructions.clipping(about, look, y_up)
    elif about.is_blending:
        plot, entries = constructions.blending(about, look, y_up)
    elif about.is_construction:
        plot, entries = constructions.levels(about, look, y_up)
    elif about.family is Family.FLOOD:
        plot, entries = constructions.flood(about, look, y_up)
    else:
        plot, entries = _walk(about, look, y_up, notes)
    if look.region:
        plot.trim()
    if look.plain:
        return plot.sheet
    add_scene_labels(plot, scene.labels, about.origin if isinstance(about, StepTable) else (0, 0))
    framed = plot.framed(bool(look.axes))
    width = max(framed.width, min(NARROWEST_TEXT, look.room.width) if look.room else NARROWEST_TEXT)
    words = [paragraph(title, 17, width), *(paragraph(note, 13, width, SOFT_INK) for note in notes)]
    return stacked([*[stacked(words, 2)] * bool(title or notes), framed, legend(entries, 13, width)], MARGIN)


def _walked_shape(trace: StepTable) -> Shape:
    """The shape as its rows walk it: from their origin, and whole even if it is an arc."""
    shape = trace.shape
    if isinstance(shape.geometry, Ellipse):
        (x, y, a, b, _), (dx, dy) = shape.geometry, trace.origin
        shape = shape._replace(geometry=Ellipse(x - dx, y - dy, a, b))
    elif isinstance(shape.geometry, SlantedEllipse):
        shape = shape._replace(geometry=shape.geometry._replace(sector=None))
    return shape._replace(style=shape.style._replace(clips=()))


def _walk(trace: StepTable, look: Look, y_up: bool, notes: list[str]) -> constructions.Drawing:
    shape = _walked_shape(trace)
    guides = ideal.guides([shape])
    is_walk = trace.family is not Family.FILL
    steps = trace.steps
    if is_walk:
        steps = [step for step in steps if look.region.holds(step.x, step.y)] if look.region else _first_steps(trace)
    if len(steps) < len(trace.steps):
        which = "" if look.region or trace.is_own else "The first "
        notes.append(f"{which}{len(steps):,} of {len(trace.steps):,} steps.")
    chosen = {step.pixel for step in steps} if is_walk else set()
    rejected = {other for step in steps[:-1] for other in step.candidates} - chosen
    if look.region:
        window = look.region
    elif chosen:
        window = Box.around(chosen | rejected).grown(1 if len(chosen) == 1 or trace.layout.blank else 0)
    else:
        window = box_around(np.concatenate(guides.curves + guides.helpers)).grown(1)
    wanted = _DECIDING if trace.is_own else _SHOWN_COLUMNS if is_walk else ()
    column = next((name for name in wanted if name in trace.step_columns), None)
    if column == "exact_y" and window.height > window.width:
        column = "exact_x"
    labels = {step.pixel: trace.written(trace.cells(step)[column]) for step in reversed(steps)} if column else {}
    widest = max((text_width(label, 13) for label in labels.values()), default=0)
    usual = max(widest + 14, fitting_zoom(window, 900, 84), 40) if is_walk else fitting_zoom(window)

    plot = constructions.plot_of(window, look, y_up, min(usual, max(widest + 14, 56)) if look.room else usual)
    is_blank = trace.layout.blank
    entries = [] if is_blank else _paint(plot.framebuffer, trace, steps, chosen)
    if look.grid:
        plot.add_grid()
    if look.ideal:
        plot.add_guides(guides)
        entries.append((line_sample(), "true curve"))
        if guides.helpers:
            entries.append((line_sample(HELPER_INK, dashed=True), "control polygon"))
    if look.plain or is_blank:
        return plot, entries
    entries += _mark(plot, trace, steps, rejected)
    if column and labels and plot.zoom >= widest + 4:
        _label(plot, labels, shape)
        is_tested = column == "d" and not trace.is_own
        value = "the d tested there" if is_tested else f"its {cells.column(trace, column).heading}"
        entries[0] = entries[0][0], f"chosen pixel, with {value}"
    return plot, entries


def _first_steps(trace: StepTable) -> list[Step]:
    """As many steps as leave the cells large enough to read. A function lists its mirror images too."""
    shown = trace.steps[: _DRAWN_STEPS * (8 if trace.is_own else trace.side.total if trace.side else 1)]
    if trace.is_own and shown and _are_too_spread(shown):
        reach = Box.around([shown[0].pixel]).grown(_DRAWN_STEPS // 6)
        return [step for step in shown if reach.holds(step.x, step.y)]
    while len(shown) > 1 and _are_too_spread(shown):
        shown.pop()
    return shown


def _are_too_spread(steps: list[Step]) -> bool:
    box = Box.around(step.pixel for step in steps)
    return max(box.width, box.height) > _DRAWN_STEPS


def _paint(framebuffer: Framebuffer, trace: StepTable, steps: list[Step], chosen: set[Pixel]) -> list[Entry]:
    def paint(pixels: set[Pixel], color: int) -> None:
        for x, y in pixels:
            framebuffer.fill(Box(x, y, x, y), color)

    if trace.family is Family.FILL:
        for step in steps:
            for left, right in step.stretches or ():
                framebuffer.fill(Box(left, step.y, right, step.y), _CHOSEN)
        return [(swatch(_CHOSEN), "filled pixel")]
    images = {image for place in chosen for image in trace.using.mirrored(*place)} if trace.using else set()
    copies = {image for image in images - chosen if framebuffer.window.holds(*image)}
    paint(copies, _MIRRORED)
    paint(chosen, _CHOSEN)
    return [(swatch(_CHOSEN), "chosen pixel")] * bool(chosen) + [(swatch(_MIRRORED), "mirror image")] * bool(copies)


def _mark(plot: Plot, trace: StepTable, steps: list[Step], rejected: set[Pixel]) -> list[Entry]:
    size = min(max(plot.zoom / 6, 3), 7)

    def rings(places: list[complex]) -> list[Mark]:
        return [Strokes(0, 0, [ring(place, size) for place in places], _REJECTED_INK, 1.5)]

    def spots(places: list[complex]) -> list[Mark]:
        return [Strokes(0, 0, [np.array([place]) for place in places], _PROBE_INK, 1.3 * size)]

    def halos(places: list[complex]) -> list[Mark]:
        return [Strokes(0, 0, [ring(place, 1.15 * size) for place in places], _TIE_INK, 0.5 * size)]

    probes, meaning = [complex(*step.probe) for step in steps[:-1] if step.probe], "tested midpoint"
    if trace.family is Family.FILL:
        probes, meaning = [complex(x, step.y) for step in steps for x in step.values[0]], "crossing of a scan line"
    ties = [complex(*(step.probe or step.pixel)) for step in steps if step.mark == TIE]
    entries: list[Entry] = []
    for draw, places, words in [
        (rings, [complex(*other) for other in sorted(rejected)], "rejected candidate"),
        (spots, probes, meaning),
        (halos, ties, "tie"),
    ]:
        if seen := [plot.at(p) for p in places if plot.window.holds(round(p.real), round(p.imag))]:
            plot.sheet.marks += draw(seen)
            entries.append((draw([MIDDLE]), words))
    return entries


def _label(plot: Plot, labels: dict[Pixel, str], shape: Shape) -> None:
    """Put each value in the corner of its pixel that the true curve leaves most free."""
    size = 13 if plot.zoom < 64 else 15
    curve = plot.at(ideal.true_curve(shape))
    for (x, y), text in labels.items():
        left, top = plot.corner(x, y)
        height = size if text_width(text, size) <= plot.zoom - 8 else 13
        half = text_width(text, height) / 2
        across = (left + 5 + half, left + plot.zoom - 4 - half)
        middles = np.array(
            [complex(u, v) for v in (top + 3 + height / 2 + 2, top + plot.zoom - 4 - height / 2) for u in across]
        )
        room = (
            ideal.from_polyline(curve, (middles[:, None] + half * np.linspace(-1, 1, 5)).ravel()).reshape(4, 5).min(1)
        )
        best = middles[room.argmax()]
        if room.max() < height / 2:  # the curve passes through every corner, so break it
            box = round(best.real - half), round(best.imag - height / 2), round(2 * half), height
            plot.sheet.marks.append(Bars(0, 0, [box], _CHOSEN))
        plot.sheet.marks.append(Label(round(best.real), round(best.imag + 0.36 * height), text, height, INK, "middle"))
