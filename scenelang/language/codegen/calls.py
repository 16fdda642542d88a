"""Compile calls of built-in functions, of methods, and of the scene's own functions."""

import ast
import math
from collections.abc import Callable

from scenelang.base import colors, limits
from scenelang.base.diagnostics import SceneError
from scenelang.language.analysis.kinds import COLOR, NUMBER, POINT, STRING, is_list
from scenelang.language.analysis.resolved import BuiltinCall, OwnCall
from scenelang.language.runtime import builtins, lists, sequences, transforms
from scenelang.language.runtime.builtins import Needs
from scenelang.language.syntax import nodes

from .expressions import ExpressionCompiler
from .terms import LARGEST, Held, Term
from .writer import Suspect

_BOUNDED = {"sin": 1.0, "cos": 1.0, "asin": 2.0, "acos": 4.0, "atan": 2.0, "atan2": 4.0, "sqrt": 1e155, "log": 1e20}
_SIZE_KEEPING: dict[str, Callable[..., float]] = {"abs": abs, "floor": math.floor, "ceil": math.ceil, "int": math.trunc}
_OVERFLOW_SILENTLY = ("degrees", "hypot")


def _no_value(name: str) -> None:
    hint = "see that every way through it ends in 'return' with a value."
    raise SceneError(f"{name} ended without giving a value", hint=hint)


class CallCompiler(ExpressionCompiler):
    depth: ast.expr
    """How many calls of the scene's own functions are under way."""

    def call(self, node: BuiltinCall | OwnCall) -> Held:
        arguments = self.in_order(node.arguments)
        if isinstance(node, OwnCall):
            return self._own(node, arguments)
        builtin, py = node.builtin, self.py
        if builtin.needs is Needs.RANDOM:
            return self._random(node, arguments)
        if all(held.kind == NUMBER for held in arguments) and (term := self._on_numbers(node, arguments)):
            return Held(NUMBER, (term,))
        if builtin.name in ("rgb", "rgba") and all(held.kind == NUMBER for held in arguments):
            return self._color(node, arguments)
        if builtin.name == "rotated" and [held.kind for held in arguments] == [POINT, NUMBER]:
            return self._rotated(node, *arguments)
        boxes = [self.terms.boxed(held) for held in arguments]
        if arguments and (quick := self._on_sequence(node, arguments[0], boxes)):
            return quick
        if builtin.needs is Needs.RUN:
            boxes.insert(0, Term(py.name("run")))
        held = self.helper(node, builtin.function, boxes, builtin.needs is Needs.METER)
        return self.terms.all_kept(held) if builtin.needs is Needs.RUN else held

    def _own(self, node: OwnCall, arguments: list[Held]) -> Held:
        py, function = self.py, node.function
        kinds = [self.kinds.of(parameter) for parameter in function.definition.parameters]
        codes = [code for pair in zip(arguments, kinds, strict=True) for code in self.terms.as_kind(*pair)]
        py.site(node.span)
        code = py.call(py.name(self.names(function)[0]), py.operate(self.depth, "+", 1), *codes)
        if node.is_statement:
            py.do(code)
            return Held(self.kinds.of(node), (Term(py.constant(None)),))
        result = py.keep(code)
        if isinstance(function.definition.body, nodes.Block):
            with py.when(py.is_none(result)):
                py.do(py.call(_no_value, py.constant(function.name)))
        return self.terms.unboxed(Term(result), self.kinds.of(node))

    def _random(self, node: BuiltinCall, arguments: list[Held]) -> Held:
        py, terms, span = self.py, self.terms, node.span
        ahead = py.name("ahead")
        unit = Term(py.keep(py.choose(ahead, py.call(py.attribute(ahead, "pop")), py.call(py.name("refill")))), 1.0)
        if not arguments:
            return Held(NUMBER, (unit,))
        if node.builtin.name == "random" and [held.kind for held in arguments] == [NUMBER, NUMBER]:
            low, high = (terms.simple(held.terms[0]) for held in arguments)
            share = terms.arithmetic(unit, "*", terms.arithmetic(high, "-", low, span), span)
            return Held(NUMBER, (terms.arithmetic(low, "+", share, span),))
        ends = [end.value for end in node.arguments if type(end) is nodes.Constant and type(end.value) is float]
        if node.builtin.name == "randint" and len(ends) == 2 and 0 <= ends[1] - ends[0] < 2**53:
            first, last = float(math.ceil(ends[0])), float(math.floor(ends[1]))
            if first <= last:
                pick = py.operate(py.operate(unit.code, "*", last - first + 1), "//", 1.0)
                return Held(NUMBER, (Term(py.operate(pick, "+", first), max(-first, last), depth=3),))
        return self.helper(node, node.builtin.function, [unit, *map(terms.boxed, arguments)])

    def _on_numbers(self, node: BuiltinCall, arguments: list[Held]) -> Term | None:
        """Python's own way to do the commonest functions, which saves a call of ours."""
        py, terms, name = self.py, self.terms, node.builtin.name
        if name not in (*builtins.OF_MATH, *_SIZE_KEEPING) and (name not in ("min", "max") or len(arguments) != 2):
            return None
        numbers = [terms.finite(held.terms[0]) for held in arguments]
        bound = max(number.bound for number in numbers)
        if name in ("min", "max"):
            first, second = (terms.simple(number).code for number in numbers)
            return Term(
                py.choose(py.operate(second, "<" if name == "min" else ">", first), second, first), bound, depth=2
            )
        codes = [number.code for number in numbers]
        if name in _SIZE_KEEPING:
            code = py.call(_SIZE_KEEPING[name], *codes)
            return terms.made_of(code if name == "abs" else py.operate(code, "+", 0.0), numbers, bound + 1)
        suspects = (Suspect(node.span, node.builtin.function, codes),)
        py.site(node.span, suspects)
        term = terms.made_of(py.call(getattr(math, name), *codes), numbers, _BOUNDED.get(name, LARGEST))
        return term._replace(bound=math.inf, suspects=suspects) if name in _OVERFLOW_SILENTLY else term

    def _color(self, node: BuiltinCall, arguments: list[Held]) -> Held:
        """`rgb` or `rgba`, written out for channels that are in range: a picture may need it for every pixel."""
        py = self.py
        channels = [self.terms.simple(held.terms[0]).code for held in arguments]
        packed, are_in_range = py.constant(colors.BLACK if len(channels) == 3 else 0), []
        for index, channel in enumerate(channels):
            is_alpha = index == 3
            are_in_range += [py.operate(channel, ">=", 0.0), py.operate(channel, "<=", 1.0 if is_alpha else 255.0)]
            level = py.operate(channel, "*", 255.0) if is_alpha else channel
            nearest = py.call(math.floor, py.operate(py.operate(level, "+", 0.5), "+", 1e-9))
            packed = py.operate(packed, "+", py.operate(nearest, "<<", 8 * index) if index else nearest)
        py.site(node.span)
        code = py.choose(py.logic(False, are_in_range), packed, py.call(node.builtin.function, *channels))
        return Held(COLOR, (Term(code, depth=10),))

    def _rotated(self, node: BuiltinCall, point: Held, degrees: Held) -> Held:
        terms, span = self.terms, node.span
        x, y = map(terms.simple, point.terms)
        direction = self.apply(span, POINT, transforms.direction, [terms.boxed(degrees)])
        cos, sin = (term._replace(bound=1.0) for term in direction.terms)

        def combined(first: Term, symbol: str, second: Term) -> Term:
            return terms.arithmetic(
                terms.arithmetic(x, "*", first, span), symbol, terms.arithmetic(y, "*", second, span), span
            )

        return Held(POINT, (combined(cos, "-", sin), combined(sin, "+", cos)))

    def _on_sequence(self, node: BuiltinCall, subject: Held, boxes: list[Term]) -> Held | None:
        """The same for `len`, `append` and `pop`."""
        py, terms, name = self.py, self.terms, node.builtin.name
        if name == "len" and subject.kind == STRING:
            return Held(NUMBER, (terms.made_of(py.operate(py.call(len, boxes[0].code), "+", 0.0), boxes, 2.0**62),))
        if not is_list(subject.kind) or (name, len(boxes)) not in [("len", 1), ("append", 2), ("pop", 1)]:
            return None
        whole, *rest = (terms.simple(box).code for box in boxes)
        if name == "len":
            return Held(NUMBER, (Term(py.operate(py.attribute(whole, "count"), "+", 0.0), depth=2),))
        py.site(node.span, [Suspect(node.span, sequences.pop, [py.name("meter"), whole])] if name == "pop" else [])
        items = py.keep(self.own_items(whole))
        if name == "append":
            self.add_item(items, rest[0])
            return Held(self.kinds.of(node), (Term(py.constant(None)),))
        return terms.unboxed(Term(py.keep(py.call(py.attribute(items, "pop")))), self.kinds.of(node))

    def own_items(self, whole: ast.expr) -> ast.expr:
        """The Python list inside a list, ready to be changed."""
        py = self.py
        is_own = py.is_none(py.attribute(whole, "lease"))
        return py.choose(is_own, py.attribute(whole, "items"), py.call(py.attribute(whole, "own"), py.name("meter")))

    def add_item(self, items: ast.expr, value: ast.expr) -> None:
        py = self.py
        with py.when(py.operate(py.call(len, items), ">=", limits.LIST_ITEMS)):
            py.do(py.call(lists.check_count, py.constant(math.inf)))
        py.do(py.call(py.attribute(items, "append"), value))
