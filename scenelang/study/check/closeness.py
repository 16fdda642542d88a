"""How near an answer is to the scene, in numbers and in plain words."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from scenelang.algorithms.steps import Pixel
from scenelang.base.phrases import counted
from scenelang.model.geometry import Ellipse, Polyline
from scenelang.model.shapes import Shape
from scenelang.study.outlines import columns, distances


class Closeness(NamedTuple):
    exact_share: float  # of the pixels that either has, those that both have
    largest_distance: int | None  # from a pixel of either to the nearest of the other; None if one has none


def closeness(expected: set[Pixel], missing: Sequence[Pixel], extra: Sequence[Pixel]) -> Closeness:
    answer = expected.difference(missing).union(extra)
    if not missing and not extra:
        return Closeness(1.0, 0)
    share = (len(expected) - len(missing)) / (len(expected) + len(extra))
    if not answer or not expected:
        return Closeness(share, None)
    pairs = (missing, answer), (extra, expected)
    return Closeness(share, max(int(distances(columns(lone), columns(others)).max()) for lone, others in pairs if lone))


def description(
    shapes: Sequence[Shape],
    missing: Sequence[Pixel],
    extra: Sequence[Pixel],
    near: Closeness,
    step: dict[str, Any] | None,
) -> str:
    if not missing and not extra:
        return "The answer is exact."
    if near.largest_distance is None:
        return "The answer has no pixels at all." if missing else "The answer has pixels, but the scene shows none."
    percent = min(int(100 * near.exact_share), 99)
    figures = (
        f"{percent}% of the pixels are exact, and the largest distance is {counted(near.largest_distance, 'pixel')}."
    )
    since = f" from step {step['step']}" if step else ""
    return f"The answer {_how(shapes[0].geometry if len(shapes) == 1 else None, missing, extra, since)}. {figures}"


def _how(geometry: object, missing: Sequence[Pixel], extra: Sequence[Pixel], since: str) -> str:
    is_line = isinstance(geometry, Polyline) and len(geometry.points) == 2
    if not extra:
        if isinstance(geometry, Polyline) and set(missing) <= {geometry.points[0], geometry.points[-1]}:
            ends = [name for name, index in (("first", 0), ("last", -1)) if geometry.points[index] in missing]
            return f"is right but for its {' and its '.join(ends)} pixel"
        if isinstance(geometry, Ellipse) and all(x == geometry.x or y == geometry.y for x, y in missing):
            return f"is right but for {counted(len(missing), 'pixel')} on its axes"
        return f"has only right pixels, but lacks {len(missing):,}"
    if not missing:
        return f"has all the right pixels, and {len(extra):,} more"
    x, y = (column.astype(np.float64) for column in columns(extra))
    if isinstance(geometry, Ellipse) and geometry.a and geometry.b:
        side = np.hypot((x - geometry.x) / geometry.a, (y - geometry.y) / geometry.b) - 1
        name, words = "circle" if geometry.a == geometry.b else "ellipse", ("falls inside", "runs outside")
    elif isinstance(geometry, Polyline) and is_line:
        (x0, y0), (x1, y1) = geometry.points
        side, name = (y - y0) * (x1 - x0) - (x - x0) * (y1 - y0), "line"
        is_steep = abs(y1 - y0) > abs(x1 - x0)
        side *= -np.sign(y1 - y0) if is_steep else np.sign(x1 - x0)
        axis = "x" if is_steep else "y"
        words = f"has a smaller {axis} than", f"has a larger {axis} than"
    else:
        return f"lacks {counted(len(missing), 'pixel')} of the scene, and has {len(extra):,} others"
    way = words[0] if (side < 0).all() else words[1] if (side > 0).all() else "leaves"
    return f"{way} the {name}{since}"
