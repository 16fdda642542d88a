"""The one table that says which family draws which shape."""

from scenelang.model.geometry import (
    BoxedEllipse,
    Curve,
    Dot,
    Ellipse,
    Flood,
    Geometry,
    Polygon,
    Polyline,
    Rect,
    RoundedRect,
    SlantedEllipse,
    SlantedRoundedRect,
    Text,
)
from scenelang.model.style import Style
from scenelang.raster.pixels.batch import Rasterizer


def may_pass_outline(geometry: type[Geometry], style: Style) -> bool:
    """Whether a fill could show outside a solid outline, and so needs `confinement`."""
    if style.samples or style.dash or style.using.own:
        return False
    is_exact = geometry is Rect or style.kind in ("polygon", "arc") or (geometry is Ellipse and style.kind != "pie")
    return style.kind == "pie" or (style.width > 1 and not is_exact)


def family_of(geometry: type[Geometry], style: Style, is_outline: bool) -> Rasterizer:
    """Each is loaded when it is first needed, so that the command starts sooner."""
    if style.using.own:
        from . import own

        if is_outline:
            return own.outlines
        usual = family_of(geometry, style._replace(using=style.using._replace(own=None)), is_outline)
        return lambda batch, view: usual(own.by_default(batch), view)
    if geometry is Dot:
        from . import points

        return points.points
    if geometry is Text:
        from . import text

        return text.letters
    if geometry is Flood:
        from . import floods

        return floods.floods
    if style.samples:
        from . import sampling

        return sampling.outlines if is_outline else sampling.fills
    if is_outline and style.width > 1:
        from . import strokes

        return strokes.outlines
    if geometry in (Ellipse, SlantedEllipse, BoxedEllipse, RoundedRect):
        from . import ellipses

        return ellipses.outlines if is_outline else ellipses.fills
    if geometry in (Curve, SlantedRoundedRect):
        from . import curves

        return curves.outlines if is_outline else curves.fills
    assert geometry in (Polyline, Polygon, Rect), f"no family draws a {geometry.__name__}"
    if is_outline:
        from . import lines

        return lines.outlines
    from . import polygons

    return polygons.fills
