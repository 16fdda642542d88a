"""Functions of points. Their arithmetic is the same for numbers and for arrays."""

import math
import operator
from collections.abc import Callable
from typing import Any

import numpy as np

from scenelang.base.array_math import of_math
from scenelang.base.diagnostics import SceneError
from scenelang.language.runtime.kinds import NOTHING, NUMBER, POINT, POINT3, POINTS, Kind
from scenelang.language.runtime.operators import unary
from scenelang.language.runtime.values import Point, Value, brief, finite, number, vector
from scenelang.model.transforms import unit_vector, unit_vectors

from .builtin import Builtin, CallKinds, any_of

_Coordinates = tuple[Any, ...]


def _dot(p: _Coordinates, q: _Coordinates) -> Any:
    flat = p[0] * q[0] + p[1] * q[1]
    return flat if len(p) == 2 else flat + p[2] * q[2]


def _cross(p: _Coordinates, q: _Coordinates) -> Any:
    """In the plane it is only the z of the product: twice the signed area of the triangle 0, p, q."""
    z = p[0] * q[1] - p[1] * q[0]
    return z if len(p) == 2 else (p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], z)


def _kind_of_cross(call: CallKinds) -> Kind:
    return call.arguments[0] & POINT3 | (NUMBER if call.arguments[0] & POINT else NOTHING)


def _of_two_alike(product: Callable[[Point, Point], Any]) -> Callable[[Value, Value], Value]:
    def plain(p: Value, q: Value) -> Value:
        p, q = vector(p), vector(q)
        if len(p) != len(q):
            message = f"{brief(p)} and {brief(q)} have different numbers of parts"
            raise SceneError(message, hint="give both two, or three.")
        result = product(p, q)
        return tuple(map(finite, result)) if type(result) is tuple else finite(result)

    return plain


def _rotated(p: Value, degrees: Value) -> Point:
    p = vector(p)
    cos, sin = unit_vector(number(degrees))
    return (finite(p[0] * cos - p[1] * sin), finite(p[0] * sin + p[1] * cos)) + p[2:]


def _rotated_on_arrays(p: _Coordinates, degrees: Any) -> _Coordinates:
    cos, sin = unit_vectors(degrees)
    return (p[0] * cos - p[1] * sin, p[0] * sin + p[1] * cos) + p[2:]


def _normalize(p: Value) -> Point:
    length = finite(math.hypot(*vector(p)))
    return tuple([part / (length or 1.0) for part in vector(p)])


def _normalize_on_arrays(p: _Coordinates) -> _Coordinates:
    length = of_math(math.hypot, *p)
    return tuple([part / np.where(length == 0, 1.0, length) for part in p])


def _distance_on_arrays(p: _Coordinates, q: _Coordinates) -> Any:
    return of_math(math.hypot, *map(operator.sub, p, q))


def _distance(p: Point, q: Point) -> float:
    return math.hypot(*map(operator.sub, p, q))


def _with_part(name: str) -> Builtin:
    index = "xyz".index(name)

    def replaced(part: Any, p: _Coordinates) -> _Coordinates:
        return (*p[:index], part, *p[index + 1 :])

    def plain(part: Value, p: Value) -> Point:
        unary(f".{name}", p)  # which refuses what has no such part
        return replaced(number(part), vector(p))

    signatures = (NUMBER, POINT3), (NUMBER, POINT3 if name == "z" else POINT)
    return Builtin(f"p.{name}", "", 2, 2, plain, replaced, lambda call: call.arguments[1] & POINTS, any_of(*signatures))


WITH_PART = {f".{name}": _with_part(name) for name in "xyz"}
"""`p.y = 0` is rewritten to give p the result of one of these."""

_TWO_ALIKE = any_of((POINT, POINT), (POINT3, POINT3))

RECORDS = [
    Builtin("dot(p, q)", "The dot product of two points.", 2, 2, _of_two_alike(_dot), _dot, NUMBER, _TWO_ALIKE),
    Builtin(
        "cross(p, q)", "The cross product of two points. In the plane it is a number.", 2, 2,
        _of_two_alike(_cross), _cross, _kind_of_cross, _TWO_ALIKE,
    ),
    Builtin(
        "rotated(p, degrees)", "The point, turned round 0,0.", 2, 2, _rotated, _rotated_on_arrays,
        lambda call: call.arguments[0] & POINTS, any_of((POINT, NUMBER), (POINT3, NUMBER)),
    ),
    Builtin(
        "dist(p, q)", "The distance between two points.", 2, 2, _of_two_alike(_distance), _distance_on_arrays, NUMBER,
        _TWO_ALIKE,
    ),
    Builtin(
        "normalize(p)", "The point in the same direction, at a distance of 1. The point 0,0 stays as it is.", 1, 1,
        _normalize, _normalize_on_arrays, lambda call: call.arguments[0] & POINTS, any_of((POINT,), (POINT3,)),
    ),
]  # fmt: skip
