"""Values as compiled code holds them.

A value that is sure to be a point is held as two or three floats, and any other as one Python object.

Python's arithmetic overflows silently, where a scene's is an error. But a sum or a product of infinity is never
finite again, so one check serves a whole formula, and none is needed where its size is known to be bounded.
"""

import ast
import math
from collections.abc import Sequence
from typing import NamedTuple, NoReturn

from scenelang.base.diagnostics import Span
from scenelang.language.runtime import bits, operators
from scenelang.language.runtime.kinds import POINT, POINT3, Kind
from scenelang.language.runtime.values import LARGEST

from .writer import Suspect, Writer

_DEEPEST = 24  # Python compiles by recursion, so a deeper formula is worked out in parts


class Term(NamedTuple):
    """A Python expression that has no effect, except that it may raise."""

    code: ast.expr
    bound: float = LARGEST  # on its size, if it is a number; infinite if it may have overflowed
    suspects: tuple[Suspect, ...] = ()  # the operations that may have done so, in order
    depth: int = 0


class Held(NamedTuple):
    kind: Kind
    terms: tuple[Term, ...]


def width(kind: Kind) -> int:
    """How many Python values hold one of this kind."""
    return 2 if kind == POINT else 3 if kind == POINT3 else 1


def _overflow() -> NoReturn:
    raise OverflowError


class Terms:
    def __init__(self, py: Writer) -> None:
        self.py = py

    def fresh_names(self, kind: Kind) -> list[str]:
        return [self.py.fresh() for _ in range(width(kind))]

    def finite(self, term: Term) -> Term:
        if term.bound < math.inf:
            return term
        py, name = self.py, self.py.fresh()
        py.site(term.suspects[-1].span, term.suspects)
        is_finite = py.operate(py.operate(py.naming(name, term.code), "*", 0.0), "==", 0.0)
        return Term(py.choose(is_finite, py.name(name), py.call(_overflow)), depth=term.depth + 4)

    def kept(self, term: Term) -> Term:
        """The term as it is now, whatever happens to its variables later."""
        if self.py.is_steady(term.code):
            return term
        term = self.finite(term)
        return Term(self.py.keep(term.code), term.bound)

    def simple(self, term: Term) -> Term:
        """The term in a form that costs nothing to repeat."""
        return term if isinstance(term.code, ast.Name) else self.kept(term)

    def all_kept(self, held: Held) -> Held:
        return Held(held.kind, tuple(map(self.kept, held.terms)))

    def made_of(self, code: ast.expr, parts: Sequence[Term], bound: float = LARGEST) -> Term:
        return self.deeper(Term(code, bound), parts)

    def deeper(self, term: Term, parts: Sequence[Term]) -> Term:
        """The term, which has these within it."""
        term = term._replace(depth=1 + max((part.depth for part in parts), default=0))
        return self.kept(term) if term.depth > _DEEPEST else term

    def boxed(self, held: Held) -> Term:
        """The value as one Python object."""
        terms = [self.finite(term) for term in held.terms]
        return terms[0] if len(terms) == 1 else self.made_of(self.py.tuple_of([term.code for term in terms]), terms)

    def unboxed(self, term: Term, kind: Kind) -> Held:
        if width(kind) == 1:
            return Held(kind, (term,))
        names = self.fresh_names(kind)
        self.py.assign(names, term.code)
        return Held(kind, tuple(Term(self.py.name(name)) for name in names))

    def as_kind(self, held: Held, kind: Kind) -> list[ast.expr]:
        """The code to give to a variable of a kind that takes in the value's own."""
        if len(held.terms) == width(kind):
            return [self.finite(term).code for term in held.terms]
        if width(kind) == 1:
            return [self.boxed(held).code]
        self.py.do(self.boxed(held).code)  # it has no kind, so it never gives a value
        return [self.py.constant(None)] * width(kind)

    def arithmetic(self, left: Term, symbol: str, right: Term, span: Span) -> Term:
        py = self.py
        if symbol not in ("+", "-", "*"):  # these could make infinity finite again
            left, right = left if symbol == "/" else self.finite(left), self.finite(right)
        suspect = Suspect(span, operators.on_numbers, (py.constant(symbol), left.code, right.code))
        suspects = *left.suspects, *right.suspects, suspect
        if symbol not in ("+", "-", "*"):
            py.site(span, suspects)
        if symbol == "^" or symbol in bits.OPERATORS:
            code = py.call(operators.ARITHMETIC[symbol], left.code, right.code)
        else:
            code = py.operate(left.code, symbol, right.code)
        bound = _bound(left, symbol, right)
        return self.deeper(Term(code, bound, suspects if bound == math.inf else ()), [left, right])


def _bound(left: Term, symbol: str, right: Term) -> float:
    if math.inf in (left.bound, right.bound):
        return math.inf
    if symbol in ("+", "-", "*"):
        return left.bound * right.bound if symbol == "*" else left.bound + right.bound
    if symbol not in ("/", "//"):
        return right.bound if symbol == "%" else LARGEST  # a power or a shift raises when it overflows
    is_fixed = isinstance(right.code, ast.Constant) and right.bound > 0
    return left.bound / right.bound + (symbol == "//") if is_fixed else math.inf
