"""The figures of what is constructed, and not walked: transforms, clipping, points of curves, and floods."""

from itertools import count, groupby
from typing import Any

import numpy as np

from scenelang.base import colors, limits
from scenelang.base.arrays import Points, points_of
from scenelang.export.labels import add_labels
from scenelang.export.legend import MIDDLE, Entry, line_sample, swatch
from scenelang.export.look import Look
from scenelang.export.plot import HELPER_INK, Plot, dashes, fitting_zoom
from scenelang.export.sheet import INK, Label, Mark, Strokes, text_width
from scenelang.model.geometry import Box, Curve, Ellipse, SlantedEllipse
from scenelang.raster.geometry import ideal
from scenelang.raster.geometry.ideal import Guides
from scenelang.raster.geometry.paths import box_around
from scenelang.raster.pixels.framebuffer import Framebuffer
from scenelang.study.wording import pixel

from .matrices import Working, name_of
from .step_table import StepTable

Drawing = tuple[Plot, list[Entry]]

_LEVEL_INKS = [colors.parse(code) for code in ("#0072b2", "#009e73", "#cc79a7", "#e69f00")]
_RESULT_INK = colors.parse("#d55e00")
_EARLY, _LATE, _WALL = (214, 234, 251), (96, 165, 230), colors.parse("#9aa0aa")
_LEFT_INK = _LEVEL_INKS[0]
_MOST_LABELS = 12
_MOST_SQUARES, _MOST_SMALL_SQUARES = 22, 8


def plot_of(window: Box, look: Look, y_up: bool, usual_zoom: int, unit: float = 1) -> Plot:
    limits.check_picture(window.width, window.height, "the figure", "trace a smaller shape, or print the table.")
    plot = Plot(Framebuffer(window, y_up, colors.WHITE), look.zoom_for(window, usual_zoom), unit)
    plot.text_size = 13  # as small as the values in the cells
    return plot


def _graph_paper(points: Points, look: Look, y_up: bool) -> Plot:
    """Its squares are of a round size that suits the points, and have the round numbers at their corners."""
    unit = 1.0
    if not (look.region or look.zoom):
        reach = max(np.ptp(points.real), np.ptp(points.imag)) or _MOST_SQUARES
        units = (step * 10.0**power for power in count(-3) for step in (1, 2, 5))
        unit = next(one for one in units if reach <= (_MOST_SQUARES if one >= 1 else _MOST_SMALL_SQUARES) * one)
    window = look.region or box_around(points / unit).grown(1)
    plot = plot_of(window, look, y_up, fitting_zoom(window, 760, 72), unit)
    if look.grid:
        plot.add_grid(through_centres=True)
    return plot


def _add_points(plot: Plot, points: Points, ink: int) -> None:
    plot.sheet.marks.append(Strokes(0, 0, [np.array([place]) for place in plot.at(points)], ink, 8))


def _complex(points: Any) -> Points:
    return np.array([complex(x, y) for x, y in points])


def transform(working: Working, look: Look, y_up: bool, is_blank: bool) -> Drawing:
    given, moved = _complex(working.given), _complex(working.points)
    xx, xy, yx, yy, ox, oy = working.placement.whole
    determinant, kind = xx * yy - xy * yx, working.shape.style.kind
    if kind in ("line", "polygon") or abs(determinant) < 1e-12:
        before, after = (
            np.append(corners, corners[:1]) if kind in ("polygon", "rect") else corners for corners in (given, moved)
        )
    else:  # the curve as it is drawn, and the same taken back
        after = ideal.true_curve(working.shape)
        after = after if len(after) else moved  # an arc may be too short to have a curve
        geometry, is_one_point = working.shape.geometry, len(moved) == 1 < len(after)
        if isinstance(geometry, Ellipse | SlantedEllipse) and is_one_point and not working.shape.exact:
            after = after + (moved[0] - complex(*geometry[:2]))  # its centre was rounded
        x, y = after.real - ox, after.imag - oy
        before = points_of(x * yy - y * yx, y * xx - x * xy) / determinant
        if kind == "rect" and len(after) == 5:
            before, after = (np.append(corners, corners[0]) for corners in (given, moved))
    meaning, guides = _guides(working, np.concatenate([before, after]))
    plot = _graph_paper(np.concatenate([before, after, given, moved, *guides]), look, y_up)
    plot.sheet.marks.append(
        Strokes(0, 0, list(map(plot.at, guides)), _RESULT_INK, 9 if meaning == "fixed point" else 1.5)
    )
    plot.sheet.marks.append(Strokes(0, 0, dashes(plot.at(before)), HELPER_INK, 2))
    entries = [(line_sample(HELPER_INK, dashed=True), "as given")]
    entries += [(_spot(_RESULT_INK) if meaning == "fixed point" else line_sample(_RESULT_INK), meaning)] * bool(guides)
    shown = [(working.given, "", HELPER_INK)]
    if not is_blank:
        plot.sheet.marks.append(Strokes(0, 0, [plot.at(after)], INK, 2))
        entries.append((line_sample(), "transformed"))
        shown.append((working.points, "'", INK))
    labels = []
    for points, prime, ink in shown if len(given) <= _MOST_LABELS else ():
        _add_points(plot, _complex(points), ink)
        labels += [
            (complex(x, y), f"{name_of(index)}{prime} ({pixel(x, y, working.fractions)})", ink)
            for index, (x, y) in enumerate(points)
        ]
    add_labels(plot, labels)
    return plot, entries


def _guides(working: Working, drawn: Points) -> tuple[str, list[Points]]:
    """What a transform is given by. Among several transforms that would be in other coordinates, and is left out."""
    (kind, _, points), *others = working.placement.statements
    if others or not points:
        return "", []
    if kind == "viewport":
        corners = ([p, (q[0], p[1]), q, (p[0], q[1]), p] for p, q in (points[:2], points[2:]))
        return "window and viewport", list(map(_complex, corners))
    if kind in ("rotate", "scale", "shear"):
        return "fixed point", [_complex(points)]
    assert kind == "reflect", f"no guide is drawn for '{kind}'"
    p, q = _complex(points)
    along = ((drawn - p) / (q - p)).real
    beyond = (1 + abs(drawn - drawn.mean()).max() / 2) / abs(q - p)
    return "mirror", [p + (q - p) * np.array([along.min() - beyond, along.max() + beyond])]


def _spot(ink: int) -> list[Mark]:
    return [Strokes(0, 0, [np.array([MIDDLE])], ink, 8)]


def clipping(trace: StepTable, look: Look, y_up: bool) -> Drawing:
    assert trace.cut
    (x0, y0, x1, y1), given = trace.cut.window, _complex(trace.cut.given)
    window = _complex([(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)])
    plot = _graph_paper(np.r_[given, window], look, y_up)
    plot.add_guides(Guides([np.r_[given, given[: trace.cut.is_closed]]], [window]))
    entries = [(line_sample(), "as given"), (line_sample(HELPER_INK, dashed=True), "clip window")]
    if trace.layout.blank or look.plain:
        return plot, entries
    if left := trace.remainder:
        plot.sheet.marks.append(Strokes(0, 0, [plot.at(_complex([*left, left[0]]))], _LEFT_INK, 3.5))
        entries.append((line_sample(_LEFT_INK), "what is left"))
    if probes := list(filter(plot.shows, _complex(step.probe for step in trace.steps if step.probe))):
        _add_points(plot, np.array(probes), _RESULT_INK)
        entries.append((_spot(_RESULT_INK), "point that was worked out"))
    add_labels(plot, [(place, text, INK) for place, text in _labels_of_cuts(plot, trace).items()])
    return plot, entries


def _labels_of_cuts(plot: Plot, trace: StepTable) -> dict[complex, str]:
    """The outcodes by the points, or the t by each place on an edge, or else the corners that are left."""
    if "reason" in trace.step_columns:
        shown = trace.remainder if len(trace.remainder) <= _MOST_LABELS else []
        return {complex(*corner): f"({pixel(*corner, trace.layout.fractions)})" for corner in shown}
    labels: dict[complex, str] = {}
    for step in trace.steps:
        row, probe = trace.cells(step), complex(*step.probe or step.pixel)
        labels |= {complex(row[f"x{n}"], row[f"y{n}"]): row[f"code{n}"] for n in (0, 1) if "code0" in row}
        if row.get("t") is not None:
            labels[probe] = f"t = {trace.written(row['t'])}"
        elif "code" in row and all(abs(plot.at(probe) - plot.at(other)) > 40 for other in labels):
            labels[probe] = row["code"]
    return labels


def _curve(trace: StepTable, look: Look, y_up: bool) -> Drawing:
    """A worksheet that asks for points leaves it to the student to draw the curve through them."""
    guides = ideal.guides([trace.shape._replace(style=trace.shape.style._replace(clips=()))])
    plot = _graph_paper(np.concatenate(guides.curves + guides.helpers), look, y_up)
    has_curve = not (trace.layout.blank and trace.is_blending)
    plot.add_guides(guides if has_curve else guides._replace(curves=[]))
    entries = [(line_sample(), "true curve")] * has_curve
    return plot, [*entries, (line_sample(HELPER_INK, dashed=True), "control polygon")]


def blending(trace: StepTable, look: Look, y_up: bool) -> Drawing:
    assert isinstance(trace.shape.geometry, Curve)
    plot, entries = _curve(trace, look, y_up)
    control = trace.shape.geometry.control
    labels = [(place, f"P{index}", HELPER_INK) for index, place in enumerate(control) if len(control) <= _MOST_LABELS]
    if not trace.layout.blank:
        places = _complex(step.values[-2:] for step in trace.steps)
        _add_points(plot, places, _RESULT_INK)
        entries.append((_spot(_RESULT_INK), "P(t)"))
        for place, step in zip(places, trace.steps, strict=True) if len(places) <= _MOST_LABELS else ():
            labels.append((place, f"t = {trace.written(step.values[0])}", _RESULT_INK))
    add_labels(plot, labels)
    return plot, entries


def levels(trace: StepTable, look: Look, y_up: bool) -> Drawing:
    plot, entries = _curve(trace, look, y_up)
    labels = []
    for level, steps in groupby([] if trace.layout.blank else trace.steps, lambda step: step.values[0]):
        exact = [step.values[2:] for step in steps]
        ink = _LEVEL_INKS[(level - 1) % len(_LEVEL_INKS)] if exact[1:] else _RESULT_INK
        plot.sheet.marks.append(Strokes(0, 0, [plot.at(_complex(exact))], ink, 2))
        _add_points(plot, _complex(exact), ink)
        if not exact[1:]:
            entries.append((_spot(ink), f"the point at t = {trace.written(trace.setup['t'])}"))
        elif level <= len(_LEVEL_INKS):
            entries.append((line_sample(ink), f"level {level}"))
        if len(trace.steps) <= _MOST_LABELS or not exact[1:]:
            labels += [(complex(x, y), f"({pixel(x, y, trace.layout.fractions)})", ink) for x, y in exact]
    add_labels(plot, labels[::-1])
    return plot, entries


def flood(trace: StepTable, look: Look, y_up: bool) -> Drawing:
    runs = [run for step in trace.steps for run in trace.runs(step)]
    window = Box.around([(x, y) for y, *ends in runs for x in ends] or [trace.setup["seed"]]).grown(1)
    plot = plot_of(look.region or window, look, y_up, fitting_zoom(look.region or window, 760))
    if look.grid:
        plot.add_grid()
    framebuffer, is_blank = plot.framebuffer, trace.layout.blank
    framebuffer.packed[:] = _WALL
    for number, (y, left, right) in enumerate(runs):
        red, green, blue = (round(a + (b - a) * number / len(runs)) for a, b in zip(_EARLY, _LATE, strict=True))
        color = colors.WHITE if is_blank else colors.parse(f"#{red:02x}{green:02x}{blue:02x}")
        framebuffer.fill(Box(left, y, right, y), color)
    is_numbered = not is_blank and plot.zoom >= text_width(str(len(runs)), 13) + 4
    for number, step in enumerate(trace.steps if is_numbered else (), 1):
        at = plot.at(complex(step.x, step.y))
        plot.sheet.marks.append(Label(round(at.real), round(at.imag) + 5, str(number), 13, INK, "middle"))
    square = np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j, -1 - 1j]) * max(plot.zoom / 2 - 2, 4)
    plot.sheet.marks.append(Strokes(0, 0, [plot.at(complex(*trace.setup["seed"])) + square], _RESULT_INK, 2.5))
    entries = [
        (line_sample(_RESULT_INK), "seed"),
        (swatch(_WALL), "boundary, and beyond" if is_blank else "not reached"),
    ]
    order = "numbered in the order of the rows" if is_numbered else "darker if later"
    return plot, [(swatch(colors.parse("#a9d3f5")), f"filled, {order}")] * (not is_blank) + entries
