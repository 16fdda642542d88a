"""What every part of the code generator shares, and the steps that they all take."""

import ast
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager

from scenelang.base.diagnostics import Span
from scenelang.language.analysis import resolved
from scenelang.language.analysis.effects import EffectFinder
from scenelang.language.analysis.inference import Kinds
from scenelang.language.analysis.resolved import Function, Use, Variable
from scenelang.language.recording.recorder import RowLayout
from scenelang.language.runtime import values
from scenelang.language.runtime.kinds import NUMBER, Kind, may_change
from scenelang.language.runtime.values import LARGEST
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Constant, Expression, Statement

from .terms import Held, Term, Terms, width
from .writer import Enclosure, Writer


class Context:
    def __init__(
        self,
        kinds: Kinds,
        effects: EffectFinder,
        open_ended: set[nodes.Node],
        functions: dict[nodes.Def, Function],
        write_value: Callable[["Context", Expression], Held],
        write_statement: Callable[["Context", Statement], None],
    ) -> None:
        """The last two are those of `generator`, through which any part can go on down the tree."""
        self.py = Writer()
        self.terms = Terms(self.py)
        self.kinds = kinds
        self.effects = effects
        self.open_ended = open_ended
        self.functions = functions
        self._write_value = write_value
        self._write_statement = write_statement
        self.layouts: dict[RowLayout, int] = {}
        self.bounds: dict[Variable, Sequence[float]] = {}
        """On the size of the parts of variables that never change."""
        self.twins: dict[Variable, str] = {}
        """See `indexes`."""
        self.depth = self.py.constant(0)
        """How many calls of the scene's own functions are under way."""
        self.undoings: list[Callable[[], None] | None] = []
        """What a jump must do on its way out, with None for the start of a loop's body."""
        self.collect: Callable[[ast.expr], None] = lambda entry: None
        """Writes what the innermost comprehension does with an item."""
        self.has_memo = False
        """Whether an independent loop round this place has opened the memo."""
        self.variables: dict[Variable, list[str]] = {}

    def value(self, node: Expression) -> Held:
        """This is no `partial`, since a recursion through C has a low limit of its own on Windows."""
        return self._write_value(self, node)

    def statement(self, node: Statement) -> None:
        self._write_statement(self, node)

    @property
    def is_in_function(self) -> bool:
        return not isinstance(self.depth, ast.Constant)

    def names(self, variable: Variable) -> list[str]:
        """The Python variables that hold one of the scene's."""
        if variable not in self.variables:
            count = 1 if isinstance(variable, resolved.Function) else width(self.kinds.variables[variable])
            self.variables[variable] = [self.py.variable() for _ in range(count)]
        return self.variables[variable]

    def read(self, variable: Variable) -> Held:
        names = self.names(variable)
        bounds = self.bounds.get(variable, [LARGEST] * len(names))
        terms = (Term(self.py.name(name), bound) for name, bound in zip(names, bounds, strict=True))
        return Held(self.kinds.variables[variable], tuple(terms))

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
        self,
        span: Span,
        kind: Kind,
        function: Callable[..., object],
        arguments: Sequence[Term],
        metered: bool = False,
        keywords: Sequence[str] = (),  # of the last arguments
    ) -> Held:
        py = self.py
        py.site(span)
        codes = [*([py.name("meter")] if metered else []), *(term.code for term in arguments)]
        unnamed = len(codes) - len(keywords)
        code = py.call(function, *codes[:unnamed], **dict(zip(keywords, codes[unnamed:], strict=True)))
        term = self.terms.made_of(code, arguments)
        has_effect = metered or may_change(kind)  # a list must be made only once
        return self.terms.unboxed(self.terms.kept(term) if has_effect and width(kind) == 1 else term, kind)

    def checked(self, held: Held, kind: Kind, check: Callable[..., object], span: Span) -> Held:
        """The value, which must be of this kind."""
        return held if held.kind == kind else self.apply(span, kind, check, [self.terms.boxed(held)])

    def numbers(self, operands: Sequence[Expression]) -> list[Term]:
        found = zip(operands, self.in_order(operands), strict=True)
        return [self.checked(held, NUMBER, values.number, node.span).terms[0] for node, held in found]

    def set_names(self, names: Sequence[str], codes: Sequence[ast.expr]) -> None:
        """Give several Python variables their values, all at once."""
        if len(names) == 1:
            self.py.assign(names[0], codes[0])
        else:
            self.py.assign(names, self.py.tuple_of(codes))

    def count_steps(self, count: ast.expr) -> None:
        py = self.py
        py.update(py.attribute("meter", "fuel"), "-", count)
        with py.when(py.operate(py.attribute("meter", "fuel"), "<", 0)):
            py.do(py.call(py.attribute("meter", "refuel")))

    @contextmanager
    def undone_by_jumps(self, undo: Callable[[], None] | None) -> Iterator[None]:
        self.undoings.append(undo)
        yield
        self.undoings.pop()

    @contextmanager
    def within(self, enclosure: Enclosure) -> Iterator[None]:
        outer, self.py.enclosure = self.py.enclosure, enclosure
        self.py.site(enclosure.span)
        yield
        self.py.enclosure = outer
