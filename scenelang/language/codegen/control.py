"""Compile loops and functions, and the jumps out of them."""

import ast
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from scenelang.base import limits
from scenelang.language.analysis.effects import Does, EffectFinder
from scenelang.language.analysis.kinds import NUMBER, Kinds, lists_in
from scenelang.language.analysis.resolved import Function, Use
from scenelang.language.runtime.lists import List, Range
from scenelang.language.runtime.operators import ORDER
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Constant, Expression

from . import turns
from .drawing import DrawingCompiler
from .terms import Held, Term, width
from .writer import Context

_MOST_NESTED_LOOPS = 18  # Python allows 20 in a function
_WENT_THROUGH = object()  # what a loop that was made a function gives, unless it met a `return`


class ControlCompiler(DrawingCompiler):
    def __init__(self, kinds: Kinds, effects: EffectFinder) -> None:
        super().__init__(kinds, effects)
        self.depth = self.py.constant(0)
        self.layouts = {}
        self._collector: tuple[ast.expr, nodes.Comprehension] | None = None
        self._undoings: list[Callable[[], None] | None] = []  # with None for the start of a loop's body

    def block(self, block: nodes.Block) -> None:
        raise NotImplementedError

    @contextmanager
    def undone_by_jumps(self, undo: Callable[[], None] | None) -> Iterator[None]:
        self._undoings.append(undo)
        yield
        self._undoings.pop()

    def jump(self, node: nodes.Jump) -> None:
        result = None
        if node.value:
            result = self.terms.boxed(self.value(node.value))
            result = self.terms.kept(result) if any(self._undoings) else result
        for undo in reversed(self._undoings):
            if undo:
                undo()
            elif node.word != "return":
                break
        self.py.jump(node.word, result and result.code)

    def count_steps(self, count: ast.expr) -> None:
        py = self.py
        py.update(py.attribute("meter", "fuel"), "-", count)
        with py.when(py.operate(py.attribute("meter", "fuel"), "<", 0)):
            py.do(py.call(py.attribute("meter", "refuel")))

    @contextmanager
    def _within(self, context: Context) -> Iterator[None]:
        outer, self.py.context = self.py.context, context
        self.py.site(context.span)
        yield
        self.py.context = outer

    def _as_given(self, target: Expression, held: Held) -> ast.expr:
        """Code that gives a loop's item or a call's argument for a trail, though its variable may change."""
        is_changed = isinstance(target, Use) and target.variable.is_changed
        return self.terms.boxed(self.terms.all_kept(held) if is_changed else held).code

    # Functions

    def definition(self, function: Function) -> None:
        py, node = self.py, function.definition
        variables = [parameter.variable for parameter in node.parameters if isinstance(parameter, Use)]
        outer = self.depth, self._undoings
        py.routine.made.update(self.names(function))
        depth = py.fresh("v")
        with py.function(self.names(function)[0], [depth, *(name for v in variables for name in self.names(v))]):
            self.depth, self._undoings = py.name(depth), []
            py.site(node.span, is_entry=True)
            self.count_steps(py.constant(1))
            with py.when(py.operate(self.depth, ">", limits.CALL_DEPTH)):
                py.do(py.call(turns.too_deep))
            arguments = [self._as_given(parameter, self.value(parameter)) for parameter in node.parameters]
            with self._within(Context(None, "call", node.name, arguments, node.span)):
                if isinstance(node.body, nodes.Block):
                    self.block(node.body)
                else:
                    py.jump("return", self.terms.boxed(self.value(node.body)).code)
        self.depth, self._undoings = outer

    # Loops

    def loop(self, node: nodes.For | nodes.While) -> None:
        py = self.py
        if py.routine.loops < _MOST_NESTED_LOOPS:
            return self._for(node) if isinstance(node, nodes.For) else self._while(node)
        name = py.fresh("v")
        with py.function(name, []):
            self.loop(node)
            py.jump("return", py.refer(_WENT_THROUGH))
        py.site(node.span, is_passage=True)
        result = py.keep(py.call(py.name(name)))
        with py.when(py.operate(result, "is not", py.refer(_WENT_THROUGH))):
            py.jump("return", result)
        return None

    def _for(self, node: nodes.For) -> None:
        py, target, source_kind = self.py, node.target, self.kinds.of(node.source)
        turn = self.effects.of_turn(node)
        may_grow = Does.CHANGE_LIST in turn.does and not isinstance(node.source, nodes.RangeOf)
        counts_own_turns = turn.may_leave or may_grow
        source = self._turns(node, counts_own_turns, may_grow)
        kind = self.kinds.items(source_kind)
        is_direct = isinstance(target, Use) and not target.variable.is_changed and self.kinds.of(target) == kind
        names = self.names(target.variable) if is_direct else [py.fresh() for _ in range(width(kind))]  # type: ignore[attr-defined]
        py.routine.made.update(names)
        with py.loop((names[0] if len(names) == 1 else names, source)), self.undone_by_jumps(None):
            if counts_own_turns:
                self.count_steps(py.constant(1))
            item = Held(kind, tuple(Term(py.name(name)) for name in names))
            with self._within(Context(py.context, "for", _written(target), [self.terms.boxed(item).code], node.span)):
                if not is_direct:
                    self.store(target, item, is_made=True)
                self.block(node.block)

    def _turns(self, node: nodes.For, counts_own_turns: bool, may_grow: bool) -> ast.expr:
        py, source, turn = self.py, node.source, self.effects.of_turn(node)
        is_independent, is_outermost = self.effects.is_independent(node), py.context is None
        is_nested = is_independent and Does.LOOP in turn.does
        fixed = _fixed_range(source)
        if fixed is not None and isinstance(node.target, Use) and not node.target.variable.is_changed:
            self.bounds[node.target.variable] = [max(abs(fixed.first), abs(fixed.last)) + abs(fixed.step)]
        if fixed is not None and fixed.size < turns.FEWEST_LANES and not (is_outermost or is_nested):
            py.site(source.span)
            if not counts_own_turns:
                self.count_steps(py.constant(fixed.size))
            return py.refer(tuple(fixed))

        if isinstance(source, nodes.RangeOf):
            driver, arguments = turns.of_range, self.range_parts(source)
        else:
            driver, arguments = turns.of_value, self.boxed([source])  # type: ignore[assignment]
        borrowed = list(turn.reads) if is_independent else None
        is_sure = not self.effects.of(node.block).does & (Does.BREAK | Does.CONTINUE | Does.RETURN)
        sure_shapes = sum(type(statement) is nodes.Draw for statement in node.block.statements) if is_sure else 0
        loop = turns.Loop(
            node, is_outermost, counts_own_turns, may_grow, sure_shapes, self.effects, borrowed, is_nested
        )
        outer = py.tuple_of([self.terms.boxed(self.read(variable)).code for variable in borrowed or ()])
        py.site(source.span)
        return py.call(driver, py.name("run"), py.refer(loop), self.depth, outer, *(term.code for term in arguments))

    def _while(self, node: nodes.While) -> None:
        """Its turns are counted in a local variable, and charged for at each look and at the end."""
        py = self.py
        turn, due, watch = py.fresh(), py.fresh(), py.fresh()
        sides = self._compared_numbers(node.condition) if py.context is None else None

        def charge() -> None:
            py.site(node.condition.span)
            charged = py.choose(py.is_none(py.name(watch)), py.constant(0), py.attribute(watch, "turn"))
            self.count_steps(py.operate(py.name(turn), "-", charged))

        self.set_names(
            [turn, due, watch], [py.constant(n) for n in (0, 0 if sides else turns.TURNS_BETWEEN_LOOKS, None)]
        )
        context = Context(py.context, "while", "", [py.name(turn)], node.span)
        with self._within(context), self.undone_by_jumps(charge):
            with py.loop(), self.undone_by_jumps(None):
                with py.when(py.negation(self.condition(node.condition).code)):
                    py.jump("break")
                py.update(turn, "+", py.constant(1))
                with py.when(py.operate(py.name(turn), ">", py.name(due))):
                    gap = py.operate(*self._difference(sides)) if sides else py.constant(None)
                    state = self._state(node)
                    py.site(node.condition.span)
                    py.assign(watch, py.call(turns.watched, py.name("run"), py.name(watch), py.name(turn), state, gap))
                    py.assign(due, py.attribute(watch, "next_turn"))
                self.block(node.block)
            charge()

    def _compared_numbers(self, condition: Expression) -> list[Expression] | None:
        """The two sides of a condition like `i < n`, if working them out again has no effect."""
        if isinstance(condition, nodes.Logic) and not condition.settles:
            condition = condition.operands[0]
        if not isinstance(condition, nodes.Comparison) or condition.links[0][0] not in (*ORDER, "!="):
            return None
        sides, effects = [condition.first, condition.links[0][1]], self.effects.of(condition)
        is_plain = not effects.does and not effects.calls and all(self.kinds.of(side) == NUMBER for side in sides)
        return sides if is_plain else None

    def _difference(self, sides: list[Expression]) -> tuple[ast.expr, str, ast.expr]:
        left, right = self.numbers(sides)
        return left.code, "-", right.code

    def _state(self, node: nodes.While) -> ast.expr:
        """All that decides whether the loop goes on, and that its turns can change. None if that is not known."""
        py, turn, test = self.py, self.effects.of_turn(node), self.effects.of(node.condition)
        reads_list = any(lists_in(self.kinds.variables[variable]) for variable in test.reads)
        may_differ = test.reads & turn.writes or test.does or (reads_list and Does.CHANGE_LIST in turn.does)
        if not may_differ and not turn.may_leave:
            return py.tuple_of([])
        if turn.does & (Does.CHANGE_LIST | Does.DRAW_RANDOM | Does.ACT_IN_ORDER):
            return py.constant(None)
        return py.tuple_of([self.terms.boxed(self.read(variable)).code for variable in turn.writes])

    # Comprehensions

    def comprehension(self, node: nodes.Comprehension) -> Held:
        py = self.py
        outer, items = self._collector, py.keep(py.list_of([]))
        self._collector = items, node
        self.block(nodes.Block(*node.span, [node.loop]))
        self._collector = outer
        return self.helper(node, List, [Term(items)])

    def collect(self, node: nodes.Collect) -> None:
        assert self._collector
        items, comprehension = self._collector
        (entry,) = self.boxed([node.entry])
        self.py.site(comprehension.span)
        self.add_item(items, entry.code)


def _written(target: Expression) -> str:
    if isinstance(target, nodes.Unpack):
        parts = (
            f"({_written(inner)})" if isinstance(inner, nodes.Unpack) else _written(inner) for inner in target.targets
        )
        return ", ".join(parts)
    assert isinstance(target, Use)
    return target.variable.name


def _fixed_range(source: Expression) -> Range | None:
    if not isinstance(source, nodes.RangeOf):
        return None
    parts = [source.first, source.last, source.step or Constant(*source.span, 1.0)]
    numbers = [part.value for part in parts if type(part) is Constant and type(part.value) is float]
    is_fixed = len(numbers) == 3 and numbers[2] != 0 and max(map(abs, numbers)) < 1e300
    return Range(*numbers) if is_fixed else None
