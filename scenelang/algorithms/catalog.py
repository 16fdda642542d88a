"""The one table of algorithms and their options, which the language, the renderer, traces and hints all read."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from . import circles, clipping, curves, ellipses, fills, lines, points, seed_fills
from .algorithm import Algorithm, Family, Option, Takes
from .own import Routine
from .steps import Pixel


def _words(*words: str) -> Option:
    return Option(Takes.WORD, words)


def _d0(*forms: str) -> dict[str, Option]:
    return {"d0": Option(Takes.FORMULA, forms, only_shows=True)}


_PRECISION = {"precision": _words("exact", "double", "single")}
_ROUNDING = _PRECISION | {"axis": _words("auto", "x"), "halves": _words("up", "even", "away")}
_START = {"start": _words("left", "first")}
_ORDER = {"order": Option(Takes.DIRECTIONS, (seed_fills.ORDER,))}
_STEP = {"step": Option(Takes.NUMBER, low=0.0001, high=360, unit="degrees")}

_QUADRANT = Algorithm(
    Family.CIRCLE, "bresenham", "a quadrant by three candidates, or an octant by two", circles.bresenham_quadrant,
    "x y d move", _d0("2-2r", "3-2r"), mirrors=4,
)  # fmt: skip
_OCTANT = _QUADRANT._replace(function=circles.bresenham_octant, mirrors=8)

ALGORITHMS = [
    Algorithm(Family.POINT, "round", "the nearest pixel; halves go up", points.rounded, "x y exact_x exact_y"),
    Algorithm(Family.POINT, "floor", "the whole numbers at or below x and y", points.floored, "x y exact_x exact_y"),

    Algorithm(Family.LINE, "direct", "y = kx + b for each x, rounded", lines.direct, "x y exact", _ROUNDING),
    Algorithm(Family.LINE, "dda", "add equal increments, and round", lines.dda, "x y exact_x exact_y", _ROUNDING),
    Algorithm(
        Family.LINE, "midpoint", "test the midpoint of the two candidates", lines.midpoint, "x y d move",
        {"ties": _words("below", "diagonal", "straight")} | _START | _d0("2a+b", "a+0.5b", "0.5-k", "dy-dx/2"),
    ),
    Algorithm(
        Family.LINE, "bresenham", "keep the error in whole numbers", lines.bresenham, "x y d e move",
        {"ties": _words("diagonal", "straight", "below")} | _START | _PRECISION | _d0("2dy-dx", "-dx", "-0.5"),
    ),
    Algorithm(Family.LINE, "wu", "antialiased: two pixels share each step", lines.wu, "x y coverage"),

    Algorithm(
        Family.CIRCLE, "cartesian", "y = sqrt(r^2 - x^2) for each x", circles.cartesian, "x y exact", mirrors=2
    ),
    Algorithm(Family.CIRCLE, "polar", "r cos and r sin of equal steps of angle", circles.polar, "x y angle", _STEP),
    Algorithm(
        Family.CIRCLE, "midpoint", "one octant, by testing midpoints", circles.midpoint, "x y d move",
        _d0("1-r", "1.25-r"), mirrors=8,
    ),
    _QUADRANT._replace(variants={("d0", "3-2r"): _OCTANT}),

    Algorithm(
        Family.ELLIPSE, "midpoint", "one quadrant in two regions", ellipses.midpoint, "x y region d move",
        {"switch": _words("midpoint", "pixel"), "start": _words("top", "side"), "tips": _words("closed", "open")},
        mirrors=4,
    ),
    Algorithm(
        Family.ELLIPSE, "bresenham", "one quadrant, by the least error", ellipses.bresenham, "x y d move", mirrors=4
    ),
    Algorithm(
        Family.ELLIPSE, "cartesian", "y = b sqrt(1 - x^2/a^2) for each x", ellipses.cartesian, "x y exact", mirrors=2
    ),
    Algorithm(Family.ELLIPSE, "polar", "a cos and b sin of equal steps of angle", ellipses.polar, "x y angle", _STEP),

    Algorithm(
        Family.CURVE, "bezier", "any degree, from the first point to the last", curves.bezier, "x y t",
        blend=curves.bezier_blend,
    ),
    Algorithm(
        Family.CURVE, "bspline", "uniform, and cubic unless told; passes near its points", curves.bspline, "x y t",
        {"degree": Option(Takes.WHOLE_NUMBER, low=1, high=5)}, most_points=math.inf, blend=curves.bspline_blend,
    ),
    Algorithm(
        Family.CURVE, "hermite", "through its points, by their tangents or as Catmull-Rom", curves.hermite, "x y t",
        most_points=math.inf, takes_tangents=True, blend=curves.hermite_blend,
    ),
    Algorithm(
        Family.CURVE, "casteljau", "a Bezier curve, traced as the levels for one t", curves.bezier,
        "level index exact_x exact_y", {"t": Option(Takes.NUMBER, low=0, high=1, only_shows=True)},
        blend=curves.bezier_blend, construction=curves.casteljau,
    ),

    Algorithm(
        Family.FILL, "scanline", "between the crossings of each row", fills.scanline, "y crossings spans active"
    ),

    Algorithm(Family.FLOOD, "recursive", "call itself for each neighbour", seed_fills.recursive, "x y depth", _ORDER),
    Algorithm(
        Family.FLOOD, "stack", "pop a pixel, and push its neighbours", seed_fills.stack, "x y depth stack", _ORDER
    ),
    Algorithm(
        Family.FLOOD, "spans", "fill a span, and push more seeds", seed_fills.spans, "x y left right depth stack"
    ),

    Algorithm(
        Family.CLIP, "cohen_sutherland", "cut lines by their outcodes", clipping.cohen_sutherland,
        "x0 y0 code0 x1 y1 code1 action letters0 letters1",
    ),
    Algorithm(
        Family.CLIP, "liang_barsky", "cut lines by their parameter", clipping.liang_barsky, "edge p q t t0 t1 action"
    ),
    Algorithm(
        Family.CLIP, "subdivision", "cut lines by halving them", clipping.subdivision,
        "end exact_x exact_y code letters action",
    ),
    Algorithm(
        Family.CLIP, "sutherland_hodgman", "cut by one edge after another", clipping.line_by_edges,
        "edge exact_x exact_y reason",
    ),
]  # fmt: skip


def supported(row: Algorithm) -> Algorithm:
    """Refuse a row that would be drawn as something else."""
    if row.family is Family.FILL and row.function is not fills.scanline:
        raise NotImplementedError(f"'{row.name}': a second polygon fill needs a field of Style, and a way to draw it")
    if row.is_antialiased and row.family is not Family.LINE:
        raise NotImplementedError(f"'{row.name}': only raster/shapes/lines draws a coverage")
    return row


FAMILIES = {family: {row.name: supported(row) for row in ALGORITHMS if row.family is family} for family in Family}
OTHER_NAMES = {"parametric": "polar"}


class Choice(NamedTuple):
    """An algorithm with the options that were written for it."""

    family: Family
    name: str
    given: tuple[tuple[str, Any], ...] = ()
    own: Routine | None = None  # if the user wrote it

    @property
    def algorithm(self) -> Algorithm:
        if self.own:
            return Algorithm(self.family, self.name, "a function of your own", self.own.of, "x y")
        row = FAMILIES[self.family][self.name]
        return next((row.variants[pair] for pair in self.given if pair in row.variants), row) if row.variants else row

    @property
    def function(self) -> Callable[..., Any]:
        """Fast forms and wording belong to a function, and not to a name, so that a new row inherits none."""
        return self.algorithm.function

    @property
    def label(self) -> str:
        """The choice as it is written after `using`."""
        options = ", ".join(f"{name}={self.algorithm.options[name].spelled(value)}" for name, value in self.given)
        return f"{self.name}({options})" if options else self.name

    def option(self, name: str) -> Any:
        """The value of an option: as written, else its default, else None."""
        option = self.algorithm.options.get(name)
        return dict(self.given).get(name, option.values[0] if option and option.values else None)

    @property
    def keywords(self) -> dict[str, Any]:
        """The options that its function is given."""
        return {name: value for name, value in self.given if not self.algorithm.options[name].only_shows}

    def run(self, *geometry: Any) -> Any:
        """Call its function with what `Family` lists."""
        return self.function(*geometry, **self.keywords)

    @property
    def degree(self) -> int | None:
        """That of each piece, for a curve that lets it be chosen."""
        return (self.option("degree") or curves.CUBIC) if "degree" in self.algorithm.options else None

    def radii(self, a: int, b: int) -> tuple[int, ...]:
        """What its function takes, for a round shape."""
        return (a,) if self.family is Family.CIRCLE else (a, b)

    def mirrored(self, x: int, y: int) -> list[Pixel]:
        """The pixels that one step of a round shape stands for, relative to the centre."""
        copies = [(x, y), (x, -y), (-x, y), (-x, -y), (y, x), (y, -x), (-y, x), (-y, -x)]
        return copies[: self.algorithm.mirrors]


DEFAULTS = {
    Family.POINT: Choice(Family.POINT, "round"),
    Family.LINE: Choice(Family.LINE, "bresenham"),
    Family.CIRCLE: Choice(Family.CIRCLE, "midpoint"),
    Family.ELLIPSE: Choice(Family.ELLIPSE, "midpoint"),
    Family.CURVE: Choice(Family.CURVE, "bezier"),
}
