"""What pictures, traces, comparisons and checks have in common: they can be shown and saved."""

import io
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO

from scenelang.base.diagnostics import SceneError, Source
from scenelang.base.phrases import listed, suggestion

from .files import FileWriter, write_all
from .image import to_image, to_packed
from .look import Look
from .png import to_png
from .sheet import Sheet

Formats = dict[str, FileWriter]
"""For each file extension, how to write it."""

_OTHER_RASTERS = ".bmp", ".ppm", ".tga", ".webp", ".jpg", ".jpeg", ".pdf"


class Exhibit(ABC):
    source: Source

    @abstractmethod
    def sheet(self, look: Look) -> Sheet: ...

    def formats(self, look: Look) -> Formats:
        return {
            ".png": lambda file: file.write(to_png(to_packed(self.sheet(look)))),
            ".svg": text_writer(lambda: self.svg(look)),
        } | {extension: partial(self._write_raster, extension, look) for extension in _OTHER_RASTERS}

    def _write_raster(self, extension: str, look: Look, file: BinaryIO) -> None:
        from .formats import encoded

        file.write(encoded(to_image(self.sheet(look)), extension, self.source.warn))

    def svg(self, look: Look) -> str:
        from .svg import MOST_ELEMENTS, to_svg  # svgwrite takes a while to load

        text = to_svg(self.sheet(look))
        if text.count("/>") > MOST_ELEMENTS:
            message = f"this SVG has over {MOST_ELEMENTS:,} parts, which rsvg and some other readers refuse"
            self.source.warn(message, hint="each colour needs a part of its own. Save it as PNG, or use fewer.")
        return text

    def encoded(self, extension: str, look: Look) -> bytes:
        file = io.BytesIO()
        with self.source.reporting():
            self.formats(look)[extension](file)
        return file.getvalue()

    def save(self, paths: Sequence[Path], look: Look, inputs: Iterable[Path] = (), more: Formats | None = None) -> None:
        formats = self.formats(look) | (more or {})
        for path in paths:
            extension = path.suffix.lower()
            if extension not in formats:
                hint = suggestion(extension, formats, f"End the name with {listed(formats)}.")
                raise SceneError(f"cannot tell from its name what kind of file '{path}' should be", hint=hint)
        with self.source.reporting():
            write_all(self._writers(paths, formats, look), [self.source.path, *inputs])

    def _writers(self, paths: Sequence[Path], formats: Formats, look: Look) -> dict[Path, FileWriter]:
        return {path: formats[path.suffix.lower()] for path in paths}

    def for_notebook(self, look: Look) -> dict[str, Any]:
        """By media type."""
        return {"image/png": self.encoded(".png", look)}


def text_writer(text: Callable[[], str]) -> FileWriter:
    return lambda file: file.write(text().encode("utf-8", "replace"))
