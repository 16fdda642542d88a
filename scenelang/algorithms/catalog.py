"""The one table of algorithms and their options, which the language, hints, command and playground all read."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from . import circles, clipping, curves, ellipses, fills, lines, points, seed_fills
from .steps import Pixel

MIN_POLAR_STEP = 0.0001


class Algorithm(NamedTuple):
    family: str
    name: str
    summary: str
    function: Callable[..., Any]
    columns: str  # of its trace
    options: Mapping[str, tuple[str, ...]] = {}  # each with its words, the default first; with none it takes a number
    mirrors: int = 1  # how many copies of the walked part make the shape


_PRECISION = {"precision": ("exact", "double", "single")}
_AXIS = {"axis": ("auto", "x")}
_HALVES = {"halves": ("up", "even", "away")}
_ROUNDED = _PRECISION | _AXIS | _HALVES
_START = {"start": ("left", "first")}
_ORDER = {"order": (seed_fills.ORDER,)}
_STEP: dict[str, tuple[str, ...]] = {"step": ()}

_TABLE = [
    Algorithm("point", "round", "the nearest pixel; halves go up", points.rounded, "x y exact_x exact_y"),
    Algorithm("point", "floor", "the whole numbers at or below x and y", points.floored, "x y exact_x exact_y"),
    Algorithm("line", "direct", "y = kx + b for each x, rounded", lines.direct, "x y exact", _ROUNDED),
    Algorithm("line", "dda", "add equal increments, and round", lines.dda, "x y exact_x exact_y", _ROUNDED),
    Algorithm(
        "line", "midpoint", "test the midpoint of the two candidates", lines.midpoint, "x y d move",
        {"ties": ("below", "diagonal", "straight")} | _START | {"d0": ("2a+b", "a+0.5b", "0.5-k", "dy-dx/2")},
    ),
    Algorithm(
        "line", "bresenham", "keep the error in whole numbers", lines.bresenham, "x y d e move",
        {"ties": ("diagonal", "straight", "below")} | _START | _PRECISION | {"d0": ("2dy-dx", "-dx", "-0.5")},
    ),
    Algorithm("line", "wu", "antialiased: two pixels share each step", lines.wu, "x y coverage"),
    Algorithm("circle", "cartesian", "y = sqrt(r^2 - x^2) for each x", circles.cartesian, "x y exact", mirrors=2),
    Algorithm("circle", "polar", "r cos and r sin of equal steps of angle", circles.polar, "x y angle", _STEP),
    Algorithm(
        "circle", "midpoint", "one octant, by testing midpoints", circles.midpoint, "x y d move",
        {"d0": ("1-r", "1.25-r")}, mirrors=8,
    ),
    Algorithm(
        "circle", "bresenham", "a quadrant by three candidates, or an octant by two", circles.bresenham, "x y d move",
        {"d0": ("2-2r", "3-2r")}, mirrors=4,
    ),
    Algorithm(
        "ellipse", "midpoint", "one quadrant in two regions", ellipses.midpoint, "x y region d move",
        {"switch": ("midpoint", "pixel"), "start": ("top", "side"), "tips": ("closed", "open")}, mirrors=4,
    ),
    Algorithm("ellipse", "bresenham", "one quadrant, by the least error", ellipses.bresenham, "x y d move", mirrors=4),
    Algorithm("ellipse", "cartesian", "y = b sqrt(1 - x^2/a^2) for each x", ellipses.cartesian, "x y exact", mirrors=2),
    Algorithm("ellipse", "polar", "a cos and b sin of equal steps of angle", ellipses.polar, "x y angle", _STEP),
    Algorithm("curve", "bezier", "any degree, from the first point to the last", curves.bezier, "x y t"),
    Algorithm("curve", "bspline", "uniform and cubic; passes near its points", curves.bspline, "x y t"),
    Algorithm(
        "curve", "casteljau", "a Bezier curve, traced as the levels for one t", curves.casteljau,
        "level index exact_x exact_y", {"t": ()},
    ),
    Algorithm("fill", "scanline", "between the crossings of each row", fills.scanline, "y crossings spans active"),
    Algorithm("flood", "recursive", "call itself for each neighbour", seed_fills.recursive, "x y depth", _ORDER),
    Algorithm("flood", "stack", "pop a pixel, and push its neighbours", seed_fills.stack, "x y depth stack", _ORDER),
    Algorithm("flood", "spans", "fill a span, and push more seeds", seed_fills.spans, "x y left right depth stack"),
    Algorithm(
        "clip", "cohen_sutherland", "cut lines by their outcodes", clipping.cohen_sutherland,
        "x0 y0 code0 x1 y1 code1 action letters0 letters1",
    ),
    Algorithm("clip", "liang_barsky", "cut lines by their parameter", clipping.liang_barsky, "edge p q t t0 t1 action"),
    Algorithm(
        "clip", "subdivision", "cut lines by halving them", clipping.subdivision,
        "end exact_x exact_y code letters action",
    ),
    Algorithm(
        "clip", "sutherland_hodgman", "cut by one edge after another", clipping.line_by_edges,
        "edge exact_x exact_y reason",
    ),
]  # fmt: skip

OTHER_NAMES = {"parametric": "polar"}
QUOTED = ("d0", "order")
"""The options whose values are strings."""

FAMILIES: dict[str, dict[str, Algorithm]] = {}
for _algorithm in _TABLE:
    FAMILIES.setdefault(_algorithm.family, {})[_algorithm.name] = _algorithm


def spelled(option: str, value: Any) -> str:
    return f'"{value}"' if option in QUOTED else value if isinstance(value, str) else f"{value:g}"


class Choice(NamedTuple):
    """An algorithm with the options that were written for it."""

    family: str
    name: str
    given: tuple[tuple[str, Any], ...] = ()

    @property
    def algorithm(self) -> Algorithm:
        return FAMILIES[self.family][self.name]

    @property
    def label(self) -> str:
        """The choice as it is written after `using`."""
        options = ", ".join(f"{name}={spelled(name, value)}" for name, value in self.given)
        return f"{self.name}({options})" if options else self.name

    @property
    def is_exact(self) -> bool:
        """Whether a line's pixels are the nearest, with all ties going one way, so that a closed form gives them."""
        return self.option("precision") in (None, "exact") and self.option("halves") in (None, "up")

    @property
    def mirrors(self) -> int:
        return 8 if ("d0", "3-2r") in self.given else self.algorithm.mirrors

    def for_ellipse(self) -> "Choice":
        """What a circle's algorithm becomes when a transform stretches the circle."""
        return Choice("ellipse", self.name, tuple(pair for pair in self.given if pair[0] != "d0"))

    def option(self, name: str) -> Any:
        """The value of an option: as written, else its default, else None."""
        return dict(self.given).get(name, next(iter(self.algorithm.options.get(name, ())), None))

    def run(self, *geometry: Any) -> Any:
        return self.algorithm.function(*geometry, **dict(self.given))

    def run_round(self, a: int, b: int) -> Any:
        """Walk a circle or an ellipse with these radii."""
        return self.run(a) if self.family == "circle" else self.run(a, b)

    def mirrored(self, x: int, y: int) -> list[Pixel]:
        """The pixels that one step of a round shape stands for, relative to the centre."""
        copies = [(x, y), (x, -y), (-x, y), (-x, -y), (y, x), (y, -x), (-y, x), (-y, -x)]
        return copies[: self.mirrors]


DEFAULTS = {
    family: Choice(family, name)
    for family, name in [
        ("point", "round"),
        ("line", "bresenham"),
        ("circle", "midpoint"),
        ("ellipse", "midpoint"),
        ("curve", "bezier"),
    ]
}
