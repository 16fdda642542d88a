"""Reports on comparisons, as the library hands them out."""

import html
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field

import numpy as np

from scenelang.base.diagnostics import SceneError
from scenelang.export import text
from scenelang.export.drawable import Formats, Report, table_formats, text_writer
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
from scenelang.study.trace.tables import aligned, ruled
from scenelang.study.wording import pixel, to_json

from . import verdicts
from .redrawing import redraw

MOST_LISTED = 40
_LARGEST_UNASKED_GRID = 37  # pixels a side, which fit in 80 columns


@dataclass(frozen=True)
class Contender:
    """How one contender did. Errors are distances from the true curve, and None if it drew no outline."""

    name: str
    pixels: int
    max_error: float | None
    mean_error: float | None
    pieces: int


@dataclass(frozen=True)
class Difference:
    """A pixel that only some contenders set. On a line, `reason` is such as "tie" or "float drift"."""

    x: int
    y: int
    set_by: list[str]
    reason: str | None


@dataclass(frozen=True)
class Comparison:
    title: str
    verdict: str
    contenders: list[Contender]
    differing: list[Difference] = field(repr=False)


class Study(Report):
    """A report that has a comparison as its picture."""

    _rendering: Rendering

    def _captions(self) -> list[Caption]:
        return verdicts.captions(self._rendering)

    def _report(self) -> str:
        raise NotImplementedError

    def _data(self) -> object:
        raise NotImplementedError

    def to_text(self, format: str = "text") -> str:
        """The report, as `text` or `json`."""
        if format not in ("text", "json"):
            raise SceneError(f"no report format is called '{format}'", hint="use text or json.")
        return self._report() if format == "text" else to_json(self._data())

    def __str__(self) -> str:
        return self.to_text()

    def _sheet(self, look: Look) -> Sheet:
        return lay_out(self._close_up(look), look, self._captions())

    def _close_up(self, look: Look) -> Rendering:
        """Here even a canvas is there to be studied, so what is drawn on it is shown as a figure."""
        scene, framebuffer, tallies = self._rendering
        if look.plain or scene.canvas is None:
            return self._rendering
        x, y = framebuffer.coordinates(framebuffer.drawn())
        drawn = Box(int(x.min()), int(y.min()), int(x.max()), int(y.max())) if len(x) else None
        return Rendering(scene._replace(canvas=None), framebuffer.copy(drawn), tallies)

    def _grid(self, look: Look) -> str:
        return text.to_text(self._close_up(look), look, self._captions())

    def _formats(self, look: Look) -> Formats:
        grid = {".txt": text_writer(lambda: [self._grid(look)])}
        return super()._formats(look) | grid | table_formats(self.to_text, {".json": "json"})

    def _words_html(self) -> str:
        return f"<pre>{html.escape(self.to_text())}</pre>"


class Comparisons(Study, list[Comparison]):
    """A list of `Comparison`, in painting order. As a picture it shows them all."""

    def __init__(self, renderer: Renderer, frame: int = 0, using: Sequence[str] | None = None) -> None:
        self._source, scene = renderer.source, renderer.scene(frame)
        with self._source.reporting():
            self._rendering = renderer.render(scene) if using is None else redraw(renderer, scene, using)
            if not self._rendering.tallies:
                hint = "list algorithms, as in 'using dda, bresenham', or add --using dda,bresenham."
                raise SceneError("this scene has nothing to compare", hint=hint)
            super().__init__(comparison(tally, self._rendering.framebuffer) for tally in self._rendering.tallies)

    def _grid_for_terminal(self, look: Look) -> str:
        """The text grid, to go above the report, unless it is too large to take in and was not asked for."""
        rendering = self._close_up(look)
        is_wanted = look.layout == "panels" or max(rendering.framebuffer.packed.shape) <= _LARGEST_UNASKED_GRID
        return text.to_text(rendering, look) + "\n" if is_wanted else ""

    def _data(self) -> object:
        return [asdict(entry) for entry in self]

    def _report(self) -> str:
        return "\n\n".join(map(report, self)) + "\n"


def comparison(tally: Tally, framebuffer: Framebuffer) -> Comparison:
    contenders = []
    for index, (name, entry) in enumerate(zip(tally.names, tally.contest.contenders, strict=True)):
        own = tally.setters >> index & 1 > 0
        errors = _errors(entry.shapes, framebuffer)
        largest, mean = (round(float(f(errors)), 10) if len(errors) else None for f in (np.max, np.mean))
        contenders.append(Contender(name, int(own.sum()), largest, mean, count_pieces(tally.x[own], tally.y[own])))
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
