"""What the library hands out. Each class wraps an inner one, so that what it shows here is all that is promised."""

from collections.abc import Mapping
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from .algorithms.steps import Pixel
from .base import colors
from .base.diagnostics import SceneError
from .base.phrases import counted
from .export.exhibit import Exhibit
from .export.image import to_image
from .export.look import Look, Options
from .frame_exhibit import FrameExhibit
from .study.records import Comparison, Explanation

if TYPE_CHECKING:  # loaded on first use, so that rendering starts sooner
    from .study.check.checking import CheckReport, Series
    from .study.compare.comparing import ComparisonReport
    from .study.report import Report
    from .study.trace.step_table import StepTable
    from .study.trace.traces import TraceReport


def _look(options: Mapping[str, Any]) -> Look:
    return Look(**options).checked()


class _Drawable:
    _exhibit: Exhibit

    def to_image(self, **options: Unpack[Options]) -> Image.Image:
        """The picture as an RGBA Pillow image."""
        with self._exhibit.source.reporting():
            return to_image(self._exhibit.sheet(_look(options)))

    def to_svg(self, **options: Unpack[Options]) -> str:
        """The picture as an SVG document."""
        with self._exhibit.source.reporting():
            return self._exhibit.svg(_look(options))

    def save(self, path: str | PathLike[str], **options: Unpack[Options]) -> None:
        """Write a file in the format that its extension names. An earlier file survives any failure."""
        self._exhibit.save([Path(path)], _look(options))

    def _repr_png_(self) -> bytes | None:
        try:
            return self._exhibit.encoded(".png", Look())
        except SceneError:
            return None  # a notebook then shows the text


class _Readable(_Drawable):
    _exhibit: "Report"

    def to_text(self, format: str = "text") -> str:
        """As `text`, `json`, `markdown` or `latex`, or with its figures as `html`. Traces can also be `csv`."""
        return self._exhibit.to_text(format)

    def __str__(self) -> str:
        return self.to_text()

    def _repr_html_(self) -> str:
        return str(self._exhibit.for_notebook(Look())["text/html"])


class Picture(_Drawable):
    """One frame of a scene. Get one from `render` or `render_file`."""

    _exhibit: FrameExhibit

    def __init__(self, exhibit: FrameExhibit) -> None:
        self._exhibit = exhibit

    @cached_property
    def array(self) -> NDArray[np.uint8]:
        """The framebuffer: shape (height, width, 4), RGBA, top row first."""
        packed = np.ascontiguousarray(self._exhibit.rendering.framebuffer.packed)
        return packed.view(np.uint8).reshape(*packed.shape, 4)

    def pixels(self) -> dict[tuple[int, int], tuple[int, int, int, int]]:
        """The colour of each pixel that differs from the background, by its scene coordinates."""
        framebuffer = self._exhibit.rendering.framebuffer
        x, y = framebuffer.coordinates(framebuffer.drawn())
        channels = (channel.tolist() for channel in colors.unpack(framebuffer.at(x, y)))
        return dict(zip(zip(x.tolist(), y.tolist(), strict=True), zip(*channels, strict=True), strict=True))

    def to_text(self, **options: Unpack[Options]) -> str:
        """The picture as an ASCII grid."""
        with self._exhibit.source.reporting():
            return self._exhibit.grid(_look(options))

    def __repr__(self) -> str:
        return repr(self._exhibit)

    def _repr_png_(self) -> bytes | None:
        self._exhibit.warn_if_blank()
        return super()._repr_png_()


class Row(dict[str, Any]):
    """One step, by column: `row["d"]` or `row.d`."""

    def __getattr__(self, column: str) -> Any:
        if column not in self:
            raise AttributeError(column)
        return self[column]


class Trace:
    """The steps of one algorithm on one shape, or on one side of it."""

    def __init__(self, table: "StepTable") -> None:
        from .study.trace import layouts
        from .study.trace.data import as_data

        self._table, data = table, as_data(table, with_steps=False)
        self.line: int = data["line"]
        """Where the shape's statement stands in the source."""
        self.shape: str = data["shape"]
        self.algorithm: str = data["algorithm"]
        self.title: str = data["title"]
        """The shape and its algorithm. On a worksheet, a shape that is transformed is told as it was given."""
        self.columns = layouts.columns(table)
        self.notes: list[str] = data["notes"]
        self.setup: dict[str, Any] = data["setup"]
        """The values that are worked out before the first step."""
        self.exact_points: list[list[float]] | None = data["exact_points"]
        """For a clipping algorithm, the ends or corners that are left, before they are rounded."""
        self.transform: dict[str, Any] | None = data["transform"]
        """The `matrix` of the transforms round the shape, the exact `points` that it gives, and its `steps`."""

    @cached_property
    def steps(self) -> list[Row]:
        """A row for each step: its columns, `x` and `y`, and whether it is a `tie`. A closed tip has `tip`."""
        from .study.trace.data import plain_rows

        return list(map(Row, plain_rows(self._table)))

    def __repr__(self) -> str:
        return repr(self._table)


class Traces(_Readable, list[Trace]):
    """A list of `Trace`, in painting order. As a picture it is the textbook figure of each."""

    def __init__(self, report: "TraceReport") -> None:
        super().__init__(map(Trace, report.tables))
        self._report = report

    @property
    def _exhibit(self) -> "Report":  # type: ignore[override]
        """A program may have sorted or shortened the list."""
        self._report.tables = [trace._table for trace in self]
        return self._report


class Comparisons(_Readable, list[Comparison]):
    """A list of `Comparison`, in painting order. As a picture it shows them all."""

    def __init__(self, report: "ComparisonReport") -> None:
        self._exhibit = report
        super().__init__(report.comparisons)
        report.comparisons = self  # which a program may sort or shorten


class Check(_Readable):
    """What `check` found. As a picture it shows the difference."""

    _exhibit: "CheckReport"

    def __init__(self, report: "CheckReport") -> None:
        self._exhibit = report
        self.match: bool = report.match
        self.missing: list[Pixel] = report.missing
        """The scene's pixels that the answer lacks."""
        self.extra: list[Pixel] = report.extra
        """The answer's pixels that the scene does not set."""
        self.exact_share: float = report.exact_share
        """Of the pixels that the scene or the answer has, the share that both have."""
        self.largest_distance: int | None = report.largest_distance
        """In x or y, from a pixel of either to the nearest of the other. None if one of them has no pixels."""
        self.description: str = report.description
        self.first_wrong_step: dict[str, Any] | None = report.first_wrong_step
        """For a single shape: the `step` (counted from 0), its pixel `x` and `y`, the deciding `d`, and a `message`."""

    @property
    def explanations(self) -> list[Explanation]:
        """The likeliest cause or causes, and then any rivals."""
        return self._exhibit.findings.explanations

    @property
    def telling_input(self) -> str | None:
        """If rival causes fit, a shape on which they differ."""
        return self._exhibit.findings.telling_input

    def __bool__(self) -> bool:
        return self.match

    def __repr__(self) -> str:
        return repr(self._exhibit)


class Checks:
    """What `check_all` found: several runs of one program, explained together."""

    def __init__(self, series: "Series") -> None:
        self.checks = list(map(Check, series.checks))
        self.match = series.match
        self.explanations = series.findings.explanations
        """The causes that fit all the runs, or else those of each kind of input."""
        self.telling_input = series.findings.telling_input

    def __bool__(self) -> bool:
        return self.match

    def __repr__(self) -> str:
        return f"<scenelang.Checks: {sum(map(bool, self.checks))} of {counted(len(self.checks), 'run')} match>"
