"""The layout `errors`: each contender's signed distance from the true curve, along the shape."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from scenelang.base import colors
from scenelang.base.arrays import Floats
from scenelang.base.diagnostics import SceneError
from scenelang.raster.pipeline.comparison import Tally
from scenelang.raster.pipeline.deviations import ANGLE, Deviations, deviations, measure_of
from scenelang.raster.pixels.framebuffer import Framebuffer

from .chart import Chart
from .contenders import require_some, tinted
from .headings import MARGIN, heading, titled
from .look import Caption
from .sheet import SOFT_INK, Sheet, Strokes, paragraph, stacked

_WIDTH, _HEIGHT = 760, 120
_MOST_JOINED = 200  # dots; between more, lines would only blur them
_MEANING = "Each dot is a pixel, at its distance from the true curve: positive above a line, or outside a closed shape."


class _Series(NamedTuple):
    name: str
    color: int
    measure: str
    found: Deviations
    coverage: Floats


def _series(tally: Tally, framebuffer: Framebuffer) -> Iterator[_Series]:
    entrants, pixels = tally.contest.contenders, tally.x + 1j * tally.y
    for index, entrant in enumerate(entrants):
        shapes, places = entrant.shapes, None
        if not shapes:  # an answer that is checked has only pixels
            shapes = entrants[0].shapes
            places = pixels[(tally.setters >> index & 1 > 0) & framebuffer.window.holds(tally.x, tally.y)]
        found, coverage = deviations(shapes, framebuffer, places), {}
        if tally.coverage is not None:
            coverage = dict(zip(pixels.tolist(), tally.coverage[index].tolist(), strict=True))
        shares = np.array([coverage.get(place, 1.0) for place in found.places.tolist()])
        name = tally.names[index]
        yield _Series(name, tally.color_of(index), measure_of(shapes), found, shares)


def _all_series(tallies: Sequence[Tally], framebuffer: Framebuffer) -> list[list[_Series]]:
    require_some(tallies, "errors")
    found = [list(_series(tally, framebuffer)) for tally in tallies]
    if not any(len(series.found.error) for group in found for series in group):
        hint = "compare lines, curves or round shapes, or use another --layout."
        raise SceneError("no outline is in sight here, so there are no errors to plot", hint=hint)
    return found


def lay_out_errors(framebuffer: Framebuffer, captions: Sequence[Caption], title: str, is_plain: bool) -> Sheet:
    shown = [(caption.tally, caption.lines[0]) for caption in captions if caption.tally]
    blocks = []
    for (tally, subject), group in zip(shown, _all_series([tally for tally, _ in shown], framebuffer), strict=True):
        head = heading(title if title and len(shown) == 1 else subject, 13, _WIDTH)
        meaning = _MEANING + " A paler one is covered less." * (tally.coverage is not None)
        words = stacked([head, paragraph(meaning, 13, _WIDTH + 60, SOFT_INK)], 2)
        blocks.append(stacked([*[words] * (not is_plain), *_charts(group)], 8))
    sheet = titled(stacked(blocks, 2 * MARGIN), title if len(shown) > 1 else "", 15)
    return sheet.padded(MARGIN)


def _charts(group: list[_Series]) -> Iterator[Sheet]:
    """One above another, all to the same scale."""
    reach = max(0.7, 1.12 * max(abs(series.found.error).max(initial=0) for series in group))
    for series in group:
        alike = np.concatenate([other.found.along for other in group if other.measure == series.measure])
        across = (np.floor(alike.min()), np.ceil(alike.max())) if len(alike) else (0, 1)
        is_turn = series.measure == ANGLE and across[1] - across[0] > 270 and across[0] >= 0
        chart = Chart(_WIDTH, _HEIGHT, (0, 360) if is_turn else across, (-reach, reach))
        _add_dots(chart, series, all(len(other.coverage) <= _MOST_JOINED for other in group))
        heights = [half / 2 for half in range(-2, 3) if abs(half / 2) < reach] if reach < 1.3 else chart.round_heights()
        is_named = series is group[-1] or any(other.measure != series.measure for other in group)
        errors = abs(series.found.error)
        scores = f": largest {errors.max():.3f}, mean {errors.mean():.3f}" if len(errors) else ": no outline"
        framed = chart.framed(heights, series.measure * is_named, 45 if is_turn else None)
        yield stacked([paragraph(series.name + scores, 14, _WIDTH), framed], 5)


def _add_dots(chart: Chart, series: _Series, is_few: bool) -> None:
    places = chart.at(series.found.along, series.found.error)
    if is_few and len(places) and (series.coverage == 1).all():
        chart.sheet.marks.append(Strokes(0, 0, [places], series.color & 0x80FFFFFF, 1.2))
    levels = np.ceil(10 * series.coverage) / 10
    for level in np.unique(levels):
        dots = [np.array([place]) for place in np.unique((2 * places[levels == level]).round() / 2)]
        color = int(tinted(series.color, np.array(level), colors.WHITE))
        chart.sheet.marks.append(Strokes(0, 0, dots, color, (7 if len(places) < 100 else 5) if is_few else 3.5))


def errors_as_lines(tallies: Sequence[Tally], framebuffer: Framebuffer) -> list[str]:
    lines = []
    for group in _all_series(tallies, framebuffer):
        for name, _, measure, (places, along, errors), _ in group:
            lines += [f"{name}, by {measure}", f"{'along':>9}  {'pixel':>13}  {'error':>7}"]
            for place, position, error in zip(places.tolist(), along.tolist(), errors.tolist(), strict=True):
                pixel = f"{int(place.real)},{int(place.imag)}"
                lines.append(f"{round(position, 2):>9g}  {pixel:>13}  {round(error, 3) + 0:>7.3f}")
            lines.append("")
    return lines[:-1]
