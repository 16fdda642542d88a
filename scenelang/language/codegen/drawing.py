"""Write shapes, and the clauses of every statement."""

import ast
from collections.abc import Callable, Sequence
from itertools import chain
from typing import Any

from scenelang.language.analysis.resolved import OwnAlgorithm
from scenelang.language.recording import operands, routines
from scenelang.language.recording.columns import in_parts, parts_of
from scenelang.language.recording.recorder import RowLayout
from scenelang.language.recording.run import Run
from scenelang.language.runtime import values
from scenelang.language.runtime.kinds import COLOR, NOTHING, NUMBER, POINT, lists_in
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Clauses, Expression, Setting
from scenelang.language.words.clauses import CLAUSES, validator_of
from scenelang.language.words.statements import STATEMENTS
from scenelang.language.words.validators import Validator

from . import own_algorithms
from .context import Context
from .terms import Held, Term


def shape(ctx: Context, node: nodes.Draw) -> None:
    py, terms, has_path = ctx.py, ctx.terms, RowLayout.of(node).has_path
    may_change = any(ctx.changes_values(value) for _, value in node.clauses if type(value) is not Setting)
    parts: list[Term] = []
    for operand, held in zip(node.operands, ctx.in_order(node.operands), strict=True):
        if node.kind == "text" or has_path:
            reader = operands.label if node.kind == "text" else operands.path
            held = ctx.apply(operand.span, NOTHING, reader, [terms.boxed(held)], metered=True)
        else:
            held = ctx.checked(held, POINT, values.point, operand.span)
        parts += map(terms.kept if may_change else terms.finite, held.terms)
    settings, layout = settings_of(ctx, node.clauses).values(), _layout(ctx, node)
    py.site(node.span)
    row = [py.refer(node), py.attribute("run", "stage"), *(term.code for term in parts), *settings]
    py.do(py.call(py.name(f"waiting{layout}"), py.tuple_of(row)))
    py.do(py.call(py.name("note_order"), py.constant(layout)))
    if ctx.effects.may_call_own(node):
        py.do(py.call(routines.walk_last_shape, py.name("run"), py.refer(STATEMENTS[node.kind].families)))


def _layout(ctx: Context, statement: nodes.Draw) -> int:
    return ctx.layouts.setdefault(RowLayout.of(statement), len(ctx.layouts))


def constant_shapes(ctx: Context, statements: Sequence[Any]) -> None:
    """A generated file has a great many of these, and they cost less as data than as code."""
    shapes = []
    for statement in statements:
        row = [_layout(ctx, statement), statement, *chain.from_iterable(p.value for p in statement.operands)]
        for name, known in statement.clauses:
            row += in_parts(name, known.value).values()
        shapes.append(tuple(row))
    py = ctx.py
    py.site(statements[0].span)
    py.do(py.call(_draw_all, py.name("run"), py.name("note_order"), py.refer(shapes)))


def _draw_all(run: Run, note_order: Callable[[int], None], shapes: list[tuple[Any, ...]]) -> None:
    waiting, stage = run.recorder.waiting, run.stage
    for start in range(0, len(shapes), 4096):
        for layout, statement, *rest in shapes[start : start + 4096]:
            waiting[layout] += statement, stage, *rest
            note_order(layout)
        run.recorder.tidy()


def settings_of(ctx: Context, clauses: Clauses) -> dict[str, ast.expr]:
    """The code for each setting, or for each of its parts."""
    found: dict[str, Term] = {}
    for name, node in clauses:
        if isinstance(node, Setting):
            found |= {part: Term(ctx.py.constant(value)) for part, value in in_parts(name, node.value).items()}
            continue
        if ctx.changes_values(node):
            found = {earlier: ctx.terms.kept(term) for earlier, term in found.items()}
        held, parts = setting(ctx, name, node), parts_of(name)
        terms = map(ctx.terms.finite, held.terms) if len(parts) > 1 else [ctx.terms.boxed(held)]
        found |= zip(parts, terms, strict=True)
    return {name: term.code for name, term in found.items()}


def setting(ctx: Context, name: str, node: Expression) -> Held:
    py = ctx.py
    if isinstance(node, OwnAlgorithm):
        return own_algorithms.write(ctx, node)
    if isinstance(node, nodes.Algorithms):
        options = zip(node.computed, operands.option_validators(node.choices), strict=True)
        numbers = [validated(ctx, option, validator).terms[0] for option, validator in options]
        return ctx.apply(node.span, NOTHING, operands.with_options, [Term(py.refer(node.choices)), *numbers])
    if CLAUSES[name].may_shade and lists_in(ctx.kinds.of(node)):
        shades = Term(py.attribute("run", "shades"))
        return ctx.apply(node.span, COLOR, operands.paint, [shades, *ctx.boxed([node])], metered=True)
    return validated(ctx, node, validator_of(name))


def validated(ctx: Context, node: Expression, validator: Validator) -> Held:
    py, held = ctx.py, ctx.value(node)
    if held.kind and held.kind <= validator.passes:
        return held
    if held.kind != NUMBER or validator.number_range is None:
        return ctx.apply(node.span, validator.passes, validator.check, [ctx.terms.boxed(held)])
    number, (low, high) = ctx.terms.simple(held.terms[0]).code, validator.number_range
    py.site(node.span)
    is_usual = py.logic(False, [py.operate(number, ">=", float(low)), py.operate(number, "<=", float(high))])
    return Held(NUMBER, (Term(py.choose(is_usual, number, py.call(validator.check, number)), depth=3),))
