"""Reports on comparisons, which can be shown and saved."""

import html
from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import asdict

import numpy as np

from scenelang.base.diagnostics import SceneError
from scenelang.export import text
from scenelang.export.exhibit import Formats, Report, table_formats, text_writer
from scenelang.export.layout import lay_out
from scenelang.export.look import Caption, Look
from scenelang.export.sheet import Sheet
from scenelang.model.geometry import Box
from scenelang.model.shapes import Shape
from scenelang.raster.geometry import ideal
from scenelang.raster.pipeline.comparison import Tally
from scenelang.raster.pipeline.painter import Rendering
from scenelang.raster.pixels.framebuffer import Framebuffer
from scenelang.renderer import Renderer
from scenelang.study.outlines import count_pieces, covered
from scenelang.study.records import Comparison, Contender, Difference
from scenelang.study.trace.tables import aligned, ruled
from scenelang.study.wording import pixel, to_json

from . import verdicts
from .redrawing import redraw

MOST_LISTED = 40
_LARGEST_UNASKED_GRID = 37  # pixels a side, which fit in 80 columns


class Study(Report):
    """A report that has a comparison as its picture."""

    @property
    @abstractmethod
    def rendering(self) -> Rendering: ...

    def _captions(self) -> list[Caption]:
        return verdicts.captions(self.rendering)

    @abstractmethod
    def _report(self) -> str: ...

    @abstractmethod
    def data(self) -> object: ...

    def to_text(self, format: str = "text") -> str:
        if format not in ("text", "json"):
            raise SceneError(f"no report format is called '{format}'", hint="use text or json.")
        return self._report() if format == "text" else to_json(self.data())

    def sheet(self, look: Look) -> Sheet:
        return lay_out(self._close_up(look), look, self._captions())

    def _close_up(self, look: Look) -> Rendering:
        """Here even a canvas is there to be studied, so what is drawn on it is shown as a figure."""
        scene, framebuffer, tallies = self.rendering
        if look.plain or scene.canvas is None:
            return self.rendering
        x, y = framebuffer.coordinates(framebuffer.drawn())
        drawn = Box(int(x.min()), int(y.min()), int(x.max()), int(y.max())) if len(x) else None
        return Rendering(scene._replace(canvas=None), framebuffer.copy(drawn), tallies)

    def _grid(self, look: Look) -> str:
        return text.to_text(self._close_up(look), look, self._captions())

    def formats(self, look: Look) -> Formats:
        grid = {".txt": text_writer(lambda: [self._grid(look)])}
        return super().formats(look) | grid | table_formats(self.to_text, {".json": "json"})

    def words_html(self) -> str:
        return f"<pre>{html.escape(self.to_text())}</pre>"


class ComparisonReport(Study):
    """As a picture it shows all the comparisons."""

    def __init__(self, renderer: Renderer, frame: int = 0, using: Sequence[str] | None = None) -> None:
        self.source, scene = renderer.source, renderer.scene(frame)
        with self.source.reporting():
            self._rendering = renderer.render(scene) if using is None else redraw(renderer, scene, using)
            if not self.rendering.tallies:
                hint = "list algorithms, as in 'using dda, bresenham', or add --using dda,bresenham."
                raise SceneError("this scene has nothing to compare", hint=hint)
            self.comparisons = [comparison(tally, self.rendering.framebuffer) for tally in self.rendering.tallies]

    def __repr__(self) -> str:
        return repr(self.comparisons)

    @property
    def rendering(self) -> Rendering:
        return self._rendering

    def preview(self, look: Look) -> str:
        """The text grid, to go above the report, unless it is too large to take in and was not asked for."""
        rendering = self._close_up(look)
        is_wanted = look.layout == "panels" or max(rendering.framebuffer.packed.shape) <= _LARGEST_UNASKED_GRID
        return text.to_text(rendering, look) + "\n" if is_wanted else ""

    def data(self) -> object:
        return [asdict(entry) for entry in self.comparisons]

    def _report(self) -> str:
        return "\n\n".join(map(report, self.comparisons)) + "\n"


def comparison(tally: Tally, framebuffer: Framebuffer) -> Comparison:
    contenders = []
    for index, (name, entry) in enumerate(zip(tally.names, tally.contest.contenders, strict=True)):
        is_set = tally.setters >> index & 1 > 0
        errors = _errors(entry.shapes, framebuffer)
        largest, mean = (round(float(f(errors)), 10) if len(errors) else None for f in (np.max, np.mean))
        contenders.append(
            Contender(name, int(is_set.sum()), largest, mean, count_pieces(tally.x[is_set], tally.y[is_set]))
        )
    why = verdicts.reasons(tally, framebuffer)
    disputed = sorted(
        zip(*(column[tally.disputed].tolist() for column in (tally.x, tally.y, tally.setters)), strict=True)
    )
    differing = [
        Difference(x, y, [tally.names[i] for i in tally.members(by)], why.get((x, y))) for x, y, by in disputed
    ]
    return Comparison(verdicts.title(tally), "\n".join(verdicts.verdict(tally, why)), contenders, differing)


def _errors(shapes: Sequence[Shape], framebuffer: Framebuffer) -> np.ndarray:
    """For each pixel of an outline, its distance from the nearest true curve that it was drawn for."""
    offsets, errors = [np.arange(0)], [np.zeros(0)]
    for shape in shapes:
        x, y = framebuffer.coordinates(covered([shape], framebuffer))
        distances = ideal.distances(shape, x + 1j * y)
        if distances is not None:
            offsets.append(framebuffer.offset(x, y))
            errors.append(distances)
    by_error = np.concatenate(errors).argsort()
    nearest = np.unique(np.concatenate(offsets)[by_error], return_index=True)[1]
    return np.concatenate(errors)[by_error][nearest]


def report(entry: Comparison, with_verdict: bool = True) -> str:
    def distance(error: float | None) -> str:
        return "-" if error is None else f"{error:.3f}"

    scores = [["contender", "pixels", "max error", "mean error", "pieces"]]
    scores += [
        [c.name, str(c.pixels), distance(c.max_error), distance(c.mean_error), str(c.pieces)] for c in entry.contenders
    ]
    lines = ruled(aligned(scores, lambda name: name == "contender"))
    if with_verdict:
        lines = [entry.title, "", *lines, "", entry.verdict]
    if entry.differing:
        explained = any(difference.reason for difference in entry.differing)
        rows = [["pixel", "set by", "reason"]]
        rows += [[pixel(d.x, d.y), ", ".join(d.set_by), d.reason or ""] for d in entry.differing[:MOST_LISTED]]
        lines += ["", *ruled(aligned([row[: 2 + explained] for row in rows], lambda _: True))]
        if len(entry.differing) > MOST_LISTED:
            lines.append(f"and {len(entry.differing) - MOST_LISTED:,} more; --format json lists them all.")
    return "\n".join(lines)
