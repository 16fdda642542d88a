"""Write a whole scene: for each kind of node, which part writes it."""

import ast
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import groupby
from typing import NoReturn

from scenelang.base.diagnostics import SceneError
from scenelang.language.analysis import resolved
from scenelang.language.analysis.resolved import Use, Variable, is_constant_shape
from scenelang.language.runtime import formatting, lists, sequences, values
from scenelang.language.runtime.kinds import COLOR, NOTHING, TRUTH, of_value
from scenelang.language.runtime.values import LARGEST
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Constant, Expression, Statement

from . import (
    assignments,
    builtin_calls,
    conditions,
    drawing,
    expressions,
    functions,
    indexes,
    loops,
    remembering,
    staging,
)
from .context import Context
from .terms import Held, Term

ENTRY = "main"

_FEWEST_AS_DATA = 8
_MOST_AT_ONCE = 400  # statements of the scene in one Python function; their code takes much memory to compile

_Part = Statement | list[Statement]
"""A statement, or a run of constant shapes."""


def generate(ctx: Context, scene: nodes.Block, outermost: Sequence[Variable]) -> Iterator[ast.Module]:
    """Modules to run in order. Each defines a function called ENTRY."""
    py, parts = ctx.py, _parts(ctx, scene.statements)
    computing = nodes.Block(0, 0, [part for part in parts if not isinstance(part, list)])
    ctx.twins = {variable: py.fresh() for variable in indexes.twinned(computing, ctx.kinds)}
    if len(parts) > _MOST_AT_ONCE:
        py.globals = {name for variable in outermost for name in ctx.names(variable)}
        py.globals |= {ctx.twins[variable] for variable in outermost if variable in ctx.twins}
    for start in range(0, len(parts), _MOST_AT_ONCE):
        module = ast.Module([], [])
        with py.into(module.body), py.function(ENTRY, []):
            _write(ctx, parts[start : start + _MOST_AT_ONCE])
        yield module


def _parts(ctx: Context, statements: list[Statement]) -> list[_Part]:
    parts: list[_Part] = []
    for are_constant, group in groupby(statements, is_constant_shape):
        run = list(group)
        parts += [run] if are_constant and len(run) >= _FEWEST_AS_DATA and not ctx.effects.algorithms else run
    return parts


def _write(ctx: Context, parts: list[_Part]) -> None:
    for part in parts:
        if isinstance(part, list):
            drawing.constant_shapes(ctx, part)
        else:
            statement(ctx, part)


def statement(ctx: Context, node: Statement) -> None:
    match node:
        case nodes.Draw():
            drawing.shape(ctx, node)
        case nodes.Assign():
            assignments.assignment(ctx, node)
        case nodes.Do():
            value(ctx, node.call)
        case nodes.Block():
            with staging.with_own_pen(ctx, node):
                _write(ctx, _parts(ctx, node.statements))
        case nodes.If():
            branches = [(condition, partial(statement, ctx, block)) for condition, block in node.branches]
            conditions.branch(ctx, branches, partial(statement, ctx, node.otherwise) if node.otherwise else None)
        case nodes.For() | nodes.While():
            loops.loop(ctx, node)
        case nodes.Collect():
            ctx.collect(ctx.boxed([node.entry])[0].code)
        case nodes.Def():
            functions.definition(ctx, ctx.functions[node])
        case nodes.Jump():
            functions.jump(ctx, node)
        case nodes.Pen():
            staging.pen(ctx, node)
        case nodes.Offer():
            staging.offer(ctx, node)
        case nodes.Staged():
            staging.staged(ctx, node)
        case nodes.Compare():
            staging.compare(ctx, node)
        case nodes.Declare():
            staging.declare(ctx, node)
        case nodes.EachFrame():
            staging.each_frame(ctx, node)
        case nodes.Param():
            staging.param(ctx, node)
        case _:
            raise AssertionError(f"no code is written for a {type(node).__name__}")


def value(ctx: Context, node: Expression) -> Held:
    return remembering.value(ctx, node, lambda: _value(ctx, node))


def _value(ctx: Context, node: Expression) -> Held:
    py, terms = ctx.py, ctx.terms
    match node:
        case Constant():
            parts = node.value if type(node.value) is tuple else (node.value,)
            constants = (
                Term(py.constant(part), min(abs(part), LARGEST) if type(part) is float else 0) for part in parts
            )
            return Held(of_value(node.value), tuple(constants))
        case Use():
            return ctx.read(node.variable)
        case nodes.Arithmetic():
            return expressions.arithmetic(ctx, node)
        case resolved.BuiltinCall():
            return loops.total(ctx, node) if loops.is_total(ctx, node) else builtin_calls.builtin_call(ctx, node)
        case resolved.OwnCall():
            return functions.own_call(ctx, node)
        case nodes.Relation():
            return Held(TRUTH, (conditions.comparison(ctx, node),))
        case nodes.Unary(symbol="not"):
            return Held(TRUTH, (conditions.condition(ctx, node),))
        case nodes.Unary():
            return expressions.unary(ctx, node)
        case nodes.Group():
            return expressions.group(ctx, node)
        case nodes.Index():
            return expressions.index(ctx, node)
        case nodes.Logic():
            return conditions.logic(ctx, node)
        case nodes.Conditional():
            return conditions.conditional(ctx, node)
        case nodes.ListOf():
            return expressions.list_of(ctx, node, node.entries)
        case nodes.DictOf():
            return ctx.helper(node, sequences.dict_of, ctx.boxed(node.entries))
        case resolved.Kept():
            assignments.store(ctx, node.target, ctx.value(node.value), is_made=True)
            return ctx.value(node.target)
        case nodes.RangeOf():
            return ctx.helper(node, lists.range_of, expressions.range_parts(ctx, node))
        case nodes.Comprehension():
            return loops.comprehension(ctx, node)
        case nodes.Slice():
            bounds = [bound or Constant(*node.span, None) for bound in node.bounds]
            return ctx.helper(node, sequences.sliced, ctx.boxed([node.container, *bounds]), metered=True)
        case nodes.Template():
            return ctx.helper(node, formatting.joined, ctx.boxed(node.parts), metered=True)
        case nodes.Field():
            arguments = [*ctx.boxed([node.value]), Term(py.constant(node.format))]
            return ctx.helper(node, formatting.field, arguments, metered=True)
        case resolved.IsMade():
            return Held(TRUTH, (Term(py.negation(py.is_none(py.name(ctx.names(node.variable)[0])))),))
        case resolved.ColorOr():
            if ctx.kinds.of(node.value) == ctx.kinds.of(node) == COLOR:
                return ctx.value(node.value)
            return ctx.helper(node, _color_or, ctx.boxed([node.value, node.constant]))
        case resolved.SceneValue():
            found = py.keep(py.call(py.attribute("run", "value_of"), py.constant(node.name)))
            with py.when(py.is_none(found)):
                ctx.value(node.unknown)
            return terms.unboxed(Term(found, 2.0**53), ctx.kinds.of(node))
        case resolved.Failure():
            py.site(node.span)
            py.do(py.call(_fail, py.refer(node.error)))
            return Held(NOTHING, (Term(py.constant(None)),))
    raise AssertionError(f"no code is written for a {type(node).__name__}")


def _fail(error: Callable[[], SceneError]) -> NoReturn:
    raise error()


def _color_or(value: values.Value, constant: values.Value) -> values.Value:
    return value if type(value) is int else constant
