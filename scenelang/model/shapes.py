"""Shapes one at a time, as traces and comparisons take them. `display_list` holds many of them compactly."""

from collections.abc import Sequence
from typing import NamedTuple

from scenelang.algorithms.clipping import pixels_left, sutherland_hodgman
from scenelang.algorithms.own import Numbers
from scenelang.algorithms.steps import Pixel
from scenelang.base import colors
from scenelang.base.diagnostics import SceneError, Span
from scenelang.base.phrases import counted

from .geometry import BoxedEllipse, Curve, Ellipse, Geometry, Polygon, RoundedRect, Straight, sides
from .style import Clip, Style


class Shape(NamedTuple):
    geometry: Geometry
    style: Style
    color: int
    fill: int
    span: Span
    shades: tuple[tuple[int, ...], tuple[int, ...]] = (), ()  # of the outline and of the fill, if they have several
    exact: tuple[complex, ...] = ()  # if there are samples: its entries in the display list, which are not rounded

    @property
    def is_bare(self) -> bool:
        """Whether it is only a thin, solid outline, with nothing cut off."""
        style = self.style
        has_more = style.dash or style.hatch or style.clips or style.samples
        return style.width == 1 and self.fill == colors.NONE and not has_more

    @property
    def outline(self) -> "Shape":
        return self._replace(style=self.style._replace(hatch=()), fill=colors.NONE, shades=(self.shades[0], ()))


class Entrant(NamedTuple):
    """What one contender of a comparison draws."""

    name: str
    shapes: tuple[Shape, ...]
    color: int | None = None  # if its statement asked for one


class Contest(NamedTuple):
    """Several ways to draw one thing, to be shown in one image."""

    contenders: tuple[Entrant, ...]
    span: Span


def misfit(geometry: Geometry, style: Style) -> SceneError | None:
    """Why the style's algorithm cannot draw this geometry, if it cannot."""
    choice = style.using
    if isinstance(geometry, Curve):
        return _misfit_of_curve(len(geometry.control), style)
    along_x = sides(geometry) if choice.option("axis") == "x" and isinstance(geometry, Straight) else []
    if any(x0 == x1 and y0 != y1 for (x0, y0), (x1, y1) in along_x):
        hint = "there is no x to step along. Remove axis=x, or tilt the line."
        return SceneError("axis=x cannot draw a vertical line", hint=hint)
    return None


def _misfit_of_curve(count: int, style: Style) -> SceneError | None:
    choice, algorithm = style.using, style.using.algorithm
    if choice.degree and count <= choice.degree:
        message = f"'{choice.label}' needs {choice.degree + 1} points or more"
        return SceneError(message, hint=f"add points, or use bezier or {choice.name}(degree={count - 1}).")
    if count > algorithm.most_points:
        message = f"this curve passes the limit of {algorithm.most_points:,} control points for '{choice.name}'"
        return SceneError(message, hint="'using bspline' takes any number.")
    if algorithm.takes_tangents and len(style.tangents) not in (0, count):
        message = f"this curve has {count:,} points, but {counted(len(style.tangents), 'tangent')}"
        return SceneError(message, hint="give one for each point, or leave 'tangents' out for a Catmull-Rom spline.")
    return None


def cut_line(ends: Sequence[Pixel], clips: tuple[Clip, ...]) -> Sequence[Pixel]:
    """Both ends of what is left, or none."""
    for clip in clips:
        if ends and clip.cutter:
            ends = pixels_left(clip.cutter.run(*ends[0], *ends[1], clip.box))
    return ends


def cut_polygon(corners: Sequence[Pixel], clips: tuple[Clip, ...]) -> Sequence[Pixel]:
    for clip in clips:
        if corners and clip.cutter:
            corners = pixels_left(sutherland_hodgman(corners, clip.box))
    return corners


def why_no_routine(shape: Shape) -> str | None:
    """Why a user's own algorithm cannot draw the shape, if it cannot."""
    if shape.style.samples:
        return "it is smooth"
    if shape.style.width > 1:
        return "it is more than 1 pixel wide"
    reasons: dict[type, str] = {BoxedEllipse: "its box has no middle pixel", RoundedRect: "it has round corners"}
    is_plain = isinstance(shape.geometry, Straight | Ellipse)
    return None if is_plain else reasons.get(type(shape.geometry), "the transform turns it off its axes")


def calls_of(shape: Shape) -> list[Numbers]:
    """What a user's own algorithm is given: once for a round shape, and once for each side that the clips leave."""
    geometry, style = shape.geometry, shape.style
    if isinstance(geometry, Ellipse):
        return [(geometry.x, geometry.y, *style.using.radii(geometry.a, geometry.b))]
    assert isinstance(geometry, Straight)
    if style.kind == "polygon":
        geometry = Polygon(tuple(cut_polygon(geometry.points, style.clips)))
    whole = sides(geometry) if geometry.points else []
    left = (cut_line(side, style.clips) if style.kind == "line" else side for side in whole)
    return [(*ends[0], *ends[1]) for ends in left if ends]
