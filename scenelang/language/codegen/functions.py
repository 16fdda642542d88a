"""Write the scene's own functions, their calls, and the jumps out of them and out of loops."""

import ast
from typing import NoReturn

from scenelang.base import limits
from scenelang.base.diagnostics import SceneError
from scenelang.language.analysis.resolved import Function, OwnCall, Use
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Expression

from . import indexes
from .context import Context
from .terms import Held, Term
from .writer import Enclosure


def definition(ctx: Context, function: Function) -> None:
    py, node = ctx.py, function.definition
    variables = [parameter.variable for parameter in node.parameters if isinstance(parameter, Use)]
    outer = ctx.depth, ctx.undoings
    py.current.made.update(ctx.names(function))
    depth = py.variable()
    with py.function(ctx.names(function)[0], [depth, *(name for v in variables for name in ctx.names(v))]):
        ctx.depth, ctx.undoings = py.name(depth), []
        py.site(node.span, is_entry=True)
        ctx.count_steps(py.constant(1))
        with py.when(py.operate(ctx.depth, ">", 1 + limits.CALL_DEPTH)):  # the outermost call is not inside another
            py.do(py.call(_too_deep))
        for variable in variables:
            indexes.give_twin(ctx, variable)
        arguments = [_as_given(ctx, parameter, ctx.value(parameter)) for parameter in node.parameters]
        with ctx.within(Enclosure(None, "call", node.name, arguments, node.span)):
            if isinstance(node.body, nodes.Block):
                ctx.statement(node.body)
            else:
                py.jump("return", ctx.terms.boxed(ctx.value(node.body)).code)
    ctx.depth, ctx.undoings = outer


def _as_given(ctx: Context, target: Expression, held: Held) -> ast.expr:
    """Code that gives an argument for a trail, though its variable may change."""
    is_changed = isinstance(target, Use) and target.variable.is_changed
    return ctx.terms.boxed(ctx.terms.all_kept(held) if is_changed else held).code


def own_call(ctx: Context, node: OwnCall) -> Held:
    py, function, arguments = ctx.py, node.function, ctx.in_order(node.arguments)
    by_parameter = dict(zip(node.parameters, arguments, strict=True))
    in_place = ((by_parameter[parameter], ctx.kinds.of(parameter)) for parameter in function.definition.parameters)
    codes = [code for pair in in_place for code in ctx.terms.as_kind(*pair)]
    py.site(node.span)
    code = py.call(py.name(ctx.names(function)[0]), py.operate(ctx.depth, "+", 1), *codes)
    if node.is_statement:
        py.do(code)
        return Held(ctx.kinds.of(node), (Term(py.constant(None)),))
    result = py.keep(code)
    if isinstance(function.definition.body, nodes.Block):
        with py.when(py.is_none(result)):
            py.do(py.call(_no_value, py.constant(function.name)))
    return ctx.terms.unboxed(Term(result), ctx.kinds.of(node))


def _no_value(name: str) -> None:
    hint = "see that every way through it ends in 'return' with a value."
    raise SceneError(f"{name} ended without giving a value", hint=hint)


def jump(ctx: Context, node: nodes.Jump) -> None:
    result = None
    if node.value:
        result = ctx.terms.boxed(ctx.value(node.value))
        result = ctx.terms.kept(result) if any(ctx.undoings) else result
    for undo in reversed(ctx.undoings):
        if undo:
            undo()
        elif node.word != "return":
            break
    ctx.py.jump(node.word, result and result.code)


def _too_deep() -> NoReturn:
    hint = "see that each call comes nearer to an 'if' that stops it. If it does, use a 'while' and a list instead."
    raise SceneError(f"calls go deeper than the limit of {limits.CALL_DEPTH:,}", hint=hint)
