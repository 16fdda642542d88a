"""The `%%scene` cell of Jupyter and IPython."""

import argparse
import re
import shlex
import sys
from binascii import b2a_base64
from typing import Any

from .base.diagnostics import SceneError, warnings_sent_to
from .cli import arguments, commands
from .export.exhibit import Exhibit
from .study.report import Report

_MEDIA_TYPES = {"svg": "image/svg+xml", "markdown": "text/markdown", "html": "text/html"}


def scene(line: str, cell: str) -> object:
    """Draw the cell as a scene. The first line takes `trace` or `compare`, and the command's options."""
    try:
        with warnings_sent_to(lambda text: print(text, file=sys.stderr)):
            options = arguments.parse([*_words(line), "-e", cell])
            if getattr(options, "watch", False):
                raise SceneError("a cell has no file to watch", hint="remove --watch, and run the cell again.")
            if options.command == "check":
                from .cli import checking

                print(checking.perform(options, lambda _: None)[0], end="")
                return None
            result = commands.compute(options)
            commands.save(result, options)
            shown = _shown(result, options)
            commands.remark_on(result, options)
            return shown
    except SceneError as error:
        print(error, file=sys.stderr)
    except SystemExit:  # after --help
        pass
    return None


def _shown(result: Exhibit, options: argparse.Namespace) -> "_Shown | None":
    """What a notebook cannot display is printed."""
    look = commands.look_of(options)
    name = options.format or ("gif" if look.animate else None)
    if name is None:
        return _Shown(result, result.for_notebook(look))
    if name in ("gif", "apng", "png", "bmp"):
        data = b2a_base64(result.encoded(f".{name}", look), newline=False).decode()
        return _Shown(result, {"text/html": f'<img alt="picture" src="data:image/{name};base64,{data}">'})
    if isinstance(result, Report):
        text = result.to_text(name, look)
    else:
        text = result.encoded(".txt" if name == "text" else f".{name}", look).decode()
    if name in _MEDIA_TYPES:
        shown = re.sub(r"(?s).*<body>|</body>.*", "", text) if name == "html" else text
        return _Shown(result, {_MEDIA_TYPES[name]: shown})
    print(text, end="")
    return None


class _Shown:
    """A result in the form that its cell asked for."""

    def __init__(self, result: Exhibit, bundle: dict[str, Any]) -> None:
        self._text = repr(result)
        self._bundle = bundle

    def __repr__(self) -> str:
        return self._text

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        return self._bundle


def _words(line: str) -> list[str]:
    try:
        return shlex.split(line.replace("\\", "/"))
    except ValueError:
        raise SceneError("a quote after %%scene is never closed", hint="close it, or remove it.") from None
