"""What pictures, traces, comparisons and checks have in common: they can be shown and saved."""

import io
from binascii import b2a_base64
from collections.abc import Callable, Iterable
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any, Unpack

from PIL import Image

from scenelang.base.diagnostics import SceneError, Source, listed, suggestion

from .files import Writer, write_all
from .image import on_white, to_image, to_png
from .look import Look, Options
from .sheet import Sheet

Formats = dict[str, Writer]
"""For each file extension, how to write it."""


class Drawable:
    _source: Source

    def _sheet(self, look: Look) -> Sheet:
        raise NotImplementedError

    def to_image(self, **options: Unpack[Options]) -> Image.Image:
        """The picture as an RGBA Pillow image."""
        with self._source.reporting():
            return to_image(self._sheet(Look(**options).checked()))

    def to_svg(self, **options: Unpack[Options]) -> str:
        """The picture as an SVG document."""
        with self._source.reporting():
            return self._svg(Look(**options).checked())

    def save(self, path: str | PathLike[str], **options: Unpack[Options]) -> None:
        """Write a file in the format that its extension names. An earlier file survives any failure."""
        save_all(self, [Path(path)], Look(**options))

    def _svg(self, look: Look) -> str:
        from .svg import MOST_ELEMENTS, to_svg  # svgwrite takes a while to load

        text = to_svg(self._sheet(look))
        if text.count("/>") > MOST_ELEMENTS:
            message = f"this SVG has over {MOST_ELEMENTS:,} parts, which rsvg and some other readers refuse"
            self._source.warn(message, hint="each colour needs a part of its own. Save it as PNG, or use fewer.")
        return text

    def _formats(self, look: Look) -> Formats:
        return {
            ".png": lambda file: file.write(to_png(to_image(self._sheet(look)))),
            ".svg": text_writer(lambda: [self._svg(look)]),
            ".bmp": lambda file: on_white(to_image(self._sheet(look))).save(file, "BMP"),
        }

    def _encoded(self, extension: str, look: Look) -> bytes:
        file = io.BytesIO()
        with self._source.reporting():
            self._formats(look)[extension](file)
        return file.getvalue()

    def _bundle(self, look: Look) -> dict[str, Any]:
        """What a notebook shows, by media type."""
        return {"image/png": self._encoded(".png", look)}

    def _repr_png_(self) -> bytes | None:
        try:
            return self._encoded(".png", Look())
        except SceneError:
            return None  # a notebook then shows the text


class Report(Drawable):
    """Something that a notebook shows as a figure with words under it."""

    def _words_html(self) -> str:
        raise NotImplementedError

    def _bundle(self, look: Look) -> dict[str, Any]:
        try:
            png = self._encoded(".png", look)
        except SceneError:  # too large or too many to draw, but the words still hold
            return {"text/html": self._words_html()}
        address = "data:image/png;base64," + b2a_base64(png, newline=False).decode()
        return {"image/png": png, "text/html": f'<img alt="figure" src="{address}">{self._words_html()}'}

    def _repr_html_(self) -> str:
        return str(self._bundle(Look())["text/html"])


def table_formats(to_text: Callable[[str], str], names: dict[str, str]) -> Formats:
    """Writers for the extensions whose files hold a report in the named format."""
    return {extension: text_writer(partial(_one_piece, to_text, name)) for extension, name in names.items()}


def _one_piece(to_text: Callable[[str], str], name: str) -> list[str]:
    return [to_text(name)]


def text_writer(pieces: Callable[[], Iterable[str]]) -> Writer:
    return lambda file: file.writelines(piece.encode("utf-8", "replace") for piece in pieces())


def save_all(
    drawable: Drawable, paths: Iterable[Path], look: Look, inputs: Iterable[Path] = (), more: Formats | None = None
) -> None:
    formats = drawable._formats(look.checked()) | (more or {})
    writers: dict[Path, Writer] = {}
    for path in paths:
        extension = path.suffix.lower()
        if extension not in formats:
            hint = suggestion(extension, formats, f"End the name with {listed(formats)}.")
            raise SceneError(f"cannot tell from its name what kind of file '{path}' should be", hint=hint)
        writers[path] = formats[extension]
    with drawable._source.reporting():
        write_all(writers, [drawable._source.path, *inputs])
