"""The points of a curve at chosen values of t, each with the weights that give it."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from numbers import Real

from scenelang.algorithms import curves
from scenelang.algorithms.steps import Step
from scenelang.base.diagnostics import SceneError
from scenelang.base.phrases import shortened
from scenelang.base.rounding import as_fraction, exactly, nearest
from scenelang.document.prose import Formula, joined, listing, said
from scenelang.model.geometry import Curve
from scenelang.model.shapes import Shape
from scenelang.study.naming import points
from scenelang.study.wording import signed_sum

USUAL = tuple(Fraction(quarters, 4) for quarters in range(5))
"""What a worksheet asks for, unless it is told."""

_MOST_WEIGHTS, _MOST_WRITTEN_OUT = 100, 6
_BSPLINE_WEIGHTS = {
    1: ["1 - t", "t"],
    2: ["(1 - t)^2/2", "(-2t^2 + 2t + 1)/2", "t^2/2"],
    3: ["(1 - t)^3/6", "(3t^3 - 6t^2 + 4)/6", "(-3t^3 + 3t^2 + 3t + 1)/6", "t^3/6"],
}
_HERMITE_WEIGHTS = ["2t^3 - 3t^2 + 1", "-2t^3 + 3t^2", "t^3 - 2t^2 + t", "t^3 - t^2"]


def values_of_t(given: Iterable[object]) -> tuple[Fraction, ...]:
    hint = "list numbers from 0 to 1, such as 0, 0.25, 1/3."
    if not isinstance(given, Iterable) or isinstance(given, str):
        raise SceneError(f"the values of t cannot be {shortened(repr(given))}", hint=hint)
    found = []
    for t in given:
        if not isinstance(t, Real) or not 0 <= float(t) <= 1:
            raise SceneError(f"t cannot be {shortened(repr(t)).removesuffix('.0')}", hint=hint)
        found.append(as_fraction(float(t)))
    return tuple(found)


class Blending:
    def __init__(self, shape: Shape, curve: Curve, values: Sequence[Fraction]) -> None:
        self._style, self._control = shape.style, curve.control
        blend = shape.style.using.algorithm.blend
        assert blend
        if blend is curves.bezier_blend and len(curve.control) > _MOST_WEIGHTS:
            message = f"this curve passes the limit of {_MOST_WEIGHTS} weights in a table"
            raise SceneError(message, hint="use fewer points, or 'using bspline'.")
        self._blends = [(t, blend(curve.control, t, **shape.style.curve_keywords)) for t in values]
        self._has_pieces = self._blends[0][1].piece is not None
        self._count = len(self._blends[0][1].weights)
        self.columns = ["x", "y", "t", *["piece", "u"] * self._has_pieces, "weights", "exact_x", "exact_y"]

    def steps(self) -> Iterable[Step]:
        for t, (weights, terms, piece) in self._blends:
            x, y = (_weighed(weights, some) for some in zip(*((p.real, p.imag) for p in terms), strict=True))
            yield Step(nearest(as_fraction(x)), nearest(as_fraction(y)), (t, *(piece or ()), list(weights), x, y))

    def meaning(self) -> list[str]:
        """What the columns are."""
        using, last = self._style.using, self._count - 1
        shifts = [0, 1, 0, 1] if using.algorithm.takes_tangents else range(self._count)
        letters = "PPTT" if using.algorithm.takes_tangents else "P" * self._count
        indexes = (("[i]" if not shift else f"[i+{shift}]") if self._has_pieces else shift for shift in shifts)
        terms = [f"w{n}*{letter}{index}" for n, (letter, index) in enumerate(zip(letters, indexes, strict=True))]
        total = " + ".join(terms if last < _MOST_WRITTEN_OUT else [terms[0], "...", terms[last]])
        notes: list[str] = [said("The point is $P(t) = {total}$.", total=total)]
        if self._has_pieces:
            pieces = len(self._control) - (using.degree or 1)
            template = "The {n} pieces share $t$ equally. They count from $i = 0$, and along each $u$ goes from 0 to 1."
            notes.insert(0, said(template, n=pieces))
        if using.algorithm.takes_tangents and not self._style.tangents:
            notes.append(said("The tangent $T[i]$ is $(P[i+1] - P[i-1])/2$, and at an end it is the side there."))
        return notes

    def working(self) -> list[str]:
        """What a student is expected to know or to find."""
        using, n = self._style.using, self._count - 1
        if using.algorithm.takes_tangents:
            formulas = _HERMITE_WEIGHTS
        else:
            formulas = _BSPLINE_WEIGHTS.get(n, []) if using.degree else _bernstein(n) if n < _MOST_WRITTEN_OUT else []
        letter = "u" if self._has_pieces else "t"
        weights = [Formula(f"w{i} = {formula.replace('t', letter)}") for i, formula in enumerate(formulas)]
        notes: list[str] = [said("The weights are {weights}.", weights=listing(weights))] if weights else []
        if using.algorithm.takes_tangents and not self._style.tangents:
            tangents = [(one.real, one.imag) for one in curves.catmull_rom(self._control).tolist()]
            names = [f"T{i} = " for i in range(len(tangents))]
            notes.append(joined(["So ", points(tangents, names), "."], ""))
        return notes


def _weighed(weights: Sequence[Fraction], values: Sequence[float]) -> Fraction | float:
    total: Fraction | float = sum(weight * exactly(value) for weight, value in zip(weights, values, strict=True))
    return exactly(total) if isinstance(total, float) else total


def _bernstein(n: int) -> list[str]:
    def power(base: str, exponent: int) -> list[str]:
        return [base if exponent == 1 else f"{base}^{exponent}"] * (exponent > 0)

    return [signed_sum([(math.comb(n, i), [*power("t", i), *power("(1 - t)", n - i)])]) for i in range(n + 1)]
