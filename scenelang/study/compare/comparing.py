"""Reports on comparisons, which can be shown and saved."""

from abc import abstractmethod
from dataclasses import asdict
from functools import partial

import numpy as np

from scenelang.base.diagnostics import SceneError
from scenelang.document.model import Block, Document, Figure
from scenelang.export import text
from scenelang.export.exhibit import Formats, text_writer
from scenelang.export.layout import lay_out
from scenelang.export.look import Caption, Look, Room
from scenelang.export.sheet import Sheet
from scenelang.model.geometry import Box
from scenelang.raster.pipeline.comparison import Tally
from scenelang.raster.pipeline.deviations import measured
from scenelang.raster.pipeline.painter import Rendering
from scenelang.raster.pixels.framebuffer import Framebuffer
from scenelang.renderer import Renderer
from scenelang.study.outlines import count_pieces
from scenelang.study.records import Comparison, Contender, Covered, Difference
from scenelang.study.report import Report

from . import reporting, verdicts
from .costs import work_of
from .entering import Given
from .redrawing import redraw

_CAPTIONS = {
    "overlay": "The pixels of all the contenders, in one picture",
    "panels": "The pixels of each contender",
    "errors": "The distance of each pixel from the true curve",
}
_MOST_DIAGNOSED = 12
_LARGEST_UNASKED_GRID = 37  # pixels a side, which fit in 80 columns


class Study(Report):
    """A report that has a comparison as its picture."""

    @property
    @abstractmethod
    def rendering(self) -> Rendering: ...

    def _captions(self) -> list[Caption]:
        return verdicts.captions(self.rendering)

    def sheet(self, look: Look) -> Sheet:
        return lay_out(self._close_up(look), look, self._captions())

    def _close_up(self, look: Look) -> Rendering:
        """Here even a canvas is there to be studied, so what is drawn on it is shown as a figure."""
        scene, framebuffer, tallies = self.rendering
        if look.plain or look.region or scene.canvas is None:
            return self.rendering
        x, y = framebuffer.coordinates(framebuffer.drawn())
        drawn = Box(int(x.min()), int(y.min()), int(x.max()), int(y.max())) if len(x) else None
        return Rendering(scene._replace(canvas=None), framebuffer.copy(drawn), tallies)

    def _grid(self, look: Look) -> str:
        return text.to_text(self._close_up(look), look, self._captions())

    def formats(self, look: Look) -> Formats:
        return super().formats(look) | {".txt": text_writer(lambda: self._grid(look))}


def without_words(rendering: Rendering, look: Look, room: Room) -> Sheet:
    """One comparison, for a document."""
    (tally,) = rendering.tallies
    return lay_out(_untitled(rendering), look._replace(room=room), [Caption(tally, [""])])


def _untitled(rendering: Rendering) -> Rendering:
    return rendering._replace(scene=rendering.scene._replace(title=""))


class ComparisonReport(Study):
    """As a picture it shows all the comparisons."""

    def __init__(self, renderer: Renderer, frame: int = 0, using: Given | None = None) -> None:
        self.source = renderer.source
        with self.source.reporting():
            self._rendering = (
                renderer.render(renderer.scene(frame)) if using is None else redraw(renderer, frame, using)
            )
            if not self.rendering.tallies:
                hint = "list algorithms, as in 'using dda, bresenham', or add --using dda,bresenham."
                raise SceneError("this scene has nothing to compare", hint=hint)
            self.comparisons = [
                comparison(tally, self.rendering.framebuffer, diagnoses=number < _MOST_DIAGNOSED)
                for number, tally in enumerate(self.rendering.tallies)
            ]
        self._in_order = list(self.comparisons)
        self._causes = [
            [line for one in entry.contenders for line in verdicts.causes(one.name, one.explanations, is_brief=True)]
            for entry in self.comparisons
        ]

    def _captions(self) -> list[Caption]:
        found = zip(super()._captions(), self._causes, strict=False)
        return [Caption(tally, lines + (causes if tally else [])) for (tally, lines), causes in found]

    def __repr__(self) -> str:
        return repr(self.comparisons)

    @property
    def rendering(self) -> Rendering:
        return self._rendering

    def preview(self, look: Look) -> str:
        """The text grid, to go above the report, unless it is too large to take in and was not asked for."""
        rendering = self._close_up(look)
        is_small = max(rendering.framebuffer.packed.shape) <= _LARGEST_UNASKED_GRID
        return text.to_text(_untitled(rendering), look) if is_small or look.layout != "overlay" or look.region else ""

    def data(self) -> object:
        return [asdict(entry) for entry in self.comparisons]

    def document(self, look: Look) -> Document:
        tallies = dict(zip(map(id, self._in_order), self.rendering.tallies, strict=True))
        close_up, blocks = self._close_up(look), list[Block]()
        for entry in self.comparisons:
            tally = tallies.get(id(entry))
            figures = _figures(tally, close_up, look) if tally else []
            blocks += reporting.blocks(entry, tally, figures)
        return Document(self.rendering.scene.title, "Comparison", blocks)


def _figures(tally: Tally, shown: Rendering, look: Look) -> list[Figure]:
    """Where pixels differ, a small overlay is followed by the panels, which need no colours to be read."""
    scene, framebuffer, tallies = shown
    if not len(tally.x):
        return []
    if tallies[1:]:
        alone = framebuffer.copy(Box(*map(int, (tally.x.min(), tally.y.min(), tally.x.max(), tally.y.max()))))
        alone.packed[:] = alone.background
        tally.paint(alone)
        shown = Rendering(scene._replace(canvas=None, items=[tally.contest]), alone, [tally])
    is_small = max(shown.framebuffer.packed.shape) <= _LARGEST_UNASKED_GRID
    layouts = [look.layout, *["panels"] * (look.layout == "overlay" and len(tally.uneven) > 0 and is_small)]
    return [Figure(partial(without_words, shown, look._replace(layout=one)), _CAPTIONS[one]) for one in layouts]


def comparison(tally: Tally, framebuffer: Framebuffer, diagnoses: bool = False) -> Comparison:
    """With `diagnoses`, which may take a second, it says what is wrong with a user's own algorithm."""
    contenders = [_contender(tally, index, framebuffer, diagnoses) for index in range(len(tally.names))]
    why = verdicts.reasons(tally, framebuffer)
    disputed = sorted(
        zip(*(column[tally.disputed].tolist() for column in (tally.x, tally.y, tally.setters)), strict=True)
    )
    differing = [
        Difference(x, y, [tally.names[i] for i in tally.members(by)], why.get((x, y))) for x, y, by in disputed
    ]
    verdict = [
        *verdicts.verdict(tally, why),
        *(line for one in contenders for line in verdicts.causes(one.name, one.explanations)),
    ]
    return Comparison(verdicts.title(tally), "\n".join(verdict), contenders, differing, _coverage(tally))


def _contender(tally: Tally, index: int, framebuffer: Framebuffer, diagnoses: bool) -> Contender:
    entrants, is_set = tally.contest.contenders, tally.setters >> index & 1 > 0
    shapes = entrants[index].shapes
    errors = np.concatenate([np.zeros(0), *(errors for _, _, errors in measured(shapes, framebuffer))])
    largest, mean = (round(float(f(errors)), 10) if len(errors) else None for f in (np.max, np.mean))
    pieces, explanations = count_pieces(tally.x[is_set], tally.y[is_set]), []
    if diagnoses and any(shape.style.using.own for shape in shapes):
        from . import diagnosing

        rivals = [shape.style.using for other in entrants if other is not entrants[index] for shape in other.shapes]
        explanations = diagnosing.of_shapes(shapes, rivals)
    return Contender(tally.names[index], int(is_set.sum()), largest, mean, pieces, work_of(shapes), explanations)


def _coverage(tally: Tally) -> list[Covered]:
    if tally.coverage is None:
        return []
    which = np.flatnonzero((tally.coverage % 1).any(0))
    rows = zip(
        tally.x[which].tolist(), tally.y[which].tolist(), tally.coverage.T[which].round(10).tolist(), strict=True
    )
    return [Covered(x, y, dict(zip(tally.names, shares, strict=True))) for x, y, shares in sorted(rows)]
