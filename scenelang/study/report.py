"""What traces, comparisons and checks have in common: words as well as a figure."""

import re
from abc import abstractmethod
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO

from scenelang.base.diagnostics import SceneError
from scenelang.base.phrases import listed, suggestion
from scenelang.document import html, writing
from scenelang.document.model import Document, Paragraph
from scenelang.document.paper import laid_out
from scenelang.document.prose import Phrase
from scenelang.document.text import to_text
from scenelang.export.exhibit import Exhibit, Formats, text_writer
from scenelang.export.files import FileWriter
from scenelang.export.look import Look

from .wording import to_json


class Report(Exhibit):
    @abstractmethod
    def document(self, look: Look) -> Document: ...

    @abstractmethod
    def data(self) -> object: ...

    def for_programs(self) -> dict[str, Callable[[], str]]:
        """By the name of each format, which is also its extension."""
        return {"json": lambda: to_json(self.data())}

    def preview(self, look: Look) -> str:
        """What a terminal shows above the words, in place of the figure."""
        return ""

    def abridged(self, look: Look) -> Document:
        """As much as a notebook should show."""
        return self.document(look)

    def to_text(self, format: str = "text", look: Look | None = None, preview: str = "") -> str:
        others = self.for_programs()
        if format in others:
            return others[format]()
        if format not in (known := ["text", *others, *writing.NAMES]):
            hint = suggestion(format, known, f"Use {listed(known)}.")
            raise SceneError(f"no report format is called '{format}'", hint=hint)
        document = self.document(look or Look())
        return writing.as_text(document._replace(blocks=[Paragraph([preview.rstrip()]), *document.blocks]), format)

    def formats(self, look: Look) -> Formats:
        def write(extension: str, file: BinaryIO) -> None:
            file.write(writing.encoded(self.document(look), extension))

        texts = {"txt": lambda: to_text(self.document(look), is_terminal=False)} | self.for_programs()
        documents = {extension: partial(write, extension) for extension in writing.EXTENSIONS}
        return super().formats(look) | {f".{name}": text_writer(text) for name, text in texts.items()} | documents

    def _writers(self, paths: Sequence[Path], formats: Formats, look: Look) -> dict[Path, FileWriter]:
        return super()._writers(paths, formats, look) | writing.files(paths, lambda: self.document(look))

    def for_notebook(self, look: Look) -> dict[str, Any]:
        shown = {"text/html": html.fragment(laid_out(self.abridged(look)))}
        with suppress(SceneError):  # too large or too many to draw as one, but the words still hold
            shown |= super().for_notebook(look)
        return shown


def as_cause(line: str) -> str:
    """On paper a rival has a bullet, and no cause ends with its kind, as in [truncation]: that is for `--accept`."""
    return Phrase([re.sub("^- ", "• ", re.sub(r" \[[a-z_]+\]$", "", line))], line) if type(line) is str else line
