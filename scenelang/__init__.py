"""scenelang: a small scene language for learning and teaching raster graphics.

`__all__` is the whole public API. Every module inside the package is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .version import __version__

if TYPE_CHECKING:
    from .api import check, check_all, compare, render, render_file, trace
    from .base.diagnostics import SceneError, SceneWarning
    from .notebook import load_ipython_extension
    from .picture import Picture
    from .study.check.checking import Check
    from .study.compare.comparing import Comparison
    from .study.trace.record import Trace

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

# Each name is loaded when it is first used, so that the command starts quickly.
_HOMES = {
    **dict.fromkeys(["check", "check_all", "compare", "render", "render_file", "trace"], ".api"),
    **dict.fromkeys(["SceneError", "SceneWarning"], ".base.diagnostics"),
    "load_ipython_extension": ".notebook",
    "Picture": ".picture",
    "Check": ".study.check.checking",
    "Comparison": ".study.compare.comparing",
    "Trace": ".study.trace.record",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'scenelang' has no attribute '{name}'")
    return getattr(import_module(_HOMES[name], __name__), name)


def __dir__() -> list[str]:
    return __all__
