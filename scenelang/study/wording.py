"""Write numbers and shapes as a student would."""

import json
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any, assert_never

import numpy as np

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.steps import Bracketed
from scenelang.base.phrases import shortened
from scenelang.model.geometry import (
    BoxedEllipse,
    Curve,
    Dot,
    Ellipse,
    Flood,
    Polygon,
    Polyline,
    Rect,
    RoundedRect,
    SlantedEllipse,
    SlantedRoundedRect,
    Text,
)
from scenelang.model.shapes import Shape

_PLACES = 4


def written(value: Any, fractions: bool = False) -> str:
    """A value for a table. Exact numbers get up to four places; floats that were asked for get all of theirs."""
    if isinstance(value, np.floating):
        return np.format_float_positional(value + 0, trim="-")
    if fractions and isinstance(value, Fraction):
        return str(value)
    if isinstance(value, float | Fraction):
        return _decimal(Fraction(f"{value:.15g}") if isinstance(value, float) else value, isinstance(value, Fraction))
    if isinstance(value, list | Bracketed):
        entries = ", ".join(written(entry, fractions) for entry in value)
        return entries if isinstance(value, list) else f"[{entries}]"
    if isinstance(value, tuple):
        return "..".join(map(written, value))
    return "" if value is None else str(value)


def _decimal(value: Fraction, is_exact: bool) -> str:
    top, bottom = abs(value.numerator), value.denominator
    places = _PLACES
    while True:
        scaled = (2 * top * 10**places + bottom) // (2 * bottom)
        # Take more places rather than show a half or a whole that is not one.
        if bottom <= 2 or 2 * scaled % 10**places or places >= (30 if is_exact else 9):
            break
        places += 1
    whole, rest = divmod(scaled, 10**places)
    return f"{'-' if value < 0 < scaled else ''}{whole}.{rest:0{places}}".rstrip("0").removesuffix(".")


def plain(value: Any) -> Any:
    """A value for programs: an int where it is whole, else a float, or a Fraction where a float would lose digits."""
    if isinstance(value, list | tuple):
        return [plain(entry) for entry in value]
    if isinstance(value, dict):
        return {key: plain(entry) for key, entry in value.items()}
    if isinstance(value, Fraction):
        return int(value) if value.denominator == 1 else float(value) if abs(value) < 2**50 else value
    if isinstance(value, np.floating):
        return float(value)
    return round(value, 10) if isinstance(value, float) else value


def to_json(data: Any) -> str:
    """JSON with a line for each innermost object, in which no number loses a digit."""

    def encoded(value: Any, indent: str) -> str:
        if isinstance(value, Fraction):
            return written(value)
        if not isinstance(value, dict | list | tuple):
            return json.dumps(value)
        entries = value.values() if isinstance(value, dict) else value
        parts = [encoded(entry, indent + "  ") for entry in entries]
        if isinstance(value, dict):
            parts = [f"{json.dumps(str(key))}: {part}" for key, part in zip(value, parts, strict=True)]
        opener, closer = "{}" if isinstance(value, dict) else "[]"
        if any(isinstance(entry, dict) or "\n" in part for entry, part in zip(entries, parts, strict=True)):
            return f"{opener}\n{indent}  " + f",\n{indent}  ".join(parts) + f"\n{indent}{closer}"
        return opener + ", ".join(parts) + closer

    return encoded(data, "") + "\n"


def pixel(x: Any, y: Any, fractions: bool = False) -> str:
    return f"{written(x, fractions)},{written(y, fractions)}"


def path(kind: str, points: Sequence[Any]) -> str:
    return shortened(f"{kind} {' -> '.join(pixel(*point) for point in points[:20])}", 80)


def described(shape: Shape) -> str:
    """The shape as a statement, with its values worked out and without its clauses of style."""
    geometry, kind = shape.geometry, shape.style.kind
    match geometry:
        case Ellipse(x, y, a, b):
            family = shape.style.using.family
            size = f"r={a}" if family is Family.CIRCLE else f"a={a} b={b}"
            return f"{kind if kind in ('arc', 'pie') else family} {size}" + (f" at {pixel(x, y)}" if x or y else "")
        case Polyline(points) | Polygon(points):
            return path(kind, points)
        case Curve(control):
            return path(kind, [(point.real, point.imag) for point in control])
        case Rect():
            return path(kind, [geometry[:2], geometry[2:]])
        case RoundedRect(box) | BoxedEllipse(box):
            return path(kind, [box[:2], box[2:]])
        case SlantedRoundedRect(centre):
            return f"{kind} at {pixel(centre.real, centre.imag)}"
        case SlantedEllipse() | Text():
            return f"{kind} at {pixel(geometry.x, geometry.y)}"
        case Dot() | Flood():
            return f"{kind} {pixel(*geometry)}"
        case _:
            assert_never(geometry)


def signed_sum(terms: Iterable[tuple[float, Sequence[str]]], times: str = "") -> str:
    """Such as "2dy - dx". A term is a number and the names that it multiplies."""
    text = ""
    for factor, names in terms:
        if factor:
            shown = names if names and abs(factor) == 1 else [f"{abs(factor):g}", *names]
            minus, plus = (" - ", " + ") if text else ("-", "")
            text += (minus if factor < 0 else plus) + times.join(shown)
    return text or "0"
