"""Shape statements: from expressions, clauses, the pen and the transform to resolved shapes."""

import math
import unicodedata
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from .. import colors, limits
from ..algorithms.catalog import DEFAULTS, Choice
from ..algorithms.steps import snap
from ..diagnostics import SceneError, counted, placed
from ..scene import (
    Contender,
    Contest,
    Curve,
    Dot,
    Flood,
    Geometry,
    Oval,
    Polygon,
    Polyline,
    Rect,
    Round,
    Sector,
    Shape,
    Style,
    Text,
    misfit,
)
from . import clauses, values, vocabulary
from .expressions import Expression
from .state import Run, Scope
from .statements import Statement
from .transforms import IDENTITY, Transform
from .values import Items, Point, Value, everywhere

Settings = dict[str, Any]
Place = tuple[Any, Any]
_ORIGIN = Point(0.0, 0.0)
_TAKES_A_LIST = ("line", "polygon", "curve")


class DrawShape(Statement):
    __slots__ = ("clauses", "kind", "operands")
    is_shape = True

    def __init__(self, start: int, end: int, kind: str, operands: tuple[Expression, ...], own: clauses.Clauses) -> None:
        self.start, self.end, self.kind, self.operands, self.clauses = start, end, kind, operands, own

    def run(self, scope: Scope) -> None:
        try:
            operands = self._operands(scope)
            own = clauses.evaluate(self.clauses, scope)
            self._draw(scope.run, operands, own)
        except SceneError as error:
            raise placed(error, self.span) from None

    def _operands(self, scope: Scope) -> list[Any]:
        if self.kind == "text":
            return [operand.read(scope, values.as_text) for operand in self.operands]
        # A rectangle's other two corners come from the given ones before any transform.
        transform = IDENTITY if self.kind == "rect" else scope.run.transform
        if len(self.operands) == 1 and self.kind in _TAKES_A_LIST:
            return self.operands[0].read(scope, partial(_places, transform, scope.run))
        check = partial(place, transform)
        return [operand.read(scope, check) for operand in self.operands]

    def _draw(self, run: Run, operands: list[Any], own: Settings) -> None:
        kind, taken = self.kind, clauses.TAKEN[self.kind]
        settings = run.pen | own
        if kind == "arc" and ("a" in own or "b" in own):
            if "r" in own:
                raise SceneError("an arc takes r, or a and b, but not both", hint=vocabulary.usage("arc"))
            settings.pop("r", None)
        geometry = _GEOMETRY[kind](kind, operands, settings, run)
        family = clauses.FAMILY.get(kind) or ("point" if kind != "arc" else "circle" if "r" in settings else "ellipse")
        named = settings.get(f"using {family}") if "using" in taken else None
        width = settings.get("width", 1) if "width" in taken else 1
        dash = settings["dash"].for_width(width) if "dash" in settings and "dash" in taken else ()
        color = settings.get("color", colors.BLACK)
        fill = settings.get("fill", colors.NONE) if "fill" in taken else colors.NONE
        shapes = []
        for choice in named or (DEFAULTS[family],):
            if named or family != "line":
                choice = self._fitted(choice, geometry, width, named is not None, run)
            style = Style(kind, choice, width, dash, settings.get("rule", "evenodd"), run.clips)
            shapes.append(Shape(geometry, style, color, fill, (self.start, self.end)))
        if len(shapes) == 1:
            run.draw(shapes[0])
        else:
            run.draw(Contest(tuple(Contender(shape.style.using.label, (shape,)) for shape in shapes), self.span))

    def _fitted(self, choice: Choice, geometry: Geometry, width: int, is_named: bool, run: Run) -> Choice:
        """Hold the algorithm against what it is to draw."""
        if isinstance(geometry, Round) and choice.family == "circle" and not everywhere(geometry.a == geometry.b):
            run.in_order()
            return choice._replace(family="ellipse")
        if isinstance(geometry, Oval) and is_named:
            message = f"the transform turns this {self.kind} off its axes, so '{choice.name}' cannot draw it"
            run.source.warn(message, self.span, "it is drawn as a curve instead. Remove 'using' to accept that.")
        elif choice.name == "wu" and width > 1:
            hint = "it is drawn with hard edges. Use width 1 to see the antialiasing."
            run.source.warn("'wu' draws only lines that are 1 pixel wide", self.span, hint)
        if fault := misfit(geometry, choice):
            raise fault
        return choice


def place(transform: Transform, value: Value) -> Place:
    """Where a point lands."""
    point = values.point(value)
    x, y = (point.x, point.y) if transform is IDENTITY else transform.point(point.x, point.y)
    if not everywhere((abs(x) <= limits.COORDINATE) & (abs(y) <= limits.COORDINATE)):
        message = f"the point {values.brief(Point(x, y))} is past the limit of {limits.COORDINATE:,} for a coordinate"
        raise SceneError(message, hint="look for a division by a very small number, or a large scale.")
    return x, y


def _places(transform: Transform, run: Run, value: Value) -> list[Place]:
    if not isinstance(value, Items):
        return [place(transform, value)]
    values.check_count(value.count)
    run.copies.spend(8 * value.count)
    return [place(transform, entry) for entry in value]


def _pixels(places: list[Place]) -> tuple[Any, ...]:
    return tuple([(snap(x), snap(y)) for x, y in places])


def _count(kind: str, places: list[Place], fewest: int, most: float = math.inf) -> None:
    if not fewest <= len(places) <= most:
        due = counted(fewest, "point") + ("" if most == fewest else " or more")
        raise SceneError(f"this {kind} needs {due}, but has {len(places)}", hint=vocabulary.usage(kind))


def _point(kind: str, places: list[Place], settings: Settings, run: Run) -> Geometry:
    _count(kind, places, 1, 1)
    return Dot(*places[0])


def _line(kind: str, places: list[Place], settings: Settings, run: Run) -> Geometry:
    _count(kind, places, 2)
    return Polyline(_pixels(places))


def _polygon(kind: str, places: list[Place], settings: Settings, run: Run) -> Geometry:
    _count(kind, places, 3)
    return Polygon(_pixels(places))


def corners(kind: str, places: list[Place], transform: Transform) -> Rect | Polygon:
    """The rectangle between two opposite corners, which the transform may slant."""
    _count(kind, places, 2, 2)
    (x0, y0), (x1, y1) = places
    if transform is IDENTITY:
        return Rect(snap(x0), snap(y0), snap(x1), snap(y1))
    p, q, r, s = _pixels([place(transform, Point(*xy)) for xy in ((x0, y0), (x1, y0), (x1, y1), (x0, y1))])
    return Rect(*p, *r) if transform.keeps_axes else Polygon((p, q, r, s))


def _curve(kind: str, places: list[Place], settings: Settings, run: Run) -> Geometry:
    run.in_order()
    _count(kind, places, 2)
    return Curve(tuple(complex(x, y) for x, y in places))


def _round(kind: str, places: list[Place], settings: Settings, run: Run) -> Geometry:
    circular = kind == "circle" or (kind == "arc" and ("r" in settings or not {"a", "b"} & settings.keys()))
    for word in (["r"] if circular else ["a", "b"]) + (["from", "to"] if kind == "arc" else []):
        if word not in settings:
            raise SceneError(f"this {kind} has no '{word}'", hint=vocabulary.usage(kind))
    a, b = (settings["r"], settings["r"]) if circular else (settings["a"], settings["b"])
    transform = run.transform
    x, y = map(snap, place(transform, settings.get("at", _ORIGIN)))
    sector = _sector(settings["from"], settings["to"]) if kind == "arc" else None
    if transform.only_moves:
        return Round(x, y, snap(_radius(a)), snap(_radius(b)), sector)

    u, v = values.one_number(a) * transform.x_axis, values.one_number(b) * transform.y_axis
    a, b = _radius(math.hypot(u.real, v.real)), _radius(math.hypot(u.imag, v.imag))
    sector = sector and transform.sector(sector)
    # The ellipse is upright when, along it, x and y are uncorrelated.
    if abs(u.real * u.imag + v.real * v.imag) <= 1e-12 * (a * a + b * b):
        return Round(x, y, snap(a), snap(b), sector)
    return Oval(x, y, u, -v if transform.mirrors else v, sector)


def _radius(value: Any) -> Any:
    return values.between(value, 0, limits.RADIUS, "a radius")


def _sector(start: float, end: float) -> Sector | None:
    if abs(end - start) >= 360 - 1e-9:
        return None
    sweep = (end - start) % 360
    return Sector(start % 360, sweep if sweep < 360 - 1e-9 else 0)


def _flood(kind: str, places: list[Place], settings: Settings, run: Run) -> Geometry:
    _count(kind, places, 1, 1)
    x, y = _pixels(places)[0]
    return Flood(x, y, settings.get("neighbors", 4), settings.get("until"))


def _text(kind: str, strings: list[str], settings: Settings, run: Run) -> Geometry:
    from .. import fonts  # Pillow's font support takes a while to load, and most scenes have no text

    if len(strings) != 1:
        raise SceneError("text takes one string", hint=vocabulary.usage(kind))
    text = unicodedata.normalize("NFC", values.made_string(strings[0], run.copies)).replace("\t", "    ")
    run.copies.spend(100 * len(text))  # setting a character is that much more work than copying it
    folder = run.source.path.parent if run.source.path else Path()
    font = fonts.check_file(folder / settings["font"]) if "font" in settings else None
    fonts.require(text, font)
    x, y = map(snap, place(run.transform, settings.get("at", _ORIGIN)))
    return Text(x, y, text, settings.get("size", 16), settings.get("align", "left"), font)


_GEOMETRY: dict[str, Callable[[str, list[Any], Settings, Run], Geometry]] = {
    "point": _point,
    "line": _line,
    "polygon": _polygon,
    "rect": lambda kind, places, settings, run: corners(kind, places, run.transform),
    "curve": _curve,
    **dict.fromkeys(["circle", "ellipse", "arc"], _round),
    "flood": _flood,
    "text": _text,
}
