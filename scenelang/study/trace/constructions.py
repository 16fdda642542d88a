"""The figures of what is constructed, and not walked: a transform, de Casteljau's levels, and the order of a flood."""

from itertools import groupby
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
from scenelang.raster.geometry.paths import box_around
from scenelang.raster.pixels.framebuffer import Framebuffer
from scenelang.study.wording import pixel

from .matrices import Working
from .step_table import StepTable

Drawing = tuple[Plot, list[Entry]]

_LEVEL_INKS = [colors.parse(code) for code in ("#0072b2", "#009e73", "#cc79a7", "#e69f00")]
_RESULT_INK = colors.parse("#d55e00")
_EARLY, _LATE, _WALL = (214, 234, 251), (96, 165, 230), colors.parse("#9aa0aa")
_MOST_LABELS = 12


def _plot(window: Box, look: Look, y_up: bool, most_zoom: int) -> Plot:
    window = look.region or window
    limits.check_picture(window.width, window.height, "the figure", "trace a smaller shape, or print the table.")
    plot = Plot(Framebuffer(window, y_up, colors.WHITE), look.zoom or fitting_zoom(window, 760, most_zoom))
    plot.text_size = 13
    if look.grid:
        plot.add_grid()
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
    plot = _plot(box_around(np.concatenate([before, after, given, moved, *guides])).grown(1), look, y_up, 72)
    plot.sheet.marks.append(
        Strokes(0, 0, list(map(plot.at, guides)), _RESULT_INK, 9 if meaning == "fixed point" else 1.5)
    )
    plot.sheet.marks.append(Strokes(0, 0, dashes(plot.at(before)), HELPER_INK, 2))
    entries = [(line_sample(HELPER_INK, dashed=True), "as given")]
    entries += [(_spot(_RESULT_INK) if meaning == "fixed point" else line_sample(_RESULT_INK), meaning)] * bool(guides)
    shown = [(working.given, "", HELPER_INK)]
    if not is_blank:
        plot.sheet.marks.append(Strokes(0, 0, [plot.at(after)], INK, 2))
        entries.append((line_sample(), "transformed, before rounding"))
        shown.append((working.points, "'", INK))
    labels = []
    for points, prime, ink in shown if len(given) <= _MOST_LABELS else ():
        _add_points(plot, _complex(points), ink)
        labels += [
            (complex(x, y), f"{chr(65 + index)}{prime} ({pixel(x, y, working.fractions)})", ink)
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


def levels(trace: StepTable, look: Look, y_up: bool) -> Drawing:
    assert isinstance(trace.shape.geometry, Curve)
    control = np.array(trace.shape.geometry.control)
    plot = _plot(box_around(control).grown(1), look, y_up, 130)
    plot.add_guides(ideal.guides([trace.shape]))
    entries = [(line_sample(), "true curve"), (line_sample(HELPER_INK, dashed=True), "control polygon")]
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
    plot = _plot(window, look, y_up, 48)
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
    entries = [(line_sample(_RESULT_INK), "seed"), (swatch(_WALL), "not reached")]
    order = "numbered in the order of the rows" if is_numbered else "darker if later"
    return plot, [(swatch(colors.parse("#a9d3f5")), f"filled, {order}")] * (not is_blank) + entries
