"""Compile expressions.

Each gives terms without effects. Whatever has one, such as a call or a random number, is written as a statement first.
"""

import ast
import math
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import NoReturn

from scenelang.base.diagnostics import SceneError, Span
from scenelang.language.analysis import resolved
from scenelang.language.analysis.effects import EffectFinder
from scenelang.language.analysis.kinds import (
    COLOR,
    NOTHING,
    NUMBER,
    POINT,
    POINT3,
    STRING,
    TRUTH,
    Kind,
    Kinds,
    is_list,
    lists_in,
    of_value,
)
from scenelang.language.analysis.resolved import Use, Variable
from scenelang.language.runtime import formatting, lists, operators, sequences, values
from scenelang.language.runtime.lists import List
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Constant, Expression

from .terms import LARGEST, Held, Term, Terms, width
from .writer import Suspect, Writer

_BRANCHES_A_GROUP = 12  # Python nests each `elif` in the one before, and cannot nest very deep
_ORDERED = NUMBER, STRING  # the kinds that Python compares as a scene does
_EQUATED = *_ORDERED, TRUTH, COLOR, POINT

Branch = tuple[Expression, Callable[[], None]]


def _fail(error: Callable[[], SceneError]) -> NoReturn:
    raise error()


def _color_or(value: values.Value, constant: values.Value) -> values.Value:
    return value if type(value) is int else constant


class ExpressionCompiler:
    def __init__(self, kinds: Kinds, effects: EffectFinder) -> None:
        self.py = Writer()
        self.terms = Terms(self.py)
        self.kinds = kinds
        self.effects = effects
        self.bounds: dict[Variable, Sequence[float]] = {}
        """On the size of the parts of variables that never change."""
        self._names: dict[Variable, list[str]] = {}

    def call(self, node: resolved.BuiltinCall | resolved.OwnCall) -> Held:
        raise NotImplementedError

    def comprehension(self, node: nodes.Comprehension) -> Held:
        raise NotImplementedError

    def names(self, variable: Variable) -> list[str]:
        """The Python variables that hold one of the scene's."""
        if variable not in self._names:
            count = 1 if isinstance(variable, resolved.Function) else width(self.kinds.variables[variable])
            self._names[variable] = [self.py.fresh("v") for _ in range(count)]
        return self._names[variable]

    def read(self, variable: Variable) -> Held:
        names = self.names(variable)
        bounds = self.bounds.get(variable, [LARGEST] * len(names))
        terms = (Term(self.py.name(name), bound) for name, bound in zip(names, bounds, strict=True))
        return Held(self.kinds.variables[variable], tuple(terms))

    def value(self, node: Expression) -> Held:
        py, terms = self.py, self.terms
        match node:
            case Constant():
                parts = node.value if type(node.value) is tuple else (node.value,)
                constants = (Term(py.constant(part), abs(part) if type(part) is float else 0) for part in parts)
                return Held(of_value(node.value), tuple(constants))
            case Use():
                return self.read(node.variable)
            case nodes.Arithmetic():
                return self._arithmetic(node)
            case resolved.BuiltinCall() | resolved.OwnCall():
                return self.call(node)
            case nodes.Comparison() | nodes.Unary(symbol="not"):
                return Held(TRUTH, (self.condition(node),))
            case nodes.Unary():
                return self._unary(node)
            case nodes.Group():
                return self._group(node)
            case nodes.Index():
                return self._index(node)
            case nodes.Logic():
                return self._logic(node)
            case nodes.Conditional():
                return self._conditional(node)
            case nodes.ListOf():
                return self._list(node, node.entries)
            case nodes.RangeOf():
                return self.helper(node, lists.range_of, self.range_parts(node))
            case nodes.Comprehension():
                return self.comprehension(node)
            case nodes.Slice():
                bounds = [bound or Constant(*node.span, None) for bound in node.bounds]
                return self.helper(node, sequences.sliced, self.boxed([node.container, *bounds]), metered=True)
            case nodes.Template():
                return self.helper(node, formatting.joined, self.boxed(node.parts), metered=True)
            case nodes.Field():
                arguments = [*self.boxed([node.value]), Term(py.constant(node.format))]
                return self.helper(node, formatting.field, arguments, metered=True)
            case resolved.IsMade():
                return Held(TRUTH, (Term(py.negation(py.is_none(py.name(self.names(node.variable)[0])))),))
            case resolved.ColorOr():
                if self.kinds.of(node.value) == self.kinds.of(node) == COLOR:
                    return self.value(node.value)
                return self.helper(node, _color_or, self.boxed([node.value, node.constant]))
            case resolved.SceneValue():
                found = py.keep(py.call(py.attribute("run", "value_of"), py.constant(node.name)))
                with py.when(py.is_none(found)):
                    self.value(node.unknown)
                return terms.unboxed(Term(found, 2.0**53), self.kinds.of(node))
            case resolved.Failure():
                py.site(node.span)
                py.do(py.call(_fail, py.refer(node.error)))
                return Held(NOTHING, (Term(py.constant(None)),))
        raise AssertionError(f"{type(node).__name__} is not resolved")

    def in_order(self, operands: Iterable[Expression]) -> list[Held]:
        """Several values, from left to right."""
        found: list[Held] = []
        safe = 0
        for operand in operands:
            if found and self.changes_values(operand):
                found[safe:], safe = map(self.terms.all_kept, found[safe:]), len(found)
            found.append(self.value(operand))
        return found

    def changes_values(self, node: Expression) -> bool:
        """Whether what was read before this must be kept, lest it change."""
        return type(node) is not Use and type(node) is not Constant and self.effects.of(node).changes_values

    def boxed(self, operands: Iterable[Expression]) -> list[Term]:
        return [self.terms.boxed(held) for held in self.in_order(operands)]

    def helper(
        self, node: Expression, function: Callable[..., object], arguments: Sequence[Term], metered: bool = False
    ) -> Held:
        """A call into the runtime that gives the node's value."""
        return self.apply(node.span, self.kinds.of(node), function, arguments, metered)

    def apply(
        self, span: Span, kind: Kind, function: Callable[..., object], arguments: Sequence[Term], metered: bool = False
    ) -> Held:
        py = self.py
        py.site(span)
        code = py.call(function, *([py.name("meter")] if metered else []), *(term.code for term in arguments))
        term = self.terms.made_of(code, arguments)
        has_effect = metered or bool(lists_in(kind))  # a list must be made only once
        return self.terms.unboxed(self.terms.kept(term) if has_effect and width(kind) == 1 else term, kind)

    def checked(self, held: Held, kind: Kind, check: Callable[..., object], span: Span) -> Held:
        """The value, which must be of this kind."""
        return held if held.kind == kind else self.apply(span, kind, check, [self.terms.boxed(held)])

    def numbers(self, operands: Sequence[Expression]) -> list[Term]:
        found = zip(operands, self.in_order(operands), strict=True)
        return [self.checked(held, NUMBER, values.number, node.span).terms[0] for node, held in found]

    def range_parts(self, node: nodes.RangeOf) -> list[Term]:
        parts = self.numbers([node.first, node.last, node.step or Constant(*node.span, 1.0)])
        return [self.terms.finite(part) for part in parts]

    # Operators

    def _arithmetic(self, node: nodes.Arithmetic) -> Held:
        terms, left = self.terms, self.value(node.first)
        for symbol, operand in node.links:
            if self.changes_values(operand):
                left = terms.all_kept(left)
            right, span = self.value(operand), (node.first.start, operand.end)
            kind, plain = (
                self.kinds.arithmetic(node, symbol, left.kind, right.kind),
                operators.IN_PLACE.get(symbol, symbol),
            )
            if left.kind == right.kind == kind and (kind == NUMBER or width(kind) > 1):
                pairs = list(zip(left.terms, right.terms, strict=True))
            elif width(kind) > 1 and {left.kind, right.kind} == {kind, NUMBER}:
                point, factor = (left, right) if right.kind == NUMBER else (right, left)
                number = terms.simple(factor.terms[0])
                pairs = [(part, number) for part in point.terms]
            else:
                arguments = [Term(self.py.constant(symbol)), terms.boxed(left), terms.boxed(right)]
                left = self.apply(span, kind, operators.calculate, arguments, metered=True)
                continue
            left = Held(kind, tuple([terms.arithmetic(one, plain, other, span) for one, other in pairs]))
        return left

    def _unary(self, node: nodes.Unary) -> Held:
        py, terms, held = self.py, self.terms, self.value(node.operand)
        if node.symbol in "+-" and held.kind in (NUMBER, POINT, POINT3):
            if node.symbol == "+":
                return held
            parts = [terms.kept(term) if term.depth > 16 else term for term in held.terms]
            return Held(held.kind, tuple(t._replace(code=py.negative(t.code), depth=t.depth + 1) for t in parts))
        if node.symbol in (".x", ".y", ".z")[: len(held.terms)] and len(held.terms) > 1:
            return Held(NUMBER, ([terms.simple(term) for term in held.terms]["xyz".index(node.symbol[1])],))
        arguments = [Term(py.constant(node.symbol)), terms.boxed(held)]
        return self.apply(node.operand.span, self.kinds.of(node), operators.unary, arguments)

    def _group(self, node: nodes.Group) -> Held:
        kind = self.kinds.of(node)
        if width(kind) > 1:
            return Held(kind, tuple(self.numbers(node.entries)))
        if is_list(kind):
            return self._list(node, node.entries)
        return self.helper(node, sequences.group, self.boxed(node.entries))

    def _list(self, node: Expression, entries: list[Expression]) -> Held:
        py = self.py
        constants = tuple(entry.value for entry in entries if type(entry) is Constant)
        if len(constants) == len(entries) > 16:
            return self.helper(node, List, [Term(py.refer(constants)), Term(py.refer(lists.read_only))])
        parts = self.boxed(entries)
        return self.helper(node, List, [self.terms.made_of(py.list_of([part.code for part in parts]), parts)])

    def _index(self, node: nodes.Index) -> Held:
        py, terms = self.py, self.terms
        container, index = self.in_order([node.container, node.index])
        whole = terms.simple(terms.boxed(container))
        suspects = [Suspect(node.container.span, values.items, [whole.code])]
        items = self.items(container.kind, whole, node.container.span)
        place = terms.simple(self.checked(index, NUMBER, values.number, node.index.span).terms[0])
        py.site(node.span, [*suspects, Suspect(node.index.span, sequences.entry, [whole.code, place.code])])
        return terms.unboxed(Term(py.item(items, self.whole_number(place)), depth=4), self.kinds.of(node))

    def items(self, kind: Kind, whole: Term, span: Span) -> ast.expr:
        """The Python sequence inside a value."""
        if kind in (STRING, POINT, POINT3):
            return whole.code
        self.py.site(span)
        return self.py.attribute(whole.code, "items") if is_list(kind) else self.py.call(values.items, whole.code)

    def whole_number(self, number: Term) -> ast.expr:
        """A simple term as a Python index, which is out of range if the number is not whole."""
        py, code = self.py, number.code
        if isinstance(code, ast.Constant) and isinstance(code.value, float) and code.value.is_integer():
            return py.constant(int(code.value))
        is_whole = py.call(py.attribute(code, "is_integer"))
        return py.choose(is_whole, py.call(math.floor, code), py.constant(2**1024))

    # Conditions

    def condition(self, node: Expression) -> Term:
        """Code that is True or False."""
        py = self.py
        if isinstance(node, nodes.Comparison):
            return self._comparison(node)
        if isinstance(node, nodes.Unary) and node.symbol == "not":
            inner = self.condition(node.operand)
            return self.terms.made_of(py.negation(inner.code), [inner])
        if isinstance(node, nodes.Logic):
            return self._in_turn(node.settles, [partial(self.condition, operand) for operand in node.operands])
        return self._truth(self.value(node), node.span)

    def _truth(self, held: Held, span: Span) -> Term:
        if held.kind != NUMBER:
            return self.checked(held, TRUTH, values.truth, span).terms[0]
        number = self.terms.finite(held.terms[0])
        return self.terms.made_of(self.py.operate(number.code, "!=", 0.0), [number])

    def _in_turn(self, settles: bool, conditions: Sequence[Callable[[], Term]]) -> Term:
        """`or` or `and`: each condition is worked out only if those before it have not settled the matter."""
        py = self.py
        parts: list[tuple[list[ast.stmt], Term]] = [([], conditions[0]())]
        for condition in conditions[1:]:
            first: list[ast.stmt] = []
            with py.into(first):
                parts.append((first, condition()))
        if not any(first for first, _ in parts):
            terms = [term for _, term in parts]
            return self.terms.made_of(py.logic(settles, [term.code for term in terms]), terms)
        result = py.fresh()
        py.assign(result, parts[0][1].code)
        for first, term in parts[1:]:
            with py.when(py.negation(py.name(result)) if settles else py.name(result)):
                py.body += first
                py.assign(result, term.code)
        return Term(py.name(result))

    def _comparison(self, node: nodes.Comparison) -> Term:
        terms, left = self.terms, self.value(node.first)

        def link(symbol: str, operand: Expression) -> Term:
            nonlocal left
            if self.changes_values(operand):
                left = terms.all_kept(left)
            right = self.value(operand)
            if operand is not node.links[-1][1]:
                right = Held(right.kind, tuple(map(terms.simple, right.terms)))
            sides = [terms.boxed(left), terms.boxed(right)]
            is_plain = left.kind == right.kind and not symbol.endswith("in")
            is_plain &= left.kind in (_ORDERED if symbol in operators.ORDER else _EQUATED)
            left = right
            if is_plain:
                return terms.made_of(self.py.operate(sides[0].code, symbol, sides[1].code), sides)
            return self.apply(node.span, TRUTH, operators.relate, [Term(self.py.constant(symbol)), *sides], True).terms[
                0
            ]

        return self._in_turn(False, [partial(link, *pair) for pair in node.links])

    def _logic(self, node: nodes.Logic) -> Held:
        py, kind = self.py, self.kinds.of(node)
        if kind == TRUTH:
            return Held(TRUTH, (self.condition(node),))
        result, is_open = [py.fresh() for _ in range(width(kind))], py.fresh()
        py.assign(is_open, py.constant(True))
        for operand in node.operands:
            with py.when(py.name(is_open)):
                held = self.terms.all_kept(self.value(operand))
                self.set_names(result, self.terms.as_kind(held, kind))
                if operand is not node.operands[-1]:
                    holds = self._truth(held, operand.span).code
                    py.assign(is_open, py.negation(holds) if node.settles else holds)
        return Held(kind, tuple(Term(py.name(name)) for name in result))

    def _conditional(self, node: nodes.Conditional) -> Held:
        kind = self.kinds.of(node)
        result = [self.py.fresh() for _ in range(width(kind))]

        def giving(value: Expression) -> Callable[[], None]:
            return lambda: self.set_names(result, self.terms.as_kind(self.value(value), kind))

        branches: list[Branch] = []
        rest: Expression = node
        while isinstance(rest, nodes.Conditional):
            branches.append((rest.condition, giving(rest.if_true)))
            rest = rest.if_false
        self.branch(branches, giving(rest))
        return Held(kind, tuple(Term(self.py.name(name)) for name in result))

    def branch(self, branches: Sequence[Branch], otherwise: Callable[[], None] | None) -> None:
        """Write `if`, `elif` and `else`."""
        py = self.py
        if len(branches) <= _BRANCHES_A_GROUP:
            with py.when(self.condition(branches[0][0]).code) as other:
                branches[0][1]()
            with py.into(other):
                if branches[1:]:
                    self.branch(branches[1:], otherwise)
                elif otherwise:
                    otherwise()
            return
        is_open = py.fresh()
        py.assign(is_open, py.constant(True))
        for start in range(0, len(branches), _BRANCHES_A_GROUP):
            with py.when(py.name(is_open)):
                py.assign(is_open, py.constant(False))
                self.branch(branches[start : start + _BRANCHES_A_GROUP], lambda: py.assign(is_open, py.constant(True)))
        if otherwise:
            with py.when(py.name(is_open)):
                otherwise()

    def set_names(self, names: Sequence[str], codes: Sequence[ast.expr]) -> None:
        """Give several Python variables their values, all at once."""
        if len(names) == 1:
            self.py.assign(names[0], codes[0])
        else:
            self.py.assign(names, self.py.tuple_of(codes))
