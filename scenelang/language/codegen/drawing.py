"""Compile shapes, and the clauses of every statement."""

import ast
from collections.abc import Callable, Sequence
from itertools import chain
from typing import Any

from scenelang.language.analysis.kinds import COLOR, NOTHING, NUMBER, POINT, lists_in
from scenelang.language.analysis.resolved import Setting
from scenelang.language.recording import settings
from scenelang.language.recording.recorder import Layout
from scenelang.language.recording.run import Run
from scenelang.language.runtime import values
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Clauses, Expression

from .assignments import AssignmentCompiler
from .terms import Held, Term

_SURE_KINDS = {values.color: COLOR, values.point: POINT, values.number: NUMBER}


def _draw_all(run: Run, note_order: Callable[[int], None], shapes: list[tuple[Any, ...]]) -> None:
    waiting, stage = run.recorder.waiting, run.stage
    for start in range(0, len(shapes), 4096):
        for layout, statement, *rest in shapes[start : start + 4096]:
            waiting[layout] += statement, stage, *rest
            note_order(layout)
        run.recorder.tidy()


class DrawingCompiler(AssignmentCompiler):
    layouts: dict[Layout, int]

    def layout(self, statement: nodes.Draw) -> int:
        return self.layouts.setdefault(Layout.of(statement), len(self.layouts))

    def shape(self, node: nodes.Draw) -> None:
        py, terms, has_path = self.py, self.terms, Layout.of(node).has_path
        may_change = any(self.changes_values(value) for _, value in node.clauses if type(value) is not Setting)
        operands: list[Term] = []
        for operand, held in zip(node.operands, self.in_order(node.operands), strict=True):
            if node.kind == "text" or has_path:
                reader = settings.label if node.kind == "text" else settings.path
                held = self.apply(operand.span, NOTHING, reader, [terms.boxed(held)], metered=True)
            else:
                held = self.checked(held, POINT, values.point, operand.span)
            operands += map(terms.kept if may_change else terms.finite, held.terms)
        own = self.clauses(node.clauses).values()
        py.site(node.span)
        row = [py.refer(node), py.attribute("run", "stage"), *(term.code for term in operands), *own]
        py.do(py.call(py.name(f"waiting{self.layout(node)}"), py.tuple_of(row)))
        py.do(py.call(py.name("note_order"), py.constant(self.layout(node))))

    def constant_shapes(self, statements: Sequence[Any]) -> None:
        """A generated file has a great many of these, and they cost less as data than as code."""
        shapes = []
        for statement in statements:
            row = [self.layout(statement), statement, *chain.from_iterable(p.value for p in statement.operands)]
            for name, setting in statement.clauses:
                row += setting.value if name == "at" else [setting.value]
            shapes.append(tuple(row))
        py = self.py
        py.site(statements[0].span)
        py.do(py.call(_draw_all, py.name("run"), py.name("note_order"), py.refer(shapes)))

    def clauses(self, clauses: Clauses) -> dict[str, ast.expr]:
        """The code for each setting. `at` is two, for x and y."""
        found: dict[str, Term] = {}
        for name, value in clauses:
            if type(value) is not Setting and self.changes_values(value):
                found = {earlier: self.terms.kept(term) for earlier, term in found.items()}
            held = self._setting(name, value)
            if name == "at":
                found["at x"], found["at y"] = map(self.terms.finite, held.terms)
            else:
                found[name] = self.terms.boxed(held)
        return {name: term.code for name, term in found.items()}

    def _setting(self, name: str, node: Expression) -> Held:
        py = self.py
        if isinstance(node, Setting):
            parts: Any = node.value if name == "at" else [node.value]
            return Held(NOTHING, tuple(Term(py.constant(part)) for part in parts))
        if isinstance(node, nodes.Algorithms):
            steps = [
                self.operand(*pair).terms[0]
                for pair in zip(node.steps, settings.option_checks(node.choices), strict=True)
            ]
            return self.apply(node.span, NOTHING, settings.with_steps, [Term(py.refer(node.choices)), *steps])
        if name in settings.PAINTS and lists_in(self.kinds.of(node)):
            shades = Term(py.attribute("run", "shades"))
            return self.apply(node.span, COLOR, settings.paint, [shades, *self.boxed([node])], metered=True)
        return self.operand(node, settings.CLAUSES[name])

    def operand(self, node: Expression, check: settings.Check) -> Held:
        """A value that has passed a check."""
        held = self.value(node)
        if check in _SURE_KINDS:
            return self.checked(held, _SURE_KINDS[check], check, node.span)
        if held.kind == NUMBER and check in settings.PASSED_AS_IT_IS:
            py, number = self.py, self.terms.simple(held.terms[0]).code
            low, high = settings.PASSED_AS_IT_IS[check]
            py.site(node.span)
            is_usual = py.logic(False, [py.operate(number, ">", low), py.operate(number, "<=", high)])
            return Held(NUMBER, (Term(py.choose(is_usual, number, py.call(check, number)), depth=3),))
        return self.apply(node.span, NOTHING, check, [self.terms.boxed(held)])
