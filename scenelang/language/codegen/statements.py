"""Compile blocks and statements, and so a whole scene."""

import ast
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from functools import partial
from itertools import groupby
from types import CodeType

from scenelang.language.analysis.effects import EffectFinder
from scenelang.language.analysis.kinds import Kinds
from scenelang.language.analysis.resolved import Function, Variable, is_constant_shape
from scenelang.language.recording import settings, stage
from scenelang.language.recording.comparisons import Compared
from scenelang.language.runtime import values
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Statement

from .control import ControlCompiler
from .terms import Term
from .writer import FILE_NAME

ENTRY = "main"

_FEWEST_AS_DATA = 8
_MOST_AT_ONCE = 400  # statements of the scene in one Python function; their code takes much memory to compile

Part = Statement | list[Statement]
"""A statement, or a run of constant shapes."""


class StatementCompiler(ControlCompiler):
    def __init__(self, kinds: Kinds, effects: EffectFinder, functions: dict[nodes.Def, Function]) -> None:
        super().__init__(kinds, effects)
        self.functions = functions

    def scene(self, block: nodes.Block, outermost: Sequence[Variable]) -> Iterator[CodeType]:
        """Modules to run in order. Each defines a function called ENTRY."""
        py, parts = self.py, _parts(block.statements)
        if len(parts) > _MOST_AT_ONCE:
            py.globals = {name for variable in outermost for name in self.names(variable)}
        for start in range(0, len(parts), _MOST_AT_ONCE):
            module = ast.Module([], [])
            with py.into(module.body), py.function(ENTRY, []):
                for part in parts[start : start + _MOST_AT_ONCE]:
                    self._part(part)
            yield compile(module, FILE_NAME, "exec")

    def block(self, block: nodes.Block) -> None:
        with self._own_pen(block):
            for part in _parts(block.statements):
                self._part(part)

    def _part(self, node: Part) -> None:
        py = self.py
        if isinstance(node, list):
            return self.constant_shapes(node)
        match node:
            case nodes.Draw():
                self.shape(node)
            case nodes.Assign():
                self.assignment(node)
            case nodes.Do():
                self.value(node.call)
            case nodes.If():
                branches = [(condition, partial(self.block, block)) for condition, block in node.branches]
                self.branch(branches, partial(self.block, node.otherwise) if node.otherwise else None)
            case nodes.For() | nodes.While():
                self.loop(node)
            case nodes.Def():
                self.definition(self.functions[node])
            case nodes.Jump():
                self.jump(node)
            case nodes.Collect():
                self.collect(node)
            case nodes.Block():
                self.block(node)
            case nodes.Pen():
                self._set_stage(stage.with_pen, py.dictionary(self.clauses(node.clauses)))
            case nodes.Staged():
                with self._own_stage():
                    self._by_points(node) if node.kind in stage.BY_POINTS else self._transform(node)
                    self.block(node.block)
            case nodes.Compare():
                self._compare(node)
            case nodes.Declare():
                self._declare(node)
            case nodes.Param():
                self._param(node)
        return None

    # The stage

    @contextmanager
    def _own_stage(self) -> Iterator[None]:
        py = self.py
        found = py.keep(py.attribute("run", "stage"))

        def put_back() -> None:
            py.assign(py.attribute("run", "stage"), found)

        with self.undone_by_jumps(put_back):
            yield
        put_back()

    @contextmanager
    def _own_pen(self, block: nodes.Block) -> Iterator[None]:
        with (
            self._own_stage() if any(type(statement) is nodes.Pen for statement in block.statements) else nullcontext()
        ):
            yield

    def _set_stage(self, change: Callable[..., stage.Stage], *arguments: ast.expr) -> None:
        py = self.py
        py.assign(py.attribute("run", "stage"), py.call(change, py.attribute("run", "stage"), *arguments))

    def _transform(self, node: nodes.Staged) -> None:
        py, terms = self.py, self.terms
        amount = py.keep(terms.boxed(self.operand(node.operands[0], settings.OPERANDS[node.kind])).code)
        about = self.clauses(node.clauses).get("about") or py.constant(None)
        self._set_stage(stage.by_amount, py.constant(node.kind), amount, about, py.attribute("run", "keeps_working"))

    def _by_points(self, node: nodes.Staged) -> None:
        py, terms = self.py, self.terms
        corners = [terms.kept(terms.boxed(self.operand(corner, values.point))).code for corner in node.operands]
        own = py.dictionary(self.clauses(node.clauses))
        py.site(node.span)
        source, keeps_working = py.attribute("run", "source"), py.attribute("run", "keeps_working")
        self._set_stage(stage.by_points, source, py.refer(node), py.tuple_of(corners), own, keeps_working)

    def _compare(self, node: nodes.Compare) -> None:
        py = self.py
        marks = py.keep(py.list_of([]))

        def mark() -> None:
            py.do(py.call(py.attribute(marks, "append"), py.attribute(py.attribute("run", "recorder"), "count")))

        def end(is_whole: bool) -> None:
            mark()
            compared = py.call(Compared, py.refer(node), marks, py.constant(is_whole))
            py.do(py.call(py.attribute(py.attribute("run", "compared"), "append"), compared))

        with self._own_pen(node.block), self.undone_by_jumps(partial(end, False)):
            for statement in node.block.statements:
                mark()
                self._part(statement)
        end(True)

    # The whole frame

    def _declare(self, node: nodes.Declare) -> None:
        py = self.py
        py.site(node.span)
        py.do(py.call(py.attribute("run", "refuse_second"), py.constant(node.kind)))
        operand = self.terms.kept(self.operand(node.operand, settings.OPERANDS[node.kind]).terms[0])
        own = py.dictionary(self.clauses(node.clauses))
        py.site(node.span)
        py.do(py.call(py.attribute("run", f"set_{node.kind}"), operand.code, own))

    def _param(self, node: nodes.Param) -> None:
        py = self.py
        value, bounds = self.boxed([node.value, node.bounds or nodes.Constant(*node.span, None)])
        py.site(node.span)
        given = py.keep(py.call(py.attribute("run", "param"), py.refer(node), value.code, bounds.code))
        self.store(node.target, self.terms.unboxed(Term(given), self.kinds.of(node.target)), is_made=True)


def _parts(statements: list[Statement]) -> list[Part]:
    parts: list[Part] = []
    for are_constant, group in groupby(statements, is_constant_shape):
        run = list(group)
        parts += [run] if are_constant and len(run) >= _FEWEST_AS_DATA else run
    return parts
