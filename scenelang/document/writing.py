"""Which writer a format has, and which files a document becomes."""

import re
from collections.abc import Callable, Iterable
from functools import cache
from operator import methodcaller
from pathlib import Path

from scenelang.base.diagnostics import SceneError
from scenelang.export.files import FileWriter

from . import html
from .latex import to_latex
from .markdown import to_markdown
from .model import Document, Table, flattened
from .paper import SetFigure, laid_out
from .text import to_text

NAMES = {"markdown": ".md", "latex": ".tex", "html": ".html"}
"""Those that can be printed, by what `--format` calls them."""
EXTENSIONS = ".docx", *NAMES.values()

_WITH_FILES = {".md": to_markdown, ".tex": to_latex}
_MOST_CELLS_IN_WORD = 50_000


def as_text(document: Document, name: str) -> str:
    """A Markdown or LaTeX text that has no file has no figures."""
    if name == "text":
        return to_text(document, is_terminal=True)
    if name == "html":
        return html.page(laid_out(document))
    return _WITH_FILES[NAMES[name]](laid_out(document, with_figures=False), str)


def encoded(document: Document, extension: str) -> bytes:
    """As one file."""
    if extension == ".docx":
        return _word(document)
    name = next(name for name in NAMES if NAMES[name] == extension)
    return as_text(document, name).encode()


def files(paths: Iterable[Path], document: Callable[[], Document]) -> dict[Path, FileWriter]:
    """Those of the paths that are documents, each after any figures that stand beside it."""
    document = cache(document)
    found = (_files(path, document()) for path in paths if path.suffix.lower() in EXTENSIONS)
    return {path: methodcaller("write", data) for some in found for path, data in some.items()}


def _files(path: Path, document: Document) -> dict[Path, bytes]:
    extension = path.suffix.lower()
    if extension not in _WITH_FILES:
        return {path: encoded(document, extension)}
    # The name goes into the document, where most signs would mean something. pdfLaTeX also trips over Chinese in it.
    unsafe = re.compile(r"[^\w-]", re.ASCII if extension == ".tex" else 0)
    stem = unsafe.sub(lambda found: "-" if found[0] in " ." else f"{ord(found[0]):x}", path.name)

    def file_of(picture: SetFigure) -> str:
        return f"{stem}-{picture.number}.png"

    paper = laid_out(document)
    pictures = (piece for piece in paper.flattened() if isinstance(piece, SetFigure))
    figures = {path.with_name(file_of(picture)): picture.png for picture in pictures}
    return figures | {path: _WITH_FILES[extension](paper, file_of).encode()}


def _word(document: Document) -> bytes:
    try:
        from .word import to_docx
    except ImportError:
        hint = 'run pip install ".[word]" in the scenelang folder, which adds the extra scenelang[word].'
        raise SceneError("a Word file needs the package python-docx, which is not installed", hint=hint) from None
    tables = (part for part in flattened(document.blocks) if isinstance(part, Table))
    if sum(len(table.rows) * len(table.columns) for table in tables) > _MOST_CELLS_IN_WORD:
        message = f"these tables pass the limit of {_MOST_CELLS_IN_WORD:,} cells for a Word file"
        raise SceneError(message, hint="pick one statement with --line, or write .html or .csv.")
    return to_docx(laid_out(document))
