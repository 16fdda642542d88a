"""Stand in for Python's graphics libraries: a call that plots reports its pixel, and any other does nothing."""

import builtins
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib.machinery import ModuleSpec
from itertools import count, cycle
from types import ModuleType
from typing import Any

_SCREENS = {"pygame", "PIL", "tkinter", "graphics", "cv2"}
_LIBRARIES = _SCREENS | {"matplotlib", "pylab", "turtle", "OpenGL", "glfw"}
_ALWAYS_DEFINED = ["putpixel", "put_pixel", "setpixel", "set_pixel", "plot"]
_MOST_PLOTS = 200_000
_MOST_WAITS = 20_000


class _State:
    lines: list[str] = []
    waits = 0
    size: tuple[int, ...] = 640, 480
    place: Any = 0, 0  # the turtle's
    vertex = "pixel"  # what OpenGL is drawing
    display: Callable[[], object] | None = None
    polls, closings = count(), cycle([False, True])


def close(*marks: str) -> None:
    with open(os.environ["SCENELANG_PLOTS"], "w", encoding="ascii") as file:
        file.writelines(f"{line}\n" for line in [*_State.lines, *marks])


def _finish(mark: str) -> None:
    """No `except` of the student's can hold this up."""
    close(mark)
    sys.stdout.flush()
    os._exit(0)


def report(kind: str, x: Any, y: Any) -> None:
    _State.waits = 0
    _State.lines.append(f"{kind} {float(x)!r} {float(y)!r}")
    if len(_State.lines) > _MOST_PLOTS:
        _finish("endless")


def wait(weight: int = 1) -> None:
    """A program that only waits for a key, or for more input, has finished."""
    _State.waits += weight
    if _State.waits > _MOST_WAITS:
        _finish("end")


@contextmanager
def unseen() -> Iterator[None]:
    before = len(_State.lines)
    try:
        yield
    finally:
        _State.lines[before:] = [line for line in _State.lines[before:] if " " not in line]


def _pair(arguments: Any) -> Any:
    """The first two numbers, be they apart or in a tuple. Surfaces and colours are passed over."""
    flat = [one for given in arguments for one in (given if isinstance(given, tuple | list) else [given])]
    return [one for one in flat if hasattr(one, "__float__") and not isinstance(one, StandIn)][:2]


def _plot(*arguments: Any, kind: str = "pixel", **_: Any) -> None:
    if len(pair := _pair(arguments)) == 2:
        report(kind, *pair)


def _middle(*corners: Any, kind: str = "pixel", **_: Any) -> None:
    """Tk has no pixels, only small boxes."""
    if len(corners) == 4:
        x0, y0, x1, y1 = corners
        report(kind, x0 + (x1 - x0) // 2, y0 + (y1 - y0) // 2)


def _plot_many(xs: Any = (), ys: Any = None, *style: Any, kind: str = "", **options: Any) -> None:
    """Matplotlib's `plot`. Without markers it may be the true line, or an axis."""
    if not hasattr(xs, "__iter__") or isinstance(xs, StandIn):
        _plot(xs, ys, *style)
    elif hasattr(ys, "__iter__") and not isinstance(ys, str):
        has_markers = "marker" in options or any(
            set(one) & set(".,os*+xD") for one in style[:1] if isinstance(one, str)
        )
        points = list(zip(xs, ys, strict=False))
        for x, y in points if kind or has_markers or len(points) != 2 else ():
            report(kind or ("pixel" if has_markers else "vertex"), x, y)


def _show_array(*arguments: Any, **_: Any) -> None:
    import numpy as np

    for picture in (np.asarray(one) for one in arguments if np.ndim(one) > 1):
        cells = picture.reshape(*picture.shape[:2], -1)
        rows, columns = np.nonzero((cells != np.median(cells, (0, 1))).any(2))
        _State.lines += ["screen", *(f"vertex {x} {y}" for x, y in zip(columns, rows, strict=True))]


def _window(*arguments: Any, **options: Any) -> None:
    _State.size = (*_pair([*arguments, options.get("width"), options.get("height")]), *_State.size)[:2]


def _go(*arguments: Any) -> None:
    _State.place = arguments
    _plot(*arguments, kind="vertex")


def _main_loop() -> None:
    if _State.display:
        _State.display()
    _finish("end")


def _named(names: str, function: Callable[..., Any]) -> dict[str, Callable[..., Any]]:
    return dict.fromkeys(names.split(), function)


_CALLS: dict[str, Callable[..., Any]] = {
    **_named("putpixel put_pixel setpixel set_pixel set_at pixel point plotPixel Point", _plot),
    "create_oval": _middle,
    **_named("create_rectangle create_line", lambda *given, **_: _middle(*given, kind="vertex")),
    **_named("circle rect put", lambda *given, **_: _plot(*given[2 if len(given) > 2 else 1 :])),
    **_named("goto setpos setposition", _go),
    **_named("dot stamp", lambda *_, **__: _plot(*_State.place)),
    **_named("imshow matshow imwrite fromarray", _show_array),
    **_named("set_mode new GraphWin Canvas glutInitWindowSize", _window),
    **_named("get_width getWidth", lambda: _State.size[0]),
    **_named("get_height getHeight", lambda: _State.size[1]),
    **_named(
        "gluOrtho2D glOrtho",
        lambda left, right, *_: _State.lines.append("centred" if left < -1 or right <= 1 else "screen"),
    ),
    **{
        f"glVertex{n}{letter}": lambda *given: _plot(*given, kind=_State.vertex)
        for n in "23"
        for letter in ("f", "d", "fv")
    },
    **{f"glVertex{n}i": lambda x, y, *_: report(_State.vertex, int(x), int(y)) for n in "23"},
    "plot": _plot_many,
    "scatter": lambda x, y, *_, **__: _plot_many(x, y, kind="pixel"),
    "glBegin": lambda mode: setattr(_State, "vertex", "pixel" if mode == StandIn("GL_POINTS") else "vertex"),
    "glutDisplayFunc": lambda display: setattr(_State, "display", display),
    "glutMainLoop": _main_loop,
    "get_size": lambda: _State.size,
    "get": lambda: [StandIn("QUIT")] * bool(next(_State.polls)),  # pygame's events: one frame is drawn first
    "window_should_close": lambda _: next(_State.closings),
}


class StandIn(int):
    """Any object of a library. It is a number, so that flags can be joined, and equal to others of its name."""

    _name: str

    def __new__(cls, name: str) -> "StandIn":
        made = super().__new__(cls, 1)
        made._name = name
        return made

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        sizes = {"size": _State.size, "width": _State.size[0], "height": _State.size[1]}
        return self if name == "type" else sizes[name] if name in sizes and self._name == "made" else StandIn(name)

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        wait()
        result = _CALLS[self._name](*arguments, **options) if self._name in _CALLS else None
        return StandIn("made") if result is None else result

    def __eq__(self, other: object) -> bool:
        return isinstance(other, StandIn) and other._name == self._name

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = int.__hash__

    def __iter__(self) -> Iterator["StandIn"]:
        return iter([StandIn("made")] * 2)  # as in: figure, axes = subplots()

    def __getitem__(self, _: object) -> "StandIn":
        return StandIn("made")

    def __setitem__(self, place: Any, _: object) -> None:
        _plot(place)


class _Finder:
    def __init__(self, names: set[str]) -> None:
        self._names = names

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        return ModuleSpec(name, self, is_package=True) if name.partition(".")[0] in _LIBRARIES else None  # type: ignore[arg-type]

    def create_module(self, _: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        def attribute(name: str) -> Any:
            if name == "__all__":  # of `import *`, which must not hide the names that were there before it
                _define(self._names)
                return []
            return getattr(StandIn(""), name)

        vars(module)["__getattr__"] = attribute
        _State.lines += ["screen"] * (module.__name__ in _SCREENS)


def _define(names: Any) -> None:
    vars(builtins).update({name: StandIn(name) for name in names if not hasattr(builtins, name)})


def install(names: set[str]) -> None:
    """`names` are those that the program uses."""
    sys.meta_path.insert(0, _Finder(names))
    _define(_ALWAYS_DEFINED)
