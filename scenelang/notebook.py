"""The `%%scene` cell of Jupyter and IPython."""

import shlex
import sys
from typing import Any

from .cli import arguments, commands
from .diagnostics import SceneError, warnings_sent_to
from .export.drawable import Drawable
from .export.look import Look


def load_ipython_extension(ipython: Any) -> None:
    """Called by `%load_ext scenelang`."""
    ipython.register_magic_function(scene, "cell")


def scene(line: str, cell: str) -> object:
    """Draw the cell as a scene. The first line takes `trace` or `compare`, and the command's options."""
    try:
        with warnings_sent_to(lambda text: print(text, file=sys.stderr)):
            options = arguments.parse([*_words(line), "-e", cell])
            if options.command == "check":
                from .cli import checking

                print(checking.perform(options, lambda _: None)[0], end="")
                return None
            result = commands.compute(options)
            commands.save(result, options)
            return _Shown(result, commands.look_of(options))
    except SceneError as error:
        print(error, file=sys.stderr)
    except SystemExit:  # after --help
        pass
    return None


class _Shown:
    """A result with the look that its cell asked for."""

    def __init__(self, result: Drawable, look: Look) -> None:
        self._text = repr(result)
        self._bundle = result._bundle(look.checked())

    def __repr__(self) -> str:
        return self._text

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        return self._bundle


def _words(line: str) -> list[str]:
    try:
        return shlex.split(line.replace("\\", "/"))
    except ValueError:
        raise SceneError("a quote after %%scene is never closed", hint="close it, or remove it.") from None
