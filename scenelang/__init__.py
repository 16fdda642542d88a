"""scenelang: a small scene language for learning and teaching raster graphics.

`__all__` is the whole public API. Every module inside the package is private.
"""

from typing import TYPE_CHECKING, Any

from .version import __version__

if TYPE_CHECKING:
    from .api import check, check_all, compare, load_ipython_extension, render, render_file, trace
    from .base.diagnostics import SceneError, SceneWarning
    from .results import Check, Picture, Trace
    from .study.records import Comparison

__all__ = [
    "Check",
    "Comparison",
    "Picture",
    "SceneError",
    "SceneWarning",
    "Trace",
    "__version__",
    "check",
    "check_all",
    "compare",
    "load_ipython_extension",
    "render",
    "render_file",
    "trace",
]


def __getattr__(name: str) -> Any:
    """The library is loaded when it is first used, so that the command starts quickly."""
    if name not in __all__:
        raise AttributeError(f"module 'scenelang' has no attribute '{name}'")
    from . import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return __all__
