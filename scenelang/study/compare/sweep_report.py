"""What a sweep found: in words, as data, and as a map."""

from collections import Counter
from dataclasses import asdict
from typing import Any

import numpy as np

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import Choice
from scenelang.base import colors
from scenelang.base.diagnostics import SceneError
from scenelang.base.phrases import listed
from scenelang.document.model import Block, Column, Document, Figure, Heading, Paragraph, words
from scenelang.document.prose import Formula
from scenelang.export import text
from scenelang.export.chart import Chart
from scenelang.export.headings import MARGIN, explained
from scenelang.export.layout import cropped
from scenelang.export.legend import swatch
from scenelang.export.look import Caption, Look
from scenelang.export.plot import Plot, fitting_zoom
from scenelang.export.sheet import Bars, Sheet
from scenelang.model.geometry import Box
from scenelang.model.shapes import calls_of
from scenelang.raster.pipeline.comparison import distinct_names, palette
from scenelang.raster.pipeline.painter import Rendering
from scenelang.raster.pixels.framebuffer import Framebuffer
from scenelang.renderer import Renderer
from scenelang.study.records import Explanation
from scenelang.study.report import Report, as_cause

from . import diagnosing, sweeping, verdicts
from .entering import Given, enter, what_it_is_for
from .reporting import MOST_LISTED, first_rows
from .sweeping import INPUT_NAMES, Outcome

_AGREED = colors.parse("#ececec")
_FAILED = "one of them cannot draw it"
_WIDEST_MAP_IN_TEXT = 75
_SUBJECTS = {
    Family.LINE: "every line from 0,0 to within {n} of it in x and y",
    Family.CIRCLE: "every circle with r from 1 to {n}",
    Family.ELLIPSE: "every ellipse with a and b from 1 to {n}",
}


class SweepReport(Report):
    def __init__(self, renderer: Renderer, frame: int, family: Family, using: Given, up_to: int) -> None:
        self.source, self._family, self._up_to = renderer.source, family, up_to
        with self.source.reporting():
            self._scene, entered = enter(renderer, frame, using, [family])
            choices = [_for_family(one, family) for one in entered]
            sweeping.refuse_if_too_large(choices, up_to)
            self._names = distinct_names([choice.label for choice in choices])
            self._differing = list(sweeping.sweep(renderer, choices, up_to))
            self._causes = {
                name: self._diagnosed(choice, choices) for name, choice in zip(self._names, choices, strict=True)
            }
        self._tried = sweeping.count_inputs(family, up_to)
        self._counts = Counter(map(self._kind, self._differing))
        self._inks = dict(zip((kind for kind, _ in self._counts.most_common()), palette(), strict=False))
        self._title = f"{' vs '.join(self._names)}: {_SUBJECTS[family].format(n=up_to)}"

    def _diagnosed(self, choice: Choice, choices: list[Choice]) -> list[Explanation]:
        if not choice.own or not self._differing:
            return []
        drawn = (one.numbers for one in self._differing if not one.error)
        wrong = [numbers for one in drawn for numbers in calls_of(sweeping.shape_of(choice, one))]
        calls = wrong[:: len(wrong) // 100 + 1] + list(choice.own.known)[:: len(choice.own.known) // 100 + 1]
        return diagnosing.of_calls([(choice, numbers) for numbers in calls], choices)

    def _kind(self, outcome: Outcome) -> str:
        if outcome.error:
            return _FAILED
        if len(outcome.groups) == len(self._names):
            return "they differ" if len(self._names) == 2 else "all differ"
        least, *others = sorted(outcome.groups, key=len)
        if len(least) == len(others) == 1:
            return f"only {self._names[least[0]]} differs"
        return ", against ".join(" = ".join(self._names[index] for index in group) for group in outcome.groups)

    def _verdict(self, is_brief: bool = False) -> list[str]:
        total = f"{self._tried:,} {self._family}{'s' * (self._tried > 1)}"
        if not self._differing:
            return [f"{listed(self._names, 'and')} set the same pixels on all {total}."]
        lines = [f"They differ on {len(self._differing):,} of {total}."]
        if failed := next((one for one in self._smallest_first() if one.error), None):
            where = ", ".join(
                f"{name} = {n}" for name, n in zip(INPUT_NAMES[self._family], failed.numbers, strict=True)
            )
            lines.append(f"On {self._counts[_FAILED]:,} of them one fails. At {where}: {failed.error}.")
        for name, causes in self._causes.items():
            lines += verdicts.causes(name, causes, is_brief)
        return lines

    def _smallest_first(self) -> list[Outcome]:
        return sorted(self._differing, key=lambda one: (max(map(abs, one.numbers)), [-n for n in one.numbers]))

    def data(self) -> dict[str, Any]:
        def entry(outcome: Outcome) -> dict[str, Any]:
            groups = [[self._names[index] for index in group] for group in outcome.groups]
            found = {"pixels": outcome.pixels, "groups": groups, "error": outcome.error}
            return dict(zip(INPUT_NAMES[self._family], outcome.numbers, strict=True)) | found

        return {
            "shape": self._family.value,
            "contenders": self._names,
            "up_to": self._up_to,
            "tried": self._tried,
            "differing": list(map(entry, self._differing)),
            "explanations": {name: list(map(asdict, causes)) for name, causes in self._causes.items() if causes},
        }

    def document(self, look: Look) -> Document:
        columns = [*(Column(Formula(name)) for name in INPUT_NAMES[self._family]), Column("pixels"), words("how")]
        count = len(columns) - (set(self._inks) == {"they differ"})
        shown = self._smallest_first()[:MOST_LISTED]
        rows = [[*map(str, one.numbers), str(one.pixels), self._kind(one)][:count] for one in shown]
        meaning = "How many pixels differ, for each radius" if self._family is Family.CIRCLE else "Where they differ"
        blocks: list[Block] = [
            Heading(self._title),
            Paragraph(list(map(as_cause, self._verdict()))),
            Figure(lambda room: self.sheet(look._replace(room=room)), meaning),
            *first_rows(columns[:count], rows, len(self._differing), "The smallest on which they differ"),
        ]
        return Document(self._scene.title, "Comparison", blocks)

    # The map

    def _map(self, look: Look) -> Framebuffer:
        values = sweeping.values_of(self._family, self._up_to)
        framebuffer = Framebuffer(Box(values[0], values[0], values[-1], values[-1]), True, colors.WHITE)
        framebuffer.packed[:] = _AGREED
        for outcome in self._differing:
            framebuffer.overwrite(framebuffer.offset(*outcome.numbers), self._inks[self._kind(outcome)])
        return cropped(Rendering(self._scene, framebuffer, []), look).framebuffer

    def preview(self, look: Look) -> str:
        if self._family is Family.CIRCLE or not self._differing:
            return ""
        framebuffer = self._map(look)
        if framebuffer.window.width > _WIDEST_MAP_IN_TEXT and not look.region:
            return ""
        symbols = {
            ink: "#ABCDEFGHIJKLMNOPQRSTUVWXYZ?"[min(n + (len(self._inks) > 1), 27)]
            for n, ink in enumerate(self._inks.values())
        }
        key = [f"{symbols[ink]}  {kind}" for kind, ink in self._inks.items()]
        grid = text.grid_lines(framebuffer, symbols | {_AGREED: ".", colors.WHITE: " "}, look)
        return "\n".join([*grid, "", *key, ".  they agree"])

    def sheet(self, look: Look) -> Sheet:
        look = look.settled(None, False)
        if self._family is Family.CIRCLE:
            sheet = self._bars(look)
        else:
            framebuffer = self._map(look)
            plot = Plot(framebuffer, look.zoom_for(framebuffer.window, fitting_zoom(framebuffer.window, 700)))
            if look.grid:
                plot.add_grid()
            sheet = plot.framed(bool(look.axes), "".join(INPUT_NAMES[self._family]))
        if look.plain:
            return sheet
        entries = [(swatch(ink), f"{kind} ({self._counts[kind]:,})") for kind, ink in self._inks.items()]
        if self._family is not Family.CIRCLE:
            entries.append((swatch(_AGREED), f"they agree ({self._tried - len(self._differing):,})"))
        if look.room:
            return explained(sheet, [Caption(None, [""])], [entries], "", 13)
        lines = self._verdict(is_brief=True)
        lines += ["Each bar counts the pixels that differ."] * (self._family is Family.CIRCLE)
        return explained(sheet, [Caption(None, [self._title, *lines])], [entries], self._scene.title, 13).padded(MARGIN)

    def _bars(self, look: Look) -> Sheet:
        low, high = (look.region.x_min, look.region.x_max) if look.region else (1, self._up_to)
        shown = [one for one in self._differing if low <= one.numbers[0] <= high]
        chart = Chart(760, 280, (low - 0.5, high + 0.5), (0, 1.08 * max([4, *(one.pixels for one in shown)])))
        width = int(np.clip(0.75 * chart.unit, 1, 40))
        for one in shown:
            top = chart.at(one.numbers[0], one.pixels)
            bar = round(top.real - width / 2), round(top.imag), width, chart.sheet.height - round(top.imag)
            chart.sheet.marks.append(Bars(0, 0, [bar], self._inks[self._kind(one)]))
        return chart.framed(chart.round_heights(), "r")


def _for_family(choices: dict[Family, Choice], family: Family) -> Choice:
    if family not in choices:
        name = next(iter(choices.values())).label
        raise SceneError(f"'{name}' cannot draw {family}s", hint=what_it_is_for(choices))
    return choices[family]
